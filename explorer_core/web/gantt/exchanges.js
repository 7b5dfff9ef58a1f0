// Which parts of their routes two aircraft may exchange.
import { DAY } from "./calendar.js";
import { stayOf, staysOf } from "./counting.js";

/**
 * @typedef {import("./chart-types.js").Row} Row
 * @typedef {import("./chart-types.js").Terms} Terms
 * @typedef {[from: number, until: number]} Stretch the numbers of a route's legs, without `until`
 * @typedef {{given: Stretch, taken: Stretch}} Exchange
 * @typedef {{index: number, isStay: boolean}} Grip a leg, or the stay before it
 */

/**
 * The two rows' legs after an exchange.
 * @param {Row} one
 * @param {Row} other
 * @param {Exchange} exchange
 */
export function exchanged(one, other, { given, taken }) {
  /** @type {(keeps: Row, own: Stretch, gives: Row, got: Stretch) => Row} */
  const spliced = (keeps, own, gives, got) => ({
    ...keeps,
    legs: [...keeps.legs.slice(0, own[0]), ...gives.legs.slice(...got), ...keeps.legs.slice(own[1])],
  });
  return [spliced(one, given, other, taken), spliced(other, taken, one, given)];
}

/**
 * The smallest legal exchange that hands what is gripped to the other aircraft, if there is one.
 *
 * A lone leg can seldom move. So the exchange begins where the two last stood together, up to a day before
 * the leg, and ends where they next do. If they never do, or `toTheEnd` is set, it runs to the routes' ends.
 * A gripped stay is swapped right there.
 * @param {Row} one
 * @param {Grip} grip
 * @param {Row} other
 * @param {boolean} toTheEnd
 * @param {Terms} terms
 * @returns {Exchange | undefined}
 */
export function exchangeFor(one, { index, isStay }, other, toTheEnd, terms) {
  const met = meetings(one, other, terms);
  const earliest = isStay ? 0 : one.legs[index][0] - DAY;
  const starts = met.filter(([own]) => own === index || (!isStay && own < index && one.legs[own][0] >= earliest));
  for (const [from, otherFrom] of starts.reverse()) {
    const again = toTheEnd ? [] : met.filter(([own, others]) => own > index && others >= otherFrom);
    for (const [until, otherUntil] of [...again, [one.legs.length, other.legs.length]]) {
      if (from === until && otherFrom === otherUntil) continue;
      /** @type {Exchange} */
      const exchange = { given: [from, until], taken: [otherFrom, otherUntil] };
      const [first, second] = exchanged(one, other, exchange);
      const isFree = ![...one.legs.slice(from, until), ...other.legs.slice(otherFrom, otherUntil)].some(
        (leg) => leg[7],
      );
      if (isFree && canFly(first, terms) && canFly(second, terms)) return exchange;
    }
  }
  return undefined;
}

/**
 * The numbers of the stays that two aircraft spend at one airport with time for either's next leg, in order.
 * @param {Row} one
 * @param {Row} other
 * @param {Terms} terms
 */
function meetings(one, other, { turns }) {
  const found = [];
  let first = 0;
  for (let own = 0; own <= one.legs.length; own++) {
    const [lands, leaves, airport] = stayOf(one, own);
    const turn = Math.min(turns[one.type][airport], turns[other.type][airport]);
    while (first < other.legs.length && other.legs[first][0] < lands) first++;
    for (let others = first; others <= other.legs.length; others++) {
      const stay = stayOf(other, others);
      if (stay[0] + turn > leaves) break;
      if (stay[2] === airport && lands + turn <= stay[1]) found.push([own, others]);
    }
  }
  return found;
}

/**
 * Whether a row's aircraft has the type and the turns for its legs, and keeps its planned ground time.
 * @param {Row} row
 * @param {Terms} terms
 */
function canFly(row, { turns, fleet_is_given: fleetIsGiven }) {
  const connects = row.legs.every(([departure, , origin, , , , type = ""], index) => {
    const [lands, , airport] = stayOf(row, index);
    const suits = type === row.type || (!type && fleetIsGiven);
    return suits && airport === origin && lands + turns[row.type][origin] <= departure;
  });
  const isKept = (/** @type {import("./chart-types.js").Span} */ [start, end, at]) =>
    staysOf(row).some(([lands, leaves, airport]) => airport === at && lands <= start && end <= leaves);
  // Without a given fleet, an aircraft's type is known only from its legs.
  return connects && row.planned.every(isKept) && (fleetIsGiven || row.legs.length > 0);
}
