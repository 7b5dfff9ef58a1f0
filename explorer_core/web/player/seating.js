// Where tokens stand: round their node, clear of names, loops, arrowheads and each other.
import { distance, towards } from "../drawing/curves.js";
import { crowdBox } from "../drawing/glyphs.js";
import { disc } from "./obstacles.js";

/**
 * @typedef {import("../scene-types.js").Point} Point
 * @typedef {import("./obstacles.js").Box} Box
 */

// With more tokens than this, those at a full node collapse to a count.
export const MOST_TOKENS_APART = 24;
const MOST_SEATS_IN_A_CROWD = 4;
const MOST_NODES_SEATED_TOGETHER = 80;
const ANGLES = 24;

export class Seating {
  /** @type {Map<string, {seats: Point[], collapses: boolean}>} */
  #atNode = new Map();

  /** @param {import("./panel-plan.js").PanelPlan} plan */
  constructor(plan) {
    this.plan = plan;
    this.isCrowded = plan.timeline.mostTokens > MOST_TOKENS_APART;
    // Each node's seats are obstacles to the next's. A long game has too many, and seats a node when it is reached.
    this.together = this.isCrowded || plan.timeline.places.size <= MOST_NODES_SEATED_TOGETHER;
    const busiestFirst = [...plan.timeline.places].sort((a, b) => b[1] - a[1]);
    for (const [node] of this.together ? busiestFirst : []) if (plan.bodies.has(node)) this.at(node);
  }

  /**
   * A node's seats. If it `collapses`, the first is for the count, and the second for a token that stands out.
   * @param {string} node
   */
  at(node) {
    const found = this.#atNode.get(node) ?? this.#arrange(node);
    this.#atNode.set(node, found);
    return found;
  }

  /** @param {import("./timeline.js").Stay} stay */
  placeOf({ node, slot }) {
    const { seats, collapses } = this.at(node);
    return seats[collapses ? 0 : slot];
  }

  /**
   * @param {string} node
   * @returns {{seats: Point[], collapses: boolean}}
   */
  #arrange(node) {
    const { timeline, tokenSize, obstacles } = this.plan;
    const wanted = timeline.places.get(node) ?? 1;
    const token = disc({ x: 0, y: 0 }, tokenSize * 1.2);
    const mayCollapse = this.isCrowded && wanted > 1;
    const tooMany = mayCollapse && wanted > MOST_SEATS_IN_A_CROWD;
    const apart = tooMany ? [] : this.#seats(node, Array(wanted).fill(token), this.isCrowded ? 1 : 3);
    const collapses = tooMany || (mayCollapse && apart.some((seat) => obstacles.clash(seat) >= 1));
    const seats = collapses ? this.#seats(node, [{ x: 0, y: 0, ...crowdBox(wanted, tokenSize) }, token], 2) : apart;
    if (this.together) for (const seat of collapses ? seats.slice(0, 1) : seats) obstacles.add(seat);
    return { seats, collapses };
  }

  /**
   * The best place for each box in turn: clear, near, nearer to this node than to another, and towards the top.
   * @param {string} node
   * @param {Box[]} boxes
   * @param {number} rings how many tokens deep to look, at least
   */
  #seats(node, boxes, rings) {
    const { tokenSize: size, obstacles, bodies } = this.plan;
    const body = this.plan.body(node);
    const depth = Math.max(rings, Math.sqrt(boxes.length)) * 2.3 * size;
    const reach = body.halfWidth + depth + 3 * size;
    const neighbours = [...bodies.values()].filter((other) => other !== body && distance(other, body) < 2 * reach);
    const near = obstacles.near(disc(body, reach + 2 * size));
    /** @type {Map<Box, {box: Box, cost: number}[]>} */
    const candidates = new Map();
    for (const shape of new Set(boxes)) {
      const places = [];
      for (let out = 1; out < depth; out += size * 0.55) {
        for (let step = 0; step < ANGLES; step++) {
          const turn = (Math.ceil(step / 2) * (step % 2 ? 1 : -1) * 2 * Math.PI) / ANGLES;
          const extent = (/** @type {Box} */ { halfWidth, halfHeight }) =>
            Math.hypot(halfWidth * Math.sin(turn), halfHeight * Math.cos(turn));
          const box = { ...shape, ...towards(body, turn - Math.PI / 2, extent(body) + extent(shape) + out) };
          const astray = Math.max(0, ...neighbours.map((other) => distance(box, body) - distance(box, other)));
          places.push({ box, cost: 12 * obstacles.clash(box, near) + 3 * astray + out + 2 * Math.abs(turn) });
        }
      }
      candidates.set(
        shape,
        places.sort((a, b) => a.cost - b.cost),
      );
    }
    // On a dot, the first token stands on it.
    const isDot = this.plan.timeline.nodes.get(node)?.shape === "dot";
    /** @type {Box[]} */
    const seats = isDot && boxes[0].round ? [{ ...boxes[0], x: body.x, y: body.y }] : [];
    for (const shape of boxes.slice(seats.length)) {
      const places = candidates.get(shape) ?? [];
      const isFree = (/** @type {{box: Box}} */ { box }) =>
        seats.every((seat) => distance(seat, box) >= (seat.halfWidth + box.halfWidth) * 0.97);
      seats.push((places.find(isFree) ?? places[seats.length % places.length]).box);
    }
    return seats;
  }
}
