// A graph's drawing in pixels: how it is painted, and what lies under the pointer.
import { distance, distanceToCurve, pointAt } from "../drawing/curves.js";
import { drawBadge, drawEdge, drawNode, drawTrail, fontSize, measureNode } from "../drawing/glyphs.js";
import { routeEdges } from "../drawing/routing.js";
import { textWidth } from "../drawing/surfaces.js";
import { byId, isItem } from "./edits.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {import("./types.js").Drawing} Drawing
 * @typedef {import("./types.js").Item} Item
 * @typedef {import("../drawing/curves.js").Curve} Curve
 * @typedef {import("../scene-types.js").Colour} Colour
 */

/** @type {Record<string, {dash: string, colour: Colour, effect: string}>} */
export const ARC_LOOKS = {
  day: { dash: "solid", colour: "muted", effect: "no change" },
  night: { dash: "dashed", colour: "ink", effect: "+1" },
  maintenance: { dash: "double", colour: "good", effect: "to 1" },
};
const SIDES = [1, -1, 0]
  .flatMap((below) => [0, 1, -1].map((right) => [right, below]))
  .filter(([x, y]) => x || y)
  .sort(([a], [b]) => Math.abs(a) - Math.abs(b));

/**
 * @param {Map<string, Curve>} curves
 * @param {Point} point
 * @returns {Item | null}
 */
export function linkNear(curves, point) {
  let nearest = { id: "", gap: 11 };
  for (const [id, curve] of curves) {
    const gap = distanceToCurve(curve, point);
    if (gap < nearest.gap) nearest = { id, gap };
  }
  return nearest.id ? { table: "links", id: nearest.id } : null;
}

/**
 * How the fault, the selection and the pointer show on an item.
 * @param {import("./types.js").View} view
 * @param {"nodes" | "links"} table
 * @param {string} id
 * @param {Colour | null} colour
 */
export function emphasisOf({ state, selected, pointed }, table, id, colour = null) {
  const faulty = state.marks[table].includes(id);
  return {
    colour: faulty ? "bad" : colour,
    bold: faulty || isItem(pointed, table, id),
    lit: isItem(selected, table, id),
  };
}

/**
 * The colour of the route that a link is on, if the drawing has a routing.
 * @param {import("./types.js").View} view
 * @param {string} id
 */
export function routeColour({ state: { routes } }, id) {
  return routes && Object.hasOwn(routes.colours, id) ? routes.colours[id] : null;
}

/**
 * Each vertex with the shape and the badges that its arcs and commodities give it.
 * @param {Drawing} drawing
 * @param {string} kind
 */
function dressed({ nodes, links, commodities }, kind) {
  return nodes.map((node) => {
    const arriving = links.filter((link) => link.destination === node.id).length;
    const leaving = links.filter((link) => link.origin === node.id).length;
    const terminal = kind === "partition" && arriving + leaving === 1;
    const surplus = terminal || kind === "two-commodity" ? 0 : arriving - leaving;
    /** @type {{text: string, colour: Colour}[]} */
    const badges = surplus ? [{ text: `${Math.abs(surplus)} more ${surplus > 0 ? "in" : "out"}`, colour: "bad" }] : [];
    commodities.forEach(({ id, origin, destination, paths }, colour) => {
      if (origin === node.id) badges.push({ text: `start ${id}: ${paths} path${paths === 1 ? "" : "s"}`, colour });
      if (destination === node.id) badges.push({ text: `end ${id}`, colour });
    });
    const shape = node.base ? "base" : !terminal ? "circle" : leaving ? "triangle" : "diamond";
    return { ...node, label: node.id, shape, side: "inside", badges };
  });
}

export class GraphPicture {
  /**
   * @param {Drawing} drawing
   * @param {string} kind
   * @param {import("./camera.js").Camera} camera
   * @param {number} radius
   */
  constructor(drawing, kind, camera, radius) {
    this.kind = kind;
    this.radius = radius;
    this.nodes = dressed(drawing, kind).map((node) => ({
      ...node,
      body: measureNode(node, camera.toScreen(node), radius),
    }));
    const bodies = new Map(this.nodes.map(({ id, body }) => [id, body]));
    // An edit that crossed a deletion can name a vertex that is gone, until the server restores it.
    this.links = drawing.links.filter(({ origin, destination }) => bodies.has(origin) && bodies.has(destination));
    this.curves = routeEdges(bodies, this.links, { radius, detours: true });
  }

