/** The point that the design and the gauges are about. */

import { formatNumber } from "../numbers.js";

/**
 * @import { Frame } from "../data/frame.js"
 * @import { Scene } from "../scene.js"
 */

/** @param {Scene} scene @returns {{row: number, name: string}} */
export function subjectOf({ frame, picked }) {
  if (picked >= 0) return { row: picked, name: "picked" };
  return { row: frame.leader, name: frame.run.algorithm.singlePoint ? "current" : "leading" };
}

/** A point that only the working band of an equality lets pass is no solution. @param {Frame} frame @param {number} row */
export function verdictOn(frame, row) {
  const { run, values } = frame;
  if (!frame.isFeasible(row)) return "infeasible";
  const isExact = run.problem.isFeasible(values, row, run.finalTolerance);
  return isExact ? `f = ${formatNumber(values.f[row], 5)}` : "in the wide band only";
}

/** @param {Frame} frame @param {number} row @param {number} constraint @returns {string} by how much it is met or broken */
export function marginText(frame, row, constraint) {
  const value = frame.values.constraints[constraint][row];
  if (!Number.isFinite(value)) return "undefined";
  const isBroken = frame.violations(row)[constraint] > 0;
  const size = formatNumber(Math.abs(value), 2);
  if (frame.run.problem.constraints[constraint].isEquality)
    return isBroken ? `off by ${size}` : `met within ${size}`;
  if (isBroken) return `broken by ${size}`;
  return value < 0 ? `${size} to spare` : "at its limit";
}
