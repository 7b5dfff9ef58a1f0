// A schedule's time-space chart in pixels. In the camera's units, x is minutes and y counts rows.
import { between, clamp, distance, pointAt } from "../drawing/curves.js";
import { circle, drawBadge, drawEdge, drawNode, drawToken, measureNode } from "../drawing/glyphs.js";
import { textWidth } from "../drawing/surfaces.js";
import { colourOf } from "../theme.js";
import { isItem } from "./edits.js";
import { emphasisOf, linkNear, routeColour } from "./graph-picture.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {import("./types.js").Item} Item
 * @typedef {import("./types.js").View} View
 * @typedef {import("../drawing/curves.js").Curve} Curve
 * @typedef {import("../drawing/glyphs.js").Pen} Pen
 */

export const DAY = 24 * 60;
export const AXIS_HEIGHT = 44;
export const WINDOW_ALPHA = 0.2;
const USUAL_WINDOW = [22 * 60, 6 * 60];
const NAME_WIDTH = 78;
const TOKEN_SIZE = 9;
const DATE = new Intl.DateTimeFormat("en-GB", { weekday: "short", day: "numeric", month: "short", timeZone: "UTC" });

/** @param {number} minutes */
export const isoText = (minutes) => new Date(minutes * 60_000).toISOString().slice(0, 16);
/** @param {number} minutes */
const clockText = (minutes) => isoText(minutes).slice(11);
/** @param {number} width */
export const gutterOf = (width) => (width < 600 ? 128 : 158);
/** @param {import("./types.js").Drawing} drawing */
export const rowsOf = ({ nodes }) => nodes.toSorted((a, b) => a.y - b.y || (a.id < b.id ? -1 : 1));
/** @type {(left: number, top: number, right: number, bottom: number) => string} */
const box = (left, top, right, bottom) => `M${left} ${top}H${right}V${bottom}H${left}Z`;

export class SchedulePicture {
  /**
   * @param {import("./types.js").Drawing} drawing
   * @param {import("./camera.js").Camera} camera
   */
  constructor(drawing, camera) {
    this.camera = camera;
    this.gutter = gutterOf(camera.width);
    this.rowHeight = camera.framing.scaleY;
    this.rows = rowsOf(drawing).map((node, row) => ({ ...node, level: this.levelOf(row) }));
    const levels = new Map(this.rows.map(({ id, level }) => [id, level]));
    this.legs = drawing.links.filter(({ origin, destination }) => levels.has(origin) && levels.has(destination));
    /** @type {Map<string, Curve>} */
    this.curves = new Map();
    const twins = new Map();
    for (const { id, origin, destination, departure, arrival } of this.legs) {
      const from = { x: this.#across(departure), y: levels.get(origin) ?? 0 };
      const to = { x: this.#across(arrival), y: levels.get(destination) ?? 0 };
      // Legs that would lie on each other, or along a row, are bowed.
      const key = JSON.stringify([origin, destination, departure, arrival]);
      const copy = twins.get(key) ?? 0;
      twins.set(key, copy + 1);
      const bow = origin === destination ? { x: 0, y: -26 - 14 * copy } : { x: 16 * copy, y: 0 };
      const [q, r] = [0.3, 0.7]
        .map((share) => between(from, to, share))
        .map(({ x, y }) => ({ x: x + bow.x, y: y + bow.y }));
      this.curves.set(id, [from, q, r, to]);
    }
    this.tokens = this.rows.flatMap(({ id, level }) => {
      const here = drawing.aircraft.filter(({ at }) => at === id);
      const gap = Math.min(2.3 * TOKEN_SIZE, (this.gutter - NAME_WIDTH - 28) / Math.max(here.length - 1, 1));
      return here.map((aircraft, slot) => ({ ...aircraft, x: NAME_WIDTH + 14 + slot * gap, y: level }));
    });
  }

  /** @param {number} minutes */
  #across(minutes) {
    return this.camera.toScreen({ x: minutes, y: 0 }).x;
  }

  /** @param {number} row */
  levelOf(row) {
    return this.camera.toScreen({ x: 0, y: row }).y;
  }

  /**
   * The number of the nearest row, which may be one that does not exist.
   * @param {Point} point
   */
  rowAt(point) {
    return Math.round(this.camera.toWorld(point).y);
  }

  /** @param {Point} point */
  airportNear(point) {
    return this.rows[clamp(this.rowAt(point), 0, this.rows.length - 1)];
  }

  /**
   * The moments in view that lie `offset` past a multiple of `period`, and the one before them.
   * @param {number} period
   * @param {number} offset
   */
  #every(period, offset) {
    const [first, last] = [this.gutter, this.camera.width].map((x) => this.camera.toWorld({ x, y: 0 }).x);
    const start = Math.floor((first - offset) / period) * period + offset;
    const count = Math.ceil((last - start) / period);
    return Array.from({ length: count > 400 ? 0 : count }, (_, index) => start + index * period);
  }