  /**
   * @param {import("../drawing/surfaces.js").Surface} surface
   * @param {import("../theme.js").Theme} theme
   * @param {import("./types.js").View} view
   */
  paint(surface, theme, view) {
    const pen = { surface, theme, radius: this.radius };
    const links = this.links.map((link) => {
      const colour = routeColour(view, link.id);
      const look = this.kind === "partition" ? ARC_LOOKS[link.type] : { dash: link.ferry ? "dashed" : "solid", colour };
      // An arc with a type keeps that type's colour, and lies on its path's.
      if (this.kind === "partition" && colour !== null)
        drawTrail(pen, /** @type {Curve} */ (this.curves.get(link.id)), colour, 0.7);
      return { id: link.id, dash: look.dash, ...emphasisOf(view, "links", link.id, look.colour) };
    });
    for (const link of links.sort((a, b) => Number(a.lit || a.bold) - Number(b.lit || b.bold)))
      drawEdge(pen, { dash: link.dash, arrow: true }, /** @type {Curve} */ (this.curves.get(link.id)), link);
    for (const node of this.nodes)
      drawNode(pen, node, node.body, emphasisOf(view, "nodes", node.id, node.badges[0]?.colour));
    for (const node of this.nodes) this.#paintNotes(pen, node);
    // A reason speaks of arcs by their ids.
    const named = this.links.filter(({ id }) => view.state.marks.links.includes(id));
    for (const { id } of named.length <= 12 ? named : [])
      drawBadge({ ...pen, radius: 12 }, id, this.locate({ table: "links", id }), { colour: "bad" });
  }

  /**
   * A vertex's badges, and its name if that does not fit inside, on the side where they hide least.
   * @param {import("../drawing/glyphs.js").Pen} pen
   * @param {GraphPicture["nodes"][number]} node
   */
  #paintNotes(pen, { id, body, badges }) {
    const lines = [...(body.letters ? [] : [id]), ...badges.map(({ text }) => text)];
    if (!lines.length) return;
    const size = fontSize(this.radius);
    const [across, down] = [
      Math.max(...lines.map((line) => textWidth(line, size))) / 2 + 2,
      lines.length * size * 0.65,
    ];
    const marks = this.links
      .filter(({ origin, destination }) => origin === id || destination === id)
      .flatMap((link) => {
        const curve = /** @type {Curve} */ (this.curves.get(link.id));
        const weight = link.origin === link.destination ? 1 : 0.5;
        return Array.from({ length: 21 }, (_, step) => ({ ...pointAt(curve, step / 20), weight }));
      });
    const [best] = SIDES.map(([right, below], rank) => {
      const x = body.x + right * (body.halfWidth * (below ? 0.7 : 1) + 4 + across);
      const y = body.y + below * (body.halfHeight * (right ? 0.7 : 1) + 4 + down);
      const hidden = marks.filter((mark) => Math.abs(mark.x - x) < across + 3 && Math.abs(mark.y - y) < down + 3);
      return { x, y, cost: hidden.reduce((sum, { weight }) => sum + weight, rank * 0.2) };
    }).sort((a, b) => a.cost - b.cost);
    let line = 0;
    const next = () => ({ x: best.x, y: best.y - down + size * 1.3 * (line++ + 0.5) });
    const { ink, paper } = pen.theme.roles;
    if (!body.letters) pen.surface.text(id, next(), { size, bold: true, fill: ink, halo: paper });
    for (const badge of badges) drawBadge(pen, badge.text, next(), badge);
  }

  /**
   * The nearest vertex, if the point is on it or within `slack` pixels.
   * @param {Point} point
   * @param {number} slack
   * @returns {Item | null}
   */
  nodeNear(point, slack) {
    const [nearest] = this.nodes.toSorted((a, b) => distance(a.body, point) - distance(b.body, point));
    return nearest && distance(nearest.body, point) <= this.radius + slack ? { table: "nodes", id: nearest.id } : null;
  }

  /** @param {Point} point */
  itemAt(point) {
    return this.nodeNear(point, 4) ?? linkNear(this.curves, point) ?? this.nodeNear(point, 16);
  }

  /**
   * @param {Item} item
   * @returns {Point}
   */
  locate({ table, id }) {
    const curve = table === "links" && this.curves.get(id);
    return curve ? pointAt(curve, 0.5) : (byId(this.nodes, id)?.body ?? { x: 0, y: 0 });
  }
}
