// Two things to paint on, with the same methods, so that a saved SVG is the picture on the screen.

/**
 * @typedef {import("../scene-types.js").Point} Point
 * @typedef {{fill?: string, stroke?: string, width?: number, dash?: number[], alpha?: number}} PathStyle
 * @typedef {{size: number, fill: string, bold?: boolean, align?: CanvasTextAlign, halo?: string,
 *   alpha?: number}} TextStyle
 * @typedef {CanvasSurface | SvgSurface} Surface
 */

const FONT = '"Source Sans", "Source Sans Pro", "Segoe UI", Helvetica, Arial, sans-serif';
const MOST_STAMPS = 2000;
const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/**
 * @param {string} text
 * @param {number} size
 */
export function textWidth(text, size, bold = true) {
  ruler.font = `${bold ? 600 : 400} ${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/**
 * The room that plain text needs in a saved file, which may be opened where our font is missing.
 * @param {string} text
 * @param {number} size
 */
export function portableWidth(text, size) {
  ruler.font = `400 ${size}px Arial, sans-serif`;
  return Math.max(ruler.measureText(text).width, textWidth(text, size, false));
}

export class CanvasSurface {
  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    /** @type {Map<string, HTMLCanvasElement>} */
    this.stamps = new Map();
  }

  /**
   * Start a blank picture of this size in CSS pixels.
   * @param {number} width
   * @param {number} height
   */
  reset(width, height, ratio = devicePixelRatio) {
    const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
    if (this.canvas.width !== across || this.canvas.height !== down) {
      Object.assign(this.canvas, { width: across, height: down });
      this.stamps.clear();
    }
    this.ratio = ratio;
    this.context.setTransform(ratio, 0, 0, ratio, 0, 0);
    this.context.clearRect(0, 0, width, height);
    return this;
  }

  /**
   * @param {string} outline an SVG path
   * @param {PathStyle} style
   */
  path(outline, { fill, stroke, width = 1, dash = [], alpha = 1 }) {
    const { context } = this;
    const path = new Path2D(outline);
    context.globalAlpha = alpha;
    if (fill) {
      context.fillStyle = fill;
      context.fill(path);
    }
    if (stroke) {
      Object.assign(context, { strokeStyle: stroke, lineWidth: width, lineJoin: "round", lineCap: "round" });
      context.setLineDash(dash);
      context.stroke(path);
    }
  }

  /**
   * @param {string} text
   * @param {Point} at
   * @param {TextStyle} style
   */
  text(text, { x, y }, { size, fill, bold = false, align = "center", halo, alpha = 1 }) {
    const { context } = this;
    const font = `${bold ? 600 : 400} ${size}px ${FONT}`;
    Object.assign(context, { font, textAlign: align, globalAlpha: alpha, fillStyle: fill });
    if (halo) {
      Object.assign(context, { strokeStyle: halo, lineWidth: 4, lineJoin: "round" });
      context.setLineDash([]);
      context.strokeText(text, x, y + size * 0.34);
    }
    context.fillText(text, x, y + size * 0.34);
  }

  /**
   * Paint a small picture that recurs. Copying it is what keeps hundreds of tokens smooth.
   * @param {string} key
   * @param {Point} at
   * @param {number} reach
   * @param {number} alpha
   * @param {(surface: Surface, centre: Point) => void} paint
   */
  stamp(key, at, reach, alpha, paint) {
    let picture = this.stamps.get(key);
    if (!picture) {
      if (this.stamps.size > MOST_STAMPS) this.stamps.clear();
      picture = document.createElement("canvas");
      paint(new CanvasSurface(picture).reset(2 * reach, 2 * reach, this.ratio), { x: reach, y: reach });
      this.stamps.set(key, picture);
    }
    this.context.globalAlpha = alpha;
    this.context.drawImage(picture, at.x - reach, at.y - reach, 2 * reach, 2 * reach);
  }

  /**
   * Paint inside a box, with its corner as the origin.
   * @param {{x: number, y: number, width: number, height: number}} box
   * @param {() => void} paint
   */
  within({ x, y, width, height }, paint) {
    this.context.save();
    this.context.translate(x, y);
    this.context.clip(new Path2D(`M0 0h${width}v${height}H0Z`));
    paint();
    this.context.restore();
  }
}

export class SvgSurface {
  /**
   * @param {number} width
   * @param {number} height
   */
  constructor(width, height) {
    this.root = svgElement("svg", { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT });
    this.parent = this.root;
  }

  /** @type {CanvasSurface["path"]} */
  path(outline, { fill = "none", stroke, width = 1, dash = [], alpha = 1 }) {
    const line = { "stroke-width": width, "stroke-linejoin": "round", "stroke-linecap": "round" };
    const dashes = dash.join(" ") || undefined;
    this.parent.append(
      svgElement("path", { d: outline, fill, stroke, ...line, "stroke-dasharray": dashes, opacity: alpha }),
    );
  }

  /** @type {CanvasSurface["text"]} */
  text(text, { x, y }, { size, fill, bold = false, align = "center", halo, alpha = 1 }) {
    const anchor = { left: "start", right: "end" }[/** @type {string} */ (align)] ?? "middle";
    const font = { "font-size": size, "font-weight": bold ? 600 : 400, "text-anchor": anchor };
    const rim = halo ? { stroke: halo, "stroke-width": 4, "stroke-linejoin": "round", "paint-order": "stroke" } : {};
    // Whatever font stands in for ours, the text keeps to the room that it was given.
    const length = { textLength: textWidth(text, size, bold).toFixed(1), lengthAdjust: "spacingAndGlyphs" };
    const made = svgElement("text", { x, y: y + size * 0.34, fill, opacity: alpha, ...font, ...rim, ...length });
    made.textContent = text;
    this.parent.append(made);
  }

  /** @type {CanvasSurface["stamp"]} */
  stamp(_key, at, _reach, alpha, paint) {
    this.#nest(svgElement("g", { opacity: alpha }), () => paint(this, at));
  }

  /** @type {CanvasSurface["within"]} */
  within(box, paint) {
    this.#nest(svgElement("svg", box), paint);
  }

  /**
   * @param {SVGElement} group
   * @param {() => void} paint
   */
  #nest(group, paint) {
    const outer = this.parent;
    outer.append(group);
    this.parent = group;
    paint();
    this.parent = outer;
  }
}

/**
 * @param {string} tag
 * @param {Record<string, string | number | undefined>} attributes
 */
function svgElement(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) made.setAttribute(name, String(value));
  }
  return made;
}
