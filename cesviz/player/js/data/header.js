/** The JSON that comes from Python. cesviz/player/header.py declares the same, and a test holds the two together. */

/** @import { Problem } from "./problem.js" */

/**
 * @typedef {"parents" | "offspring" | "evaluation" | "selection" | "adaptation"} Phase
 * @typedef {"kept" | "rescued" | "discarded" | "retired" | "unevaluated"} Role
 */

/**
 * @typedef {object} AlgorithmHeader
 * @property {string} id
 * @property {[string, string][]} pseudoCode each line's name and text
 * @property {boolean} singlePoint
 * @property {boolean} hasFixedWeight
 */

/**
 * @typedef {object} SummaryHeader
 * @property {string} headline
 * @property {boolean} isWarning
 * @property {number | null} bestF null if nothing was feasible
 * @property {boolean} maximize
 * @property {boolean} isMeasured against a best known
 */

/**
 * @typedef {object} SamplesHeader
 * @property {number[]} axes the one or two variables that the grid spans
 * @property {string} caption
 */

/**
 * @typedef {object} ShapeHeader
 * @property {"ellipse" | "arrows" | "moves" | "groups" | "marks" | "level" | "scatter"} kind
 * @property {string} label
 * @property {string} id a scatter's
 * @property {string} caption a scatter's
 * @property {string[]} names of an arrow's two ends, or a scatter's axes
 * @property {number[]} limits of a scatter's axes
 */

/**
 * @typedef {object} SeriesHeader
 * @property {string} id
 * @property {string} title
 * @property {string} caption
 * @property {string[]} lines
 * @property {Record<string, string>} labels
 * @property {Record<string, [string, string]>} bands
 * @property {"linear" | "log"} scale
 * @property {Record<string, number>} guides
 * @property {boolean} multipliers whether the true ones are its guides
 */

/**
 * @typedef {object} MomentHeader
 * @property {number} generation
 * @property {string} text
 */

/**
 * @typedef {object} RemarkHeader
 * @property {Phase} phase
 * @property {string[]} lines names in the pseudo-code
 * @property {string} text
 */

/**
 * @typedef {object} FateHeader
 * @property {Role} role
 * @property {string} text
 */

/**
 * @typedef {object} RunHeader
 * @property {ConstructorParameters<typeof Problem>[0]} problem
 * @property {SamplesHeader | null} samples where the problem has no formulas
 * @property {AlgorithmHeader} algorithm
 * @property {string} seed
 * @property {number | null} firstFeasible
 * @property {number[] | null} start
 * @property {SeriesHeader[]} series
 * @property {MomentHeader[]} moments
 * @property {MomentHeader[]} changes of parameters in mid-run
 * @property {RemarkHeader[]} remarks
 * @property {number[][]} stories positions among the remarks
 * @property {FateHeader[]} fates
 * @property {string[]} factNames
 * @property {[number[], number[]][]} penaltyLevels edges, and the factors between them
 * @property {ShapeHeader[]} shapes
 */

/**
 * @typedef {object} GoalHeader
 * @property {number} f
 * @property {number[] | null} x
 * @property {true} isComputed
 */

/**
 * @typedef {object} ExtrasHeader
 * @property {string} key which changes whenever they do
 * @property {GoalHeader | null} reference
 * @property {string[]} headlines each run's, measured against the reference
 * @property {Record<string, number>} multipliers by constraint, as `cesviz.reference` gives them
 * @property {string | null} earlier its label
 * @property {string} sentence
 * @property {boolean} hasLuck
 * @property {boolean} offersStart
 */

/**
 * @typedef {object} OpeningHeader
 * @property {number | null} at
 * @property {boolean} plays
 * @property {boolean} presenter
 * @property {boolean} landscape
 * @property {boolean} inside
 * @property {boolean} wholeBox
 */

/**
 * @typedef {object} PositionHeader
 * @property {string} rest
 * @property {string[]} sliders
 * @property {string | null} greyLabel
 */

/**
 * @typedef {object} PlaylistHeader
 * @property {string} key the player starts afresh when this changes
 * @property {string[]} labels
 * @property {OpeningHeader} opening
 * @property {PositionHeader | null} position
 * @property {ExtrasHeader} extras
 */

export {};
