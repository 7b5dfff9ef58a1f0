// The Gantt chart. The browser scrolls an empty sheet, and one canvas paints the view.
import { element } from "../dom.js";
import { legendEntries } from "../drawing/legend.js";
import { saveButtons, saveSlide } from "../drawing/slide.js";
import { CanvasSurface } from "../drawing/surfaces.js";
import { zoomTools } from "../drawing/viewport.js";
import { Presenter } from "../presenter.js";
import { adoptTheme } from "../theme.js";
import { DAY } from "./calendar.js";
import { listenToKeys, listenToPointer } from "./gestures.js";
import { AXIS_HEIGHT, greatestHeight, Layout } from "./layout.js";
import { drawSymbol } from "./marks.js";
import { paintChart } from "./painter.js";
import { tipAt } from "./tips.js";

const MOST_PIXELS_TO_A_MINUTE = 4;
const MOST_MINUTES_ON_A_PHONE = 3.6 * DAY;
const MAGNIFIED_TO_PRESENT = 1.35;

export class Gantt {
  /** @type {Layout | undefined} */
  layout;
  /** @type {import("./chart-types.js").Chart | undefined} */
  chart;
  /** @type {import("./chart-types.js").Row[]} the rows that are shown, in order */
  rows = [];
  /** @type {import("./hands.js").Hands | undefined} set if the routes can be edited */
  hands;
  #request = 0;

