// The chart's measure of time: the dates and hours along its top, and a line for each night.
import { calendar, DAY } from "./calendar.js";
import { AXIS_HEIGHT } from "./layout.js";
import * as marks from "./marks.js";

/**
 * @typedef {import("./marks.js").Pen} Pen
 * @typedef {import("./layout.js").Layout} Layout
 */

/**
 * @param {Pen} pen
 * @param {Layout} layout
 * @param {number} top
 * @param {number} bottom
 */
export function paintNights(pen, layout, top, bottom) {
  if (layout.scale * DAY < 8) return;
  for (const x of layout.chart.nights.map((night) => layout.x(night)))
    if (x >= layout.left && x <= layout.width) marks.drawNight(pen, x, top, bottom);
}

/**
 * @param {Pen} pen
 * @param {Layout} layout
 */
export function paintAxis(pen, layout) {
  const { surface, theme } = pen;
  const { chart, scale, left, width } = layout;
  const { ink, soft, rule, paper } = theme.roles;
  if (chart.lit) marks.drawLit(pen, layout.box(chart.lit, { top: 21, bottom: AXIS_HEIGHT }));
  const days = Math.ceil(22 / (scale * DAY)) > 1 ? 7 * Math.ceil(60 / (7 * scale * DAY)) : 1;
  const step = days * DAY;
  const narrow = scale * step < 50;
  for (let midnight = Math.floor(layout.from / step) * step; layout.x(midnight) < width; midnight += step) {
    const [weekday, day, month] = calendar(midnight);
    const box = layout.box([midnight, midnight + step], { top: 0, bottom: 22 });
    const room = { ...box, left: Math.max(left, box.left), right: Math.min(width, box.right) };
    const texts = days > 1 ? [`${day} ${month} →`] : [`${weekday} ${day} ${month}`, `${day} ${month}`];
    marks.writeWithin(pen, narrow ? [day] : texts, room, { size: 14, fill: ink, bold: true });
    if (narrow && (day === "1" || box.left <= left))
      marks.writeWithin(pen, [month], { ...room, top: 22, bottom: 38 }, { size: 12, fill: soft });
    surface.path(`M${box.left} 0V22`, { stroke: rule });
  }
  const tick = [15, 30, 60, 120, 180, 360, 720].find((minutes) => minutes * scale >= 44);
  for (let at = tick ? Math.ceil(layout.from / tick) * tick : 0; tick && layout.x(at) < width - 14; at += tick) {
    const x = layout.x(at);
    if (x > left + 16) surface.text(calendar(at)[4], { x, y: 29 }, { size: 12, fill: soft });
    surface.path(`M${x} 36V${AXIS_HEIGHT}`, { stroke: soft });
  }
  surface.path(marks.outline({ left: 0, right: left, top: 0, bottom: AXIS_HEIGHT }), { fill: paper });
  const corner = { left: 0, right: left, top: 0, bottom: 22 };
  if (chart.nights.length) marks.writeWithin(pen, [calendar(layout.from + 720)[3]], corner, { size: 13, fill: soft });
  marks.writeWithin(pen, [chart.clock], { ...corner, top: 20, bottom: 38 }, { size: 12, fill: soft });
}