  /**
   * @param {import("../drawing/surfaces.js").Surface} surface
   * @param {import("../theme.js").Theme} theme
   * @param {View} view
   */
  paint(surface, theme, view) {
    const pen = { surface, theme, radius: this.legs.length > 80 ? 13 : 19 };
    this.#paintGround(pen, view);
    this.#paintWaits(pen, view);
    this.#paintLegs(pen, view);
    surface.path(box(0, 0, this.gutter, this.camera.height), { fill: theme.roles.shade });
    this.#paintAirports(pen, view);
    this.#paintAxis(pen, view);
  }

  /**
   * @param {Pen} pen
   * @param {View} view
   */
  #paintGround({ surface, theme }, { state }) {
    const { width, height } = this.camera;
    const { rule, soft, good, muted } = theme.roles;
    const half = Math.min(this.rowHeight * 0.3, 15);
    for (const moment of this.#hours())
      surface.path(`M${this.#across(moment)} 0V${height}`, { stroke: rule, alpha: 0.45 });
    for (const { base, window, level } of this.rows) {
      const [opens, closes] = window ?? USUAL_WINDOW;
      const length = (closes - opens + DAY) % DAY || DAY;
      for (const start of base ? this.#every(DAY, opens) : []) {
        const shape = box(this.#across(start), level - half, this.#across(start + length), level + half);
        surface.path(shape, { fill: good, alpha: WINDOW_ALPHA });
      }
      surface.path(`M0 ${level}H${width}`, { stroke: muted, alpha: 0.6 });
    }
    for (const night of this.#every(DAY, state.dayStart))
      surface.path(`M${this.#across(night)} 0V${height}`, { stroke: soft, width: 1.5, dash: [0.1, 5] });
  }

  /**
   * Each route goes on along the row between two legs. Aircraft that wait together lie side by side.
   * @param {Pen} pen
   * @param {View} view
   */
  #paintWaits({ surface, theme }, { state }) {
    const waits = (state.routes?.waits ?? []).toSorted((a, b) => a[1] - b[1]);
    for (const { id, level } of this.rows) {
      /** @type {number[]} */
      const freeFrom = [];
      for (const [, start, end, colour] of waits.filter(([airport]) => airport === id)) {
        const lane = [...freeFrom, start].findIndex((moment) => moment <= start);
        freeFrom[lane] = end;
        const y = level + Math.min(Math.ceil(lane / 2) * 4, this.rowHeight / 3) * (lane % 2 ? 1 : -1);
        surface.path(`M${this.#across(start)} ${y}H${this.#across(end)}`, {
          stroke: colourOf(theme, colour),
          width: 3,
        });
      }
    }
  }

  #hours() {
    const hours = [0.25, 0.5, 1, 2, 3, 6, 12].find((each) => each * 60 * this.camera.framing.scaleX >= 44);
    return hours ? this.#every(hours * 60, 0) : [];
  }

  /**
   * @param {Pen} pen
   * @param {View} view
   */
  #paintLegs(pen, view) {
    const { paper, ink, bad } = pen.theme.roles;
    const { nodes, span } = view.state.marks;
    for (const { id, level } of span ? this.rows : []) {
      const [left, right] = (span ?? []).map((moment) => this.#across(moment));
      if (nodes.includes(id)) pen.surface.path(`M${left} ${level}H${right}`, { stroke: bad, width: 6, alpha: 0.55 });
    }
    const small = { ...pen, radius: 12 };
    const labels = [];
    for (const { id, ferry, departure, arrival } of this.legs) {
      const curve = /** @type {Curve} */ (this.curves.get(id));
      const emphasis = emphasisOf(view, "links", id, routeColour(view, id) ?? "accent");
      const alpha = this.legs.length > 80 && !emphasis.bold && !emphasis.lit ? 0.6 : 1;
      drawEdge(pen, { dash: ferry ? "dashed" : "solid", arrow: true }, curve, { ...emphasis, alpha });
      if (this.legs.length <= 16 || emphasis.bold)
        labels.push(() => drawBadge(small, id, pointAt(curve, 0.4), emphasis));
      if (!emphasis.lit && !isItem(view.pointed, "links", id)) continue;
      labels.push(() => {
        const [from, , , to] = curve;
        for (const end of emphasis.lit ? [from, to] : [])
          pen.surface.path(circle(end, 5), { fill: paper, stroke: ink, width: 2 });
        const words = { size: 14, bold: true, fill: ink, halo: paper };
        pen.surface.text(clockText(departure), { x: from.x - 9, y: from.y - 11 }, { ...words, align: "right" });
        pen.surface.text(clockText(arrival), { x: to.x + 9, y: to.y - 11 }, { ...words, align: "left" });
      });
    }
    for (const paint of labels) paint();
  }

