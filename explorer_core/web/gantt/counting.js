// What follows from a route's legs and checks: its stays, its counters, and the hours and cycles left.
import { DAY } from "./calendar.js";

/**
 * @typedef {import("./chart-types.js").Row} Row
 * @typedef {import("./chart-types.js").Bar} Bar
 * @typedef {import("./chart-types.js").Span} Span
 * @typedef {import("./chart-types.js").Window} Window
 * @typedef {import("./chart-types.js").Allowance} Allowance
 * @typedef {{overdue: number, beyond: number}} Faults overdue nights, and legs flown past the hours or cycles
 */

const FOREVER = 1e12;

/**
 * The time on the ground before leg number `index`, or after the last leg.
 * @param {Row} row
 * @param {number} index
 * @returns {Span}
 */
export function stayOf({ legs, at }, index) {
  return [legs[index - 1]?.[1] ?? -FOREVER, legs[index]?.[0] ?? FOREVER, legs[index - 1]?.[3] ?? at];
}

/**
 * The stays at a known airport: not before a route with no start, nor where a real tail's chain breaks.
 * @param {Row} row
 */
export function staysOf(row) {
  const stays = [];
  for (let index = 0; index <= row.legs.length; index++) {
    const stay = stayOf(row, index);
    const goesOnFromThere = index < row.legs.length ? row.legs[index][2] === stay[2] : row.at;
    if (stay[2] && goesOnFromThere && stay[0] < stay[1]) stays.push(stay);
  }
  return stays;
}

/**
 * Whether a night counts. With open ends only those after the first departure, up to the last arrival, do.
 * @param {Row} row
 * @param {number} night
 */
export function counts({ counted }, night) {
  return !counted || (counted[0] < night && night <= counted[1]);
}

/**
 * Whether the counter of day number `day` is above γ because of the night before it.
 * @param {Row} row
 * @param {number[]} nights
 * @param {number} day
 */
export function isOverdue(row, nights, day) {
  return row.gamma !== null && row.counters[day] > row.gamma && (!day || counts(row, nights[day - 1]));
}

/**
 * @param {Row} row
 * @param {number[]} nights
 * @returns {Faults}
 */
export function faultsOf(row, nights) {
  const isBeyond = (/** @type {number} */ index) => [row.minutes, row.cycles].some((own) => own && own.left[index] < 0);
  return {
    overdue: nights.filter((_, night) => isOverdue(row, nights, night + 1)).length,
    beyond: row.minutes || row.cycles ? row.legs.filter((_, index) => isBeyond(index + 1)).length : 0,
  };
}

/**
 * The number of the night that a check belongs to.
 * @param {Span} check
 * @param {Map<string, Window>} windows
 */
export function nightOf([start, , base], windows) {
  return Math.floor((start - (windows.get(base)?.opens ?? 0)) / DAY);
}

/**
 * Every check that a row's stays allow, each as early as it can begin.
 * @param {Row} row
 * @param {Map<string, Window>} windows
 * @param {number} nightCount
 */
export function possibleChecks(row, windows, nightCount) {
  /** @type {Span[]} */
  const checks = [];
  for (const [lands, leaves, airport] of staysOf(row)) {
    const window = windows.get(airport);
    if (!window || leaves - lands < window.duration || window.types?.includes(row.type) === false) continue;
    const { opens, closes, duration } = window;
    const last = Math.min(nightCount - 1, Math.floor((leaves - duration - opens) / DAY));
    for (let night = Math.max(0, Math.ceil((lands + duration - closes) / DAY)); night <= last; night++) {
      const start = Math.max(lands, opens + night * DAY);
      checks.push([start, start + duration, airport]);
    }
  }
  return checks;
}

/**
 * Whether a check for this night can make a difference to a night that counts.
 * @param {Row} row
 * @param {number} night
 */
export function matters({ counted, counters, legs }, night) {
  if (!counted) return true;
  const [first, last] = [legs[0]?.[0] ?? 0, legs.at(-1)?.[1] ?? 0];
  const anyCounts = Math.floor((first - night) / DAY) < Math.floor((last - night) / DAY);
  return anyCounts && first - (counters[0] > 1 ? 2 * DAY : 0) < night && night <= last;
}

/**
 * A copy of a row with these checks, and with all that follows from its legs and checks counted afresh.
 * @param {Row} row
 * @param {Span[]} checks in order
 * @param {Map<string, Window>} windows
 * @param {number[]} nights
 * @returns {Row}
 */
export function recounted(row, checks, windows, nights) {
  const { legs } = row;
  const made = { ...row, checks, counters: row.counters.slice(0, 1) };
  if (row.counted) made.counted = [legs[0]?.[0] ?? 0, legs.at(-1)?.[1] ?? 0];
  const checked = new Set(checks.map((check) => nightOf(check, windows)));
  nights.forEach((moment, night) => {
    made.counters.push(checked.has(night) ? 1 : made.counters[night] + Number(counts(made, moment)));
  });
  made.minutes &&= spent(made.minutes, made, ([start, end]) => end - start);
  made.cycles &&= spent(made.cycles, made, () => 1);
  return made;
}

/**
 * @param {Allowance} allowance
 * @param {Row} row
 * @param {(leg: Bar) => number} use
 * @returns {Allowance}
 */
function spent({ limit, left: [first] }, { legs, checks }, use) {
  const left = [first];
  let next = 0;
  legs.forEach((leg, index) => {
    const before = next;
    while (next < checks.length && checks[next][0] < leg[0]) next++;
    left.push((next > before ? limit : left[index]) - use(leg));
  });
  return { limit, left };
}
