import { cheapest, clamp } from "../numbers.js";
import { font } from "./look.js";
import { segments, stroke } from "./surface.js";

/**
 * @import { Look } from "./look.js"
 * @import { Box } from "./plot.js"
 */

const DIRECTIONS = [
  [1, 0.5],
  [1, -0.8],
  [-1, 0.8],
  [-1, -0.5],
  [0, -1.2],
  [0, 1.2],
];

/** @param {Box} a @param {Box} b */
function overlap(a, b) {
  const width = Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left);
  const height = Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top);
  return Math.max(0, width) * Math.max(0, height);
}

const TEXT_SCALE = 0.95;
const MOST_WIDTHS_KEPT = 500;
/** Measuring text is slow, and the same labels come in every frame. @type {WeakMap<Look, Map<string, number>>} */
const widthsByLook = new WeakMap();
const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** @param {Look} look @param {string} text */
function widthOf(look, text) {
  const widths = widthsByLook.get(look) ?? new Map();
  if (!widths.has(text)) {
    if (widths.size > MOST_WIDTHS_KEPT) widths.clear();
    ruler.font = font(look, TEXT_SCALE, 600);
    widthsByLook.set(look, widths.set(text, ruler.measureText(text).width));
  }
  return widths.get(text);
}

/** Writes labels inside a box, each where it covers least of what is there already. */
export class Labels {
  /** @param {CanvasRenderingContext2D} pen @param {Look} look @param {Box} bounds @param {Box[]} [taken] */
  constructor(pen, look, bounds, taken = []) {
    this.pen = pen;
    this.look = look;
    this.bounds = bounds;
    this.taken = [...taken];
    /** Small stages get smaller labels. */
    this.scale = bounds.width < 22 * look.em ? 0.82 : 1;
  }

  /** Keep later labels off this spot. @param {number} x @param {number} y @param {number} radius */
  reserve(x, y, radius) {
    this.taken.push({ left: x - radius, top: y - radius, width: 2 * radius, height: 2 * radius });
  }

  /** @param {number[]} pixel */
  holds([x, y]) {
    const { left, top, width, height } = this.bounds;
    return x >= left && x <= left + width && y >= top && y <= top + height;
  }

  /**
   * A label beside a spot, joined to it by a line.
   * @param {string} text @param {number[]} spot @param {string} colour
   * @param {number[][]} furtherPlaces for its middle, should all nearby be taken
   */
  pointAt(text, [x, y], colour, gap = 0, furtherPlaces = []) {
    const { width, height } = this.#size(text);
    const nearby = [1.9, 3.6, 5.5].flatMap((ems) => {
      const reach = ems * this.look.em * this.scale;
      return DIRECTIONS.map(([dx, dy]) => [x + dx * (reach + width / 2), y + dy * reach]);
    });
    const boxes = [...nearby, ...furtherPlaces].map(([across, down]) =>
      this.#boxAt(across, down, width, height),
    );
    const spot = { left: x - 10, top: y - 10, width: 20, height: 20 };
    const box =
      cheapest(boxes, (candidate) => this.#covered(candidate) + 3 * overlap(candidate, spot)) ?? boxes[0];
    const [endX, endY] = [clamp(x, box.left, box.left + width), clamp(y, box.top, box.top + height)];
    const share = Math.min(1, gap / (Math.hypot(endX - x, endY - y) || 1));
    stroke(this.pen, segments([x + share * (endX - x), y + share * (endY - y), endX, endY]), colour, 1.3);
    this.#write(text, box, colour);
  }

  /** A label on the first of these spots that is free. @param {string} text @param {number[][]} spots @param {string} colour */
  placeOn(text, spots, colour) {
    const { width, height } = this.#size(text);
    const boxes = spots.map(([x, y]) => this.#boxAt(x, y, width, height));
    const box = cheapest(boxes, (candidate) => this.#covered(candidate));
    if (box) this.#write(text, box, colour);
  }

  /** A label beside a line, left out if it would cover something. @param {string} text @param {number[][]} spots on the line @param {string} colour */
  placeBeside(text, spots, colour) {
    const { width, height } = this.#size(text);
    const shifts = [
      [width / 2 + 3, 0],
      [-width / 2 - 3, 0],
      [0, -height / 2 - 3],
      [0, height / 2 + 3],
    ];
    const boxes = spots.flatMap(([x, y]) =>
      shifts.map(([dx, dy]) => this.#boxAt(x + dx, y + dy, width, height)),
    );
    const box = boxes.find((candidate) => this.#covered(candidate) === 0);
    if (box) this.#write(text, box, colour);
  }

  /**
   * A label on a line, or joined to it from one side, and clear of other lines. It is left out if there is no such place.
   * @param {string} text @param {{x: number, y: number, dx: number, dy: number}[]} spots on the line, each with a unit step to that side
   * @param {{x: number, y: number}[]} others pixels along the other lines @param {string} colour
   */
  placeOnLine(text, spots, others, colour) {
    const { width, height } = this.#size(text);
    for (const aside of [0, 1]) {
      const margin = (aside ? 0.3 : 0.7) * this.look.em;
      for (const { x, y, dx, dy } of spots) {
        const reach = aside * ((Math.abs(dx) * width + Math.abs(dy) * height) / 2 + 0.5 * this.look.em);
        const [middleX, middleY] = [x + reach * dx, y + reach * dy];
        const box = this.#boxAt(middleX, middleY, width, height);
        const wasPushed = Math.hypot(box.left + width / 2 - middleX, box.top + height / 2 - middleY) > 1;
        /** @param {{x: number, y: number}} other */
        const touches = (other) =>
          Math.abs(other.x - middleX) < width / 2 + margin &&
          Math.abs(other.y - middleY) < height / 2 + margin;
        if (wasPushed || this.#covered(box) > 0 || others.some(touches)) continue;
        if (aside) stroke(this.pen, segments([x, y, middleX, middleY]), colour, 1.3);
        this.#write(text, box, colour);
        return;
      }
    }
  }

  /** @param {string} text */
  #size(text) {
    const width = Math.min(this.scale * widthOf(this.look, text) + 8, this.bounds.width - 4);
    return { width, height: 1.3 * this.look.em * this.scale };
  }

  /** @param {number} x @param {number} y @param {number} width @param {number} height @returns {Box} */
  #boxAt(x, y, width, height) {
    const { bounds } = this;
    const left = clamp(x - width / 2, bounds.left + 2, bounds.left + bounds.width - width - 2);
    const top = clamp(y - height / 2, bounds.top + 2, bounds.top + bounds.height - height - 2);
    return { left, top, width, height };
  }

  /** @param {Box} box */
  #covered(box) {
    return this.taken.reduce((sum, other) => sum + overlap(box, other), 0);
  }

  /** @param {string} text @param {Box} box @param {string} colour */
  #write(text, box, colour) {
    const { pen } = this;
    pen.save();
    pen.font = font(this.look, TEXT_SCALE * this.scale, 600);
    pen.fillStyle = this.look.paper;
    pen.globalAlpha = 0.88;
    pen.beginPath();
    pen.roundRect(box.left, box.top, box.width, box.height, 4);
    pen.fill();
    pen.globalAlpha = 1;
    pen.fillStyle = colour;
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    pen.fillText(text, box.left + box.width / 2, box.top + box.height / 2 + 1, box.width - 6);
    pen.restore();
    this.taken.push(box);
  }
}
