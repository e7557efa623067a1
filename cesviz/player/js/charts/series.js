/** Which lines each chart has. */

import { fullGoalName, gapOf, goalName } from "../data/goal.js";
import { quantile, sortedFinite } from "../numbers.js";

/**
 * @import { Extras, Spread } from "../data/extras.js"
 * @import { SeriesHeader } from "../data/header.js"
 * @import { Run } from "../data/run.js"
 * @import { Chart, Guide, Line, Trace } from "./line-chart.js"
 */

export const RUN_LETTERS = "ABCD";
/** Gaps below this share of the best known are lost in its rounding. */
const FINEST_GAP = 1e-10;
/** At the end of a constraint's label. It is not the unit of a line that is named after the constraint. */
const UNIT = / \([^()]*\)$/;

/** @param {number} value */
const unchanged = (value) => value;

/** @param {Run} run @param {string} column @param {string} name @param {number} colour @returns {Line} */
function lineOf(run, column, name, colour, convert = unchanged) {
  return { run, name, colour, values: Array.from(run.history(column), convert) };
}

/** @param {Extras} extras @param {string[]} columns @returns {Trace[]} those that the earlier run has too */
function earlierTraces({ earlier }, columns, convert = unchanged) {
  return columns.flatMap((column) => {
    const [evaluations, values] = [earlier?.history("evaluations"), earlier?.history(column)];
    return evaluations && values
      ? [{ evaluations, values: Array.from(values, convert), isEarlier: true }]
      : [];
  });
}

/** @param {Spread} spread @param {boolean} isEarlier @param {number} sign @param {(f: number) => number} convert @returns {Trace} */
function spreadTrace({ evaluations, better, median, worse }, isEarlier, sign, convert) {
  // While some seeds have nothing feasible, there is no limit to how bad they are.
  const worst = Array.from(worse, (f) => (Number.isNaN(f) ? sign * Infinity : f));
  const [values, ...band] = [median, better, worst].map((column) => Array.from(column, convert));
  return { evaluations, values, band, isEarlier };
}

/** The best feasible f of the runs and of all that they are compared with. @param {Run[]} runs @param {Extras} extras */
function progress(runs, extras, convert = unchanged) {
  const { luck } = extras;
  const { sign } = runs[0].problem;
  return {
    lines: runs.map((run, at) => lineOf(run, "best_f", RUN_LETTERS[at], at, convert)),
    traces: [
      ...(luck
        ? [spreadTrace(luck.before, true, sign, convert), spreadTrace(luck.now, false, sign, convert)]
        : []),
      ...earlierTraces(extras, ["best_f"], convert),
    ],
    whenEmpty: "no feasible point so far",
  };
}

const LUCK_CAPTION = "All seeds: median (dots) and middle half. Grey: before.";

/** @param {Iterable<number>} values */
function spansDecades(values) {
  const sorted = sortedFinite(values);
  return sorted[0] >= 0 && quantile(sorted, 1) > 1000 * quantile(sorted, 0.5);
}

/** @param {Run[]} runs @param {Extras} extras @returns {Chart} */
function bestChart(runs, extras) {
  const { problem } = runs[0];
  const { bestKnown, sign } = problem;
  const caption = `${sign > 0 ? "Lower" : "Higher"} is better. The line starts at the first feasible point.`;
  return {
    id: "best_f",
    title: "Best feasible f so far",
    caption: extras.luck ? LUCK_CAPTION : caption,
    ...progress(runs, extras),
    guides: bestKnown ? [{ name: fullGoalName(problem), level: bestKnown.f }] : [],
    log: sign > 0 && runs.every((run) => spansDecades(run.history("best_f"))),
    digits: 6,
  };
}

/** @param {Run[]} runs @param {Extras} extras @returns {Chart} */
function gapChart(runs, extras) {
  const { problem } = runs[0];
  const finest = FINEST_GAP * Math.abs(problem.bestKnown?.f ?? 0);
  /** @param {number} f */
  const gap = (f) => (gapOf(problem, f) <= finest ? 0 : gapOf(problem, f));
  const caption = "How far the best feasible f falls short, on a log scale.";
  return {
    id: "gap",
    title: `Gap to the ${goalName(problem)}`,
    caption: extras.luck ? LUCK_CAPTION : caption,
    ...progress(runs, extras, gap),
    log: true,
  };
}

/** How the best feasible f improves, the more telling chart first. @param {Run[]} runs @param {Extras} extras */
export function progressCharts(runs, extras) {
  return [...(runs[0].problem.bestKnown ? [gapChart(runs, extras)] : []), bestChart(runs, extras)];
}

/** @param {Run[]} runs @param {Extras} extras @returns {Chart} */
export function shareChart(runs, extras) {
  return {
    id: "feasible_share",
    title: "Feasible share",
    caption: "How much of the population meets every constraint.",
    lines: runs.map((run, at) => lineOf(run, "feasible_share", RUN_LETTERS[at], at)),
    traces: earlierTraces(extras, ["feasible_share"]),
    percent: true,
  };
}

/**
 * The true multipliers, as λ in f + λ·g with f minimised. The reference gives the change in the best f for each
 * unit added to a right-hand side, which for an inequality has the sign of its direction.
 * @param {Run} run @param {string[]} ids @param {Extras} extras @returns {Guide[]}
 */
function trueMultipliers({ problem }, ids, { multipliers }) {
  return ids.flatMap((id, colour) => {
    const constraint = problem.constraints.find((each) => each.id === id);
    if (!constraint || !multipliers[id]) return [];
    const level = constraint.isEquality ? -problem.sign * multipliers[id] : Math.abs(multipliers[id]);
    return [{ name: `true, ${constraint.title.replace(UNIT, "")}`, level, colour }];
  });
}

/** @param {Run} run @param {SeriesHeader} series @param {Extras} extras @returns {Chart} */
export function seriesChart(
  run,
  { id, title, caption, lines, labels, bands, scale, guides, multipliers },
  extras,
) {
  // Step sizes have the colour of their ellipse on the stage.
  const colour = id === "sigma" ? 2 : 0;
  const bandEdges = Object.values(bands).flat();
  const names = lines.filter((name) => !bandEdges.includes(name));
  const columns = names.length ? names.map((name) => `${id}.${name}`) : [id];
  return {
    id,
    title,
    caption,
    guides: [
      ...Object.entries(guides).map(([name, level]) => ({ name, level })),
      ...(multipliers ? trueMultipliers(run, names, extras) : []),
    ],
    digits: scale === "log" ? 3 : 4,
    log: scale === "log",
    lines: columns.map((column, at) => ({
      ...lineOf(run, column, labels[names[at]]?.replace(UNIT, "") ?? names[at] ?? id, colour + at),
      band: bands[names[at]]?.map((edge) => Array.from(run.history(`${id}.${edge}`))),
    })),
    traces: earlierTraces(extras, columns),
  };
}
