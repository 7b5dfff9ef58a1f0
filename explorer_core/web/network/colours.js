// A pyvis network has plain colours, those of the light theme. This finds their like in the page's own theme.

/** @type {Record<string, string>} as in scenes/network/building.py */
const ROLES = { "#ffffff": "paper", "#1c2430": "ink", "#8591a1": "muted", "#c23b00": "bad" };
// As in scenes/figures.py.
const SERIES = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7b6bc4", "#9c8a26"];

/**
 * A node or an edge in the theme's colours. Any colour that the user chose is kept.
 * @template {Record<string, any>} Part
 * @param {Part} part
 * @param {import("../theme.js").Theme} theme
 * @returns {Part}
 */
export function themed(part, theme) {
  /** @type {(value: any) => any} */
  const adapted = (value) =>
    typeof value === "object"
      ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, adapted(inner)]))
      : (theme.roles[ROLES[value]] ?? theme.series[SERIES.indexOf(value)] ?? value);
  const { color, font } = part;
  return { ...part, ...(color && { color: adapted(color) }), ...(font && { font: adapted(font) }) };
}
