// How nodes, edges and tokens look. Shape and line carry each meaning that colour carries.
import { colourOf, textOn } from "../theme.js";
import { clamp, distance, pointAt, slice, towards } from "./curves.js";
import { textWidth } from "./surfaces.js";

/**
 * @typedef {import("../scene-types.js").Point} Point
 * @typedef {import("../scene-types.js").Colour} Colour
 * @typedef {import("./curves.js").Curve} Curve
 * @typedef {import("./routing.js").Body} Body
 * @typedef {{surface: import("./surfaces.js").Surface, theme: import("../theme.js").Theme,
 *   radius: number}} Pen `radius` is that of an ordinary node, and sets every other size
 * @typedef {{dash: string, arrow: boolean}} Stroke
 * @typedef {{colour?: Colour | null, bold?: boolean, lit?: boolean, filled?: boolean, alpha?: number}} Emphasis
 */

const SMALLEST_LETTERED_RADIUS = 11;
const SMALLEST_BASE = 8;

/** @param {number} radius */
export function fontSize(radius) {
  return clamp(Math.round(radius * 0.62 + 3), 11, 24);
}

/**
 * @param {Point} centre
 * @param {number} radius
 */
export function circle({ x, y }, radius) {
  return `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0Z`;
}

/**
 * @param {Point} centre
 * @param {number} across half the width
 * @param {number} down half the height
 * @param {number} corner
 */
export function rectangle({ x, y }, across, down, corner) {
  const [wide, tall, turn] = [2 * (across - corner), 2 * (down - corner), `a${corner} ${corner} 0 0 1`];
  return (
    `M${x - across + corner} ${y - down}h${wide}${turn} ${corner} ${corner}v${tall}${turn} ${-corner} ${corner}` +
    `h${-wide}${turn} ${-corner} ${-corner}v${-tall}${turn} ${corner} ${-corner}Z`
  );
}

/**
 * A node's size, and the size of its label if that fits inside (else 0).
 * @param {{label: string, shape: string, side: string}} node
 * @param {Point} at
 * @param {number} radius
 * @returns {Body & {letters: number}}
 */
export function measureNode({ label, shape, side }, { x, y }, radius) {
  const size = fontSize(radius);
  if (shape === "box") {
    const lines = label.split("\n");
    const halfWidth = Math.max(...lines.map((line) => textWidth(line, size))) / 2 + 6;
    return { x, y, halfWidth, halfHeight: lines.length * size * 0.58 + 2, round: false, letters: size };
  }
  const half =
    shape === "dot" ? clamp(radius * 0.3, 3, 7) : shape === "base" ? Math.max(radius, SMALLEST_BASE) : radius;
  const room = { circle: 1.74, base: 1.8, diamond: 1.3, triangle: 1 }[shape] ?? 0;
  const fitting = Math.min(size * 1.15, (size * radius * room) / (textWidth(label, size) || 1));
  const inside = side === "inside" && radius >= SMALLEST_LETTERED_RADIUS && fitting >= 10;
  return { x, y, halfWidth: half, halfHeight: half, round: shape !== "base", letters: inside ? fitting : 0 };
}

/**
 * @param {string} shape
 * @param {Body} body
 */
function outlineOf(shape, body) {
  const { x, y, halfWidth: across, halfHeight: down } = body;
  if (shape === "base" || shape === "box") return rectangle(body, across, down, shape === "box" ? 5 : 2);
  if (shape === "diamond")
    return `M${x} ${y - down * 1.15}L${x + across * 1.15} ${y}L${x} ${y + down * 1.15}L${x - across * 1.15} ${y}Z`;
  if (shape === "triangle")
    return `M${x - across * 0.8} ${y - down}L${x + across * 1.1} ${y}L${x - across * 0.8} ${y + down}Z`;
  return circle(body, across);
}

/**
 * @param {Pen} pen
 * @param {{label: string, shape: string}} node
 * @param {Body & {letters: number}} body
 * @param {Emphasis} emphasis
 */
