// Turns the pointer and the keys into panning, zooming and the moves of the user's hands.
import { clamp } from "../drawing/curves.js";
import { spanOf } from "./hands.js";
import { AXIS_HEIGHT } from "./layout.js";

/**
 * @typedef {import("./gantt.js").Gantt} Gantt
 * @typedef {import("./hands.js").Hands} Hands
 * @typedef {import("./hands.js").Spot} Spot
 * @typedef {import("../scene-types.js").Point} Point
 */

const SHORTEST_DRAG = 5;

/**
 * The leg or the stay of a row at a moment.
 * @param {import("./chart-types.js").Row} row
 * @param {number} moment
 * @returns {Spot}
 */
function spotOf(row, moment) {
  const index = row.legs.findLastIndex(([, end]) => end < moment) + 1;
  return { row, index, isStay: !(row.legs[index]?.[0] <= moment) };
}

/**
 * The leg or the stay under a point on a row's bars.
 * @param {Gantt} gantt
 * @param {Point} point
 * @returns {Spot | undefined}
 */
function spotAt({ layout, hands }, { x, y }) {
  const row = hands && layout?.rowUnder(y);
  if (!layout || !row || x < layout.left) return undefined;
  const lane = layout.lane(layout.rowTop(layout.rowAt(y)));
  if (y < lane.top - 6 || y > lane.bottom + 6) return undefined;
  const leg = layout.under(row.legs, x);
  return spotOf(row, leg ? leg[0] : layout.momentAt(x));
}

/** @param {Gantt} gantt */
export function listenToPointer(gantt) {
  const { scroller, sheet } = gantt;
  const place = (/** @type {MouseEvent} */ event) => {
    const box = scroller.getBoundingClientRect();
    return { x: (event.clientX - box.x) / gantt.magnified, y: (event.clientY - box.y) / gantt.magnified };
  };
  /** @type {{at: Point, leg?: Spot, moved: boolean} | undefined} */
  let press;

  scroller.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    gantt.zoom(Math.exp(clamp(-event.deltaY / 100, -0.3, 0.3)), place(event).x);
  });
  scroller.addEventListener("dblclick", (event) => gantt.zoom(2.5, place(event).x));
  sheet.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    const at = place(event);
    const spot = spotAt(gantt, at);
    // A finger scrolls, and moves legs by tapping.
    press = { at, leg: spot?.isStay || event.pointerType === "touch" ? undefined : spot, moved: false };
    if (gantt.hands) gantt.hands.byKeys = false;
    sheet.setPointerCapture(event.pointerId);
    gantt.point(at);
  });
  sheet.addEventListener("pointermove", (event) => {
    const [at, { hands, layout }] = [place(event), gantt];
    if (press && !press.moved && Math.hypot(at.x - press.at.x, at.y - press.at.y) > SHORTEST_DRAG) {
      press.moved = true;
      if (press.leg) hands?.pickUp(press.leg);
    }
    if (press && !press.leg) {
      if (event.pointerType === "mouse") scroller.scrollBy(-event.movementX, -event.movementY);
      return;
    }
    if (press?.moved && layout) scroller.scrollBy(0, at.y - clamp(at.y, AXIS_HEIGHT, layout.bottom));
    hands?.aimAt(layout?.rowUnder(at.y));
    const isAimless = press?.moved && !hands?.aim;
    sheet.style.cursor = isAimless ? "no-drop" : hands?.aim || spotAt(gantt, at) ? "pointer" : "";
    if (!hands?.aim && !press?.moved) gantt.point(at);
  });
  sheet.addEventListener("pointerup", (event) => {
    const [ended, { hands }] = [press, gantt];
    press = undefined;
    if (!ended || !hands) return;
    if (!ended.moved) click(gantt, hands, place(event));
    // A leg that is let go over nobody stays in hand, so that the bar can say where it might have gone.
    else if (ended.leg && hands.aim) hands.drop();
  });
  sheet.addEventListener("pointercancel", () => (press = undefined));
  sheet.addEventListener("pointerleave", (event) => (gantt.tip.hidden = event.pointerType === "mouse"));
}

