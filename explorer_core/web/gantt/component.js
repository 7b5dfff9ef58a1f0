// The Gantt chart as a component of a page, which keeps and verifies the user's moves.
import { EditBar } from "./edit-bar.js";
import { Gantt } from "./gantt.js";
import { Hands } from "./hands.js";
import { Routing } from "./routing.js";

/**
 * @typedef {import("./routing.js").Move} Move
 * @typedef {{chart: string, height: string, present?: boolean, problem?: string, routing?: string, moves?: Move[],
 *   verdict?: string, takes_plans?: boolean}} Data
 */

/**
 * @param {ParentNode} parent
 * @param {import("../component-loader.js").Bridge} [bridge] absent in an exported page
 */
export function create(parent, bridge) {
  const gantt = new Gantt(parent);
  /** @type {Data | undefined} */
  let shown;
  /** @type {EditBar | undefined} */
  let bar;
  /** @type {Data | undefined} */
  let waiting;

  /** @param {Data} data */
  function load(data) {
    /** @type {import("./chart-types.js").Chart} */
    const chart = JSON.parse(data.chart);
    bar?.root.remove();
    bar = gantt.hands = undefined;
    if (chart.terms) {
      const routing = new Routing(chart, chart.terms);
      for (const move of data.moves ?? []) routing.make(move);
      gantt.hands = new Hands(routing, gantt, (edited) => {
        refresh(edited);
        if (edited) {
          waiting = undefined;
          bridge?.trigger("edit", { routing: shown?.routing, ...routing.report() });
        } else if (waiting) update(waiting);
      });
      bar = new EditBar(gantt.hands);
      gantt.foot.before(bar.root);
    }
    gantt.load(chart);
  }

  /** @param {boolean} edited */
  function refresh(edited) {
    bar?.refresh(edited);
    const warning = gantt.chart?.warning ?? "";
    gantt.warning.textContent =
      warning && gantt.hands?.routing.done.length ? `Edited by hand: ${bar?.total.textContent}` : warning;
    gantt.paintSoon();
  }

  /** @param {Data} data */
  function update(data) {
    gantt.root.style.maxHeight = data.height;
    // A search that is still running may bring a better routing, which must not snatch a leg from the user's hand.
    const isBusy = gantt.hands?.offers && gantt.root.matches(":focus-within") && data.problem === shown?.problem;
    waiting = isBusy && data.chart !== shown?.chart ? data : undefined;
    if (waiting) return;
    // While a chart is on show its own moves are the newest, and the page's only echo them.
    if (data.chart !== shown?.chart) load(data);
    if (!shown) gantt.presenter.resume();
    if (data.present && !shown?.present) gantt.presenter.present(true);
    shown = data;
    if (bar) {
      const isEcho = JSON.stringify(data.moves) === JSON.stringify(bar.hands.routing.done.map(({ move }) => move));
      bar.verdict = (isEcho && data.verdict) || "";
      bar.ask = data.takes_plans ? (name, value) => bridge?.trigger(name, value) : undefined;
    }
    refresh(false);
  }

  return { update, destroy: () => gantt.destroy() };
}
