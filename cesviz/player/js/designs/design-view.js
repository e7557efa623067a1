import { Panel } from "../charts/panel.js";
import { make, setAttribute, setText } from "../dom.js";
import { Labels } from "../draw/labels.js";
import { font } from "../draw/look.js";
import { fill, polyline, segments, stroke } from "../draw/surface.js";
import { cheapest, formatNumber } from "../numbers.js";
import { Changes } from "../scene.js";
import { DESIGNS } from "./catalogue.js";
import { marginText, subjectOf, verdictOn } from "./subject.js";

/**
 * @import { Problem } from "../data/problem.js"
 * @import { Look } from "../draw/look.js"
 * @import { Box } from "../draw/plot.js"
 * @import { Scene } from "../scene.js"
 * @import { Design, Outline, Part } from "./shapes.js"
 */

const MOST_REASONS = 3;
/** Kept free above and below the drawing, for the reasons and the scale bar. */
const MARGIN_EMS = 1.5;
/** Room around the best known, so that the scale holds still while designs differ from it a little. */
const ROOM_TO_GROW = 1.08;

/** Fits outlines into a box at one scale. */
class Sheet {
  /** @param {Outline[]} shown @param {Outline[]} best @param {Box} box */
  constructor(shown, best, { top, width, height }) {
    const [across, up] = [0, 1].map((axis) => {
      const [ours, theirs] = [shown, best].map((outlines) => outlines.flat().map((corner) => corner[axis]));
      const [low, high] = [Math.min(...theirs), Math.max(...theirs)];
      const room = ((ROOM_TO_GROW - 1) * (high - low)) / 2;
      return [Math.min(low - room, ...ours), Math.max(high + room, ...ours)];
    });
    this.scale = Math.min(width / (across[1] - across[0]), height / (up[1] - up[0]));
    this.origin = [
      (width - this.scale * (across[0] + across[1])) / 2,
      top + (height + this.scale * (up[0] + up[1])) / 2,
    ];
  }

  /** @param {number[]} corner */
  pixel([x, y]) {
    return [this.origin[0] + this.scale * x, this.origin[1] - this.scale * y];
  }

  /** @param {Outline} outline */
  boxAround(outline) {
    const [xs, ys] = [0, 1].map((axis) => outline.map((corner) => this.pixel(corner)[axis]));
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    return { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
  }

  /** @param {Outline} outline */
  path(outline) {
    const path = polyline(outline.map((corner) => this.pixel(corner)));
    path.closePath();
    return path;
  }
}

/** @param {Look} look @param {Part["kind"]} kind @param {boolean} isBroken @returns {[string, number, string | null]} fill, its opacity, edge */
function colours(look, kind, isBroken) {
  if (isBroken) return kind === "contents" ? [look.broken, 0.3, null] : [look.broken, 0.75, look.broken];
  if (kind === "contents") return [look.feasible, 0.14, null];
  if (kind === "accent") return [look.feasible, 0.7, look.feasible];
  if (kind === "metal") return [look.muted, 0.42, look.muted];
  return [kind === "load" ? look.ink : look.grid, 1, null];
}

/** The thing being designed, to scale, over the outline of the best known. */
export class DesignView extends Panel {
  #changes = new Changes();
  #sizes = make("div", { class: "cv-sizes" });

  /** @param {Problem} problem @returns {DesignView | null} null where nobody knows what it looks like */
  static of(problem) {
    const design = problem.inCatalogue && DESIGNS.get(problem.id);
    return design ? new DesignView(design) : null;
  }

