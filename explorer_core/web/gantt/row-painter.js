// Paints one aircraft's row: its counters, stays, checks and legs, and the hours and cycles that it has left.
import { DAY } from "./calendar.js";
import { counts, isOverdue } from "./counting.js";
import { paintGauges } from "./gauges.js";
import { paintLegLabels, paintStayNames } from "./labels.js";
import * as marks from "./marks.js";

/**
 * @typedef {import("./marks.js").Pen} Pen
 * @typedef {import("./layout.js").Layout} Layout
 * @typedef {import("./chart-types.js").Row} Row
 * @typedef {import("./chart-types.js").Bar} Bar
 */

const NARROWEST_NUMBERED_DAY = 17;

/**
 * @param {Pen} pen
 * @param {Layout} layout
 * @param {Row} row
 * @param {number} top
 */
export function paintRow(pen, layout, row, top) {
  const lane = layout.lane(top);
  const whole = { top, bottom: top + layout.rowHeight };
  for (const span of layout.visible(uncountedSpans(row, layout.chart)))
    marks.drawUncounted(pen, layout.box(span, whole));
  const counters = paintCounters(pen, layout, row, top);
  for (const span of layout.visible(row.lit)) marks.drawLit(pen, layout.box(span, lane, 2));
  for (const span of layout.visible(row.planned)) marks.drawPlanned(pen, layout.box(span, lane, 2));
  paintStayNames(pen, layout, row, lane);
  for (const check of layout.visible(row.checks)) marks.drawCheck(pen, layout.box(check, lane), check[2]);
  const legs = layout.visible(row.legs).map((leg) => ({ leg, box: layout.box(leg, lane), look: lookOf(leg) }));
  for (const look of /** @type {const} */ (["faint", "leg", "ferry", "lit"])) {
    const boxes = legs.filter((drawn) => drawn.look === look).map(({ box }) => box);
    marks.drawLegs(pen, boxes, look);
  }
  paintLegLabels(pen, layout, legs, counters);
  for (const { leg, box } of legs) if (leg[7]) marks.drawPin(pen, box);
  for (const span of layout.visible(row.breaks)) marks.drawBreak(pen, layout.box(span, lane));
  paintGauges(pen, layout, row, whole.bottom - layout.gaugesHeight);
}

/**
 * @param {Bar} leg
 * @returns {import("./marks.js").LegLook}
 */
function lookOf([, , , , , , , , ferry, lit, faint]) {
  if (lit) return "lit";
  if (faint) return "faint";
  return ferry ? "ferry" : "leg";
}

/**
 * @param {Row} row
 * @param {import("./chart-types.js").Chart} chart
 * @returns {[number, number][]}
 */
function uncountedSpans({ counted }, { start, end }) {
  if (!counted) return [];
  if (counted[0] === counted[1]) return [[start, end]];
  return [
    [start - DAY, counted[0]],
    [counted[1], end + DAY],
  ];
}

/**
 * Each day's counter stands just after the night that set it, and an overdue day is tinted.
 * @param {Pen} pen
 * @param {Layout} layout
 * @param {Row} row
 * @param {number} top
 * @returns {[number, number][]} the stretches above the bars that the counters take
 */
function paintCounters(pen, layout, row, top) {
  const { nights, start, end } = layout.chart;
  const size = layout.rowHeight - layout.gaugesHeight > 72 ? 16 : 12;
  const y = layout.lane(top).top - size * 0.72 - (size > 12 ? 3 : 0);
  return (row.counters.length ? layout.days() : []).flatMap((day) => {
    const left = Math.max(layout.x(nights[day - 1] ?? start), layout.left);
    const right = Math.min(layout.x(nights[day] ?? end), layout.width);
    const late = isOverdue(row, nights, day);
    if (late && right > left) {
      const cell = marks.outline({ left, right, top, bottom: top + layout.rowHeight });
      pen.surface.path(cell, { fill: pen.theme.roles.bad, alpha: 0.2 });
    }
    if (right - left < NARROWEST_NUMBERED_DAY) return [];
    const x = left + Math.min(size + (late ? 2 : 0), (right - left) / 2);
    // Nobody is due before a night that does not count.
    const isAtStake = late || (row.counters[day] === row.gamma && counts(row, nights[day] ?? end + DAY));
    marks.drawCounter(pen, { x, y }, row.counters[day], isAtStake ? row.gamma : null, size);
    const half = size * (late ? 1 : 0.65);
    return [/** @type {[number, number]} */ ([x - half, x + half])];
  });
}
