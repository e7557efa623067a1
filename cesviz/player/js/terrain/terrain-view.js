import { make } from "../dom.js";
import { Labels } from "../draw/labels.js";
import { polyline, Surface, segments, stroke } from "../draw/surface.js";
import { clamp, range } from "../numbers.js";
import { Changes } from "../scene.js";
import { crossingLine } from "../stage/crossing.js";
import { drawEarlierPath, drawLandmarks, drawOptimum, drawTrail } from "../stage/landmarks.js";
import { drawPopulation } from "../stage/population.js";
import { drawShapes } from "../stage/shapes.js";
import { Steering } from "../stage/steering.js";
import { Land } from "./land.js";
import { Outlook } from "./outlook.js";
import { Relief } from "./relief.js";
import { drawRulers } from "./rulers.js";

/**
 * @import { Look } from "../draw/look.js"
 * @import { Scene } from "../scene.js"
 * @import { Camera } from "../stage/camera.js"
 * @import { Line } from "../stage/crossing.js"
 */

const CELL_PIXELS = { resting: 2.5, moving: 5, rushing: 7 };
const RADIANS_A_SECOND = 0.14;
const RADIANS_A_PIXEL = 0.01;
const HIDDEN_SCALE = 0.6;
const LINE_PIECES = 80;
const NOWHERE = [Number.NaN, Number.NaN];

/** f, or the penalised F, as land that turns, with the region painted on it and the population standing on it. */
export class TerrainView {
  #surface = new Surface({ "data-layer": "terrain" });
  #relief = new Relief();
  #landChanges = new Changes();
  #viewChanges = new Changes();
  #yaw = 0.5;
  #pitch = 0.62;
  #turnsItself = true;
  /** @type {Land | null} */
  #land = null;
  /** The line across the boundary, while the landscape shows. @type {Line | null} */
  line = null;

  /** @param {Camera} camera @param {(row: number) => void} pick */
  constructor(camera, pick) {
    this.camera = camera;
    const description =
      "The objective as a surface, with the feasible region and the population on it. Shift and the arrows turn it.";
    const attributes = { class: "cv-stage", role: "img", "aria-label": description, "data-view": "terrain" };
    this.element = make("div", attributes, this.#surface.canvas);
    this.steering = new Steering(this.element, {
      pick,
      drag: (dx, dy) => {
        this.#turnsItself = false;
        this.#yaw += dx * RADIANS_A_PIXEL;
        this.#pitch = clamp(this.#pitch + dy * RADIANS_A_PIXEL, 0.15, 1.3);
      },
      zoom: (factor) => camera.magnify(this.#land?.axes ?? [], factor),
    });
  }

  /** @param {number} seconds @returns {boolean} whether it turned */
  turn(seconds) {
    const turns = this.#turnsItself && this.#surface.isShown;
    if (turns) this.#yaw += seconds * RADIANS_A_SECOND;
    return turns;
  }

  /** @param {Scene} scene */
  draw(scene) {
    if (!this.#surface.isShown) return;
    const { look, landscape, frame } = scene;
    const land = this.#landOf(scene);
    const outlook = new Outlook(this.#surface, 2.2 * look.em, this.#yaw, this.#pitch);
    const stride = this.#isRushing(scene) ? 2 : 1;
    if (this.#viewChanges.since(land, stride, this.#surface.measure(), this.#yaw, this.#pitch)) {
      const colours = [landscape ? look.penalised : look.better, look.upland];
      this.#relief.paint(
        land,
        outlook,
        look,
        frame.run.problem.sign > 0 ? colours : colours.toReversed(),
        stride,
      );
    }
    const pen = this.#surface.begin();
    this.#relief.show(pen);
    const labels = new Labels(pen, look, { left: 0, top: 0, width: outlook.width, height: outlook.height });
    drawRulers(labels, scene, land, outlook);
    /** @param {number[]} spot on the map */
    const standing = ([x, y]) =>
      land.plot.contains(x, y) ? outlook.project(x, y, land.heightAt(x, y)) : NOWHERE;
    this.#drawEdge(pen, look, land.region.edge, standing);
    this.#drawPoints(labels, scene, (point) => standing(land.onMap(point)));
  }

  /** Then the land is built anew for every frame, and nobody sees its detail. @param {Scene} scene */
  #isRushing({ isPlaying }) {
    return isPlaying && this.camera.isMoving;
  }

  /** @param {Scene} scene */
  #landOf(scene) {
    const { frame, look, axes, landscape } = scene;
    const { shot, isMoving } = this.camera;
    const through = frame.best.x.map((value, axis) => (axes.includes(axis) ? 0 : value));
    const calmSize = isMoving || scene.isPlaying ? CELL_PIXELS.moving : CELL_PIXELS.resting;
    const cellSize = this.#isRushing(scene) ? CELL_PIXELS.rushing : calmSize;
    const inputs = [look, shot, frame.tolerance, landscape?.penalty, cellSize, ...axes, ...through];
    if (this.#landChanges.since(...inputs) || !this.#land) {
      this.#land = new Land(scene, shot, through, cellSize);
      this.line = landscape ? crossingLine(scene, this.#land.plot, this.#land.region) : null;
    }
    return this.#land;
  }

  /**
   * The region's edge shows faintly through hills, as it often lies in a ravine.
   * @param {CanvasRenderingContext2D} pen @param {Look} look @param {number[]} edge
   * @param {(spot: number[]) => number[]} standing
   */
  #drawEdge(pen, look, edge, standing) {
    /** @type {number[][]} */
    const [seen, hidden] = [[], []];
    for (let at = 0; at < edge.length; at += 4) {
      const [from, to] = [standing([edge[at], edge[at + 1]]), standing([edge[at + 2], edge[at + 3]])];
      (this.#relief.hides(from) ? hidden : seen).push(from[0], from[1], to[0], to[1]);
    }
    stroke(pen, segments(hidden), look.edge, 1.2, { alpha: 0.4 });
    stroke(pen, segments(seen), look.edge, (edge.length > 8000 ? 0.09 : 0.18) * look.em, { round: true });
  }

  /** @param {Labels} labels @param {Scene} scene @param {(point: number[]) => number[]} locate */
  #drawPoints(labels, scene, locate) {
    const { frame, look } = scene;
    const { pen } = labels;
    /** @param {number[]} point */
    const project = (point) => locate(point).slice(0, 2);
    drawEarlierPath(pen, scene, project);
    drawShapes(labels, scene, project);
    drawTrail(pen, scene, project);
    drawOptimum(pen, scene, project);
    const spots = frame.rows.map((row) => locate(frame.point(row)));
    const dots = [true, false].flatMap((isHidden) =>
      drawPopulation(
        pen,
        scene,
        (row) => (this.#relief.hides(spots[row]) === isHidden ? spots[row].slice(0, 2) : NOWHERE),
        labels.scale * (isHidden ? HIDDEN_SCALE : 1),
      ),
    );
    drawLandmarks(labels, scene, project, dots);
    if (this.line) {
      const { from, to } = this.line;
      const path = range(LINE_PIECES + 1)
        .map((piece) =>
          project(from.map((start, axis) => start + ((to[axis] - start) * piece) / LINE_PIECES)),
        )
        .filter(([x]) => Number.isFinite(x));
      stroke(pen, polyline(path), look.ink, 1.4, { dash: [3, 4] });
      if (path.length) {
        labels.pointAt("A", path[0], look.ink);
        labels.pointAt("B", path[path.length - 1], look.ink);
      }
    }
    this.steering.offer(frame, dots);
  }
}
