// A routing that is edited by hand, with its history. It changes the chart's rows and loads in place.
import { faultsOf, matters, nightOf, possibleChecks, recounted } from "./counting.js";
import { exchanged, exchangeFor } from "./exchanges.js";

/**
 * @typedef {import("./chart-types.js").Row} Row
 * @typedef {import("./chart-types.js").Span} Span
 * @typedef {import("./counting.js").Faults} Faults
 * @typedef {import("./exchanges.js").Exchange & {one: string, other: string}} Move
 * @typedef {{row: Row, move: Move, outcome: Row[], change: Faults}} Offer
 */

/** @param {Faults} faults */
const weight = ({ overdue, beyond }) => overdue + beyond;

export class Routing {
  /** @type {{move: Move, before: Row[]}[]} */
  done = [];
  /** @type {Move[]} */
  undone = [];

  /**
   * @param {import("./chart-types.js").Chart} chart
   * @param {import("./chart-types.js").Terms} terms
   */
  constructor(chart, terms) {
    this.chart = chart;
    this.terms = terms;
    this.windows = new Map(Object.entries(terms.windows));
    this.loads = new Map(chart.loads.map((load) => [load.base, load]));
    this.rows = new Map(chart.rows.map((row) => [row.name, row]));
    this.atFirst = this.faults();
  }

  /** @returns {Faults} */
  faults(rows = this.chart.rows) {
    const sum = { overdue: 0, beyond: 0 };
    for (const { overdue, beyond } of rows.map((row) => faultsOf(row, this.chart.nights))) {
      sum.overdue += overdue;
      sum.beyond += beyond;
    }
    return sum;
  }

  /**
   * Each of the `others` that can take what is gripped, with what that would change, best first.
   * @param {Row} row
   * @param {import("./exchanges.js").Grip} grip
   * @param {Row[]} others
   * @param {boolean} toTheEnd
   * @returns {Offer[]}
   */
  offers(row, grip, others, toTheEnd) {
    const found = others.flatMap((other) => {
      const exchange = other !== row && exchangeFor(row, grip, other, toTheEnd, this.terms);
      if (!exchange) return [];
      const move = { one: row.name, other: other.name, ...exchange };
      const outcome = this.#outcome(move);
      const [before, after] = [this.faults([row, other]), this.faults(outcome)];
      const change = { overdue: after.overdue - before.overdue, beyond: after.beyond - before.beyond };
      return [{ row: other, move, outcome, change }];
    });
    const size = (/** @type {Offer} */ { move: { given } }) => given[1] - given[0];
    return found.sort((a, b) => weight(a.change) - weight(b.change) || size(a) - size(b));
  }

  /** @param {Move} move */
  make(move) {
    this.undone = [];
    this.#apply(move);
  }

  /** @returns {Move | undefined} the move that was taken back */
  undo() {
    const last = this.done.pop();
    if (!last) return undefined;
    this.#put(last.before);
    this.undone.push(last.move);
    return last.move;
  }

  redo() {
    const move = this.undone.pop();
    if (move) this.#apply(move);
    return move;
  }

  /** What the page keeps and verifies: the moves, and the routes that they have touched. */
  report() {
    const moves = this.done.map(({ move }) => move);
    const touched = new Set(moves.flatMap(({ one, other }) => [one, other]));
    const routes = this.chart.rows
      .filter(({ name }) => touched.has(name))
      .map(({ name, legs, checks }) => ({ aircraft: name, legs: legs.map((leg) => leg[4]), checks }));
    return { moves, routes };
  }

  /** @param {Move} move */
  #pair({ one, other }) {
    return /** @type {[Row, Row]} */ ([this.rows.get(one), this.rows.get(other)]);
  }

  /** @param {Move} move */
  #apply(move) {
    this.done.push({ move, before: this.#pair(move).map((row) => ({ ...row })) });
    this.#put(this.#outcome(move).map((row) => ({ ...row, flag: flagOf(this.faults([row])), lit: [], hidden: false })));
  }

  /** @param {Row[]} rows */
  #put(rows) {
    for (const changed of rows) {
      const row = /** @type {Row} */ (this.rows.get(changed.name));
      this.#load(row.checks, -1);
      this.#load(Object.assign(row, changed).checks, 1);
    }
  }

  /**
   * @param {Span[]} checks
   * @param {number} change
   */
  #load(checks, change) {
    for (const check of checks) {
      const load = this.loads.get(check[2]);
      if (load) load.checks[nightOf(check, this.windows)] += change;
    }
  }

  /**
   * The two rows after a move. Nothing is changed yet.
   * @param {Move} move
   */
  #outcome(move) {
    const before = this.#pair(move);
    const rows = exchanged(...before, move);
    const possible = rows.map((row) => possibleChecks(row, this.windows, this.chart.nights.length));
    if (this.terms.checks_are_chosen) return this.#withChosenChecks(rows, possible, before);
    return rows.map((row, side) => {
      const checks = possible[side].filter((check) => matters(row, this.chart.nights[nightOf(check, this.windows)]));
      return this.#recounted(row, checks);
    });
  }

  /**
   * Under airline rules a check is a choice. The pair keeps each of its hangar slots that one of the two can
   * still use, and takes a free slot only where that mends a fault.
   * @param {Row[]} rows
   * @param {Span[][]} possible
   * @param {Row[]} before
   */
  #withChosenChecks(rows, possible, before) {
    const slot = (/** @type {Span} */ check) => `${nightOf(check, this.windows)} ${check[2]}`;
    const old = before.map((row) => new Set(row.checks.map(slot)));
    // A slot follows its stay, so a check that has changed hands is claimed before any other.
    const kept = rows.map(() => new Set());
    for (const isSameCheck of [true, false])
      rows.forEach((_, side) => {
        for (const check of possible[side])
          for (const owner of [side, 1 - side]) {
            const isSame = () => before[owner].checks.some((had) => had[0] === check[0] && had[2] === check[2]);
            if (!kept[side].has(check) && (!isSameCheck || isSame()) && old[owner].delete(slot(check)))
              kept[side].add(check);
          }
      });
    const hasRoom = (/** @type {Span} */ check) => {
      const load = this.loads.get(check[2]);
      return !load || load.checks[nightOf(check, this.windows)] < load.capacity;
    };
    const held = before.flatMap((row) => row.checks);
    this.#load(held, -1);
    for (const checks of kept) this.#load([...checks], 1);
    const made = rows.map((row, side) => {
      const free = possible[side].filter((check) => !kept[side].has(check) && hasRoom(check));
      const isListed = (/** @type {Span} */ check) => kept[side].has(check) || free.includes(check);
      const chosen = this.#withoutNeedless(this.#recounted(row, possible[side].filter(isListed)), free);
      this.#load([...kept[side]], -1);
      this.#load(chosen.checks, 1);
      return chosen;
    });
    for (const row of made) this.#load(row.checks, -1);
    this.#load(held, 1);
    return made;
  }

  /**
   * @param {Row} row
   * @param {Span[]} optional
   */
  #withoutNeedless(row, optional) {
    const least = weight(this.faults([row]));
    return optional.reduce((best, dropped) => {
      const fewer = best.checks.filter((check) => check !== dropped);
      const without = this.#recounted(best, fewer);
      return weight(this.faults([without])) > least ? best : without;
    }, row);
  }

  /**
   * @param {Row} row
   * @param {Span[]} checks
   */
  #recounted(row, checks) {
    return recounted(row, checks, this.windows, this.chart.nights);
  }
}

/** @param {Faults} faults */
function flagOf({ overdue, beyond }) {
  return overdue ? "overdue" : beyond ? "past a limit" : "";
}