/**
 * @param {Gantt} gantt
 * @param {Hands} hands
 * @param {Point} at
 */
function click(gantt, hands, at) {
  hands.aimAt(gantt.layout?.rowUnder(at.y));
  const [spot, held] = [spotAt(gantt, at), hands.offers && hands.spot];
  const isSame = spot && held && spot.row === held.row && spot.index === held.index && spot.isStay === held.isStay;
  if (hands.aim) hands.drop();
  else if (spot && !isSame && (!held || spot.row === held.row || !hands.offers?.length)) hands.pickUp(spot);
  else hands.moveCursor();
}

/** @param {Gantt} gantt */
export function listenToKeys(gantt) {
  gantt.root.addEventListener("keydown", (event) => {
    const action = event.altKey ? undefined : actionFor(gantt, event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    if (gantt.hands) gantt.hands.byKeys = true;
    action();
  });
}

/**
 * @param {Gantt} gantt
 * @param {KeyboardEvent} event
 * @returns {(() => void) | undefined}
 */
function actionFor(gantt, { key, ctrlKey, metaKey, shiftKey, target }) {
  const { hands, scroller } = gantt;
  if (key === "Escape" && hands && (hands.offers || (hands.spot && hands.byKeys))) {
    const cursor = hands.byKeys && hands.offers ? hands.spot : undefined;
    return () => hands.moveCursor(cursor);
  }
  if (target instanceof HTMLInputElement && target.type !== "checkbox") return undefined;
  if (ctrlKey || metaKey) {
    const way = { z: shiftKey ? "redo" : "undo", y: "redo" }[key.toLowerCase()];
    return hands && way ? () => hands.step(/** @type {"undo" | "redo"} */ (way)) : undefined;
  }
  if (target !== scroller) return undefined;
  const factor = { "+": 1.4, "=": 1.4, "-": 1 / 1.4, 0: 0 }[key];
  if (factor !== undefined) return () => gantt.zoom(factor);
  return hands && editingActionFor(gantt, hands, key);
}

/**
 * @param {Gantt} gantt
 * @param {Hands} hands
 * @param {string} key
 */
function editingActionFor(gantt, hands, key) {
  const { layout, rows } = gantt;
  const { spot, offers } = hands;
  if (!layout || !rows.length) return undefined;
  if (key === "Enter" || key === " ") {
    if (offers) return () => (hands.aim ? hands.drop() : hands.moveCursor(spot));
    if (spot) return () => hands.pickUp(spot);
    const first = spotOf(rows[layout.rowAt(AXIS_HEIGHT + layout.rowHeight / 2)] ?? rows[0], layout.from);
    return () => hands.moveCursor({ ...first, isStay: first.index === first.row.legs.length });
  }
  const [across, down] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[key] ?? [];
  if (!spot || across === undefined) return undefined;
  if (offers)
    return () => {
      const rank = hands.aim ? offers.indexOf(hands.aim) + across + down : 0;
      const row = offers.at(rank % offers.length)?.row;
      if (row) gantt.reveal(row, spanOf(spot));
      hands.aimAt(row);
    };
  if (down) {
    const [start, end] = spanOf(spot);
    const moment = (Math.max(start, layout.from) + Math.min(end, layout.momentAt(layout.width))) / 2;
    return () => hands.moveCursor(spotOf(rows[rows.indexOf(spot.row) + down] ?? spot.row, moment));
  }
  // Stays and legs take turns along a row.
  const step = clamp(2 * spot.index + Number(!spot.isStay) + across, 0, 2 * spot.row.legs.length);
  return () => hands.moveCursor({ row: spot.row, index: step >> 1, isStay: step % 2 === 0 });
}