  /** @param {ParentNode} parent */
  constructor(parent) {
    this.warning = element("strong");
    this.note = element("span");
    this.banner = element("p", { class: "banner" }, this.warning, " ", this.note);
    this.surface = new CanvasSurface(element("canvas", { role: "img" }));
    this.sheet = element("div", {}, this.surface.canvas);
    this.scroller = element("div", { class: "scroller", tabindex: 0, role: "group" }, this.sheet);
    this.legend = element("ul", { class: "legend", "aria-label": "Legend" });
    this.extent = element("span", { class: "extent" });
    this.tip = element("div", { class: "tip", hidden: "" });
    this.root = element("div", { class: "explorer gantt" }, this.banner, this.scroller, this.tip);
    this.presenter = new Presenter(this.root, () => {
      this.scroller.focus({ preventScroll: true });
      this.#fit();
    });
    const zoom = zoomTools(
      (factor) => this.zoom(factor),
      () => this.zoom(0),
    );
    zoom.prepend(this.extent, element("span", { class: "saves" }, ...saveButtons((format) => this.#save(format))));
    zoom.append(...this.presenter.buttons);
    this.foot = element("div", { class: "under-picture" }, zoom, this.legend);
    this.scroller.after(this.foot);
    // Lets tests ask where things are drawn.
    parent.append(Object.assign(this.root, { gantt: this }));
    this.theme = adoptTheme(this.root);
    this.scroller.addEventListener("scroll", () => this.paintSoon());
    listenToPointer(this);
    listenToKeys(this);
    this.observer = new ResizeObserver(() => this.#fit());
    this.observer.observe(this.scroller);
    // Neither Streamlit's theme switch nor a late font sends an event that reaches a component.
    this.themeWatch = setInterval(() => adoptTheme(this.root) !== this.theme && this.#restyle(), 500);
    document.fonts.ready.then(() => this.#fit());
  }

  /** @param {import("./chart-types.js").Chart} chart */
  load(chart) {
    const view = (/** @type {typeof chart} */ { start, focus, lit, rows }) => String([start, focus, lit, rows.length]);
    if (!this.chart || view(this.chart) !== view(chart)) {
      this.layout = undefined;
      this.scroller.scrollTop = 0;
    }
    this.chart = chart;
    this.rows = chart.rows.filter((row) => !row.hidden);
    this.warning.textContent = chart.warning;
    this.note.textContent = chart.note;
    this.banner.hidden = !chart.warning && !chart.note;
    const legs = this.rows.reduce((sum, row) => sum + row.legs.length, 0);
    this.surface.canvas.ariaLabel = `${chart.title}: ${this.rows.length} aircraft and ${legs} legs`;
    const editing = chart.terms ? " Enter chooses a leg to move." : "";
    this.scroller.ariaLabel = `${chart.title}. The arrow keys scroll, and + and − zoom.${editing}`;
    this.#restyle();
  }

  /** Screen pixels to one of the layout's. */
  get magnified() {
    return this.presenter.isOn && this.root.clientWidth > 800 ? MAGNIFIED_TO_PRESENT : 1;
  }

  /** @returns {import("../drawing/legend.js").Key[]} */
  #legendKeys() {
    const { chart, theme } = this;
    if (!chart) return [];
    return chart.legend.map(([symbol, text]) => ({
      text,
      paint: (surface) => drawSymbol({ surface, theme }, symbol, chart.gamma),
    }));
  }

  #restyle() {
    this.theme = adoptTheme(this.root);
    this.legend.replaceChildren(...legendEntries(this.#legendKeys(), 28));
    this.#fit();
  }

  /** Keep the times in view through a change of size or of rows. */
  #fit() {
    const { chart, layout: before, scroller, magnified } = this;
    if (!chart) return;
    scroller.style.height = `${greatestHeight(chart, this.rows) * magnified}px`;
    const { clientWidth: width, clientHeight: height } = scroller;
    if (!width || !height) return;
    const [from, until] = before ? [before.from, before.momentAt(before.width)] : chart.focus;
    this.layout = new Layout(chart, this.rows, width / magnified, height / magnified);
    // A phone has no room for a week, so it opens on the first days of it, or around what is lit.
    const days = before || width > 600 ? until - from : Math.min(until - from, MOST_MINUTES_ON_A_PHONE);
    const start = !before && chart.lit && days < until - from ? Math.min(until - days, chart.lit[0] - days / 2) : from;
    Object.assign(this.surface.canvas.style, { width: `${width}px`, height: `${height}px` });
    this.#look(this.layout, this.layout.across / days, start, this.layout.left);
  }

  /**
   * @param {number} factor 0 shows the whole
   * @param {number} [x] the place that stays still
   */
  zoom(factor, x) {
    const { layout } = this;
    if (!layout) return;
    const still = Math.max(layout.left, x ?? layout.left + layout.across / 2);
    this.#look(layout, layout.scale * factor, layout.momentAt(still), still);
  }

  /**
   * Put a moment at a place.
   * @param {Layout} layout
   * @param {number} scale
   * @param {number} moment
   * @param {number} x
   */
  #look(layout, scale, moment, x) {
    const { start, end } = layout.chart;
    layout.scale = Math.max(Math.min(scale, MOST_PIXELS_TO_A_MINUTE), layout.across / (end - start));
    const { magnified } = this;
    this.sheet.style.width = `${Math.floor((layout.left + (end - start) * layout.scale) * magnified + 0.01)}px`;
    this.sheet.style.height = `${Math.floor((layout.height + layout.hiddenHeight) * magnified + 0.01)}px`;
    this.scroller.scrollLeft = ((moment - start) * layout.scale - (x - layout.left)) * magnified;
    this.paint();
  }

  /**
   * Scroll no more than it takes to show some of a row's span.
   * @param {import("./chart-types.js").Row} row
   * @param {[number, number, ...unknown[]]} span
   */
  reveal(row, [start, end]) {
    const { layout, magnified } = this;
    if (!layout || !this.rows.includes(row)) return;
    const top = layout.rowTop(this.rows.indexOf(row));
    const down = Math.min(0, top - AXIS_HEIGHT) || Math.max(0, top + layout.rowHeight - layout.bottom);
    const across =
      Math.min(0, (end - layout.from) * layout.scale - 40) ||
      Math.max(0, (start - layout.from) * layout.scale + 40 - layout.across);
    this.scroller.scrollBy(across * magnified, down * magnified);
    this.paint();
  }

  paintSoon() {
    cancelAnimationFrame(this.#request);
    this.#request = requestAnimationFrame(() => this.paint());
  }

  paint() {
    const { layout, scroller, magnified } = this;
    if (!layout) return;
    layout.from = layout.chart.start + scroller.scrollLeft / magnified / layout.scale;
    layout.scrollTop = Math.max(0, scroller.scrollTop) / magnified;
    this.tip.hidden = true;
    const extent = extentText(layout);
    if (this.extent.textContent !== extent) this.extent.textContent = extent;
    const surface = this.surface.reset(layout.width, layout.height, devicePixelRatio * magnified);
    paintChart({ surface, theme: this.theme }, layout, this.hands);
  }

  /** @param {import("../drawing/slide.js").Format} format */
  #save(format) {
    const { layout, theme } = this;
    if (!layout) return;
    const { chart, width, height } = layout;
    /** @type {import("../drawing/slide.js").Slide} */
    const slide = {
      name: "chart",
      width,
      height,
      theme,
      caption: `${chart.title}. ${this.banner.textContent} ${extentText(layout)}`,
      legend: this.#legendKeys(),
      paint: (surface) => paintChart({ surface, theme }, layout),
    };
    saveSlide(slide, format);
  }

  /**
   * Say what is at a place.
   * @param {import("../scene-types.js").Point} point
   */
  point(point) {
    const { tip, root, layout } = this;
    const [x, y] = [point.x * this.magnified, point.y * this.magnified];
    tip.textContent = layout ? tipAt(layout, point.x, point.y) : "";
    tip.hidden = !tip.textContent;
    const below = this.scroller.offsetTop + y + 18;
    tip.style.left = `${Math.max(0, Math.min(x + 14, root.clientWidth - tip.offsetWidth - 4))}px`;
    tip.style.top = `${below + tip.offsetHeight < root.clientHeight ? below : below - tip.offsetHeight - 28}px`;
  }

  destroy() {
    cancelAnimationFrame(this.#request);
    clearInterval(this.themeWatch);
    this.observer.disconnect();
    this.presenter.destroy();
    this.root.remove();
  }
}

/**
 * Some systems hide their scroll bars, so this says that there is more to see.
 * @param {Layout} layout
 */
function extentText(layout) {
  const {
    rows,
    chart: { start, end },
  } = layout;
  const half = layout.rowHeight / 2;
  const [first, last] = [AXIS_HEIGHT + half, layout.bottom - half].map((y) => layout.rowAt(y) + 1);
  const parts = layout.hiddenHeight ? [`rows ${first}–${last} of ${rows.length}`] : [];
  const share = layout.across / layout.scale / (end - start);
  const days = Math.floor((end - start) / DAY);
  if (share < 0.99 && days > 1) parts.push(`${Math.max(1, Math.floor(share * days))} of ${days} days`);
  return parts.join(" · ");
}
