// What gestures and controls do to a digraph, a partition instance or a two-commodity instance.
import { clamp, distance } from "../drawing/curves.js";
import { crowdedSpacing } from "../player/panel-layout.js";
import { Camera } from "./camera.js";
import { baseControl, byId, changed, nameControl, wholeNumber, withLink, withNode } from "./edits.js";
import { ARC_LOOKS, GraphPicture } from "./graph-picture.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {import("./types.js").Drawing} Drawing
 * @typedef {import("./types.js").Item} Item
 * @typedef {import("./types.js").Control} Control
 */

const ARC_TYPES = Object.keys(ARC_LOOKS);
const LARGEST_RADIUS = 22;
const BLANK_CORNERS = [
  { x: 0, y: 0 },
  { x: 900, y: 450 },
];
const ROLES = /** @type {const} */ ([
  ["start", "origin"],
  ["end", "destination"],
]);

export class GraphSheet {
  words = { node: "vertex", link: "arc" };
  newType = "day";

  /** @param {string} kind */
  constructor(kind) {
    this.kind = kind;
    this.camera = new Camera(kind);
  }

  /** @param {boolean} moving */
  hint(moving) {
    if (moving) return "Drag a vertex to move it, or the background to pan.";
    const extra = {
      periodic: ", or out and back for a loop. Double-click for a base",
      partition: ". Double-click an arc to change its type",
    }[this.kind];
    return `Click for a vertex. Drag from it for an arc${extra ?? ""}. Shift-drag to move it.`;
  }

  /**
   * @param {Drawing} drawing
   * @returns {import("../scene-types.js").LegendItem[]}
   */
  legend({ links }) {
    const item = (/** @type {string} */ text, /** @type {string} */ symbol, /** @type {any} */ colour = null) => ({
      text,
      symbol,
      colour,
    });
    if (this.kind === "two-commodity") return [item("commodity 1", "circle", 0), item("commodity 2", "circle", 1)];
    if (this.kind === "partition") {
      const arcs = ARC_TYPES.map((type) =>
        item(`${type}: ${ARC_LOOKS[type].effect}`, ARC_LOOKS[type].dash, ARC_LOOKS[type].colour),
      );
      return [item("source", "triangle"), item("sink", "diamond"), ...arcs];
    }
    const ferries = links.some((link) => link.ferry) ? [item("ferry line", "dashed")] : [];
    return [item("base", "base"), item("other airport", "circle"), ...ferries];
  }

  /** @param {Drawing} drawing */
  picture(drawing) {
    const { radius, scaleX, fitted } = this.camera.framing;
    return new GraphPicture(drawing, this.kind, this.camera, clamp((radius * scaleX) / fitted, 5, LARGEST_RADIUS));
  }

  /** @param {Drawing} drawing */
  landmarks({ nodes }) {
    return nodes.map(({ x, y }) => `${x} ${y}`);
  }

  /**
   * Whether something new has appeared where it cannot be seen.
   * @param {Drawing} drawing
   */
  hidesNews(drawing) {
    const { camera } = this;
    const news = this.landmarks(drawing).map((landmark) => !camera.landmarks.includes(landmark));
    const places = drawing.nodes.filter((_, index) => news[index]).map((node) => camera.toScreen(node));
    return places.some(({ x, y }) => x < 20 || y < 20 || x > camera.width - 20 || y > camera.height - 20);
  }

  /** @param {Drawing} drawing */
  fit({ nodes, links }) {
    const { camera } = this;
    const points = nodes.length ? nodes : BLANK_CORNERS;
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    const [across, down] = [xs, ys].map((values) => Math.max(...values) - Math.min(...values));
    const roomForLoops = links.some(({ origin, destination }) => origin === destination) ? 3 * LARGEST_RADIUS : 0;
    const margin = Math.min(80, Math.max(camera.width / 8, roomForLoops), camera.height / 6);
    const filling = Math.min((camera.width - 2 * margin) / across, (camera.height - 2 * margin) / down);
    // A file's positions may be in any unit. A small drawing in pixels keeps its size, and room to grow.
    const scale = !Number.isFinite(filling) ? 1 : Math.max(across, down) > 60 ? Math.min(filling, 1.1) : filling;
    const radius = clamp(crowdedSpacing(nodes) * scale * 0.3, 5, links.length > 40 ? 18 : LARGEST_RADIUS);
    camera.framing = { x: 0, y: 0, scaleX: scale, scaleY: scale, fitted: scale, radius };
    const middle = { x: Math.min(...xs) + across / 2, y: Math.min(...ys) + down / 2 };
    camera.pin(middle, { x: camera.width / 2, y: camera.height / 2 });
  }

  /** A graph can be panned anywhere. */
  confine() {}

  /** @param {Point} at */
  reveal(at) {
    this.camera.reveal(at);
  }

