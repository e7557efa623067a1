/** Paints land into pixels. Each column of the picture is one walk from front to back, so no pixel is painted twice. */

import { channels } from "../draw/look.js";
import { between, MAP_SIDE } from "./land.js";
import { TALLNESS } from "./outlook.js";

/**
 * @import { Look } from "../draw/look.js"
 * @import { Land } from "./land.js"
 * @import { Outlook } from "./outlook.js"
 */

const SHADOW = 0.42;
const DEPTH_SLACK = 0.04;

/** How bright each node is, under a lamp above the viewer's left shoulder. @param {Land} land @param {Outlook} outlook */
function lighting({ heights, columns, rows }, { cos, sin }) {
  const [across, away, up] = [-0.55, -0.35, 0.76];
  const [east, north] = [across * cos + away * sin, away * cos - across * sin];
  const light = new Float32Array(heights.length);
  for (let row = 0, node = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, node++) {
      const [left, right] = [column > 0 ? 1 : 0, column < columns - 1 ? 1 : 0];
      const [above, below] = [row > 0 ? 1 : 0, row < rows - 1 ? 1 : 0];
      const eastSlope =
        (TALLNESS * columns * (heights[node + right] - heights[node - left])) / (left + right);
      const northSlope =
        (TALLNESS * rows * (heights[node - above * columns] - heights[node + below * columns])) /
        (above + below);
      const facing =
        (up - east * eastSlope - north * northSlope) / Math.sqrt(1 + eastSlope ** 2 + northSlope ** 2);
      light[node] = 1 - SHADOW * Math.min(1, Math.max(0, 0.9 - facing));
    }
  }
  return light;
}

/** Where a line `start + t·direction` is within ±½. @param {number} start @param {number} direction */
function span(start, direction) {
  const [one, other] = [(-0.5 - start) / direction, (0.5 - start) / direction];
  return [Math.min(one, other), Math.max(one, other)];
}

/** @param {number} red @param {number} green @param {number} blue @returns {number} an opaque pixel */
const pixelOf = (red, green, blue) => (255 << 24) | (blue << 16) | (green << 8) | red;

export class Relief {
  #canvas = new OffscreenCanvas(1, 1);
  #image = new ImageData(1, 1);
  /** How far away the land is at each pixel. */
  #depths = new Float32Array(1);
  #stride = 1;

  /** @param {number[]} projected a pixel and how far away it is @returns {boolean} whether land stands in front of it */
  hides([x, y, away]) {
    const pixel = Math.round(y) * this.#image.width + Math.round(x / this.#stride);
    return this.#depths[pixel] < away - DEPTH_SLACK;
  }

  /** @param {CanvasRenderingContext2D} pen */
  show(pen) {
    pen.imageSmoothingEnabled = this.#stride === 1;
    pen.drawImage(this.#canvas, 0, 0, this.#stride * this.#canvas.width, this.#canvas.height);
    pen.imageSmoothingEnabled = true;
  }

  /**
   * @param {Land} land @param {Outlook} outlook @param {Look} look
   * @param {string[]} colours of the lowest and highest ground @param {number} stride pixels for each column
   */
  paint(land, outlook, look, colours, stride) {
    const [width, height] = [Math.ceil(outlook.width / stride), outlook.height];
    this.#stride = stride;
    if (this.#image.width !== width || this.#image.height !== height) {
      Object.assign(this.#canvas, { width, height });
      this.#image = new ImageData(width, height);
      this.#depths = new Float32Array(width * height);
    }
    const pixels = new Int32Array(this.#image.data.buffer).fill(0);
    this.#depths.fill(Infinity);
    const light = lighting(land, outlook);
    const tints = [...colours, look.grid].map(channels);
    for (let column = 0; column < width; column++) this.#walk(column, land, outlook, light, tints, pixels);
    this.#canvas.getContext("2d")?.putImageData(this.#image, 0, 0);
  }

  /**
   * @param {number} column @param {Land} land @param {Outlook} outlook @param {Float32Array} light
   * @param {number[][]} tints @param {Int32Array} pixels
   */
  #walk(column, { heights, paint, columns, rows }, outlook, light, [low, high, cut], pixels) {
    const { cos, sin, tilt, rise } = outlook;
    const { width } = this.#image;
    const depths = this.#depths;
    const floor = outlook.centre[1];
    const across = (column * this.#stride - outlook.centre[0]) / outlook.side;
    const [eastward, northward] = [span(across * cos, sin), span(-across * sin, cos)];
    const [near, far] = [Math.max(eastward[0], northward[0]), Math.min(eastward[1], northward[1])];
    const steps = Math.ceil((far - near) * tilt * 1.2);
    const cutShade = eastward[0] > northward[0] ? 0.9 : 1;
    let horizon = Math.min(outlook.height, Math.round(floor - tilt * near));
    for (let step = 0; step <= steps && far > near; step++) {
      const away = near + ((far - near) * step) / steps;
      const x = 0.0001 + 0.9998 * (0.5 + across * cos + away * sin);
      const y = 0.0001 + 0.9998 * (0.5 + across * sin - away * cos);
      const u = x * (columns - 1);
      const v = y * (rows - 1);
      const node = (v | 0) * columns + (u | 0);
      const height = between(heights, node, columns, u - (u | 0), v - (v | 0));
      const top = Math.max(0, (floor - tilt * away - rise * height + 0.5) | 0);
      if (top >= horizon) continue;
      let colour = pixelOf(cut[0] * cutShade, cut[1] * cutShade, cut[2] * cutShade);
      if (step > 0) {
        const shade = between(light, node, columns, u - (u | 0), v - (v | 0));
        const at = 4 * (((y * MAP_SIDE) | 0) * MAP_SIDE + ((x * MAP_SIDE) | 0));
        const cover = (shade * paint[at + 3]) / 255;
        const bare = shade - cover;
        colour = pixelOf(
          cover * paint[at] + bare * (low[0] + height * (high[0] - low[0])),
          cover * paint[at + 1] + bare * (low[1] + height * (high[1] - low[1])),
          cover * paint[at + 2] + bare * (low[2] + height * (high[2] - low[2])),
        );
      }
      for (; horizon > top; horizon--) {
        pixels[(horizon - 1) * width + column] = colour;
        depths[(horizon - 1) * width + column] = away;
      }
    }
  }
}
