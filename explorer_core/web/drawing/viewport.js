// The camera: vis-network turns mouse, wheel and touch into panning, zooming and dragged nodes.
import { element, iconButton } from "../dom.js";
import { clamp } from "./curves.js";

/** @typedef {import("../scene-types.js").Point} Point */

/**
 * @param {(factor: number) => void} zoom
 * @param {() => void} fit
 */
export function zoomTools(zoom, fit) {
  return element(
    "div",
    { class: "zoom-tools" },
    iconButton("Zoom in", "M12 6v12M6 12h12", () => zoom(1.4)),
    iconButton("Zoom out", "M6 12h12", () => zoom(1 / 1.4)),
    iconButton("Fit the picture", "M5 5h14v14H5zM10 10h4v4h-4z", fit),
  );
}

/** Until vis-network has loaded and `connect` is called, the camera stands still at scale 1. */
export class Viewport {
  stage = element("div", { class: "layer gestures" });
  /** @type {Map<string, {halfWidth: number, halfHeight: number}>} sizes in pixels, for dragging */
  bodies = new Map();
  /** @type {any} */
  network;
  /** Whether the user is dragging the background. */
  isPanning = false;
  /** @type {({id: string} & Point)[]} */
  #nodes = [];

  /** @param {() => void} onChange called whenever the camera, the box or a node has moved */
  constructor(onChange) {
    this.onChange = onChange;
    this.connect();
    // A plain wheel scrolls the page until the user has clicked into the picture.
    this.stage.addEventListener(
      "wheel",
      (event) => {
        if (!event.ctrlKey && !this.stage.closest(":focus-within, :fullscreen")) event.stopPropagation();
      },
      { capture: true, passive: true },
    );
  }

  /** Start taking gestures, if vis-network is there. Returns whether this call did. */
  connect() {
    const { vis } = /** @type {any} */ (globalThis);
    if (!vis || this.network) return false;
    this.network = new vis.Network(
      this.stage,
      {},
      {
        autoResize: false,
        physics: false,
        layout: { improvedLayout: false },
        interaction: { selectConnectedEdges: false, zoomSpeed: 0.6 },
        nodes: { shape: "custom", ctxRenderer: (/** @type {{id: string}} */ { id }) => this.#handle(id) },
      },
    );
    this.stage.firstElementChild?.removeAttribute("tabindex");
    this.network.on("afterDrawing", this.onChange);
    this.network.on("dragStart", (/** @type {{nodes: string[]}} */ { nodes }) => (this.isPanning = !nodes.length));
    this.network.on("dragEnd", () => {
      this.isPanning = false;
      this.onChange();
    });
    return true;
  }

  /** @param {string} id */
  #handle(id) {
    const { halfWidth = 8, halfHeight = 8 } = this.bodies.get(id) ?? {};
    const nodeDimensions = { width: (2 * halfWidth + 6) / this.scale, height: (2 * halfHeight + 6) / this.scale };
    return { drawNode() {}, nodeDimensions };
  }

  /** @returns {number} */
  get scale() {
    return this.network?.getScale() ?? 1;
  }

  /**
   * Place the nodes, in pixels at scale 1, and look at the top left of that picture.
   * @param {({id: string} & Point)[]} nodes
   * @param {number} width
   * @param {number} height
   */
  reset(nodes, width, height) {
    this.#nodes = nodes;
    if (!this.network) return this.onChange();
    this.network.setSize(`${width}px`, `${height}px`);
    this.network.setData({ nodes, edges: [] });
    this.lookAt({ x: width / 2, y: height / 2 }, 1);
    this.network.redraw();
  }

  /**
   * @param {Point} position
   * @param {number} [scale]
   */
  lookAt(position, scale = this.scale, milliseconds = 0) {
    this.network?.moveTo({ position, scale, animation: milliseconds ? { duration: milliseconds } : false });
  }

  /** @param {number} factor */
  zoom(factor) {
    this.lookAt(this.network?.getViewPosition(), clamp(this.scale * factor, 0.1, 10));
  }

  /** @returns {Record<string, Point>} */
  positions() {
    return this.network?.getPositions() ?? Object.fromEntries(this.#nodes.map((node) => [node.id, node]));
  }

  /**
   * @param {Point} point
   * @returns {Point}
   */
  toScreen(point) {
    return this.network?.canvasToDOM(point) ?? point;
  }

  destroy() {
    this.network?.destroy();
  }
}
