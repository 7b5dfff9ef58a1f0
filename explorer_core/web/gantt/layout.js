// Where a chart's things are, in pixels.
import { clamp } from "../drawing/curves.js";
import { textWidth } from "../drawing/surfaces.js";

/**
 * @typedef {import("./chart-types.js").Chart} Chart
 * @typedef {import("./chart-types.js").Row} Row
 * @typedef {import("./marks.js").Box} Box
 */

export const AXIS_HEIGHT = 40;
export const HEADING_HEIGHT = 22;
export const GAUGE_HEIGHT = 16;
const GROUND_HEIGHT = 62;
const LOAD_HEIGHT = 20;
const LOWEST_ROW = 45;
const TALLEST = { row: 110, ground: 160 };

/** @param {Row[]} rows */
function gaugeCount(rows) {
  return Number(rows.some((row) => row.minutes)) + Number(rows.some((row) => row.cycles));
}

/**
 * The number of the first row of each type, if there are types.
 * @param {Row[]} rows
 */
function groupStarts(rows) {
  if (!rows.some((row) => row.type)) return [];
  return [...rows.keys()].filter((index) => rows[index].type !== rows[index - 1]?.type);
}

/**
 * More height than this would stay empty.
 * @param {Chart} chart
 * @param {Row[]} rows
 */
export function greatestHeight({ grounds, loads }, rows) {
  const strips = grounds.length * TALLEST.ground + (loads.length && HEADING_HEIGHT + loads.length * LOAD_HEIGHT);
  const headings = groupStarts(rows).length * HEADING_HEIGHT;
  return AXIS_HEIGHT + headings + rows.length * (TALLEST.row + gaugeCount(rows) * GAUGE_HEIGHT) + strips;
}

export class Layout {
  /** Pixels to a minute. */
  scale = 1;
  /** The moment at the left edge of the rows. */
  from = 0;
  scrollTop = 0;

  /**
   * @param {Chart} chart
   * @param {Row[]} rows those that are shown, in order. Rows of one type may change places in it later.
   * @param {number} width
   * @param {number} height
   */
  constructor(chart, rows, width, height) {
    this.chart = chart;
    this.rows = rows;
    this.width = width;
    this.height = height;
    const names = rows.slice(0, 500).flatMap((row) => [textWidth(row.name, 15), textWidth(row.flag, 12)]);
    this.left = Math.round(clamp(Math.max(0, ...names) + 20, width < 500 ? 68 : 84, width / 4));
    this.across = Math.max(1, width - this.left);
    this.groups = groupStarts(rows);
    this.gaugesHeight = gaugeCount(rows) * GAUGE_HEIGHT;
    // The loads take at most a third of the chart, and lose their numbers if that squeezes them.
    this.loadHeight = Math.min(LOAD_HEIGHT, height / 3 / (chart.loads.length || 1));
    this.loadsHeight = chart.loads.length && HEADING_HEIGHT + chart.loads.length * this.loadHeight;
    const headings = this.groups.length * HEADING_HEIGHT;
    const room = height - AXIS_HEIGHT - chart.grounds.length * GROUND_HEIGHT - this.loadsHeight;
    const share = (room - headings) / (rows.length || 1) - this.gaugesHeight;
    this.rowHeight = Math.floor(clamp(share, LOWEST_ROW, TALLEST.row)) + this.gaugesHeight;
    const needed = headings + this.rowHeight * rows.length;
    const spare = Math.max(0, room - needed);
    this.groundHeight = Math.min(GROUND_HEIGHT + spare / (chart.grounds.length || 1), TALLEST.ground);
    /** Where the rows end, and the loads and then the grounds begin. */
    this.bottom = AXIS_HEIGHT + room - spare;
    this.hiddenHeight = Math.max(0, needed - room);
  }

  /**
   * The place of a moment, to half a pixel: paths are text, and short numbers are much quicker to write and read.
   * @param {number} moment
   */
  x(moment) {
    return clamp(Math.round(2 * (this.left + (moment - this.from) * this.scale)) / 2, -1e4, this.width + 1e4);
  }

  /** @param {number} x */
  momentAt(x) {
    return this.from + (x - this.left) / this.scale;
  }

  /** @param {number} index */
  rowTop(index) {
    const headings = this.groups.filter((first) => first <= index).length;
    return AXIS_HEIGHT + headings * HEADING_HEIGHT + index * this.rowHeight - this.scrollTop;
  }

  /**
   * The number of the row at a height, or of the row under the heading there.
   * @param {number} y
   */
  rowAt(y) {
    const first = this.groups.findLast((index) => this.rowTop(index) - HEADING_HEIGHT <= y) ?? 0;
    return first + Math.max(0, Math.floor((y - this.rowTop(first)) / this.rowHeight));
  }

  /**
   * The row under a point in the chart, if any.
   * @param {number} y
   * @returns {Row | undefined}
   */
  rowUnder(y) {
    const index = this.rowAt(y);
    return y >= AXIS_HEIGHT && y < this.bottom && y >= this.rowTop(index) ? this.rows[index] : undefined;
  }

  /**
   * The top and the bottom of the bars, in a row that begins at `top`.
   * @param {number} top
   */
  lane(top) {
    const height = this.rowHeight - this.gaugesHeight;
    const half = Math.round(clamp(height * 0.18, 8, 16));
    return { top: top + height / 2 + 2 - half, bottom: top + height / 2 + 2 + half };
  }

  /**
   * The box between two moments, cut off just outside the view.
   * @param {[number, number, ...unknown[]]} span
   * @param {{top: number, bottom: number}} lane
   * @returns {Box}
   */
  box([start, end], { top, bottom }, extra = 0) {
    const left = Math.max(this.x(start), this.left - 8);
    const right = Math.max(left + 1, Math.min(this.x(end), this.width + 8));
    return { left, right, top: top - extra, bottom: bottom + extra };
  }

  /**
   * @template {[number, number, ...unknown[]]} Item
   * @param {Item[]} items
   */
  visible(items) {
    const until = this.momentAt(this.width);
    return items.filter((item) => item[1] >= this.from && item[0] <= until);
  }

  /** The numbers of the days in view. Day k ends with night k. */
  days() {
    const { nights } = this.chart;
    const [first, last] = [this.from, this.momentAt(this.width)].map(
      (at) => nights.findLastIndex((night) => night <= at) + 1,
    );
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  }

  /**
   * The item at a place, or else one within a few pixels of it.
   * @template {[number, number, ...unknown[]]} Item
   * @param {Item[]} items
   * @param {number} x
   */
  under(items, x) {
    const moment = this.momentAt(x);
    const within = (/** @type {number} */ slack) =>
      items.find(([start, end]) => start - slack <= moment && moment <= end + slack);
    return within(0) ?? within(2 / this.scale);
  }
}
