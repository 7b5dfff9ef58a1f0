// What gestures and controls do to a schedule.
import { clamp, distance } from "../drawing/curves.js";
import { Camera } from "./camera.js";
import { byId, changed, withLink, withNode } from "./edits.js";
import { ROW_GAP, delayed, movedToRow, scheduleControls, withOwnFleet } from "./schedule-edits.js";
import { AXIS_HEIGHT, DAY, SchedulePicture, gutterOf, rowsOf } from "./schedule-picture.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {import("./types.js").Drawing} Drawing
 * @typedef {import("./types.js").Item} Item
 * @typedef {import("./types.js").Control} Control
 * @typedef {import("./types.js").Drag} Drag
 */

const FIRST_BLANK_DAY = Date.UTC(2026, 0, 5) / 60_000;
const FEWEST_DAYS_SHOWN = 3;
const SHORTEST_DRAWN_LEG = 30;

export class ScheduleSheet {
  words = { node: "airport", link: "leg" };
  kind = "schedule";
  camera = new Camera(this.kind);

  /** @param {() => import("./types.js").State} state */
  constructor(state) {
    this.state = state;
  }

  /** @param {boolean} moving */
  hint(moving) {
    if (moving) return "Drag a leg, an aircraft or an airport to move it, or the background to pan.";
    return "Drag between rows for a leg. Click an airport for a base or an aircraft. Drag the dates to pan; + and − zoom.";
  }

  /**
   * @param {Drawing} drawing
   * @returns {import("../scene-types.js").LegendItem[]}
   */
  legend({ aircraft, links }) {
    const own = aircraft.every(({ given }) => given);
    return [
      { text: "base", symbol: "base", colour: null },
      { text: "leg", symbol: "solid", colour: "accent" },
      ...(links.some(({ ferry }) => ferry) ? [{ text: "ferry", symbol: "dashed", colour: "accent" }] : []),
      { text: "maintenance window", symbol: "window", colour: "good" },
      { text: "a day ends", symbol: "dotted", colour: "soft" },
      {
        text: own ? "aircraft and its first counter" : "smallest fleet",
        symbol: "token",
        colour: own ? "accent" : "muted",
      },
    ];
  }

  /** @param {Drawing} drawing */
  picture(drawing) {
    return new SchedulePicture(drawing, this.camera);
  }

  /** @param {Drawing} drawing */
  landmarks({ nodes, links }) {
    return [...nodes.map(({ id }) => id), ...links.map(({ departure, arrival }) => `${departure} ${arrival}`)];
  }

  /** @param {Drawing} drawing */
  hidesNews({ links }) {
    const { camera } = this;
    const news = links.filter(({ departure, arrival }) => !camera.landmarks.includes(`${departure} ${arrival}`));
    const xs = news.map(({ departure }) => camera.toScreen({ x: departure, y: 0 }).x);
    return xs.some((x) => x < gutterOf(camera.width) || x > camera.width);
  }

  /** @param {Drawing} drawing */
  fit({ nodes, links }) {
    const { camera } = this;
    const start = links.length
      ? Math.floor(Math.min(...links.map((leg) => leg.departure)) / DAY) * DAY
      : FIRST_BLANK_DAY;
    const fewest = Math.min(this.state().repeats ?? Infinity, FEWEST_DAYS_SHOWN);
    const days = Math.max(fewest, ...links.map((leg) => Math.ceil((leg.arrival - start) / DAY)));
    const scaleX = (camera.width - gutterOf(camera.width)) / ((days + 0.3) * DAY);
    const scaleY = clamp((camera.height - AXIS_HEIGHT) / (nodes.length + 1.2), 26, 88);
    camera.framing = { x: 0, y: 0, scaleX, scaleY, fitted: scaleX, radius: 0 };
    camera.pin({ x: start, y: -0.6 }, { x: gutterOf(camera.width), y: AXIS_HEIGHT });
  }

  /**
   * The rows cannot be panned out of sight.
   * @param {Drawing} drawing
   */
  confine({ nodes }) {
    const { framing, height } = this.camera;
    const top = -0.6 - AXIS_HEIGHT / framing.scaleY;
    framing.y = clamp(framing.y, top, Math.max(top, nodes.length + 0.5 - height / framing.scaleY));
  }

  /**
   * @param {Point} at
   * @param {Item} item
   */
  reveal(at, { table }) {
    const { width, height } = this.camera;
    const x = table === "links" ? clamp(at.x, gutterOf(width) + 30, width - 30) : at.x;
    this.camera.shift(at, { x, y: clamp(at.y, AXIS_HEIGHT + 20, height - 20) });
  }

