import { make } from "../dom.js";
import { Labels } from "../draw/labels.js";
import { font } from "../draw/look.js";
import { Surface, segments, stroke } from "../draw/surface.js";
import { clamp, formatNumber, range } from "../numbers.js";
import { Changes } from "../scene.js";
import { drawEarlierPath, drawLandmarks, drawOptimum, drawStepSize, drawTrail } from "./landmarks.js";
import { drawPopulation } from "./population.js";
import { drawShapes } from "./shapes.js";
import { Solids } from "./solids.js";
import { Steering } from "./steering.js";

/**
 * @import { Run } from "../data/run.js"
 * @import { Look } from "../draw/look.js"
 * @import { Scene } from "../scene.js"
 * @import { Camera } from "./camera.js"
 */

const RADIANS_A_SECOND = 0.16;
const RADIANS_A_PIXEL = 0.01;
/** @type {number[][]} */
const CORNERS = range(8).map((corner) => range(3).map((axis) => ((corner >> axis) & 1 ? 1 : -1)));

/** @param {Look} look @param {number} radius in pixels */
function ballSprite(look, radius) {
  const side = 2 * Math.ceil(radius * devicePixelRatio);
  const sprite = new OffscreenCanvas(side, side);
  const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (sprite.getContext("2d"));
  const light = pen.createRadialGradient(0.36 * side, 0.32 * side, 0, side / 2, side / 2, side / 2);
  light.addColorStop(0, look.region);
  light.addColorStop(0.55, look.region);
  light.addColorStop(1, look.edge);
  pen.fillStyle = light;
  pen.arc(side / 2, side / 2, side / 2, 0, 2 * Math.PI);
  pen.fill();
  return sprite;
}

/** A sampled problem is known on one plane only. @param {Run} run */
export function hasSpace({ problem, samples }) {
  return problem.freeAxes.length === 3 && !samples;
}

/** Three variables in a box that turns, projected onto a canvas. */
export class SpaceView {
  #surface = new Surface({ "data-layer": "space" });
  #yaw = 0.55;
  #pitch = 0.38;
  #turnsItself = true;
  #spriteChanges = new Changes();
  /** @type {OffscreenCanvas | null} */
  #sprite = null;
  /** @type {Solids | null} */
  #solids = null;

