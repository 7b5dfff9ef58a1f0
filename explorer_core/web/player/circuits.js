// A crowded scene's circuits: a bar that brings one to the front, and a table with a cell for each of their days.
import { element, iconButton, textButton } from "../dom.js";

/**
 * @typedef {import("../scene-types.js").Scene} Scene
 * @typedef {import("../scene-types.js").Day} Day
 */

export const ALL = -1;

/**
 * The scene with only one circuit's aircraft, and that circuit's arcs in colour over the faded rest.
 * @param {Scene} scene
 * @param {number} front
 * @returns {Scene}
 */
export function withFront(scene, front) {
  const circuit = scene.circuits[front];
  if (!circuit) return scene;
  const [own, flying] = [new Set(circuit.days.map(([edge]) => edge)), new Set(circuit.tokens)];
  const plain = { badge: "", hidden: false, trail: null, filled: false };
  /** @type {Scene["looks"]} */
  const looks = {};
  for (const { id } of scene.panels.flatMap((panel) => panel.edges)) {
    const inFront = own.has(id);
    looks[id] = [[0, { ...plain, colour: inFront ? "accent" : null, bold: inFront, faint: !inFront }]];
  }
  const keys = [
    { text: circuit.name, symbol: "solid", colour: "accent" },
    { text: "the others", symbol: "solid", colour: "rule" },
  ];
  const tokens = scene.tokens.filter(({ id }) => flying.has(id));
  return { ...scene, looks, tokens, legend: [...keys, ...scene.legend] };
}

export class Circuits {
  front = ALL;
  #list = element("select", { "aria-label": "Circuit in front" });
  #strip = element("div", { class: "strip", tabindex: 0, role: "group", "aria-label": "Its days" });
  #key = element("p");
  #rows = element("div", { class: "rows", tabindex: 0, role: "group", "aria-label": "Days" });
  table = element("div", { class: "days", hidden: "" }, this.#key, this.#rows);
  #switches = ["Network", "Days"].map((name, index) => textButton(name, () => this.showTable(index === 1)));
  bar = element(
    "div",
    { class: "circuit-bar" },
    iconButton("Previous circuit", "M14 6l-6 6 6 6", () => this.#step(-1)),
    this.#list,
    iconButton("Next circuit", "M10 6l6 6-6 6", () => this.#step(1)),
    this.#strip,
    element("span", { class: "switch" }, ...this.#switches),
  );
  /** @type {import("./timeline.js").Timeline | undefined} */
  #timeline;

  /**
   * @param {() => void} onChange called when another circuit has come to the front
   * @param {(id: string) => void} point
   */
  constructor(onChange, point) {
    this.onChange = onChange;
    this.#list.addEventListener("change", () => this.#bring(Number(this.#list.value)));
    this.#strip.addEventListener("pointerover", ({ target }) => {
      point(/** @type {HTMLElement} */ (target).closest("span")?.dataset.edge ?? "");
    });
    this.#strip.addEventListener("pointerleave", () => point(""));
  }

  get #all() {
    return this.#timeline?.scene.circuits ?? [];
  }

  /** @param {import("./timeline.js").Timeline} timeline */
  load(timeline) {
    this.#timeline = timeline;
    const all = this.#all;
    this.bar.hidden = !all.length;
    const options = all.map(({ name, days }, value) =>
      element("option", { value }, `${name} of ${all.length}: ${days.length} ${days.length === 1 ? "day" : "days"}`),
    );
    this.#list.replaceChildren(element("option", { value: ALL }, `All ${all.length} at once`), ...options);
    this.showTable(all.length > 0 && !this.table.hidden);
    this.#mark();
  }

  /** @param {boolean} on */
  showTable(on) {
    this.table.hidden = !on;
    this.#switches.forEach((button, index) => (button.ariaPressed = String(on === (index === 1))));
    if (on) this.#tabulate();
    else this.#rows.replaceChildren();
    this.#mark();
  }

  /** @param {1 | -1} direction */
  #step(direction) {
    const { length } = this.#all;
    this.#bring(this.front === ALL && direction < 0 ? length - 1 : (this.front + direction + length) % length);
  }

  /** @param {number} front */
  #bring(front) {
    this.front = front;
    this.onChange();
  }

  #mark() {
    this.#list.value = String(this.front);
    this.#strip.replaceChildren(...(this.#all[this.front]?.days.map((day) => this.#cell(day)) ?? []));
    const row = this.table.querySelectorAll("tbody tr")[this.front];
    row?.setAttribute("aria-current", "true");
    if (row instanceof HTMLElement) this.#rows.scrollTop = row.offsetTop - this.#rows.clientHeight / 2;
  }

  /** @param {Day} day */
  #cell([id, counter, reset]) {
    const { scene, edges, nodes } = /** @type {import("./timeline.js").Timeline} */ (this.#timeline);
    const edge = edges.get(id);
    const way = [edge?.origin, edge?.destination].map((end) => nodes.get(end ?? "")?.label).join("→");
    const kinds = [reset && "maintained", counter === scene.gamma && "due", edge?.dash === "dashed" && "ferry"];
    return this.#dayCell(kinds, way, String(counter), { "data-edge": id, title: edge?.tip ?? "" });
  }

  /**
   * @param {(string | boolean)[]} kinds
   * @param {string} text
   * @param {string} counter
   */
  #dayCell(kinds, text, counter, attributes = {}) {
    const classes = ["day", ...kinds.filter(Boolean)].join(" ");
    return element("span", { class: classes, ...attributes }, element("b", {}, counter), text);
  }

  #tabulate() {
    const longest = Math.max(...this.#all.map(({ days }) => days.length));
    const titles = ["", ...Array.from({ length: longest }, (_, day) => `Day ${day + 1}`)];
    const head = titles.map((title) => element(title ? "th" : "td", {}, title));
    const rows = this.#all.map(({ name, days }, index) => {
      const open = textButton(name, () => {
        this.showTable(false);
        this.#bring(index);
        this.#list.focus({ preventScroll: true });
      });
      const cells = days.map((day) => element("td", {}, this.#cell(day)));
      return element("tr", {}, element("th", { scope: "row" }, open), ...cells);
    });
    this.#key.replaceChildren(
      "Each row repeats for ever.",
      this.#dayCell([], "a day, with its counter", "2"),
      this.#dayCell(["maintained"], "ends at a base", "2"),
      this.#dayCell(["maintained", "due"], "the last day allowed", String(this.#timeline?.scene.gamma)),
      ...(this.#timeline?.scene.legend.some(({ symbol }) => symbol === "dashed")
        ? [this.#dayCell(["ferry"], "a ferry line", "2")]
        : []),
    );
    const table = element("table", {}, element("thead", {}, element("tr", {}, ...head)), element("tbody", {}, ...rows));
    this.#rows.replaceChildren(table);
  }
}
