// Where the names of legs and airports go, so that none lies on anything else.
import { textOn } from "../theme.js";
import { staysOf } from "./counting.js";
import * as marks from "./marks.js";

/**
 * @typedef {import("./marks.js").Pen} Pen
 * @typedef {import("./marks.js").Box} Box
 * @typedef {import("./layout.js").Layout} Layout
 * @typedef {{leg: import("./chart-types.js").Bar, box: Box, look: import("./marks.js").LegLook}} Drawn
 */

// In pixels to a minute: with more than about twelve days on a screen, labels would only be noise.
const SMALLEST_LABELLED_SCALE = 0.055;
const CLEARANCE = 4;

/**
 * A leg is labelled inside its bar if there is room. Otherwise its destination stands under the bar, or over
 * it where that place is taken. A tall row also gives the leg's name, by which a reason knows it.
 * @param {Pen} pen
 * @param {Layout} layout
 * @param {Drawn[]} legs
 * @param {[number, number][]} counters the stretches above the bars that are taken
 */
export function paintLegLabels(pen, layout, legs, counters) {
  const { accent, ink, soft } = pen.theme.roles;
  const tall = layout.rowHeight - layout.gaugesHeight >= 80;
  const size = tall ? 13 : 10.5;
  const lanes = [
    { end: layout.left, taken: [], y: (/** @type {Box} */ box) => box.bottom + size * (tall ? 0.95 : 0.68) },
    { end: layout.left, taken: counters, y: (/** @type {Box} */ box) => box.top - size * (tall ? 0.95 : 0.68) },
  ];
  /** @type {(text: string, box: Box, fill: string, choices?: typeof lanes) => boolean} */
  const writeBeside = (text, box, fill, choices = lanes) =>
    choices.some((lane) => {
      const [width, middle] = [marks.widthOf(text, size), (box.left + box.right) / 2];
      const left = Math.max(middle - width / 2, lane.end + 2);
      const isTaken = lane.taken.some(([from, to]) => left < to && left + width > from);
      if (left + width / 4 > middle || left + width > layout.width || isTaken) return false;
      pen.surface.text(text, { x: left, y: lane.y(box) }, { size, fill, align: "left" });
      lane.end = left + width;
      return true;
    });
  const [onLeg, isCrowded] = [textOn(accent), layout.scale < SMALLEST_LABELLED_SCALE && legs.length > 30];
  for (const { leg, box, look } of isCrowded ? legs.filter((drawn) => drawn.look === "lit") : legs) {
    const [, , origin, destination, name, flight] = leg;
    const route = `${origin}→${destination}`;
    const texts = [...(tall ? [] : [`${flight || name} ${route}`]), route, `→${destination}`, destination];
    const style = { size: marks.letterSize(box), fill: look === "leg" || look === "lit" ? onLeg : ink, bold: true };
    const isInside = marks.writeWithin(pen, texts, box, style);
    if (isInside && !tall) continue;
    const fill = look === "faint" ? soft : ink;
    if (isInside) writeBeside(name, box, soft);
    else if (!(tall && writeBeside(`${name} →${destination}`, box, fill, lanes.slice(0, 1))))
      writeBeside(destination, box, fill);
  }
}

/**
 * An airport's name stands in the widest part of a stay that is clear of checks, and of nights if possible.
 * @param {Pen} pen
 * @param {Layout} layout
 * @param {import("./chart-types.js").Row} row
 * @param {{top: number, bottom: number}} lane
 */
export function paintStayNames(pen, layout, row, lane) {
  const checks = layout.visible(row.checks).map(([start, end]) => [layout.x(start), layout.x(end)]);
  const nights = layout
    .days()
    .flatMap((day) => layout.chart.nights.slice(day, day + 1).map((at) => [layout.x(at), layout.x(at)]));
  const checksAndNights = [...checks, ...nights].sort((a, b) => a[0] - b[0]);
  for (const span of layout.visible(staysOf(row))) {
    const stay = layout.box(span, lane);
    if (stay.right - stay.left < 20) continue;
    const style = { size: marks.letterSize(stay), fill: pen.theme.roles[row.lit.length ? "ink" : "soft"] };
    // A night's line may cross the name only if no leg in view tells where the aircraft is.
    const choices = span[0] < layout.from ? [checksAndNights, checks] : [checksAndNights];
    choices.some((obstacles) => marks.writeWithin(pen, [span[2]], widestGap(stay, obstacles, layout), style));
  }
}

/**
 * @param {Box} stay
 * @param {number[][]} obstacles the left and the right of each, in order
 * @param {Layout} layout
 */
function widestGap(stay, obstacles, layout) {
  let [best, left] = [{ ...stay, right: stay.left }, Math.max(stay.left, layout.left)];
  const inside = obstacles.filter(([from, to]) => to > left && from < stay.right);
  for (const [from, to] of [...inside, [Math.min(stay.right, layout.width), 0]]) {
    if (from - left > best.right - best.left) best = { ...stay, left, right: from };
    left = Math.max(left, to);
  }
  return { ...best, left: best.left + CLEARANCE / 2, right: best.right - CLEARANCE / 2 };
}
