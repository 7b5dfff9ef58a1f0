// A picture with its caption and legend, saved as a file for slides.
import { download, element, textButton } from "../dom.js";
import { SYMBOL_BOX } from "./legend.js";
import { CanvasSurface, portableWidth, SvgSurface } from "./surfaces.js";

/**
 * @typedef {(surface: import("./surfaces.js").Surface) => void} Paint
 * @typedef {"png" | "svg"} Format
 * @typedef {{name: string, width: number, height: number, paint: Paint, caption: string,
 *   legend: import("./legend.js").Key[], theme: import("../theme.js").Theme}} Slide
 */

const MARGIN = 12;
const ROW = 24;

/**
 * Lay items out in rows, as words are.
 * @param {number[]} widths
 * @param {number} room
 */
function flow(widths, room) {
  let [x, row] = [0, 0];
  return widths.map((width) => {
    if (x > 0 && x + width > room) [x, row] = [0, row + 1];
    x += width;
    return { x: x - width, row };
  });
}

/** @param {(format: Format) => void} save */
export function saveButtons(save) {
  return /** @type {Format[]} */ (["png", "svg"]).map((format) => {
    const button = textButton(format.toUpperCase(), () => save(format));
    button.title = `Save this picture as ${format.toUpperCase()}`;
    return button;
  });
}

/**
 * @param {Slide} slide
 * @param {Format} format
 */
export function saveSlide(slide, format) {
  const { legend } = slide;
  const keyWidths = legend.map(({ text }) => SYMBOL_BOX.width + portableWidth(text, 13) + 14);
  const width = Math.ceil(Math.max(slide.width, ...keyWidths.map((each) => each + 2 * MARGIN)));
  const words = slide.caption.trim().split(/\s+/);
  /** @type {string[]} */
  const lines = [];
  flow(
    words.map((word) => portableWidth(`${word} `, 17)),
    width - 2 * MARGIN,
  ).forEach(({ row }, index) => {
    lines[row] = `${lines[row] ?? ""}${words[index]} `;
  });
  const keys = flow(keyWidths, width - 2 * MARGIN);
  const legendTop = slide.height + lines.length * ROW + 6;
  const height = Math.ceil(legendTop + ((keys.at(-1)?.row ?? -1) + 1) * ROW + MARGIN);

  const surface =
    format === "svg" ? new SvgSurface(width, height) : new CanvasSurface(element("canvas")).reset(width, height, 2);
  const { paper, ink, soft } = slide.theme.roles;
  surface.path(`M0 0H${width}V${height}H0Z`, { fill: paper });
  surface.within({ x: 0, y: 0, width: slide.width, height: slide.height }, () => slide.paint(surface));
  lines.forEach((line, row) => {
    surface.text(
      line.trim(),
      { x: MARGIN, y: slide.height + (row + 0.6) * ROW },
      { size: 17, fill: ink, align: "left" },
    );
  });
  legend.forEach((item, index) => {
    surface.within({ x: MARGIN + keys[index].x, y: legendTop + keys[index].row * ROW, width, height: ROW }, () => {
      item.paint(surface);
      surface.text(item.text, { x: SYMBOL_BOX.width + 2, y: ROW / 2 }, { size: 13, fill: soft, align: "left" });
    });
  });

  const name = `${slide.name}.${format}`;
  if (surface instanceof SvgSurface) {
    download(new Blob([new XMLSerializer().serializeToString(surface.root)], { type: "image/svg+xml" }), name);
  } else {
    surface.canvas.toBlob((picture) => picture && download(picture, name));
  }
}