export function drawNode({ surface, theme, radius }, { label, shape }, body, { colour, bold, lit, filled, alpha = 1 }) {
  const outline = outlineOf(shape, body);
  const stroke = colourOf(theme, colour ?? (shape === "base" ? "ink" : "soft"));
  const fill = filled || shape === "base" || shape === "dot" ? stroke : theme.roles.paper;
  const plain = colour === null || colour === undefined;
  if (lit) surface.path(outline, { stroke: theme.roles.glow, width: clamp(radius * 0.7, 8, 14), alpha });
  surface.path(outline, { fill: theme.roles.paper });
  surface.path(outline, { fill, stroke, width: bold ? 3.5 : plain ? 1.5 : 2.5, alpha });
  if (!body.letters) return;
  const lines = label.split("\n");
  lines.forEach((line, index) => {
    const at = {
      x: body.x - (shape === "triangle" ? radius * 0.2 : 0),
      y: body.y + (index - (lines.length - 1) / 2) * body.letters * 1.15,
    };
    surface.text(line, at, { size: body.letters, bold: true, fill: textOn(fill), alpha: fill === stroke ? 1 : alpha });
  });
}

/** @param {Curve} curve */
function outlineOfCurve([p, q, r, s]) {
  return `M${p.x} ${p.y}C${q.x} ${q.y} ${r.x} ${r.y} ${s.x} ${s.y}`;
}

/**
 * An edge's colour and width, the length of its head, and the shaft that ends inside the head.
 * @param {Pen} pen
 * @param {Stroke} edge
 * @param {Curve} curve
 * @param {Emphasis} emphasis
 */
function measureEdge({ theme, radius }, { dash, arrow }, curve, { colour, bold, lit }) {
  const width = clamp(radius / 10, 1.2, 3) * (bold ? 1.7 : 1);
  const head = arrow ? 4.5 + width * (dash === "double" ? 4 : 3) : 0;
  const length = [1, 2, 3, 4].reduce((sum, i) => sum + distance(pointAt(curve, (i - 1) / 4), pointAt(curve, i / 4)), 0);
  const speed = Math.max(3 * distance(curve[2], curve[3]), length * 0.6, 1);
  const shaft = slice(curve, 0, Math.max(0.3, 1 - (head * 0.8) / speed));
  return { stroke: colourOf(theme, colour ?? (lit ? "ink" : "muted")), width, head, shaft };
}

/**
 * @param {Pen} pen
 * @param {Stroke} edge
 * @param {Curve} curve
 * @param {Emphasis} emphasis
 */
export function drawEdge(pen, edge, curve, emphasis) {
  const [{ surface, theme, radius }, { dash }, { lit, alpha = 1 }] = [pen, edge, emphasis];
  const { stroke, width, shaft } = measureEdge(pen, edge, curve, emphasis);
  const line = outlineOfCurve(shaft);
  if (lit) surface.path(line, { stroke: theme.roles.glow, width: width + clamp(radius * 0.4, 5, 9), alpha });
  const pattern = { dashed: [width * 3 + 1, width * 2.5 + 2], dotted: [0.1, width * 2 + 1.5] }[dash];
  surface.path(line, { stroke, width: dash === "double" ? width * 2 + 1.6 : width, dash: pattern, alpha });
  if (dash === "double") surface.path(line, { stroke: theme.roles.paper, width: 1.6 });
  if (edge.arrow) drawArrowhead(pen, edge, curve, emphasis);
}

/** @type {typeof drawEdge} */
export function drawArrowhead(pen, edge, curve, emphasis) {
  const { stroke, head, shaft } = measureEdge(pen, edge, curve, emphasis);
  const tip = curve[3];
  const back = Math.atan2(shaft[3].y - tip.y, shaft[3].x - tip.x);
  const [left, right] = [towards(tip, back - 0.4, head), towards(tip, back + 0.4, head)];
  const outline = `M${tip.x} ${tip.y}L${left.x} ${left.y}L${right.x} ${right.y}Z`;
  pen.surface.path(outline, { fill: stroke, alpha: emphasis.alpha ?? 1 });
}

/**
 * A broad band for an edge to lie on, so that a path is marked and the edge keeps its own colour.
 * @param {Pen} pen
 * @param {Curve} curve
 * @param {Colour} colour
 */