  /** @param {Design} design */
  constructor(design) {
    super("design", "The design, to scale", `${design.caption}. Dashed: the best known.`);
    this.design = design;
    this.element.append(this.#sizes);
  }

  /** @param {Scene} scene */
  draw(scene) {
    const { frame, look } = scene;
    const { row, name } = subjectOf(scene);
    if (!this.surface.isShown || !this.#changes.since(frame, row, name, look, this.surface.measure())) return;
    const { problem } = frame.run;
    const point = frame.point(row);
    const violations = frame.violations(row);
    const broken = problem.constraints.filter((_, at) => violations[at] > 0);
    const sizes = problem.variables.map(
      (variable, axis) => `${variable.name} ${formatNumber(point[axis], 3)}`,
    );
    setText(this.readout, `${name}: ${verdictOn(frame, row)}`);
    setText(this.#sizes, sizes.map((size) => size.replace(" ", "\u00a0")).join(" · "));
    setAttribute(this.element, "data-broken", broken.map(({ id }) => id).join(" "));

    const parts = this.design.parts(point);
    const best = this.design.parts(problem.bestKnown?.x ?? point);
    const { width, height } = this.surface;
    const [ours, theirs] = [parts, best].map((each) => each.flatMap(({ outlines }) => outlines));
    const margin = MARGIN_EMS * look.em;
    const sheet = new Sheet(ours, theirs, { left: 0, top: margin, width, height: height - 2 * margin });
    const pen = this.surface.begin();
    const labels = new Labels(pen, look, { left: 0, top: 0, width, height });
    labels.taken.push(sheet.boxAround([...ours, ...theirs].flat()));
    for (const { kind, outlines, constraints } of parts) {
      const isBroken = broken.some(({ id }) => constraints?.includes(id));
      if (isBroken) labels.taken.push(...outlines.map((outline) => sheet.boxAround(outline)));
      const [inside, opacity, edge] = colours(look, kind, isBroken);
      for (const path of outlines.map((outline) => sheet.path(outline))) {
        fill(pen, path, look.paper);
        fill(pen, path, inside, opacity);
        if (edge) stroke(pen, path, edge, isBroken ? 3 : 1.6);
      }
    }
    for (const { outlines, envelope } of best.filter(({ kind }) => kind === "metal" || kind === "accent"))
      for (const outline of envelope ? [envelope] : outlines)
        stroke(pen, sheet.path(outline), look.ink, 1.1, { dash: [4, 4] });
    const barWidth = this.#drawScaleBar(pen, look, sheet);
    labels.taken.push({ left: 0, top: height - margin, width: barWidth, height: margin });

    for (const constraint of broken.slice(0, MOST_REASONS)) {
      const part = parts.find(({ constraints }) => constraints?.includes(constraint.id));
      const spot = sheet.pixel(spotOn(part ?? parts[0]));
      const reason = `${constraint.title}: ${marginText(frame, row, problem.constraints.indexOf(constraint))}`;
      labels.pointAt(reason, spot, look.broken, 0, [
        [spot[0], 0],
        [width, height],
      ]);
    }
  }

  /** @param {CanvasRenderingContext2D} pen @param {Look} look @param {Sheet} sheet @returns {number} its width */
  #drawScaleBar(pen, look, { scale }) {
    const decade = 10 ** Math.floor(Math.log10((5 * look.em) / scale));
    const length = decade * ([5, 2].find((times) => times * decade * scale <= 5 * look.em) ?? 1);
    const [end, y] = [1 + length * scale, this.surface.height - 0.55 * look.em];
    stroke(pen, segments([1, y, end, y, 1, y - 3, 1, y + 3, end, y - 3, end, y + 3]), look.muted, 1.4);
    pen.font = font(look, 0.85);
    pen.fillStyle = look.muted;
    pen.textBaseline = "middle";
    const text = `${formatNumber(length)} ${this.design.unit}`;
    pen.fillText(text, end + 5, y);
    return end + 5 + pen.measureText(text).width;
  }
}

/** Where a label points: the middle of what is solid, and the nearest rim of what is hollow. @param {Part} part */
function spotOn({ outlines: [outline], kind }) {
  const middle = [0, 1].map(
    (axis) => outline.reduce((sum, corner) => sum + corner[axis], 0) / outline.length,
  );
  if (kind === "contents" || outline.length <= 4) return middle;
  return cheapest(outline, ([x, y]) => Math.hypot(x - middle[0], y - middle[1])) ?? middle;
}
