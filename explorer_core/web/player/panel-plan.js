// Where everything of a panel lies for one camera, whatever the frame: nodes, curves, labels and badges.
import { between, clamp, distance, distanceToCurve, pointAt } from "../drawing/curves.js";
import { badgeBox, fontSize, measureNode } from "../drawing/glyphs.js";
import { covers, routeEdges } from "../drawing/routing.js";
import { textWidth } from "../drawing/surfaces.js";
import { disc, Obstacles, overlap } from "./obstacles.js";

/**
 * @typedef {import("../scene-types.js").Point} Point
 * @typedef {import("../scene-types.js").Edge} Edge
 * @typedef {import("../scene-types.js").SceneNode} SceneNode
 * @typedef {import("../drawing/curves.js").Curve} Curve
 * @typedef {import("./obstacles.js").Box} Box
 * @typedef {ReturnType<typeof measureNode>} Body
 * @typedef {{edges: Edge[], curve: Curve, isLoop: boolean}} Line one edge, or parallel ones that are merged
 * @typedef {{width: number, height: number, radius: number, zoom: number, bounds: import("./obstacles.js").Bounds,
 *   project: (point: Point) => Point, positions: Map<string, Point>}} Camera `bounds` are those of the whole picture
 */

const DIRECTIONS = { below: [0, 1], above: [0, -1], right: [1, 0], left: [-1, 0] };
const CORNERS = [1, -1].flatMap((down) => [1, -1].map((across) => [across * 0.8, down * 0.8]));

/**
 * @param {import("../scene-types.js").Panel} panel
 * @returns {Edge[][]}
 */
function bundlesOf({ edges, merged }) {
  if (!merged) return edges.map((edge) => [edge]);
  /** @type {Map<string, Edge[]>} */
  const bundles = new Map();
  for (const edge of edges) {
    const key = JSON.stringify([edge.origin, edge.destination, edge.dash]);
    if (!bundles.get(key)?.push(edge)) bundles.set(key, [edge]);
  }
  return [...bundles.values()];
}

/**
 * A box of this size that touches a node on one side.
 * @param {Box} body
 * @param {number[]} direction
 * @param {{halfWidth: number, halfHeight: number}} size
 * @returns {Box}
 */
function beside(body, [across, down], { halfWidth, halfHeight }) {
  const x = body.x + across * (body.halfWidth + halfWidth + 4);
  return { x, y: body.y + down * (body.halfHeight + halfHeight + 2), halfWidth, halfHeight };
}

export class PanelPlan {
  /** @type {Map<string, Box & {crowded: boolean}>} labels outside their nodes; a `crowded` one is left out */
  labels = new Map();
  /** @type {Box[]} captions and badges */
  #words = [];

  /**
   * @param {import("../scene-types.js").Panel} panel
   * @param {import("./timeline.js").Timeline} timeline
   * @param {Camera} camera
   */
  constructor(panel, timeline, camera) {
    this.panel = panel;
    this.timeline = timeline;
    this.camera = camera;
    const { radius, positions, width, height, zoom } = camera;
    this.bodies = new Map(
      panel.nodes.map((node) => [node.id, measureNode(node, /** @type {Point} */ (positions.get(node.id)), radius)]),
    );
    const bundles = bundlesOf(panel);
    const leaders = bundles.map(([first]) => first);
    const curves = routeEdges(this.bodies, leaders, { radius, detours: panel.detours });
    /** @type {Line[]} */
    this.lines = bundles.map((edges) => ({
      edges,
      curve: /** @type {Curve} */ (curves.get(edges[0].id)),
      isLoop: edges[0].origin === edges[0].destination,
    }));
    this.lineOf = new Map(this.lines.flatMap((line) => line.edges.map(({ id }) => [id, line])));
    this.tokens = timeline.scene.tokens.filter((token) => this.bodies.has(token.node));
    const roomEach = Math.sqrt((width * height) / (Math.min(this.tokens.length, timeline.mostTokens) || 1));
    this.tokenSize = Math.round(clamp(Math.min(radius * 0.4 + 5 * zoom, roomEach / 7.5), 5, 22));
    this.obstacles = new Obstacles(camera.bounds);
    this.#markGraph();
    this.#placeLabels();
    this.#markWords();
  }

  /** @param {string} id */
  body(id) {
    return /** @type {Body} */ (this.bodies.get(id));
  }

  /**
   * The box of a badge on an arc, or next to a node and its label.
   * @param {string} id
   * @param {string} text
   * @returns {Box}
   */
  badgeAt(id, text) {
    const [size, line] = [badgeBox(text, this.camera.radius), this.lineOf.get(id)];
    if (line) return { ...pointAt(line.curve, 0.5), ...size };
    const [body, label] = [this.body(id), this.labels.get(id)];
    const direction = this.#sideOf(/** @type {SceneNode} */ (this.timeline.nodes.get(id))) ?? DIRECTIONS.below;
    const box = beside(body, direction, size);
    return label && overlap(label, box) ? beside(label, direction, size) : box;
  }

  /**
   * Where the number of merged arcs stands: off the middle, where tokens rest.
   * @param {Line} line
   */
  countAt({ curve, isLoop }) {
    if (!isLoop) return pointAt(curve, 0.28);
    const [side, opposite] = [pointAt(curve, 0.28), pointAt(curve, 0.72)];
    return between(opposite, side, 1 + 11 / (distance(opposite, side) || 1));
  }

