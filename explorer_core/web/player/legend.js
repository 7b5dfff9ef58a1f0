import { drawBadge, drawCrowd, drawEdge, drawNode, drawToken, drawTrail, measureNode } from "../drawing/glyphs.js";
import { SYMBOL_BOX } from "../drawing/legend.js";
import { MOST_TOKENS_APART } from "./seating.js";

/**
 * @typedef {import("../scene-types.js").LegendItem} LegendItem
 * @typedef {import("../theme.js").Theme} Theme
 */

/**
 * @param {import("../drawing/surfaces.js").Surface} surface
 * @param {Theme} theme
 * @param {LegendItem} item
 * @param {number | null} gamma
 */
function drawSymbol(surface, theme, { symbol, colour, sample = "" }, gamma) {
  const centre = { x: SYMBOL_BOX.width / 2, y: SYMBOL_BOX.height / 2 };
  const curve = /** @type {import("../drawing/curves.js").Curve} */ ([4, 12, 20, 28].map((x) => ({ x, y: centre.y })));
  if (symbol === "trail") drawTrail({ surface, theme, radius: 8 }, curve, colour ?? 0);
  else if (symbol === "badge") drawBadge({ surface, theme, radius: 8 }, sample, centre, { colour });
  else if (symbol === "count") surface.text("×3", centre, { size: 12, bold: true, fill: theme.roles.soft });
  else if (symbol === "crowd")
    drawCrowd({ surface, theme, radius: 8 }, centre, { size: 8, count: 5, over: false, alpha: 1 });
  else if (symbol.startsWith("token")) {
    const state = symbol.slice("token-".length);
    const counter = { limit: gamma, over: (gamma ?? 0) + 1 }[state] ?? 1;
    drawToken({ surface, theme, radius: 8 }, centre, { size: 7.5, colour: colour ?? 0, counter, state, alpha: 1 });
  } else if (["solid", "dashed", "dotted", "double", "lit"].includes(symbol)) {
    drawEdge({ surface, theme, radius: 18 }, { dash: symbol, arrow: false }, curve, { colour, lit: symbol === "lit" });
  } else {
    const node = { label: "", shape: symbol, side: "inside" };
    drawNode({ surface, theme, radius: 7 }, node, measureNode(node, centre, 7), { colour });
  }
}

/**
 * @param {LegendItem[]} items
 * @param {Theme} theme
 * @param {number | null} gamma
 * @returns {import("../drawing/legend.js").Key[]}
 */
export function legendKeys(items, theme, gamma) {
  return items.map((item) => ({ text: item.text, paint: (surface) => drawSymbol(surface, theme, item, gamma) }));
}

/**
 * A scene's own keys, and those for what the player merges.
 * @param {import("./timeline.js").Timeline} timeline
 * @param {Theme} theme
 */
export function sceneKeys({ scene, mostTokens }, theme) {
  const merged = scene.panels.some((panel) => panel.merged);
  const items = [
    ...scene.legend,
    ...(merged ? [{ text: "parallel arcs", symbol: "count", colour: null }] : []),
    ...(mostTokens > MOST_TOKENS_APART ? [{ text: "5 aircraft together", symbol: "crowd", colour: null }] : []),
  ];
  return legendKeys(items, theme, scene.gamma);
}
