/** How a run stands at the playhead, in words. */

import { RUN_LETTERS } from "../charts/series.js";
import { gapOf, goalName } from "../data/goal.js";
import { formatCount, formatNumber } from "../numbers.js";

/**
 * @import { Frame } from "../data/frame.js"
 * @import { Run } from "../data/run.js"
 */

/** A share of anything smaller says nothing: a computed 0 is seldom exactly 0. */
const NEARLY_ZERO = 1e-6;

/** @param {Frame} frame @returns {string} such as "0.9% short", or nothing where there is nothing to compare */
export function gapText({ best, run: { problem } }) {
  if (!best.feasible || !problem.bestKnown) return "";
  const gap = gapOf(problem, best.f);
  const hasPercent = Math.abs(problem.bestKnown.f) > NEARLY_ZERO;
  const percent = Math.abs((100 * gap) / problem.bestKnown.f);
  if (!hasPercent && Math.abs(gap) <= NEARLY_ZERO) return `within ${formatNumber(NEARLY_ZERO)}`;
  if (percent < 0.001) return "within 0.001%";
  const size = hasPercent ? `${formatNumber(percent, 2)}%` : formatNumber(Math.abs(gap), 2);
  return `${size} ${gap > 0 ? "short" : "ahead"}`;
}

/** @param {Frame} frame */
export function statusText(frame) {
  const { run, best } = frame;
  const last = run.arrays.generation[run.frameCount - 1];
  const gap = gapText(frame);
  const isLenient = run.finalTolerance.some((final, at) => frame.tolerance[at] > final);
  const result = best.feasible
    ? `best feasible f = ${formatNumber(best.f, 7)}${gap && `, ${gap} of the ${goalName(run.problem)}`}`
    : `no feasible point so far${isLenient ? " by the final tolerance" : ""}`;
  return `Generation ${formatCount(frame.generation)} of ${formatCount(last)} · ${formatCount(frame.evaluations)} evaluations · ${result}`;
}

/** What to say once everything has played. @param {Run[]} runs @returns {{isWarning: boolean, headline: string}} */
export function outcomeOf(runs) {
  if (runs.length === 1) return runs[0].outcome;
  const warnings = runs.flatMap((run, at) => {
    if (!run.outcome.isWarning) return [];
    const trouble =
      run.firstFeasible === null ? "found no feasible point" : "ends with an infeasible point in the lead";
    return [`Run ${RUN_LETTERS[at]} ${trouble}.`];
  });
  return {
    isWarning: warnings.length > 0,
    headline: warnings.join(" ") || "Every run ends on a feasible point.",
  };
}