  /** The round number of minutes that is a few pixels wide. */
  get #tick() {
    return [5, 15, 30].find((minutes) => minutes * this.camera.framing.scaleX >= 4) ?? 60;
  }

  /** @param {number} minutes */
  #rounded(minutes) {
    return Math.round(minutes / this.#tick) * this.#tick;
  }

  /** @param {Point} point */
  #momentAt(point) {
    return this.#rounded(this.camera.toWorld(point).x);
  }

  /**
   * @param {Drawing} drawing
   * @param {Point} at
   */
  tapped(drawing, at) {
    const picture = this.picture(drawing);
    return at.x < picture.gutter && picture.rowAt(at) === drawing.nodes.length ? this.withNewNode(drawing) : drawing;
  }

  /** @param {Drawing} drawing */
  withNewNode(drawing) {
    const { framing, height } = this.camera;
    const roomEach = (height - AXIS_HEIGHT) / (drawing.nodes.length + 2.2);
    // Rows close up only when the new one would not fit.
    framing.scaleY = clamp(roomEach, 26, framing.scaleY);
    framing.y = -Infinity;
    return withNode(drawing, { x: 0, y: Math.max(-ROW_GAP, ...drawing.nodes.map(({ y }) => y)) + ROW_GAP });
  }

  /**
   * A leg of two hours: after the last arrival at its origin, or else on the first morning in view.
   * @param {Drawing} drawing
   * @param {string} origin
   * @param {string} destination
   */
  linked(drawing, origin, destination) {
    const inView = this.camera.toWorld({ x: gutterOf(this.camera.width), y: 0 }).x;
    const morning = Math.ceil((inView - 8 * 60) / DAY) * DAY + 8 * 60;
    const landings = drawing.links.filter((leg) => leg.destination === origin).map((leg) => leg.arrival);
    const departure = landings.length ? Math.max(...landings) + Math.max(60, this.state().minTurn) : morning;
    return withLink(drawing, "L", { origin, destination, departure, arrival: departure + 120 });
  }

  /**
   * @param {import("./types.js").View} view
   * @param {Point} from
   * @param {boolean} moving
   * @returns {Drag | null}
   */
  grab({ drawing: before, selected }, from, moving) {
    const picture = this.picture(before);
    const item = picture.itemAt(from);
    if (item?.table === "nodes") return (drawing, to) => movedToRow(drawing, item.id, picture.rowAt(to));
    if (item?.table === "aircraft")
      return (drawing, to) => changed(withOwnFleet(drawing), "aircraft", item.id, { at: picture.airportNear(to).id });
    const row = picture.rows[picture.rowAt(from)];
    if (from.x < picture.gutter || from.y < AXIS_HEIGHT) return null;
    const end = selected?.table === "links" && this.#grabEnd(picture, byId(before.links, selected.id), from);
    if (end) return end;
    // A drag from where a leg leaves or lands starts a new one.
    const leg = item && byId(before.links, item.id);
    const onRow = row && Math.abs(row.level - from.y) < Math.min(12, picture.rowHeight / 4);
    if (leg && (moving || !onRow || ![leg.origin, leg.destination].includes(row.id))) {
      const minutes = (/** @type {Point} */ to) => this.#rounded((to.x - from.x) / this.camera.framing.scaleX);
      return (drawing, to) => delayed(drawing, leg.id, minutes(to));
    }
    if (moving || !row) return null;
    const departure = this.#momentAt(from);
    return (drawing, to) => {
      const [destination, landing] = [picture.airportNear(to).id, this.#momentAt(to)];
      if (destination === row.id && landing < departure + SHORTEST_DRAWN_LEG) return drawing;
      const arrival = Math.max(landing, departure + SHORTEST_DRAWN_LEG);
      return withLink(drawing, "L", { origin: row.id, destination, departure, arrival });
    };
  }

  /**
   * @param {SchedulePicture} picture
   * @param {import("./types.js").Link} leg
   * @param {Point} from
   * @returns {Drag | null}
   */
  #grabEnd(picture, { id, departure, arrival }, from) {
    const curve = picture.curves.get(id);
    const [toStart, toEnd] = curve ? [distance(curve[0], from), distance(curve[3], from)] : [Infinity, Infinity];
    if (Math.min(toStart, toEnd) > 12) return null;
    return (drawing, to) => {
      const [airport, moment] = [picture.airportNear(to).id, this.#momentAt(to)];
      const fields =
        toStart < toEnd
          ? { origin: airport, departure: Math.min(moment, arrival - this.#tick) }
          : { destination: airport, arrival: Math.max(moment, departure + this.#tick) };
      return changed(drawing, "links", id, fields);
    };
  }

  /**
   * @param {Drawing} drawing
   * @param {Item} item
   * @param {Point} step
   */
  nudged(drawing, { table, id }, step) {
    if (table === "links") return delayed(drawing, id, step.x * this.#tick);
    const rows = rowsOf(drawing).map((node) => node.id);
    if (table === "nodes") return movedToRow(drawing, id, rows.indexOf(id) + step.y);
    const at = rows[rows.indexOf(byId(drawing.aircraft, id).at) + step.y];
    return step.y && at ? changed(withOwnFleet(drawing), table, id, { at }) : drawing;
  }

  /**
   * What the arrow keys go through: legs from left to right; airports and their aircraft up and down.
   * @param {Drawing} drawing
   * @param {boolean} sideways
   * @returns {Item[]}
   */
  walk(drawing, sideways) {
    if (sideways)
      return drawing.links.toSorted((a, b) => a.departure - b.departure).map(({ id }) => ({ table: "links", id }));
    return rowsOf(drawing).flatMap((node) => [
      /** @type {Item} */ ({ table: "nodes", id: node.id }),
      ...drawing.aircraft
        .filter(({ at }) => at === node.id)
        .map(({ id }) => /** @type {Item} */ ({ table: "aircraft", id })),
    ]);
  }

  /**
   * @param {Drawing} drawing
   * @param {Item} item
   * @returns {Control[]}
   */
  controls(drawing, item) {
    return scheduleControls(drawing, item);
  }

  /** @returns {Control[]} */
  settings() {
    return [];
  }
}
