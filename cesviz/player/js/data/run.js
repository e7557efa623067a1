import { Frame } from "./frame.js";
import { inflate, unpack } from "./payload.js";
import { anyBarrier } from "./penalty.js";
import { Points } from "./points.js";
import { Problem } from "./problem.js";
import { Samples } from "./samples.js";

/**
 * @import { RunHeader, SummaryHeader } from "./header.js"
 * @import { NumberArray } from "./payload.js"
 */

/** Of the line colours, those that no kind of point has. */
const SHAPE_COLOURS = [2, 5, 6, 7, 3];

/** A recording, ready to play. */
export class Run {
  /** @type {Frame[]} */
  #frames = [];
  /** @type {Map<string, number[]>} */
  #tolerances = new Map();

  /** @param {Uint8Array} bytes from `cesviz.player.run_data` @param {string} label */
  static async read(bytes, label) {
    const { header, arrays } = unpack(bytes);
    const [track, frames] = await Promise.all([inflate(arrays.track), inflate(arrays.frames)]);
    const summary = /** @type {SummaryHeader} */ (header);
    return new Run(label, summary, /** @type {RunHeader} */ (frames.header), {
      ...track.arrays,
      ...frames.arrays,
    });
  }

  /** @param {string} label @param {SummaryHeader} outcome @param {RunHeader} header @param {Record<string, NumberArray>} arrays */
  constructor(label, outcome, header, arrays) {
    this.label = label;
    this.outcome = outcome;
    this.arrays = arrays;
    this.samples = header.samples && new Samples(header.samples, arrays);
    this.problem = new Problem(header.problem, this.samples ?? undefined);
    this.points = new Points(arrays, this.problem.variables.length);
    this.algorithm = header.algorithm;
    this.seed = header.seed;
    this.firstFeasible = header.firstFeasible;
    this.start = header.start;
    this.series = header.series;
    this.moments = header.moments;
    this.changes = header.changes;
    this.stories = header.stories.map((story) => story.map((at) => header.remarks[at]));
    this.fates = header.fates;
    this.factNames = header.factNames;
    this.penaltyLevels = header.penaltyLevels;
    const firstColour = arrays.sigma ? 1 : 0;
    this.shapeStyles = header.shapes.map((style, at) => ({
      ...style,
      colour: SHAPE_COLOURS[(firstColour + at) % SHAPE_COLOURS.length],
    }));
    this.frameCount = arrays.generation.length;
    this.hasRescued = this.fates.some(({ role }) => role === "rescued");
    this.hasPenalty = arrays.penalties.length > 0;
    this.hasBarrier = anyBarrier(arrays);
  }

  /** @param {number} index */
  frame(index) {
    this.#frames[index] ??= new Frame(this, index);
    return this.#frames[index];
  }

  /** A column of the history, which is thinned like the frames. @param {string} name */
  history(name) {
    return this.arrays[`history.${name}`];
  }

  get finalTolerance() {
    return this.tolerance(this.frameCount - 1);
  }

  /** The working ε of each equality. While it stays the same so does the array, which saves redrawing. @param {number} index */
  tolerance(index) {
    const count = this.arrays.tolerance.length / this.frameCount;
    const widths = Array.from(this.arrays.tolerance.subarray(index * count, (index + 1) * count));
    const key = String(widths);
    if (!this.#tolerances.has(key)) this.#tolerances.set(key, widths);
    return this.#tolerances.get(key) ?? widths;
  }
}