  /**
   * @param {Pen} pen
   * @param {View} view
   */
  #paintAirports({ surface, theme }, view) {
    const pen = { surface, theme, radius: clamp(this.rowHeight * 0.36, 9, 20) };
    for (const { id, base, level } of this.rows) {
      const node = { label: id, shape: base ? "base" : "circle", side: "inside" };
      const lettered = measureNode(node, { x: NAME_WIDTH / 2, y: level }, pen.radius);
      const body = lettered.letters ? lettered : measureNode(node, { x: 11, y: level }, 6);
      drawNode(pen, node, body, emphasisOf(view, "nodes", id));
      let label = id;
      while (label.length > 2 && textWidth(label, 13) > NAME_WIDTH - 20) label = `${label.slice(0, -2)}…`;
      if (!body.letters)
        surface.text(label, { x: 22, y: level }, { size: 13, bold: true, align: "left", fill: theme.roles.ink });
    }
    for (const token of this.tokens) {
      if (isItem(view.selected, "aircraft", token.id))
        surface.path(circle(token, TOKEN_SIZE * 1.7), { fill: theme.roles.glow });
      const colour = token.given ? "accent" : "muted";
      drawToken(pen, token, { size: TOKEN_SIZE, colour, counter: token.counter, state: "", alpha: 1 });
    }
    const words = { size: 14, bold: true, fill: theme.roles.accent };
    surface.text("+ Add an airport", { x: this.gutter / 2, y: this.levelOf(this.rows.length) }, words);
  }

  /**
   * @param {Pen} pen
   * @param {View} view
   */
  #paintAxis({ surface, theme }, view) {
    const { shade, rule, ink, soft } = theme.roles;
    const { width } = this.camera;
    surface.path(box(0, 0, width, AXIS_HEIGHT), { fill: shade });
    const dayWidth = DAY * this.camera.framing.scaleX;
    const days = Math.ceil(84 / dayWidth);
    for (const midnight of this.#every(DAY * days, 0)) {
      const x = this.#across(midnight);
      surface.path(`M${x} 4V22`, { stroke: soft });
      const left = Math.min(Math.max(x, this.gutter), x + dayWidth * days - 84) + 5;
      surface.text(
        DATE.format(midnight * 60_000),
        { x: left, y: 13 },
        { size: 14, bold: true, align: "left", fill: ink },
      );
    }
    for (const moment of this.#hours())
      if (this.#across(moment) > this.gutter + 16)
        surface.text(clockText(moment), { x: this.#across(moment), y: 33 }, { size: 12, fill: soft });
    surface.path(box(0, 0, this.gutter, AXIS_HEIGHT), { fill: shade });
    surface.path(`M0 ${AXIS_HEIGHT}H${width}M${this.gutter} 0V${this.camera.height}`, { stroke: rule });
    surface.text("Airport", { x: NAME_WIDTH / 2, y: 33 }, { size: 12, fill: soft });
    if (view.drawing.aircraft.length)
      surface.text("Fleet", { x: NAME_WIDTH + 4, y: 33 }, { size: 12, align: "left", fill: soft });
  }

  /**
   * @param {Point} point
   * @returns {Item | null}
   */
  itemAt(point) {
    if (point.y < AXIS_HEIGHT) return null;
    if (point.x > this.gutter) return linkNear(this.curves, point);
    const token = this.tokens.findLast((each) => distance(each, point) <= TOKEN_SIZE + 3);
    if (token) return { table: "aircraft", id: token.id };
    const row = this.rows[this.rowAt(point)];
    return row ? { table: "nodes", id: row.id } : null;
  }

  /**
   * @param {Item} item
   * @returns {Point}
   */
  locate({ table, id }) {
    const curve = table === "links" && this.curves.get(id);
    if (curve) return pointAt(curve, 0.5);
    const token = table === "aircraft" && this.tokens.find((each) => each.id === id);
    return token || { x: NAME_WIDTH / 2, y: this.rows.find((row) => row.id === id)?.level ?? 0 };
  }
}
