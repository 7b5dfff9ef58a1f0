// Where a panel's things go, in pixels.
import { distance } from "../drawing/curves.js";
import { textWidth } from "../drawing/surfaces.js";

/**
 * @typedef {import("../scene-types.js").Panel} Panel
 * @typedef {import("../scene-types.js").Point} Point
 */

// A picture that would only just stick out of its box is squeezed, rather than cut.
const MOST_SQUEEZE = 1.25;

/**
 * How wide the whole picture is in a box of this width. If it is wider, it pans.
 * @param {Panel} panel
 * @param {number} width
 * @param {number} zoom
 */
export function wholeWidth(panel, width, zoom) {
  return panel.min_width * zoom > width * MOST_SQUEEZE ? panel.min_width * zoom : width;
}

/**
 * The map from a panel's own units to a box of pixels, with margins for labels and captions.
 * @param {Panel} panel
 * @param {number} width
 * @param {number} height
 * @param {number} zoom how much larger than usual the type is
 * @param {import("./obstacles.js").Bounds} extra more margin on each side
 * @returns {(point: Point) => Point}
 */
export function fitPanel(panel, width, height, zoom, extra) {
  const edgesOfBands = panel.bands.flatMap((band) => [band.left, band.right]);
  const xs = [...panel.nodes, ...panel.captions].map((item) => item.x).concat(edgesOfBands);
  const ys = [...panel.nodes, ...panel.captions].map((item) => item.y);
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const margin = Math.min(50 * zoom, height / 6, width / 12);
  /** @type {(side: string, edge: number) => number} */
  const marginOn = (side, edge) => {
    const nodes = panel.nodes.filter((node) => node.x === edge);
    const captions = panel.captions.filter((caption) => caption.x === edge && caption.align !== side);
    const reaches = [
      ...nodes.map(
        (node) => widest(node.label, zoom) * (node.side === side ? 1 : 0.5) + (node.side === side ? 34 : 12),
      ),
      ...captions.map((caption) => widest(caption.text, zoom) * (caption.align === "center" ? 0.5 : 1) + 8),
    ];
    return Math.min(width / 4, Math.max(panel.bands.length ? 6 : margin, ...reaches));
  };
  const [west, east] = [marginOn("left", left) + extra.left, marginOn("right", right) + extra.right];
  const heading = panel.title || panel.bands.length ? 14 * zoom : 0;
  // Tokens stand above their nodes, and must not cover the bands' labels.
  const underLabels = panel.bands.length ? Math.min((panel.title ? 96 : 76) * zoom, 0.26 * height) : 0;
  const north = Math.max(margin + heading, underLabels) + extra.top;
  const [across, down] = [wholeWidth(panel, width, zoom) - west - east, height - north - margin - extra.bottom];
  let [scaleX, scaleY] = [across / (right - left), down / (bottom - top)];
  if (!panel.stretch) scaleX = scaleY = Math.min(scaleX, scaleY);
  [scaleX, scaleY] = [scaleX, scaleY].map((scale) => (Number.isFinite(scale) ? scale : 1));
  return ({ x, y }) => ({
    x: west + across / 2 + (x - (left + right) / 2) * scaleX,
    y: north + down / 2 + (y - (top + bottom) / 2) * scaleY,
  });
}

/**
 * @param {string} text
 * @param {number} zoom
 */
function widest(text, zoom) {
  return Math.max(...text.split("\n").map((line) => textWidth(line, 16 * zoom)));
}

/**
 * The distance to the nearest neighbour in the panel's more crowded parts.
 * @param {Point[]} points
 */
export function crowdedSpacing(points) {
  const sample = points.filter((_, index) => index % Math.ceil(points.length / 200) === 0);
  const gaps = sample.map((point) =>
    points.reduce((least, other) => (other === point ? least : Math.min(least, distance(point, other))), Infinity),
  );
  return gaps.sort((a, b) => a - b)[Math.floor(gaps.length / 4)] ?? Infinity;
}
