// The network's canvas: vis-network, in the page's colours, with one part lit above the rest.
import { clamp } from "../drawing/curves.js";
import { themed } from "./colours.js";

// With more, a frame takes so long that the picture could not be dragged, or left to move.
const MOST_EDGES_IN_MOTION = 1000;
const CLOSEST_FIT = 1.3;

/** @param {{width: number, opacity: number}} look */
function embolden(look) {
  look.width += 2;
  look.opacity = 1;
}

export class Picture {
  /** @type {import("./types.js").Find | undefined} */
  #lit;

  /**
   * @param {HTMLElement} stage
   * @param {import("./types.js").NetworkData} data
   * @param {number[][]} ends the places of each edge's nodes
   * @param {import("../theme.js").Theme} theme
   */
  constructor(stage, { nodes, edges, options }, ends, theme) {
    this.theme = theme;
    this.isHeavy = edges.length > MOST_EDGES_IN_MOTION;
    const parts = {
      nodes: nodes.map((node, id) => ({ ...themed(node, theme), id })),
      edges: edges.map((edge, id) => ({ ...themed(edge, theme), id, from: ends[id][0], to: ends[id][1] })),
    };
    /** @type {any} */
    this.network = new /** @type {any} */ (globalThis).vis.Network(stage, parts, {
      ...options,
      nodes: { chosen: false, margin: 8, ...options.nodes },
      edges: {
        chosen: { edge: embolden, label: false },
        arrows: { to: { scaleFactor: 0.7 } },
        ...options.edges,
        ...(this.isHeavy && { color: { ...options.edges?.color, opacity: 0.3 } }),
      },
      interaction: {
        selectConnectedEdges: false,
        tooltipDelay: 150,
        zoomSpeed: 0.6,
        ...options.interaction,
        ...(this.isHeavy && { hideEdgesOnDrag: true, hideEdgesOnZoom: true }),
      },
    });
    stage.firstElementChild?.removeAttribute("tabindex");
    this.network.on("afterDrawing", (/** @type {CanvasRenderingContext2D} */ context) => this.#paintLit(context));
  }

  /** @param {import("./types.js").Find | undefined} find */
  light(find) {
    this.#lit = find;
    this.network.setSelection({ nodes: [], edges: find?.edges ?? [] });
  }

  /** @param {number[]} [nodes] all of them, if none are given */
  fit(nodes = []) {
    this.network.fit({ nodes, maxZoomLevel: CLOSEST_FIT });
    // vis-network fits the nodes alone, and curves and loops reach beyond them.
    this.zoom(0.95);
  }

  /** @param {number} factor */
  zoom(factor) {
    this.network.moveTo({ scale: clamp(this.network.getScale() * factor, 0.005, 10) });
  }

  /**
   * Veil the picture and draw the lit parts again, which is far quicker than restyling all the others.
   * @param {CanvasRenderingContext2D} context
   */
  #paintLit(context) {
    if (!this.#lit?.nodes.length) return;
    context.save();
    context.resetTransform();
    context.fillStyle = `${this.theme.roles.paper}${this.isHeavy ? "ec" : "d8"}`;
    context.fillRect(0, 0, context.canvas.width, context.canvas.height);
    context.restore();
    const { nodes, edges } = this.network.body;
    for (const edge of this.#lit.edges) edges[edge].draw(context);
    for (const node of this.#lit.nodes) nodes[node].draw(context).drawExternalLabel?.();
    for (const edge of this.#lit.edges) edges[edge].drawArrows(context);
  }
}
