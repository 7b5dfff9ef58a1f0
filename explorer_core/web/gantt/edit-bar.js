// The line under a chart that can be edited: the total of faults, what the hands are doing, and their buttons.
import { element, iconButton, textButton } from "../dom.js";
import { count, DAY, momentText } from "./calendar.js";
import { stayOf } from "./counting.js";
import { spanOf } from "./hands.js";
import { legText } from "./tips.js";

/**
 * @typedef {import("./hands.js").Hands} Hands
 * @typedef {import("./hands.js").Spot} Spot
 * @typedef {import("./counting.js").Faults} Faults
 * @typedef {(name: "pin" | "plan", value: object) => void} Ask
 */

const MOST_CHOICES = 100;
const INVITATION = "Drag a leg to another aircraft, or click a stay to swap tails there.";

export class EditBar {
  /** @type {Spot | undefined} */
  #toolsFor;
  /** The verifier's word on the routing as it now stands. */
  verdict = "";
  /** @type {Ask | undefined} set if the page takes pins and planned ground time */
  ask;

  /** @param {Hands} hands */
  constructor(hands) {
    this.hands = hands;
    this.total = element("strong", { class: "total" });
    this.words = element("span", { class: "words" });
    this.tools = element("span", { class: "tools" });
    this.undo = iconButton("Undo the last move", "M9 5 4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3", () => hands.step("undo"));
    this.redo = iconButton("Redo the move", "m15 5 5 5-5 5M20 10H10a5 5 0 0 0 0 10h3", () => hands.step("redo"));
    const status = element("span", { class: "status", role: "status" }, this.total, " ", this.words);
    this.root = element("div", { class: "edit-bar" }, status, this.tools, this.undo, this.redo);
  }

  /** @param {boolean} edited whether the routing has changed since this was last called */
  refresh(edited) {
    const { routing, spot, offers } = this.hands;
    if (edited || !this.total.textContent) this.#showTotal();
    if (edited) this.verdict = "";
    this.words.textContent = this.#sentence();
    this.undo.disabled = !routing.done.length;
    this.redo.disabled = !routing.undone.length;
    const held = offers && spot;
    if (held !== this.#toolsFor) this.tools.replaceChildren(...(held ? this.#toolsOf(held) : []));
    this.#toolsFor = held;
  }

  #showTotal() {
    const { routing } = this.hands;
    const { overdue, beyond } = routing.faults();
    const excesses = routing.chart.loads.flatMap(({ checks, capacity }) => checks.map((made) => made - capacity));
    const excess = excesses.reduce((sum, more) => sum + Math.max(0, more), 0);
    const before = overdue === routing.atFirst.overdue ? "" : ` (${routing.atFirst.overdue} before your moves)`;
    const parts = [
      count(overdue, "overdue night") + before,
      beyond && `${count(beyond, "leg")} past a limit`,
      excess && `${count(excess, "check")} over capacity`,
    ];
    this.total.textContent = `${parts.filter(Boolean).join(", ")}.`;
    this.total.classList.toggle("faulty", overdue + beyond + excess > 0);
  }

  #sentence() {
    const { spot, offers, aim, routing, byKeys } = this.hands;
    if (!spot || (!offers && !byKeys)) return routing.done.length ? this.verdict : INVITATION;
    if (aim) return exchangeText(spot, aim);
    const [start, , airport] = spanOf(spot);
    const since = spot.index ? ` since ${momentText(start)}` : "";
    const what = spot.isStay ? `On the ground at ${airport}${since}` : legText(spot.row.legs[spot.index]);
    if (!offers) return `${spot.row.name}. ${what}. Enter picks it up.`;
    if (!spot.isStay && spot.row.legs[spot.index][7]) return `${what}, so it stays with ${spot.row.name}.`;
    const can = spot.isStay ? `can swap tails with ${spot.row.name} here` : "can take it";
    if (!offers.length) return `${what}. No other aircraft shown ${can}.`;
    return `${what}. ${offers.length} ${can}: ${byKeys ? "choose with the arrows" : "choose a dashed frame"}.`;
  }

  /** @param {Spot} spot */
  #toolsOf(spot) {
    const { hands, ask } = this;
    if (spot.isStay) return ask ? planningTools(spot, hands.routing.chart, ask) : [];
    const box = element("input", { type: "checkbox" });
    box.checked = hands.toTheEnd;
    box.addEventListener("change", () => hands.carry(box.checked));
    /** @type {HTMLElement[]} */
    const tools = [element("label", {}, box, "with the rest of the route")];
    const [, , , , leg, , , pinned] = spot.row.legs[spot.index];
    const aircraft = pinned ? "" : spot.row.name;
    if (ask) tools.push(textButton(pinned ? "Unpin" : `Pin to ${aircraft}`, () => ask("pin", { leg, aircraft })));
    return tools;
  }
}

/**
 * @param {Spot} spot
 * @param {import("./routing.js").Offer} offer
 */
function exchangeText({ row }, { row: other, move: { given, taken }, change }) {
  const [, , where] = stayOf(row, given[0]);
  const isForGood = given[1] === row.legs.length && taken[1] === other.legs.length;
  const [gives, gets] = [given[1] - given[0], taken[1] - taken[0]];
  const what = isForGood
    ? `${row.name} and ${other.name} swap the rest of their routes at ${where}`
    : `${other.name} takes ${count(gives, "leg")} from ${where}, and gives ${gets || "none"} back`;
  const changed = (/** @type {number} */ by, /** @type {string} */ noun, after = "") =>
    by ? `${count(Math.abs(by), noun)} ${by > 0 ? "more" : "fewer"}${after}` : "";
  const effects = [changed(change.overdue, "overdue night"), changed(change.beyond, "leg", " past a limit")];
  return `${what}: ${effects.filter(Boolean).join(", ") || "no change in overdue nights"}.`;
}

/**
 * A button that removes a stay's planned ground time, or fields that plan some within it.
 * @param {Spot} spot
 * @param {import("./chart-types.js").Chart} chart
 * @param {Ask} ask
 */
function planningTools({ row, index }, { nights }, ask) {
  const [lands, leaves, at] = stayOf(row, index);
  const planned = row.planned.find(([start, end]) => start < leaves && end > lands);
  /** @type {(span: [number, number, ...unknown[]], remove: boolean) => void} */
  const send = ([start, end], remove) => ask("plan", { aircraft: row.name, at, start, end, remove });
  if (planned) return [textButton("Remove the planned time", () => send(planned, true))];
  const first = Math.max(lands, Math.min(nights[0], leaves - 60));
  const last = Math.min(leaves, Math.max(nights.at(-1) ?? 0, lands + 60));
  const step = [15, 60, 360].find((minutes) => (last - first) / minutes < MOST_CHOICES) ?? DAY;
  const moments = [first];
  for (let moment = (Math.floor(first / step) + 1) * step; moment < last; moment += step) moments.push(moment);
  moments.push(last);
  const [from, until] = [moments.slice(0, -1), moments.slice(1)].map((choices, side) => {
    const options = choices.map((value) => element("option", { value }, momentText(value)));
    return element("select", { "aria-label": side ? "Until" : "From" }, ...options);
  });
  until.value = String(last);
  // Choice k of "from" lies just before choice k of "until".
  from.addEventListener("change", () => (until.selectedIndex = Math.max(until.selectedIndex, from.selectedIndex)));
  until.addEventListener("change", () => (from.selectedIndex = Math.min(until.selectedIndex, from.selectedIndex)));
  const plan = textButton("Plan ground time", () => send([Number(from.value), Number(until.value)], false));
  return first < last ? [from, until, plan] : [];
}
