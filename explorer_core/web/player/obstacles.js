// The parts of a picture that nothing should cover, in a grid that makes each look-up quick.

/**
 * @typedef {{x: number, y: number, halfWidth: number, halfHeight: number, round?: boolean}} Box
 * @typedef {{left: number, top: number, right: number, bottom: number}} Bounds
 */

const CELL = 64;

/**
 * @param {import("../scene-types.js").Point} centre
 * @param {number} radius
 * @returns {Box}
 */
export function disc({ x, y }, radius) {
  return { x, y, halfWidth: radius, halfHeight: radius, round: true };
}

/**
 * How deep two boxes reach into each other; 0 if they are apart.
 * @param {Box} a
 * @param {Box} b
 */
export function overlap(a, b) {
  const rounding = (a.round ? a.halfWidth : 0) + (b.round ? b.halfWidth : 0);
  const across = Math.abs(a.x - b.x) - a.halfWidth - b.halfWidth + rounding;
  const down = Math.abs(a.y - b.y) - a.halfHeight - b.halfHeight + rounding;
  const gap = across > 0 && down > 0 ? Math.sqrt(across * across + down * down) : Math.max(across, down);
  return Math.max(0, rounding - gap);
}

/** @param {Box} box */
function* cellsOf({ x, y, halfWidth, halfHeight }) {
  for (let column = Math.floor((x - halfWidth) / CELL); column * CELL <= x + halfWidth; column++) {
    for (let row = Math.floor((y - halfHeight) / CELL); row * CELL <= y + halfHeight; row++) yield column * 65536 + row;
  }
}

export class Obstacles {
  /** @type {Map<number, Box[]>} */
  #cells = new Map();

  /** @param {Bounds} bounds whatever lies outside them is an obstacle too */
  constructor(bounds) {
    this.bounds = bounds;
  }

  /** @param {Box} box */
  add(box) {
    for (const cell of cellsOf(box)) if (!this.#cells.get(cell)?.push(box)) this.#cells.set(cell, [box]);
  }

  /**
   * Those that may touch a box.
   * @param {Box} box
   */
  near(box) {
    return [...new Set([...cellsOf(box)].flatMap((cell) => this.#cells.get(cell) ?? []))].filter((other) =>
      overlap(box, other),
    );
  }

  /**
   * How badly a box would be in the way; 0 if it is clear.
   * @param {Box} box
   * @param {Box[]} near to save the look-up, when many boxes in one area are tried
   */
  clash(box, near = this.near(box)) {
    const { left, top, right, bottom } = this.bounds;
    const { x, y, halfWidth, halfHeight } = box;
    let sum =
      3 * Math.max(0, left - x + halfWidth, x + halfWidth - right, top - y + halfHeight, y + halfHeight - bottom);
    for (const other of near) sum += overlap(box, other);
    return sum;
  }
}
