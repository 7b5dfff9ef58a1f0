// What the user has in hand on the chart, where it may go, and how that looks.
import { stayOf } from "./counting.js";
import * as marks from "./marks.js";

/**
 * @typedef {import("./chart-types.js").Row} Row
 * @typedef {import("./routing.js").Offer} Offer
 * @typedef {import("./exchanges.js").Grip & {row: Row}} Spot
 */

export class Hands {
  /** @type {Spot | undefined} the leg or stay that is in hand, or under the keyboard's cursor */
  spot;
  /** @type {Offer[] | undefined} set while the spot is in hand */
  offers;
  /** @type {Offer | undefined} */
  aim;
  /** Whether a leg carries the whole rest of its route, and not only as much as it must. */
  toTheEnd = false;
  /** Whether the keys were used last, so that the cursor must show. */
  byKeys = false;
  /** @type {Row[]} */
  #orderBefore = [];

  /**
   * @param {import("./routing.js").Routing} routing
   * @param {import("./gantt.js").Gantt} gantt
   * @param {(edited: boolean) => void} onChange
   */
  constructor(routing, gantt, onChange) {
    this.routing = routing;
    this.gantt = gantt;
    this.onChange = onChange;
  }

  /** @param {Spot} [spot] */
  moveCursor(spot) {
    this.#putDown();
    this.spot = spot;
    if (spot) this.gantt.reveal(spot.row, spanOf(spot));
    this.onChange(false);
  }

  /** @param {Spot} spot */
  pickUp(spot) {
    this.#putDown();
    this.spot = spot;
    this.offers = this.routing.offers(spot.row, spot, this.gantt.rows, this.toTheEnd || spot.isStay);
    this.#gather(spot.row, this.offers);
    this.onChange(false);
  }

  /** @param {boolean} toTheEnd */
  carry(toTheEnd) {
    this.toTheEnd = toTheEnd;
    if (this.spot && this.offers) this.pickUp(this.spot);
  }

  /** @param {Row} [row] */
  aimAt(row) {
    const aim = this.offers?.find((offer) => offer.row === row);
    if (aim === this.aim) return;
    this.aim = aim;
    this.onChange(false);
  }

  /** Make the exchange that is aimed at, if any. */
  drop() {
    const { aim, spot, gantt } = this;
    if (!aim || !spot) return this.moveCursor();
    const place = gantt.rows.indexOf(aim.row);
    this.#putDown();
    // The other aircraft stays where the user saw it.
    changePlaces(gantt.rows, place, gantt.rows.indexOf(aim.row));
    this.routing.make(aim.move);
    this.spot = { ...spot, row: aim.row, index: spot.index - aim.move.given[0] + aim.move.taken[0] };
    this.onChange(true);
  }

  /** @param {"undo" | "redo"} way */
  step(way) {
    this.#putDown();
    this.spot = undefined;
    const move = this.routing[way]();
    const row = move && this.routing.rows.get(move.one);
    if (row) this.gantt.reveal(row, stayOf(row, move.given[0]));
    this.onChange(Boolean(move));
  }

  #putDown() {
    this.#orderBefore.forEach((row, index) => (this.gantt.rows[index] = row));
    [this.offers, this.aim, this.#orderBefore] = [undefined, undefined, []];
  }

  /**
   * In a large fleet the few who can take a leg are seldom in view. So they change places with the rows
   * around the one in hand, the best nearest.
   * @param {Row} held
   * @param {Offer[]} offers
   */
  #gather(held, offers) {
    const { rows, layout } = this.gantt;
    if (!layout?.hiddenHeight) return;
    this.#orderBefore = [...rows];
    const own = rows.indexOf(held);
    const isInView = (/** @type {number} */ place) => layout.rowUnder(layout.rowTop(place) + layout.rowHeight / 2);
    const distance = (/** @type {number} */ place) => Math.abs(place - own - 0.1) + (isInView(place) ? 0 : rows.length);
    const places = [...rows.keys()].filter((place) => place !== own && rows[place].type === held.type);
    places.sort((a, b) => distance(a) - distance(b));
    offers
      .filter(({ row }) => row.type === held.type)
      .forEach(({ row }, rank) => changePlaces(rows, places[rank], rows.indexOf(row)));
  }

  /** @param {Row} row */
  isPassedOver(row) {
    return Boolean(this.offers?.length) && row !== this.spot?.row && !this.#offerOf(row);
  }

  /**
   * What dropping on a row would change, in a word or two.
   * @param {Row} row
   */
  noteOn(row) {
    const change = this.#offerOf(row)?.change;
    if (!change) return "";
    const signed = (/** @type {number} */ number) => `${number > 0 ? "+" : "−"}${Math.abs(number)}`;
    if (change.overdue) return `${signed(change.overdue)} overdue`;
    return change.beyond ? `${signed(change.beyond)} past limit` : "no change";
  }

  /**
   * @param {import("./marks.js").Pen} pen
   * @param {Row} row
   * @param {number} top
   */
  paintOver(pen, row, top) {
    const { spot, aim } = this;
    const { layout } = this.gantt;
    if (!spot || !layout || !(this.offers || this.byKeys)) return;
    const lane = layout.lane(top);
    const offer = this.#offerOf(row);
    if (row === spot.row && !aim) marks.drawFrame(pen, layout.box(spanOf(spot), lane), false);
    const move = (row === spot.row ? aim : offer)?.move;
    if (!move) return;
    const other = /** @type {Row} */ (this.routing.rows.get(move.other));
    const legs = [...spot.row.legs.slice(...move.given), ...other.legs.slice(...move.taken)];
    const [start, end] = [Math.min(...legs.map((leg) => leg[0])), Math.max(...legs.map((leg) => leg[1]))];
    marks.drawFrame(pen, layout.box([start, end], lane), move !== aim?.move);
  }

  /**
   * A row as it would be after the drop that is aimed at.
   * @param {Row} row
   */
  previewOf(row) {
    return this.aim?.outcome.find(({ name }) => name === row.name) ?? row;
  }

  /** @param {Row} row */
  #offerOf(row) {
    return this.offers?.find((offer) => offer.row === row);
  }
}

/**
 * @param {Spot} spot
 * @returns {import("./chart-types.js").Span | import("./chart-types.js").Bar}
 */
export function spanOf({ row, index, isStay }) {
  return isStay ? stayOf(row, index) : row.legs[index];
}

/**
 * @param {Row[]} rows
 * @param {number} one
 * @param {number} other
 */
function changePlaces(rows, one, other) {
  [rows[one], rows[other]] = [rows[other], rows[one]];
}
