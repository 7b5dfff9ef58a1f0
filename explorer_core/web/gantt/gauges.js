// The hours and the cycles that an aircraft has left, as levels that sink with each leg and rise with a check.
import { count, hoursText } from "./calendar.js";
import { GAUGE_HEIGHT } from "./layout.js";
import * as marks from "./marks.js";

/**
 * @typedef {import("./chart-types.js").Row} Row
 * @typedef {import("./chart-types.js").Allowance} Allowance
 * @typedef {[start: number, end: number, from: number, to: number, isLowest: boolean]} Slope
 */

const KINDS = /** @type {const} */ (["minutes", "cycles"]);
const WORDS = { minutes: hoursText, cycles: (/** @type {number} */ left) => count(left, "cycle") };

/**
 * The level along a whole row. It is lowest just before a check, and at the end.
 * @param {Row} row
 * @param {Allowance} allowance
 */
function slopesOf({ legs, checks }, { limit, left }) {
  /** @type {Slope[]} */
  const slopes = [];
  let [moment, next] = [-Infinity, 0];
  for (let index = 0; index <= legs.length; index++) {
    const [departure, arrival] = legs[index] ?? [Infinity];
    let level = left[index];
    for (; next < checks.length && checks[next][0] < departure; next++) {
      slopes.push([moment, checks[next][1], level, level, level < limit]);
      [moment, level] = [checks[next][1], limit];
    }
    slopes.push([moment, departure, level, level, index === legs.length && level < limit]);
    if (index < legs.length) slopes.push([departure, (moment = arrival), level, left[index + 1], false]);
  }
  return slopes;
}

/**
 * What is left at a moment, or after the leg then flown, in words.
 * @param {Row} row
 * @param {number} moment
 */
export function leftText(row, moment) {
  const parts = KINDS.flatMap((kind) => {
    const slope = row[kind] && slopesOf(row, row[kind]).find(([, end]) => end >= moment);
    return slope ? [WORDS[kind](slope[3])] : [];
  });
  return parts.length ? `Then left: ${parts.join(" and ")}` : "";
}

/**
 * The names of a row's gauges, from the top.
 * @param {Row} row
 */
export function gaugeNames(row) {
  return KINDS.filter((kind) => row[kind]).map((kind) => (kind === "minutes" ? "hours left" : "cycles left"));
}

/**
 * @param {import("./marks.js").Pen} pen
 * @param {import("./layout.js").Layout} layout
 * @param {Row} row
 * @param {number} top
 */
export function paintGauges({ surface, theme }, layout, row, top) {
  for (const kind of KINDS) {
    const allowance = row[kind];
    if (!allowance) continue;
    const floor = (top += GAUGE_HEIGHT) - 2;
    const y = (/** @type {number} */ level) => floor - Math.max(0, level / (allowance.limit || 1)) * (GAUGE_HEIGHT - 4);
    const slopes = layout.visible(slopesOf(row, allowance));
    const line = slopes.map(([start, end, from, to]) => `L${layout.x(start)} ${y(from)}L${layout.x(end)} ${y(to)}`);
    const area = `M${layout.left - 1e4} ${floor}${line.join("")}V${floor}Z`;
    surface.path(area, marks.gaugeStyle(theme));
    const beyond = slopes
      .filter((slope) => slope[3] < 0)
      .map((slope) => layout.box(slope, { top: floor - 2, bottom: floor + 1 }));
    surface.path(beyond.map(marks.outline).join(""), { fill: theme.roles.bad });
    // The lowest levels matter most, so each is written even where its stay is short.
    let free = layout.width;
    for (const [start, end, , level, isLowest] of slopes.reverse()) {
      const text = WORDS[kind](level);
      const [until, width] = [Math.min(layout.x(end), layout.width) - 2, marks.widthOf(text, 10.5)];
      const hasRoom = isLowest || (level < allowance.limit && until - layout.x(start) > width + 30);
      const right = isLowest ? until : Math.max(layout.x(start), layout.left) + width + 2;
      if (!hasRoom || right > free || right - width < layout.left) continue;
      const style = { size: 10.5, fill: theme.roles[level < 0 ? "bad" : "ink"], bold: isLowest };
      surface.text(text, { x: right, y: floor - 8 }, { ...style, align: "right" });
      free = right - width - 4;
    }
  }
}
