// How each of the chart's symbols looks, in the rows and in the legend alike.
import { rectangle } from "../drawing/glyphs.js";
import { textWidth } from "../drawing/surfaces.js";
import { textOn } from "../theme.js";

/**
 * @typedef {{surface: import("../drawing/surfaces.js").Surface, theme: import("../theme.js").Theme}} Pen
 * @typedef {"leg" | "ferry" | "faint" | "lit"} LegLook
 * @typedef {{left: number, right: number, top: number, bottom: number}} Box
 */

/** @param {Box} box */
export function outline({ left, right, top, bottom }) {
  return `M${left} ${top}H${right}V${bottom}H${left}Z`;
}

/** @type {Map<string, number>} */
const widths = new Map();
document.fonts.addEventListener("loadingdone", () => widths.clear());

/**
 * The width of a text, measured once: a chart writes the same few names hundreds of times in each frame.
 * @param {string} text
 * @param {number} size
 */
export function widthOf(text, size) {
  if (!widths.has(text)) widths.set(text, textWidth(text, 100) / 100);
  return (widths.get(text) ?? 0) * size;
}

/**
 * Write the first of the texts that fits, and say whether one did.
 * @param {Pen} pen
 * @param {string[]} texts
 * @param {Box} box
 * @param {import("../drawing/surfaces.js").TextStyle} style
 */
export function writeWithin({ surface }, texts, { left, right, top, bottom }, style) {
  if (right - left < 9) return false;
  const room = right - left - 3;
  // Measuring is slow, and most texts are far too long for their boxes.
  const text = texts.find((each) => each.length * style.size * 0.4 <= room && widthOf(each, style.size) <= room);
  if (text) surface.text(text, { x: (left + right) / 2, y: (top + bottom) / 2 }, style);
  return Boolean(text);
}

/** @param {Box} box */
export function letterSize({ top, bottom }) {
  return bottom - top > 22 ? 14 : 12;
}

/**
 * Legs of one look are one path, which keeps a month's thousands quick.
 * @param {Pen} pen
 * @param {Box[]} boxes
 * @param {LegLook} look
 */
export function drawLegs({ surface, theme }, boxes, look) {
  if (!boxes.length) return;
  const { accent, paper, ink, glow } = theme.roles;
  const shape = boxes.map(outline).join("");
  if (look === "lit") {
    surface.path(shape, { stroke: glow, width: 7 });
    surface.path(shape, { stroke: ink, width: 3 });
  }
  if (look === "ferry") surface.path(shape, { fill: paper, stroke: accent, dash: [3, 2] });
  else surface.path(shape, { fill: accent, alpha: look === "faint" ? 0.25 : 1 });
}

/**
 * @param {Pen} pen
 * @param {Box} leg
 */
export function drawPin({ surface, theme }, { left, right, top }) {
  const { ink, paper } = theme.roles;
  const x = Math.min(left + 4, (left + right) / 2);
  const pin = `M${x} ${top + 5}l-3.2 -7a3.6 3.6 0 1 1 6.4 0Z`;
  surface.path(pin, { stroke: paper, width: 2.5 });
  surface.path(pin, { fill: ink });
}

/**
 * @param {Pen} pen
 * @param {Box} box
 */
export function drawPlanned({ surface, theme }, box) {
  const colour = theme.series[3];
  surface.path(outline(box), { fill: colour, alpha: 0.3 });
  surface.path(outline(box), { stroke: colour, width: 2 });
}

/**
 * Hatches the time in which an aircraft's nights do not count.
 * @param {Pen} pen
 * @param {Box} box
 */
export function drawUncounted({ surface, theme }, { left, right, top, bottom }) {
  const height = bottom - top;
  let strokes = "";
  for (let x = left - height; x < right; x += 9) {
    const [from, to] = [Math.max(x, left), Math.min(x + height, right)];
    strokes += `M${from} ${bottom - (from - x)}L${to} ${bottom - (to - x)}`;
  }
  surface.path(strokes, { stroke: theme.roles.muted, alpha: 0.4 });
}

/** @param {import("../theme.js").Theme} theme */
export function gaugeStyle(theme) {
  return { fill: theme.series[6], alpha: 0.35 };
}

/**
 * A base's checks for one night, as a share of its capacity.
 * @param {Pen} pen
 * @param {Box} box
 * @param {number} checks
 * @param {number} capacity
 */
export function drawLoad({ surface, theme }, box, checks, capacity) {
  const { good, bad, rule, ink } = theme.roles;
  const right = box.left + (box.right - box.left) * Math.min(1, checks / (capacity || 1));
  surface.path(outline({ ...box, right }), { fill: checks > capacity ? bad : good, alpha: 0.35 });
  surface.path(
    outline(box),
    checks < capacity ? { stroke: rule } : { stroke: checks > capacity ? bad : ink, width: 1.5 },
  );
}

