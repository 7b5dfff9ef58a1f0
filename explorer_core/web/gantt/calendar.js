// How moments and lengths of time are written.

export const DAY = 1440;

/**
 * @param {number} moment
 * @returns {string[]} such as Mon, 5, Jan, 2026 and 08:30
 */
export function calendar(moment) {
  const [weekday, day, month, year, time] = new Date(moment * 60_000).toUTCString().split(/,? /);
  return [weekday, String(Number(day)), month, year, time.slice(0, 5)];
}

/** @param {number} moment */
export function dayText(moment) {
  return calendar(moment).slice(0, 3).join(" ");
}

/** @param {number} moment */
export function momentText(moment) {
  return `${dayText(moment)} ${calendar(moment)[4]}`;
}

/**
 * Hours, rounded down to a tenth, so that what is left is never overstated.
 * @param {number} minutes
 */
export function hoursText(minutes) {
  return `${Math.floor(minutes / 6 + 1e-6) / 10} h`.replace("-", "−");
}

/**
 * @param {number} number
 * @param {string} noun
 */
export function count(number, noun) {
  return `${number.toLocaleString("en").replace("-", "−")} ${noun}${Math.abs(number) === 1 ? "" : "s"}`;
}
