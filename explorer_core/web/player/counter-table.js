// A row for each token: where it is, its counter, and a chart of that counter with the cursor on it.
import { element } from "../dom.js";
import { circle } from "../drawing/glyphs.js";
import { CanvasSurface } from "../drawing/surfaces.js";
import { colourOf } from "../theme.js";

/**
 * @typedef {import("../scene-types.js").Token} Token
 * @typedef {import("./graph-painter.js").View} View
 */

const CHART = { width: 84, height: 28 };

export class CounterTable {
  /**
   * @param {import("./timeline.js").Timeline} timeline
   * @param {Token[]} tokens
   */
  constructor(timeline, tokens) {
    this.timeline = timeline;
    this.rows = tokens.map((token) => ({
      token,
      place: element("small"),
      counter: element("td", { class: "counter" }),
      chart: new CanvasSurface(element("canvas", { "aria-hidden": "true" })),
    }));
    const titles = ["Who", "Counter", "Over time"].map((title) => element("th", { scope: "col" }, title));
    const body = this.rows.map(({ token, place, counter, chart }) =>
      element("tr", {}, element("th", { scope: "row" }, token.name, place), counter, element("td", {}, chart.canvas)),
    );
    this.root = element(
      "table",
      { class: "counters" },
      element("thead", {}, element("tr", {}, ...titles)),
      element("tbody", {}, ...body),
    );
  }

  /** @param {View} view */
  update(view) {
    for (const { token, place, counter, chart } of this.rows) {
      const now = this.timeline.tokenAt(token, view.moment);
      const [where, value] = [this.timeline.placeOf(now), String(now.counter ?? "")];
      if (place.textContent !== where) place.textContent = where;
      if (counter.textContent !== value) counter.textContent = value;
      counter.dataset.state = now.state;
      this.#chart(chart, token, now.counter ?? 1, view);
    }
  }

  /**
   * @param {CanvasSurface} surface
   * @param {Token} token
   * @param {number} counter
   * @param {View} view
   */
  #chart(surface, token, counter, { theme, moment }) {
    const { frames } = this.timeline.scene;
    const gamma = token.gamma ?? this.timeline.scene.gamma;
    const highest = Math.max(2, gamma ?? 1, ...token.moves.map((move) => move[3] ?? 1));
    const x = (/** @type {number} */ frame) => 4 + (frame / (frames.length - 1 || 1)) * (CHART.width - 8);
    const y = (/** @type {number | null} */ value) =>
      CHART.height - 4 - (((value ?? 1) - 1) / (highest - 1)) * (CHART.height - 8);
    const stairs = (/** @type {number} */ until) => {
      const rises = token.moves.filter((move) => move[1] <= until).map((move) => `H${x(move[1])}V${y(move[3])}`);
      return `M${x(0)} ${y(token.counter)}${rises.join("")}H${x(until)}`;
    };
    const stroke = colourOf(theme, token.colour);
    surface.reset(CHART.width, CHART.height);
    if (gamma) surface.path(`M0 ${y(gamma)}H${CHART.width}`, { stroke: theme.roles.warn, dash: [2, 3] });
    surface.path(stairs(frames.length - 1), { stroke, alpha: 0.3 });
    surface.path(stairs(moment), { stroke, width: 2 });
    surface.path(circle({ x: x(moment), y: y(counter) }, 3), { fill: stroke });
  }
}
