// What is under the pointer, in words.
import { count, DAY, dayText, momentText } from "./calendar.js";
import { counts, isOverdue, staysOf } from "./counting.js";
import { leftText } from "./gauges.js";
import { HEADING_HEIGHT } from "./layout.js";

/** @typedef {import("./layout.js").Layout} Layout */

/** @param {import("./chart-types.js").Bar} leg */
export function legText([, , origin, destination, name, flight, , pinned, ferry]) {
  const number = flight ? ` (${flight})` : "";
  return `${ferry ? "Ferry" : "Leg"} ${name}${number}: ${origin} → ${destination}${pinned ? ", pinned" : ""}`;
}

/** @param {[number, number, ...unknown[]]} span */
function times([start, end]) {
  return `${momentText(start)} to ${momentText(end)}`;
}

/**
 * @param {Layout} layout
 * @param {number} x
 * @param {number} y
 */
export function tipAt(layout, x, y) {
  if (y >= layout.bottom) return x < layout.left ? "" : stripTip(layout, layout.momentAt(x), y - layout.bottom);
  const row = layout.rowUnder(y);
  if (!row || x < layout.left) return [row?.name, row?.type].filter(Boolean).join(", ");
  const { nights } = layout.chart;
  const moment = layout.momentAt(x);
  const day = nights.filter((night) => night <= moment).length;
  const [leg, check, planned] = [layout.under(row.legs, x), layout.under(row.checks, x), layout.under(row.planned, x)];
  const stay = layout.under(staysOf(row), x);
  const overdue = isOverdue(row, nights, day) ? ", overdue" : "";
  const lines = [row.counters[day] ? `${row.name}: counter ${row.counters[day]}${overdue}` : row.name];
  if (leg) lines.push(legText(leg), times(leg));
  else if (check) lines.push(`${row.counters.length ? "Check" : "Chance of a check"} at ${check[2]}`, times(check));
  else if (planned) lines.push(`Planned ground time at ${planned[2]}`, times(planned));
  else if (stay) lines.push(`On the ground at ${stay[2]}`);
  if (!leg && !counts(row, moment)) lines.push("The ends are open, so nights here do not count.");
  const marked = [row.breaks, row.lit].map((spans) => layout.under(spans, x)?.[2]);
  return [...lines, leftText(row, moment), ...marked].filter(Boolean).join("\n");
}

/**
 * @param {Layout} layout
 * @param {number} moment
 * @param {number} depth how far under the rows
 */
function stripTip({ chart, loadsHeight, loadHeight, groundHeight }, moment, depth) {
  if (depth < loadsHeight) {
    const load = chart.loads[Math.floor((depth - HEADING_HEIGHT) / loadHeight)];
    const night = Math.round((moment - chart.nights[0]) / DAY);
    if (load?.checks[night] === undefined) return "";
    const when = `The night after ${dayText(chart.nights[night] - DAY / 2)}`;
    return `${when}\n${count(load.checks[night], "check")} at ${load.base}, which can make ${load.capacity}`;
  }
  const ground = chart.grounds[Math.floor((depth - loadsHeight) / groundHeight)];
  const step = ground?.steps.findLast(([from]) => from <= moment) ?? ground?.steps[0];
  return step ? `${momentText(moment)}\n${step[1]} aircraft at ${ground.airport}` : "";
}