  /** @param {Camera} camera @param {(row: number) => void} pick */
  constructor(camera, pick) {
    this.camera = camera;
    const description =
      "The population and the feasible region in three dimensions. Shift and the arrows turn it.";
    const attributes = { class: "cv-stage", role: "img", "aria-label": description, "data-view": "space" };
    this.element = make("div", attributes, this.#surface.canvas);
    this.steering = new Steering(this.element, {
      pick,
      drag: (dx, dy) => {
        this.#turnsItself = false;
        this.#yaw += dx * RADIANS_A_PIXEL;
        this.#pitch = clamp(this.#pitch + dy * RADIANS_A_PIXEL, -1.4, 1.4);
      },
      zoom: (factor) => camera.magnify(camera.problem.freeAxes, factor),
    });
  }

  /** @param {number} seconds @returns {boolean} whether it turned */
  turn(seconds) {
    if (this.#turnsItself) this.#yaw += seconds * RADIANS_A_SECOND;
    return this.#turnsItself;
  }

  /** Pixels for half the side of the box in view. */
  get #unit() {
    return Math.min(this.#surface.width / 2.85, this.#surface.height / 3.3);
  }

  /** @param {number[]} point @returns {number[]} from -1 to 1 across the box in view */
  #inBox(point) {
    return this.camera.problem.freeAxes.map(
      (axis) => (point[axis] - this.camera.shot[axis].centre) / this.camera.shot[axis].half,
    );
  }

  /** @param {number[]} spot within the box in view @returns {number[]} its pixel, and its nearness from -1 to 1 */
  #turned([x, y, z]) {
    const across = x * Math.cos(this.#yaw) - y * Math.sin(this.#yaw);
    const away = x * Math.sin(this.#yaw) + y * Math.cos(this.#yaw);
    const up = z * Math.cos(this.#pitch) + away * Math.sin(this.#pitch);
    const near = z * Math.sin(this.#pitch) - away * Math.cos(this.#pitch);
    return [
      this.#surface.width / 2 + this.#unit * across,
      this.#surface.height / 2 - this.#unit * up,
      near / Math.sqrt(3),
    ];
  }

  /** @param {Scene} scene */
  draw(scene) {
    if (!this.#surface.isShown) return;
    const { frame, look } = scene;
    const pen = this.#surface.begin();
    /** @param {number[]} point */
    const project = (point) => this.#turned(this.#inBox(point)).slice(0, 2);
    /** @param {number[]} point */
    const projectInBox = (point) =>
      this.#inBox(point).every((part) => Math.abs(part) <= 1) ? project(point) : [Number.NaN, Number.NaN];
    this.#drawBox(pen, look);
    this.#drawRegion(pen, scene);
    const [axis] = this.camera.problem.freeAxes;
    if (frame.sigma) {
      const radius = (this.#unit * frame.sigma[axis]) / this.camera.shot[axis].half;
      if (radius < 1.4 * this.#unit)
        drawStepSize(pen, scene, project(frame.point(frame.leader)), [radius, radius]);
    }
    drawEarlierPath(pen, scene, projectInBox);
    drawTrail(pen, scene, projectInBox);
    drawOptimum(pen, scene, projectInBox);
    const labels = new Labels(pen, look, {
      left: 0,
      top: 0,
      width: this.#surface.width,
      height: this.#surface.height,
    });
    drawShapes(labels, { ...scene, axes: this.camera.problem.freeAxes }, projectInBox);
    const dots = drawPopulation(pen, scene, (row) => projectInBox(frame.point(row)), labels.scale);
    drawLandmarks(labels, { ...scene, landscape: null }, projectInBox, dots);
    this.steering.offer(frame, dots);
  }

  /** @param {CanvasRenderingContext2D} pen @param {Look} look */
  #drawBox(pen, look) {
    const { problem, shot } = this.camera;
    pen.font = font(look, 0.85, 600);
    pen.fillStyle = look.muted;
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    problem.freeAxes.forEach((axis, at) => {
      const starts = CORNERS.filter((corner) => corner[at] < 0);
      const ends = starts.flatMap((corner) =>
        [corner, corner.with(at, 1)].flatMap((end) => this.#turned(end).slice(0, 2)),
      );
      stroke(pen, segments(ends), look.muted, 1, { alpha: 0.7 });
      const middles = starts.map((corner) => this.#turned(corner.with(at, 0).map((part) => 1.13 * part)));
      const [x, y] = middles.sort((a, b) => (at === 2 ? a[0] - b[0] : b[1] - a[1]))[0];
      const { name, lower, upper } = problem.variables[axis];
      const shown = [
        Math.max(lower, shot[axis].centre - shot[axis].half),
        Math.min(upper, shot[axis].centre + shot[axis].half),
      ];
      const text = at === 2 ? name : `${name}: ${shown.map((value) => formatNumber(value, 2)).join(" to ")}`;
      const half = pen.measureText(text).width / 2;
      pen.fillText(text, clamp(x, half, this.#surface.width - half), y + (at === 2 ? 0 : 0.6 * look.em));
    });
  }

  /** @param {CanvasRenderingContext2D} pen @param {Scene} scene */
  #drawRegion(pen, { frame, look }) {
    const { problem, shot } = this.camera;
    this.#solids ??= new Solids(problem, frame.run.finalTolerance);
    /** @param {number[]} spot */
    const isInView = (spot) => spot.every((part) => Math.abs(part) <= 1);
    pen.fillStyle = look.edge;
    for (const spot of this.#solids.specks.map((speck) => this.#inBox(speck)).filter(isInView)) {
      const [x, y, near] = this.#turned(spot);
      pen.globalAlpha = 0.3 + 0.25 * near;
      pen.fillRect(x - 1.5, y - 1.5, 3, 3);
    }
    const [axis] = problem.freeAxes;
    const pixelsPerShare = (this.#unit * problem.spans[axis]) / shot[axis].half;
    const balls = this.#solids.balls
      .map(({ centre, radius }) => ({ spot: this.#inBox(centre), radius: radius * pixelsPerShare }))
      .filter(({ spot }) => isInView(spot))
      .map(({ spot, radius }) => ({ pixel: this.#turned(spot), radius }))
      .sort((a, b) => a.pixel[2] - b.pixel[2]);
    const spriteRadius = clamp(Math.ceil(balls[0]?.radius ?? 1), 1, 200);
    if (this.#spriteChanges.since(look, spriteRadius)) this.#sprite = ballSprite(look, spriteRadius);
    // The more balls overlap, the fainter each must be for the points to show through.
    const opacity = clamp(1.6 / Math.cbrt(balls.length) ** 0.7, 0.2, 0.8);
    for (const {
      pixel: [x, y, near],
      radius,
    } of balls) {
      pen.globalAlpha = opacity * (0.7 + 0.4 * near);
      if (this.#sprite) pen.drawImage(this.#sprite, x - radius, y - radius, 2 * radius, 2 * radius);
    }
    pen.globalAlpha = 1;
  }
}