  /**
   * Where a token is on a line. It goes round the outside of a loop that it would otherwise cover.
   * @param {Line} line
   * @param {number} t
   */
  riding({ curve, isLoop, edges }, t) {
    const at = pointAt(curve, t);
    if (!isLoop) return at;
    const body = this.body(edges[0].origin);
    const lift = Math.max(0, body.halfWidth + 2.4 * this.tokenSize + 6 - distance(body, pointAt(curve, 0.5)));
    return between(body, at, 1 + (lift * Math.sin(Math.PI * t)) / distance(body, at));
  }

  /** How far the picture, with tokens on its arcs, sticks out of its bounds on each side. */
  overflow() {
    const reach = this.tokens.length ? this.tokenSize * 1.6 : 3;
    const boxes = [
      ...this.bodies.values(),
      ...this.labels.values(),
      ...this.#words,
      ...this.lines.flatMap((line) => [0, 0.3, 0.5, 0.7, 1].map((t) => disc(this.riding(line, t), reach))),
    ];
    const { left, top, right, bottom } = this.camera.bounds;
    const most = (/** @type {(box: Box) => number} */ excess) => Math.max(0, ...boxes.map((box) => excess(box) + 2));
    return {
      left: most((box) => left - box.x + box.halfWidth),
      right: most((box) => box.x + box.halfWidth - right),
      top: most((box) => top + this.#headroom - box.y + box.halfHeight),
      bottom: most((box) => box.y + box.halfHeight - bottom),
    };
  }

  /**
   * The node under a point, or else the edges within reach of it, the nearest first.
   * @param {Point} point
   * @param {number} frame
   * @param {number} reach
   */
  elementsAt(point, frame, reach) {
    const { timeline } = this;
    for (const [id, body] of this.bodies) if (covers(body, point, 3) && timeline.shows(id, frame)) return [id];
    return [...this.lineOf]
      .map(([id, { curve }]) => {
        const { badge } = timeline.lookAt(id, frame);
        const onBadge = badge && overlap(this.badgeAt(id, badge), disc(point, 1));
        return { id, gap: onBadge ? 0 : distanceToCurve(curve, point) };
      })
      .filter(({ id, gap }) => gap < reach && timeline.shows(id, frame))
      .sort((a, b) => a.gap - b.gap)
      .map(({ id }) => id);
  }

  /** The height of the panel's title and its bands' names. */
  get #headroom() {
    const { title, bands } = this.panel;
    return (Number(Boolean(title)) + Number(bands.some((band) => band.label))) * 21 * this.camera.zoom;
  }

  /** @param {SceneNode} node */
  #sideOf({ side }) {
    return side === "left" || side === "right" ? DIRECTIONS[side] : undefined;
  }

  #markGraph() {
    for (const body of this.bodies.values()) this.obstacles.add(body);
    for (const line of this.lines) {
      const { curve, isLoop, edges } = line;
      if (isLoop) for (let t = 0.1; t < 1; t += 0.1) this.obstacles.add(disc(pointAt(curve, t), 2));
      if (edges.length > 1) this.obstacles.add(disc(this.countAt(line), 8));
      if (!edges[0].arrow) continue;
      const [tip, back] = [curve[3], pointAt(curve, 0.9)];
      this.obstacles.add(disc(between(tip, back, 6 / (distance(tip, back) || 1)), 5));
    }
  }

  /** Each label takes the clearest side of its node, bases first. */
  #placeLabels() {
    const size = fontSize(this.camera.radius);
    const words = new Obstacles({ left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity });
    const outside = this.panel.nodes.filter((node) => node.label && !this.body(node.id).letters);
    for (const node of outside.sort((a, b) => Number(b.shape === "base") - Number(a.shape === "base"))) {
      const extent = { halfWidth: textWidth(node.label, size) / 2 + 1, halfHeight: size * 0.5 };
      const side = this.#sideOf(node);
      const free = node.side === "inside" ? [...Object.values(DIRECTIONS), ...CORNERS] : [DIRECTIONS.below];
      const [{ box }] = (side ? [side] : free)
        .map((direction) => beside(this.body(node.id), direction, extent))
        .map((box, rank) => ({ box, cost: 100 * words.clash(box) + this.obstacles.clash(box) + 2 * rank }))
        .sort((a, b) => a.cost - b.cost);
      const crowded = words.clash(box) > 1;
      this.labels.set(node.id, { ...box, crowded });
      if (!crowded) for (const each of [words, this.obstacles]) each.add(box);
    }
  }

  /** Captions, headings, and the widest badge that each element ever has. */
  #markWords() {
    const { zoom, project, bounds } = this.camera;
    for (const { text, align, ...place } of this.panel.captions) {
      const [{ x, y }, halfWidth] = [project(place), textWidth(text, 14 * zoom) / 2];
      const shift = align === "left" ? halfWidth : align === "right" ? -halfWidth : 0;
      if (text) this.#words.push({ x: x + shift, y, halfWidth, halfHeight: 8 * zoom });
    }
    this.obstacles.bounds = { ...bounds, top: bounds.top + this.#headroom };
    for (const id of [...this.bodies.keys(), ...this.lineOf.keys()]) {
      const widest = this.timeline.widestBadge(id);
      if (widest) this.#words.push(this.badgeAt(id, widest));
    }
    for (const box of this.#words) this.obstacles.add(box);
  }
}
