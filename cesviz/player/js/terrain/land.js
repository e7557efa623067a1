import { penalised } from "../data/penalty.js";
import { Plot } from "../draw/plot.js";
import { fill, segments, stroke } from "../draw/surface.js";
import { clamp, range } from "../numbers.js";
import { Field } from "../stage/field.js";
import { traceRegion } from "../stage/geometry.js";
import { Altitude } from "./altitude.js";

/**
 * @import { Look } from "../draw/look.js"
 * @import { Scene } from "../scene.js"
 * @import { Shot } from "../stage/camera.js"
 */

/** The side of the flat map that is draped over the heights, in pixels. */
export const MAP_SIDE = 512;
const MESH_LINES = 16;

/** @type {CanvasRenderingContext2D | null} */
let mapPen = null;

/** The part of the box in view as a square of land: its heights on a grid, and what is painted on it. */
export class Land {
  /**
   * @param {Scene} scene @param {Shot} shot
   * @param {number[]} through the values of the variables that are not on the stage @param {number} cellSize
   */
  constructor({ frame, look, axes, landscape }, shot, through, cellSize) {
    const { problem } = frame.run;
    const [xAxis, yAxis] = axes.map((axis) => ({
      low: Math.max(problem.variables[axis].lower, shot[axis].centre - shot[axis].half),
      high: Math.min(problem.variables[axis].upper, shot[axis].centre + shot[axis].half),
    }));
    this.axes = axes;
    this.plot = new Plot({ left: 0, top: 0, width: MAP_SIDE, height: MAP_SIDE }, xAxis, yAxis);
    const field = new Field(problem, this.plot, axes, through, cellSize);
    const { values } = field;
    const penalty = landscape?.penalty;
    const ground = values.f.map((f) => problem.sign * f * (penalty?.objectiveWeight || 1));
    const shown = penalty
      ? ground.map((_, node) => penalised(problem, penalty, values, node, frame.tolerance))
      : ground;
    this.altitude = new Altitude(ground, Boolean(penalty), problem.sign);
    this.columns = field.columns;
    this.rows = field.rows;
    this.heights = new Float32Array(shown.map((value) => this.altitude.heightOf(value)));
    this.region = traceRegion(field, frame.tolerance);
    this.paint = this.#painted(look, field);
  }

  /** @param {Look} look @param {Field} field @returns {Uint8ClampedArray} clear where the ground shows */
  #painted(look, field) {
    mapPen ??= /** @type {CanvasRenderingContext2D} */ (
      Object.assign(document.createElement("canvas"), { width: MAP_SIDE, height: MAP_SIDE }).getContext(
        "2d",
        {
          willReadFrequently: true,
        },
      )
    );
    mapPen.clearRect(0, 0, MAP_SIDE, MAP_SIDE);
    // Without constraints all is feasible, and green would only hide the heights.
    if (field.problem.constraints.length) fill(mapPen, this.region.area, look.region);
    const mesh = range(MESH_LINES + 1)
      .map((line) => (line * MAP_SIDE) / MESH_LINES)
      .flatMap((at) => [at, 0, at, MAP_SIDE, 0, at, MAP_SIDE, at]);
    stroke(mapPen, segments(mesh), look.muted, 2, { alpha: 0.2 });
    mapPen.fillStyle = look.grid;
    const { cellWidth, cellHeight, columns } = field;
    field.defined.forEach((isDefined, node) => {
      if (isDefined) return;
      const [column, row] = [(node % columns) - 0.5, Math.floor(node / columns) - 0.5];
      mapPen?.fillRect(column * cellWidth, row * cellHeight, cellWidth + 1, cellHeight + 1);
    });
    return mapPen.getImageData(0, 0, MAP_SIDE, MAP_SIDE).data;
  }

  /** @param {number[]} point @returns {number[]} its pixel on the map */
  onMap(point) {
    return [this.plot.x.pixel(point[this.axes[0]]), this.plot.y.pixel(point[this.axes[1]])];
  }

  /** @param {number} x @param {number} y on the map */
  heightAt(x, y) {
    const { columns, rows, heights } = this;
    const u = clamp((x / MAP_SIDE) * (columns - 1), 0, columns - 1.001);
    const v = clamp((y / MAP_SIDE) * (rows - 1), 0, rows - 1.001);
    return between(heights, (v | 0) * columns + (u | 0), columns, u - (u | 0), v - (v | 0));
  }
}

/**
 * A value within a grid's cell, from its four corners.
 * @param {Float32Array} values @param {number} node the cell's top left @param {number} columns
 * @param {number} u @param {number} v from 0 to 1 across and down the cell
 */
export function between(values, node, columns, u, v) {
  const top = values[node] + u * (values[node + 1] - values[node]);
  const bottom = values[node + columns] + u * (values[node + columns + 1] - values[node + columns]);
  return top + v * (bottom - top);
}