export function drawTrail({ surface, theme, radius }, curve, colour, alpha = 1) {
  const style = { stroke: colourOf(theme, colour), width: clamp(radius * 0.7, 8, 15), alpha: alpha * 0.5 };
  surface.path(outlineOfCurve(curve), style);
}

/**
 * @param {string} text
 * @param {number} radius
 */
export function badgeBox(text, radius) {
  const size = Math.max(11, fontSize(radius) - 2);
  return { size, halfWidth: textWidth(text, size) / 2 + 5, halfHeight: size * 0.65 };
}

/**
 * @param {Pen} pen
 * @param {string} text
 * @param {Point} at
 * @param {Emphasis} emphasis
 */
export function drawBadge({ surface, theme, radius }, text, at, { colour, alpha = 1 }) {
  const { size, halfWidth, halfHeight } = badgeBox(text, radius);
  const style = { fill: theme.roles.shade, stroke: colourOf(theme, colour ?? "rule"), alpha };
  surface.path(rectangle(at, halfWidth, halfHeight, 5), style);
  surface.text(text, at, { size, bold: true, fill: theme.roles.ink, alpha });
}

/**
 * @param {number} count
 * @param {number} size that of one token
 */
export function crowdBox(count, size) {
  const halfHeight = Math.max(size, 8);
  return { halfWidth: halfHeight * (1.25 + 0.36 * String(count).length), halfHeight };
}

/**
 * Several tokens as one: a small pile, and their number. It is `over` if one of them is past γ.
 * @param {Pen} pen
 * @param {Point} at
 * @param {{size: number, count: number, over: boolean, alpha: number}} crowd
 */
export function drawCrowd({ surface, theme }, at, { size, count, over, alpha }) {
  const { paper, accent, bad, ink } = theme.roles;
  const { halfWidth, halfHeight: half } = crowdBox(over ? count * 10 : count, size);
  surface.stamp(`crowd ${size} ${count} ${over} ${paper}`, at, Math.ceil(halfWidth + 2), alpha, (on, { x, y }) => {
    const [ground, pile] = over ? [bad, paper] : [paper, accent];
    on.path(rectangle({ x, y }, halfWidth, half, half), { fill: ground, stroke: over ? ink : accent, width: 1.5 });
    for (const [across, down] of [
      [0.6, 0.24],
      [1.2, 0.24],
      [0.9, -0.28],
    ]) {
      on.path(circle({ x: x - halfWidth + across * half, y: y + down * half }, half * 0.27), { fill: pile });
    }
    const style = { size: half * 1.4, bold: true, fill: over ? textOn(bad) : ink };
    on.text(`${count}${over ? "!" : ""}`, { x: x + half * 0.55, y }, style);
  });
}

/**
 * A token is a disc with its counter. A ring means just maintained; spikes mean at γ, or past it.
 * @param {Pen} pen
 * @param {Point} at
 * @param {{size: number, colour: Colour, counter: number | null, state: string, alpha: number}} token
 */
export function drawToken({ surface, theme }, at, { size, colour, counter, state, alpha }) {
  const { paper, good, warn, bad, ink } = theme.roles;
  const fill = state === "over" ? bad : colourOf(theme, colour);
  surface.stamp(`${fill} ${size} ${counter} ${state} ${paper}`, at, Math.ceil(size * 1.6 + 3), alpha, (on, centre) => {
    if (state === "reset") on.path(circle(centre, size * 1.32), { fill: paper, stroke: good, width: size * 0.2 });
    if (state === "limit" || state === "over") {
      const spikes = Array.from({ length: 16 }, (_, i) =>
        towards(centre, (i * Math.PI) / 8, size * (i % 2 ? 1.1 : 1.55)),
      );
      on.path(`M${spikes.map(({ x, y }) => `${x} ${y}`).join("L")}Z`, { fill: state === "over" ? ink : warn });
    }
    on.path(circle(centre, size), { fill, stroke: paper, width: 1.3 });
    if (counter === null || size < 5) return;
    const text = state === "over" && counter < 10 ? `${counter}!` : String(counter);
    on.text(text, centre, { size: size * (text.length > 1 ? 1.15 : 1.5), bold: true, fill: textOn(fill) });
  });
}