  /**
   * A point of the screen in the drawing's units, to about a pixel, so that files stay short.
   * @param {Point} screen
   */
  #place(screen) {
    const { x, y } = this.camera.toWorld(screen);
    const digits = clamp(Math.ceil(Math.log10(this.camera.framing.scaleX)), 0, 20);
    return { x: Number(x.toFixed(digits)) || 0, y: Number(y.toFixed(digits)) || 0 };
  }

  /**
   * @param {Drawing} drawing
   * @param {Point} at
   */
  tapped(drawing, at) {
    return withNode(drawing, this.#place(at));
  }

  /**
   * Adds a vertex in the emptiest part of the view.
   * @param {Drawing} drawing
   */
  withNewNode(drawing) {
    const { width, height } = this.camera;
    const taken = drawing.nodes.map((node) => this.camera.toScreen(node));
    const spots = Array.from({ length: 45 }, (_, index) => {
      const spot = { x: (width * (1.5 + Math.floor(index / 5))) / 11, y: (height * (1.5 + (index % 5))) / 7 };
      return { ...spot, room: Math.min(width, ...taken.map((other) => distance(spot, other))) };
    });
    return this.tapped(drawing, spots.sort((a, b) => b.room - a.room)[0]);
  }

  /**
   * @param {Drawing} drawing
   * @param {string} origin
   * @param {string} destination
   */
  linked(drawing, origin, destination) {
    return withLink(drawing, "a", { origin, destination, type: this.newType });
  }

  /**
   * @param {import("./types.js").View} view
   * @param {Point} from
   * @param {boolean} moving
   * @returns {import("./types.js").Drag | null}
   */
  grab(view, from, moving) {
    const picture = this.picture(view.drawing);
    const held = picture.nodeNear(from, 10);
    if (!held) return null;
    const { x, y } = picture.locate(held);
    if (moving)
      return (drawing, to) =>
        changed(drawing, "nodes", held.id, this.#place({ x: x + to.x - from.x, y: y + to.y - from.y }));
    return (drawing, to) => {
      const target = picture.nodeNear(to, 20);
      if (target) return this.linked(drawing, held.id, target.id);
      const grown = this.tapped(drawing, to);
      return this.linked(grown, held.id, grown.nodes[grown.nodes.length - 1].id);
    };
  }

  /**
   * @param {Drawing} drawing
   * @param {Item} item
   * @param {Point} step
   */
  nudged(drawing, { table, id }, step) {
    if (table !== "nodes") return drawing;
    const { x, y } = this.camera.toScreen(byId(drawing.nodes, id));
    return changed(drawing, table, id, this.#place({ x: x + 20 * step.x, y: y + 20 * step.y }));
  }

  /**
   * What the arrow keys go through: vertices from left to right, and arcs up and down.
   * @param {Drawing} drawing
   * @param {boolean} sideways
   * @returns {Item[]}
   */
  walk({ nodes, links }, sideways) {
    if (sideways) return nodes.toSorted((a, b) => a.x - b.x || a.y - b.y).map(({ id }) => ({ table: "nodes", id }));
    return links.map(({ id }) => ({ table: "links", id }));
  }

  /**
   * @param {Drawing} drawing
   * @param {Item} item
   * @returns {Control[]}
   */
  controls(drawing, item) {
    if (item.table === "links") return this.#arcControls(byId(drawing.links, item.id));
    if (this.kind === "periodic") return [nameControl(item), baseControl(byId(drawing.nodes, item.id))];
    return [nameControl(item), ...(drawing.commodities.length ? commodityControls(drawing, item.id) : [])];
  }

  /**
   * @param {import("./types.js").Link} arc
   * @returns {Control[]}
   */
  #arcControls({ id, origin, destination, type, ferry }) {
    const setting = (/** @type {object} */ fields) => (/** @type {Drawing} */ drawing) =>
      changed(drawing, "links", id, fields);
    const reverse = { label: "Reverse", key: "X", edit: setting({ origin: destination, destination: origin }) };
    if (this.kind === "periodic")
      return [{ label: "Ferry", pressed: ferry, edit: setting({ ferry: !ferry }) }, reverse];
    if (this.kind !== "partition") return [reverse];
    const next = ARC_TYPES[(ARC_TYPES.indexOf(type) + 1) % ARC_TYPES.length];
    const types = ARC_TYPES.map((each) => ({
      label: each[0].toUpperCase() + each.slice(1),
      pressed: each === type,
      edit: setting({ type: each }),
      ...(each === next && { key: "T", main: true }),
    }));
    return [...types, reverse];
  }

  /**
   * What is offered while nothing is selected.
   * @returns {Control[]}
   */
  settings() {
    const edit = (/** @type {Drawing} */ drawing, /** @type {string} */ type) => {
      this.newType = type;
      return drawing;
    };
    return this.kind === "partition" ? [{ label: "New arcs are", options: ARC_TYPES, value: this.newType, edit }] : [];
  }
}

/**
 * @param {Drawing} drawing
 * @param {string} vertex
 * @returns {Control[]}
 */
function commodityControls({ commodities }, vertex) {
  const roles = commodities.flatMap((commodity) =>
    ROLES.map(([word, end]) => ({ text: `${word} ${commodity.id}`, commodity, end })),
  );
  const own = roles.find(({ commodity, end }) => commodity[end] === vertex);
  /** @type {Control} */
  const role = {
    label: "Role",
    options: [...(own ? [] : ["none"]), ...roles.map(({ text }) => text)],
    value: own?.text ?? "none",
    edit: (drawing, chosen) => {
      const wanted = roles.find(({ text }) => text === chosen);
      return wanted ? changed(drawing, "commodities", wanted.commodity.id, { [wanted.end]: vertex }) : drawing;
    },
  };
  if (!own) return [role];
  const { id, paths } = own.commodity;
  const edit = (/** @type {Drawing} */ drawing, /** @type {string} */ text) =>
    changed(drawing, "commodities", id, { paths: wholeNumber(text, 0) });
  return [role, { label: "Paths", type: "number", key: "P", value: String(paths), edit }];
}