/**
 * Frames legs that are in hand, or with dashes a place where they may be dropped.
 * @param {Pen} pen
 * @param {Box} box
 * @param {boolean} dashed
 */
export function drawFrame({ surface, theme }, { left, right, top, bottom }, dashed) {
  const shape = outline({ left: left - 2, right: right + 2, top: top - 1.5, bottom: bottom + 1 });
  surface.path(shape, { stroke: theme.roles.ink, width: dashed ? 1.2 : 2.5, dash: dashed ? [4, 4] : [] });
}

/**
 * A check is hollow and ticked, so that it differs from a leg in more than colour.
 * @param {Pen} pen
 * @param {Box} box
 * @param {string} base
 */
export function drawCheck(pen, box, base) {
  const { good, paper, ink } = pen.theme.roles;
  pen.surface.path(outline(box), { fill: paper });
  pen.surface.path(outline(box), { fill: good, alpha: 0.2 });
  pen.surface.path(outline(box), { stroke: good, width: 1.5 });
  writeWithin(pen, [`✓ ${base}`, "✓"], box, { size: letterSize(box), fill: ink, bold: true });
}

/**
 * @param {Pen} pen
 * @param {import("../scene-types.js").Point} at
 * @param {number} counter
 * @param {number | null} gamma
 * @param {number} size
 */
export function drawCounter({ surface, theme }, at, counter, gamma, size) {
  const { warn, bad, soft, ink, paper } = theme.roles;
  const excess = gamma === null ? -1 : counter - gamma;
  const text = excess > 0 ? `${counter}!` : String(counter);
  const pill = rectangle(at, size * (0.36 + 0.26 * text.length), size * 0.56, 4);
  if (excess >= 0) surface.path(pill, excess ? { fill: bad } : { fill: paper, stroke: warn, width: 1.5 });
  surface.text(text, at, { size, bold: true, fill: excess > 0 ? textOn(bad) : excess ? soft : ink });
}

/**
 * @param {Pen} pen
 * @param {number} x
 * @param {number} top
 * @param {number} bottom
 */
export function drawNight({ surface, theme }, x, top, bottom) {
  surface.path(`M${Math.round(x) + 0.5} ${top}V${bottom}`, { stroke: theme.roles.muted, dash: [4, 4] });
}

/**
 * @param {Pen} pen
 * @param {Box} box
 */
export function drawLit({ surface, theme }, box) {
  surface.path(outline(box), { fill: theme.roles.glow, alpha: theme.dark ? 0.7 : 0.6 });
}

/**
 * @param {Pen} pen
 * @param {Box} box
 */
export function drawBreak({ surface, theme }, { left, right, top, bottom }) {
  const [x, y, stroke] = [(left + right) / 2, (top + bottom) / 2, theme.roles.bad];
  surface.path(`M${left} ${y}H${right}`, { stroke, dash: [2, 3] });
  const cross = `M${x - 4} ${y - 4}l8 8m0 -8l-8 8`;
  surface.path(cross, { stroke: theme.roles.paper, width: 5 });
  surface.path(cross, { stroke, width: 2.5 });
}

/** @param {import("../theme.js").Theme} theme */
export function groundStyle(theme) {
  return { fill: theme.roles.rule, stroke: theme.roles.soft };
}

/**
 * @param {Pen} pen
 * @param {string} symbol
 * @param {number | null} gamma
 */
export function drawSymbol(pen, symbol, gamma) {
  const box = { left: 3, right: 24, top: 5, bottom: 19 };
  const counter = { counter: 1, limit: gamma, over: (gamma ?? 0) + 1 }[symbol];
  if (counter) drawCounter(pen, { x: 15, y: 12 }, counter, symbol === "counter" ? null : gamma, 13);
  else if (symbol === "check") drawCheck(pen, box, "");
  else if (symbol === "night") drawNight(pen, 18, 2, 22);
  else if (symbol === "lit") drawLit(pen, box);
  else if (symbol === "break") drawBreak(pen, box);
  else if (symbol === "planned") drawPlanned(pen, box);
  else if (symbol === "uncounted") drawUncounted(pen, box);
  else if (symbol === "load" || symbol === "full") drawLoad(pen, box, symbol === "full" ? 2 : 1, 2);
  else if (symbol === "ground") pen.surface.path("M3 19V12H10V5H17V12H24V19Z", groundStyle(pen.theme));
  else if (symbol === "left") pen.surface.path("M3 19V5H8L24 16V19Z", gaugeStyle(pen.theme));
  else if (symbol === "beyond")
    pen.surface.path(outline({ ...box, top: 10, bottom: 16 }), { fill: pen.theme.roles.bad });
  else drawLegs(pen, [box], symbol === "ferry" || symbol === "faint" ? symbol : "leg");
  if (symbol === "pin") drawPin(pen, { ...box, top: 9 });
}
