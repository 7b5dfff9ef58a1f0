// Where tokens stand: round their node, clear of names, loops, arrowheads and each other.
import { distance, pointAt, towards } from "../drawing/curves.js";
import { crowdBox } from "../drawing/glyphs.js";
import { disc, overlap } from "./obstacles.js";

/**
 * @typedef {import("../scene-types.js").Point} Point
 * @typedef {import("./obstacles.js").Box} Box
 */

// With more tokens than this, those at a full node collapse to a count.
export const MOST_TOKENS_APART = 24;
const MOST_SEATS_IN_A_CROWD = 4;
const MOST_NODES_SEATED_TOGETHER = 80;
const ANGLES = 24;
const HALF_WAYS = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26];

/** @type {Map<number, {turn: number, out: number, remoteness: number}[]>} */
const spotsByDepth = new Map();

/**
 * Places round a node, the most wanted first. `turn` is the angle from the top, and `out` is in tokens' radii.
 * @param {number} depth
 */
function spotsWithin(depth) {
  const spots = spotsByDepth.get(depth) ?? [];
  if (spots.length) return spots;
  for (let out = 0.1; out < depth; out += 0.55) {
    for (let step = 0; step < ANGLES; step++) {
      const turn = (Math.ceil(step / 2) * (step % 2 ? 1 : -1) * 2 * Math.PI) / ANGLES;
      spots.push({ turn, out, remoteness: out + Math.abs(turn) / 6 });
    }
  }
  spotsByDepth.set(depth, spots);
  return spots.sort((a, b) => a.remoteness - b.remoteness);
}

/**
 * About how far a box reaches from its centre, at this angle from the top.
 * @param {Box} box
 * @param {number} turn
 */
function extent({ halfWidth, halfHeight }, turn) {
  return Math.sqrt((halfWidth * Math.sin(turn)) ** 2 + (halfHeight * Math.cos(turn)) ** 2);
}

export class Seating {
  /** @type {Map<string, {seats: Point[], collapses: boolean}>} */
  #atNode = new Map();
  /** @type {Map<import("./panel-plan.js").Line, {t: number, box: Box}>} */
  #halfWays = new Map();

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

  /**
   * The parameter at which a token on this line is half-way. Lines that cross in the middle get different ones.
   * @param {import("./panel-plan.js").Line} line
   */
  halfWayOn(line) {
    if (this.isCrowded || !this.plan.timeline.scene.continuous || line.isLoop) return 0.5;
    const known = this.#halfWays.get(line);
    if (known) return known.t;
    const taken = [...this.plan.bodies.values(), ...[...this.#halfWays.values()].map(({ box }) => box)];
    const [best] = HALF_WAYS.map((t) => ({ t, box: disc(pointAt(line.curve, t), this.plan.tokenSize * 1.1) }))
      .map((each) => ({ ...each, cost: taken.reduce((sum, other) => sum + overlap(each.box, other), 0) }))
      .sort((a, b) => a.cost - b.cost);
    this.#halfWays.set(line, best);
    return best.t;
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
    const depth = Math.max(rings, Math.sqrt(boxes.length)) * 2.3;
    const reach = body.halfWidth + (depth + 3) * size;
    const neighbours = [...bodies.values()].filter((other) => other !== body && distance(other, body) < 2 * reach);
    const near = obstacles.near(disc(body, reach + 2 * size));
    const spots = spotsWithin(depth);
    // On a dot, the first token stands on it.
    const isDot = this.plan.timeline.nodes.get(node)?.shape === "dot";
    /** @type {Box[]} */
    const seats = isDot && boxes[0].round ? [{ ...boxes[0], x: body.x, y: body.y }] : [];
    for (const shape of boxes.slice(seats.length)) {
      let best = { box: shape, cost: Infinity };
      for (const { turn, out, remoteness } of spots) {
        if (remoteness * size >= best.cost) break;
        const { x, y } = towards(body, turn - Math.PI / 2, extent(body, turn) + extent(shape, turn) + out * size);
        const box = { x, y, halfWidth: shape.halfWidth, halfHeight: shape.halfHeight, round: shape.round };
        let cost = remoteness * size + 12 * obstacles.clash(box, near);
        for (const seat of seats) cost += 100 * overlap(seat, box);
        if (cost >= best.cost) continue;
        cost += 3 * Math.max(0, ...neighbours.map((other) => distance(box, body) - distance(box, other)));
        if (cost < best.cost) best = { box, cost };
      }
      seats.push(best.box);
    }
    return seats;
  }
}
