// What runs under the rows on the same axis: each base's load, and the aircraft on the ground at an airport.
import { paintNights } from "./axis.js";
import { DAY } from "./calendar.js";
import { HEADING_HEIGHT } from "./layout.js";
import * as marks from "./marks.js";

/**
 * @typedef {import("./marks.js").Pen} Pen
 * @typedef {import("./layout.js").Layout} Layout
 */

/**
 * A cell for each base and night, centred on the night's line.
 * @param {Pen} pen
 * @param {Layout} layout
 */
export function paintLoads(pen, layout) {
  const { chart, left, width, bottom, loadHeight } = layout;
  if (!chart.loads.length) return;
  const { ink, soft, paper } = pen.theme.roles;
  const half = Math.min(layout.scale * DAY * 0.45, 45);
  const size = Math.min(12, loadHeight - 3);
  chart.loads.forEach(({ base, capacity, checks }, index) => {
    const top = bottom + HEADING_HEIGHT + index * loadHeight;
    const lane = { top: top + 1, bottom: top + loadHeight - 3 };
    chart.nights.forEach((moment, night) => {
      const x = layout.x(moment);
      if (x + half < left || x - half > width) return;
      const cell = { ...lane, left: x - half, right: x + half };
      marks.drawLoad(pen, cell, checks[night], capacity);
      const texts = [`${checks[night]} of ${capacity}`, String(checks[night])];
      const seen = { ...cell, left: Math.max(left, cell.left), right: Math.min(width, cell.right) };
      if (size >= 8) marks.writeWithin(pen, texts, seen, { size, fill: ink, bold: checks[night] >= capacity });
    });
    const name = { top, bottom: top + loadHeight, left: 0, right: left };
    pen.surface.path(marks.outline(name), { fill: paper });
    marks.writeWithin(pen, [`${base} ≤ ${capacity}`, base], { ...name, ...lane }, { size, fill: ink, bold: true });
  });
  pen.surface.path(`M0 ${bottom}H${width}`, { stroke: soft });
  const title = "Checks at each base, night by night";
  pen.surface.text(title, { x: left + 8, y: bottom + 11 }, { size: 13, fill: ink, bold: true, align: "left" });
}

/**
 * @param {Pen} pen
 * @param {Layout} layout
 * @param {import("./chart-types.js").Ground} ground
 * @param {number} top
 */
export function paintGround(pen, layout, { title, steps }, top) {
  const { surface, theme } = pen;
  const { soft, ink, paper, rule, bad } = theme.roles;
  const { left, width, chart } = layout;
  const bottom = top + layout.groundHeight;
  const most = steps.reduce((found, [, number]) => Math.max(found, number), 1);
  const least = steps.reduce((found, [, number]) => Math.min(found, number), 0);
  const y = (/** @type {number} */ number) => bottom - 7 - ((number - least) / (most - least)) * (bottom - top - 31);
  if (chart.lit) marks.drawLit(pen, layout.box(chart.lit, { top: top + 20, bottom }));
  /** @type {[number, number, number][]} */
  const levels = steps.map(([moment, number], index) => [
    index ? moment : chart.start,
    steps[index + 1]?.[0] ?? chart.end,
    number,
  ]);
  const shown = layout.visible(levels);
  const stairs = shown.map(([, end, number]) => `V${y(number)}H${layout.x(end)}`).join("");
  if (shown.length) {
    surface.path(`M${layout.x(shown[0][0])} ${y(0)}${stairs}V${y(0)}Z`, marks.groundStyle(theme));
  }
  paintNights(pen, layout, top + 20, bottom);
  for (const [start, end, number] of shown) {
    const box = layout.box([start, end], { top: y(0), bottom: y(number) });
    if (number < 0) surface.path(marks.outline(box), { fill: bad, alpha: 0.6 });
    const middle = number ? (y(0) + y(number)) / 2 : y(0) - 8;
    if (box.right - box.left > 24 && (!number || Math.abs(y(0) - y(number)) > 13))
      marks.writeWithin(pen, [String(number)], { ...box, top: middle, bottom: middle }, { size: 13, fill: ink });
  }
  surface.path(marks.outline({ left: 0, right: left, top, bottom }), { fill: paper });
  surface.path(`M0 ${top}H${width}`, { stroke: soft });
  surface.path(`M${left} ${y(0)}H${width}`, { stroke: rule });
  for (const number of new Set([least, 0, most]))
    surface.text(String(number), { x: left - 6, y: y(number) }, { size: 12, fill: soft, align: "right" });
  surface.text(title, { x: left + 8, y: top + 11 }, { size: 13, fill: ink, bold: true, align: "left" });
}
