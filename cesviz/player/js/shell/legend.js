import { goalName } from "../data/goal.js";
import { make } from "../dom.js";
import { drawMark } from "../draw/marks.js";
import { Surface, segments, stroke } from "../draw/surface.js";
import { Changes } from "../scene.js";
import { drawArrow, drawSquare } from "../stage/shapes.js";

/**
 * @import { Style } from "../data/shapes.js"
 * @import { Look } from "../draw/look.js"
 * @import { Mark } from "../draw/marks.js"
 * @import { Playback } from "./playback.js"
 */

/** @typedef {(pen: CanvasRenderingContext2D, look: Look, size: number, playback: Playback) => void} Key */

/** @param {...Mark} marks @returns {Key} */
function marksKey(...marks) {
  return (pen, look, size) => {
    marks.forEach((mark, at) => {
      drawMark(pen, look, mark, (size * (at + 0.5)) / marks.length, size / 2, mark === "optimum" ? 0.6 : 0.9);
    });
  };
}

/** @type {Key} */
function regionKey(pen, look, size) {
  pen.fillStyle = look.region;
  pen.strokeStyle = look.edge;
  pen.lineWidth = 2;
  pen.fillRect(2, 3, size - 4, size - 6);
  pen.strokeRect(2, 3, size - 4, size - 6);
}

/** @type {Key} */
function shadeKey(pen, look, size, { showsLandscape }) {
  pen.fillStyle = showsLandscape ? look.penalised : look.better;
  pen.fillRect(2, 3, size - 4, size - 6);
}

/** @type {Key} */
function boundaryKey(pen, look, size) {
  const y = 0.65 * size;
  stroke(pen, segments([1, y, size - 1, y]), look.boundary, 2);
  const hatching = [0.1, 0.38, 0.66].flatMap((share) => [
    share * size,
    y,
    (share + 0.25) * size,
    0.25 * size,
  ]);
  stroke(pen, segments(hatching), look.boundary, 1);
}

/** @type {Key} */
function startKey(pen, look, size) {
  drawMark(pen, look, "start", 0.3 * size, 0.9 * size, 0.7);
}

/** @type {Key} */
function earlierKey(pen, look, size) {
  stroke(pen, segments([0, size / 2, size / 2, size / 2]), look.earlier, 2);
  drawMark(pen, look, "earlier", 0.68 * size, size / 2, 0.65);
}

/** @type {Key} */
function stepKey(pen, look, size) {
  const ring = new Path2D();
  ring.arc(size / 2, size / 2, size / 2 - 2, 0, 2 * Math.PI);
  stroke(pen, ring, look.step, 2, { dash: [4, 2] });
}

/** @type {Key} */
function wallKey(pen, look, size) {
  const fading = pen.createLinearGradient(2, 0, size - 2, 0);
  fading.addColorStop(0, look.region);
  fading.addColorStop(1, look.wall);
  pen.fillStyle = fading;
  pen.fillRect(2, 3, size - 4, size - 6);
}

/** @param {Style} style @returns {Key} */
function shapeKey({ kind, colour }) {
  return (pen, look, size) => {
    const [ink, middle] = [look.lines[colour], size / 2];
    const oval = new Path2D();
    oval.ellipse(middle, middle, middle - 1, 0.55 * middle, -0.6, 0, 2 * Math.PI);
    if (kind === "arrows" || kind === "moves") drawArrow(pen, [1, size - 4], [size - 1, 4], ink, 2);
    else if (kind === "marks") drawSquare(pen, look, [middle, middle], ink);
    else if (kind === "level") stroke(pen, segments([1, size - 4, size - 1, 4]), ink, 2.4);
    else stroke(pen, oval, ink, kind === "groups" ? 1 : 2);
    if (kind === "groups")
      stroke(pen, segments([middle, middle, middle + 0.01, middle]), ink, 8, { round: true });
  };
}

/** Says what every mark on the stage means, and lists only those that these runs use. */
export class Legend {
  #changes = new Changes();
  #shadeName = make("span");
  #starName = make("span");

  /** @param {Playback} playback */
  constructor({ runs, extras, showsTerrain }) {
    const { constraints, bestKnown, freeAxes } = runs[0].problem;
    const isPlane = freeAxes.length > 1;
    const isMap = isPlane && !showsTerrain;
    /** @type {[boolean, string | HTMLElement, Key][]} */
    const entries = [
      [!isPlane || constraints.length > 0, "feasible region", regionKey],
      [isMap && constraints.length > 0, "forbidden side", boundaryKey],
      [isPlane, this.#shadeName, shadeKey],
      [true, "feasible", marksKey("feasible")],
      [true, "infeasible", marksKey("infeasible")],
      [true, "discarded", marksKey("discardedFeasible", "discardedInfeasible")],
      [runs.some((run) => run.hasRescued), "kept although infeasible", marksKey("rescued")],
      [
        true,
        this.#starName,
        (pen, look, size, { phase }) =>
          drawMark(pen, look, phase ? "unevaluated" : "best", size / 2, size / 2, 0.9),
      ],
      [Boolean(bestKnown?.x), goalName(runs[0].problem), marksKey("optimum")],
      [runs.some((run) => run.start), "start", startKey],
      [extras.earlier !== null, "earlier run", earlierKey],
      [isMap && runs.some((run) => run.arrays.sigma), "step size σ", stepKey],
      [isMap && runs.some((run) => run.hasBarrier), "the barrier's wall", wallKey],
    ];
    const styles = new Map(runs.flatMap((run) => run.shapeStyles).map((style) => [style.label, style]));
    for (const [label, style] of styles) {
      const needsPlane = style.kind === "ellipse" || style.kind === "level";
      entries.push([style.kind !== "scatter" && (isPlane || !needsPlane), label, shapeKey(style)]);
    }
    this.keys = entries
      .filter(([isUsed]) => isUsed)
      .map(([, name, key]) => ({ name, key, surface: new Surface() }));
    const items = this.keys.map(({ name, surface }) =>
      make("li", {}, make("span", { class: "cv-key" }, surface.canvas), name),
    );
    this.element = make("ul", { class: "cv-legend", "aria-label": "Legend" }, ...items);
  }

  /** @param {Look} look @param {Playback} playback */
  draw(look, playback) {
    const { showsLandscape, phase } = playback;
    if (!this.keys[0].surface.isShown) return;
    if (!this.#changes.since(look, showsLandscape, !phase, this.keys[0].surface.measure())) return;
    this.#shadeName.textContent = showsLandscape ? "better F" : "better f";
    this.#starName.textContent = phase ? "not evaluated" : "best so far";
    for (const { key, surface } of this.keys) key(surface.begin(), look, surface.width, playback);
  }
}
