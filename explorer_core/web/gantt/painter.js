// Paints the part of a chart that is in view, so that the time taken does not grow with the fleet.
import { paintAxis, paintNights } from "./axis.js";
import { gaugeNames } from "./gauges.js";
import { AXIS_HEIGHT, GAUGE_HEIGHT, HEADING_HEIGHT } from "./layout.js";
import * as marks from "./marks.js";
import { paintRow } from "./row-painter.js";
import { paintGround, paintLoads } from "./strips.js";

/**
 * @typedef {import("./marks.js").Pen} Pen
 * @typedef {import("./layout.js").Layout} Layout
 * @typedef {import("./chart-types.js").Row} Row
 */

/**
 * @param {Pen} pen
 * @param {Layout} layout
 * @param {import("./hands.js").Hands} [hands]
 */
export function paintChart(pen, layout, hands) {
  const { chart, width, height, bottom, left, rowHeight } = layout;
  const { paper, rule, shade } = pen.theme.roles;
  const cover = (/** @type {import("./marks.js").Box} */ box, fill = paper, alpha = 1) =>
    pen.surface.path(marks.outline(box), { fill, alpha });
  const first = layout.rowAt(AXIS_HEIGHT);
  const lines = layout.rows.slice(first, layout.rowAt(bottom) + 1).map((row, offset) => {
    const top = layout.rowTop(first + offset);
    return {
      row,
      top,
      ground: (first + offset) % 2 ? shade : paper,
      box: { left: 0, right: width, top, bottom: top + rowHeight },
    };
  });
  for (const { box, ground } of lines) cover(box, ground);
  paintNights(pen, layout, AXIS_HEIGHT, bottom);
  for (const { row, top, box, ground } of lines) {
    paintRow(pen, layout, hands?.previewOf(row) ?? row, top);
    hands?.paintOver(pen, row, top);
    cover({ ...box, right: left }, ground);
    paintName(pen, layout, row, top, hands?.noteOn(row) ?? "");
    if (hands?.isPassedOver(row)) cover(box, paper, 0.75);
  }
  pen.surface.path(`M${left} 0V${bottom}`, { stroke: rule });
  paintHeadings(pen, layout);
  cover({ left: 0, right: width, top: bottom, bottom: height });
  paintLoads(pen, layout);
  const groundsTop = bottom + layout.loadsHeight;
  chart.grounds.forEach((ground, index) => paintGround(pen, layout, ground, groundsTop + index * layout.groundHeight));
  cover({ left: 0, right: width, top: 0, bottom: AXIS_HEIGHT });
  paintAxis(pen, layout);
  const end = groundsTop + chart.grounds.length * layout.groundHeight;
  pen.surface.path(`M0 ${AXIS_HEIGHT}H${width}M${left} 0V${AXIS_HEIGHT}M${left} ${bottom}V${end}M0 ${end}H${width}`, {
    stroke: rule,
  });
}

/**
 * Each type's heading, with its limits.
 * @param {Pen} pen
 * @param {Layout} layout
 */
function paintHeadings({ surface, theme }, layout) {
  const { rows, groups, width } = layout;
  groups.forEach((first, index) => {
    const bottom = layout.rowTop(first);
    const { type, gamma, minutes, cycles } = rows[first];
    const facts = [
      type || "No type",
      `${(groups[index + 1] ?? rows.length) - first} aircraft`,
      gamma && `γ = ${gamma}`,
      minutes && `${Number((minutes.limit / 60).toFixed(2))} hours`,
      cycles && `${cycles.limit} cycles`,
    ];
    surface.path(marks.outline({ left: 0, right: width, top: bottom - HEADING_HEIGHT, bottom }), {
      fill: theme.roles.rule,
    });
    const at = { x: 9, y: bottom - HEADING_HEIGHT / 2 };
    surface.text(facts.filter(Boolean).join(" · "), at, { size: 13, fill: theme.roles.ink, bold: true, align: "left" });
  });
}

/**
 * @param {Pen} pen
 * @param {Layout} layout
 * @param {Row} row
 * @param {number} top
 * @param {string} note takes the place of the row's own flag
 */
function paintName({ surface, theme }, layout, row, top, note) {
  const { name, flag, type, gamma } = row;
  const { ink, soft, bad } = theme.roles;
  const [y, under] = [top + (layout.rowHeight - layout.gaugesHeight) / 2, note || flag || type];
  const fitted = (/** @type {string} */ text, /** @type {number} */ size) => {
    let shown = text.slice(0, 60);
    while (shown.length > 2 && marks.widthOf(shown, size) > layout.left - 10) shown = `${shown.slice(0, -2)}…`;
    return shown;
  };
  surface.text(fitted(name, 15), { x: 8, y: under ? y - 7 : y }, { size: 15, fill: ink, bold: true, align: "left" });
  const isFault = note ? note.startsWith("+") : flag && (gamma ?? layout.chart.gamma) !== null;
  const fill = isFault ? bad : note ? ink : soft;
  gaugeNames(row).forEach((text, lane) => {
    const at = { x: layout.left - 5, y: top + layout.rowHeight - layout.gaugesHeight + (lane + 0.5) * GAUGE_HEIGHT };
    surface.text(text, at, { size: 10.5, fill: soft, align: "right" });
  });
  if (under) surface.text(fitted(under, 12), { x: 8, y: y + 8 }, { size: 12, fill, bold: true, align: "left" });
}
