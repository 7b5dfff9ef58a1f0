// A panel on the screen. The tokens have a canvas of their own, between the graph's two, so motion repaints little.
import { element, prefersStillness } from "../dom.js";
import { clamp, distance, pointAt } from "../drawing/curves.js";
import { CanvasSurface } from "../drawing/surfaces.js";
import { Viewport } from "../drawing/viewport.js";
import { GraphPainter } from "./graph-painter.js";
import { crowdedSpacing, fitPanel, wholeWidth } from "./panel-layout.js";
import { PanelPlan } from "./panel-plan.js";
import { TokenPainter } from "./token-painter.js";

/**
 * @typedef {import("../scene-types.js").Panel} Panel
 * @typedef {import("../scene-types.js").Point} Point
 * @typedef {import("./graph-painter.js").View} View
 * @typedef {import("./timeline.js").Timeline} Timeline
 * @typedef {{view: () => View, zoom: () => number, onPoint: (ids: string[], crowd: string, event: PointerEvent) => void,
 *   onClick: (ids: string[]) => void}} Owner
 */

const REACH = { mouse: 9, finger: 20 };
// With more edges, placing every label and seat anew would make a drag stutter. The plan slides until it is dropped.
const MOST_EDGES_PLANNED_IN_A_DRAG = 100;
const FITTING_ROUNDS = 3;
const MOST_NAMES_IN_A_TIP = 8;

export class PanelView {
  /** @type {{plan: PanelPlan, graph: GraphPainter, tokens: TokenPainter} | undefined} */
  painters;
  #reach = REACH.mouse;
  /** @type {((point: Point) => Point) | undefined} */
  #toWorld;
  #spacing = Infinity;
  #fittedTo = "";
  #names = "";
  #plannedOrigin = { x: 0, y: 0, scale: 0 };
  #slide = { x: 0, y: 0 };

  /**
   * @param {Panel} panel
   * @param {Timeline} timeline
   * @param {Owner} owner
   */
  constructor(panel, timeline, owner) {
    this.panel = panel;
    this.timeline = timeline;
    this.owner = owner;
    this.viewport = new Viewport(() => this.#onCameraMove());
    this.graph = new CanvasSurface(element("canvas", { class: "layer paint", role: "img" }));
    this.tokens = new CanvasSurface(element("canvas", { class: "layer paint", "aria-hidden": "true" }));
    this.names = new CanvasSurface(element("canvas", { class: "layer paint", "aria-hidden": "true" }));
    const { stage } = this.viewport;
    this.root = element("div", { class: "panel" }, stage, this.graph.canvas, this.tokens.canvas, this.names.canvas);
    stage.addEventListener("pointermove", (event) => {
      const point = { x: event.offsetX, y: event.offsetY };
      owner.onPoint(event.buttons ? [] : this.#elementsAt(point), event.buttons ? "" : this.#crowdAt(point), event);
    });
    stage.addEventListener("pointerleave", (event) => owner.onPoint([], "", event));
    /** @type {PointerEvent | undefined} */
    let press;
    const onPress = (/** @type {PointerEvent} */ event) => {
      press = event.isPrimary && event.button === 0 ? event : undefined;
      this.#reach = event.pointerType === "mouse" ? REACH.mouse : REACH.finger;
    };
    const onRelease = (/** @type {PointerEvent} */ event) => {
      const isClick = press && distance(press, event) < this.#reach / 2;
      press = undefined;
      if (isClick) owner.onClick(this.#elementsAt({ x: event.offsetX, y: event.offsetY }));
    };
    stage.addEventListener("pointerdown", onPress, { capture: true });
    stage.addEventListener("pointerup", onRelease, { capture: true });
    this.observer = new ResizeObserver(() => this.refit());
    this.observer.observe(this.root);
    this.show(panel, timeline);
  }

  /**
   * Show another panel. If its nodes are the same, zoom and dragged positions stay.
   * @param {Panel} panel
   * @param {Timeline} timeline
   */
  show(panel, timeline) {
    this.panel = panel;
    this.timeline = timeline;
    this.painters = undefined;
    this.root.style.flexGrow = String(panel.weight);
    const allWeights = timeline.scene.panels.reduce((sum, { weight }) => sum + weight, 0);
    this.root.style.setProperty("--share", String(panel.weight / allWeights));
    this.root.style.setProperty("--min-height", `${panel.min_height}px`);
    const summary = `${panel.title || timeline.scene.title}: ${panel.nodes.length} vertices and ${panel.edges.length} arcs`;
    this.graph.canvas.setAttribute("aria-label", summary);
  }

  /** To be called once vis-network has loaded. */
  takeGestures() {
    if (this.viewport.connect()) this.fit();
  }

  /** Fit again only if the box, the type size or the nodes have changed. */
  refit() {
    const places = this.panel.nodes.map(({ id, x, y }) => [id, x, y]);
    const wanted = JSON.stringify([this.root.clientWidth, this.root.clientHeight, this.owner.zoom(), places]);
    if (wanted === this.#fittedTo) this.#onCameraMove();
    else this.fit();
    this.#fittedTo = wanted;
  }

  fit() {
    const { clientWidth: width, clientHeight: height } = this.root;
    if (!width || !height) return;
    this.root.classList.toggle("pans", wholeWidth(this.panel, width, this.owner.zoom()) > width);
    // Loops and labels have their sizes in pixels, so only a trial shows how much margin they need.
    const extra = { left: 0, right: 0, top: 0, bottom: 0 };
    let nodes = this.#place(extra);
    for (let round = 0; round < FITTING_ROUNDS; round++) {
      const overflow = this.#plan(new Map(nodes.map((node) => [node.id, node])), (point) => point, 1).overflow();
      if (Object.values(overflow).every((excess) => excess < 1)) break;
      for (const side of /** @type {(keyof typeof extra)[]} */ (Object.keys(extra))) {
        extra[side] = Math.min(
          extra[side] + overflow[side],
          (side === "top" || side === "bottom" ? height : width) / 5,
        );
      }
      nodes = this.#place(extra);
    }
    this.viewport.reset(nodes, width, height);
    this.followLit();
  }

  /** @param {import("./obstacles.js").Bounds} extra */
  #place(extra) {
    const toWorld = fitPanel(this.panel, this.root.clientWidth, this.root.clientHeight, this.owner.zoom(), extra);
    const nodes = this.panel.nodes.map((node) => ({ id: node.id, ...toWorld(node) }));
    this.#toWorld = toWorld;
    this.#spacing = crowdedSpacing(nodes);
    return nodes;
  }

  /**
   * @param {Map<string, Point>} positions on the screen
   * @param {(point: Point) => Point} toScreen
   * @param {number} scale
   */
  #plan(positions, toScreen, scale) {
    const [{ clientWidth: width, clientHeight: height }, zoom] = [this.root, this.owner.zoom()];
    const [start, end] = [
      { x: 0, y: 0 },
      { x: wholeWidth(this.panel, width, zoom), y: height },
    ].map(toScreen);
    const [left, top] = [Math.min(0, start.x), Math.min(0, start.y)];
    const spaced = clamp(this.#spacing * scale * 0.3, 4, (this.panel.edges.length > 40 ? 18 : 22) * zoom);
    return new PanelPlan(this.panel, this.timeline, {
      width,
      height,
      radius: this.panel.radius * zoom * scale || spaced,
      zoom,
      bounds: { left, top, right: Math.max(width, end.x), bottom: Math.max(height, end.y) },
      project: (point) => toScreen(this.#toWorld?.(point) ?? point),
      positions,
    });
  }

  #onCameraMove() {
    const { viewport, panel } = this;
    const [origin, planned] = [{ ...viewport.toScreen({ x: 0, y: 0 }), scale: viewport.scale }, this.#plannedOrigin];
    const mustSlide = viewport.isPanning && panel.edges.length > MOST_EDGES_PLANNED_IN_A_DRAG;
    if (mustSlide && this.painters && origin.scale === planned.scale) {
      this.#slide = { x: origin.x - planned.x, y: origin.y - planned.y };
      return this.paint(this.owner.view(), true);
    }
    const placed = viewport.positions();
    if (!this.#toWorld || panel.nodes.some((node) => !placed[node.id])) return;
    const positions = new Map(panel.nodes.map(({ id }) => [id, viewport.toScreen(placed[id])]));
    const plan = this.#plan(positions, (point) => viewport.toScreen(point), viewport.scale);
    this.painters = { plan, graph: new GraphPainter(plan), tokens: new TokenPainter(plan) };
    [this.#plannedOrigin, this.#slide] = [origin, { x: 0, y: 0 }];
    viewport.bodies = plan.bodies;
    this.paint(this.owner.view(), true);
  }

  /**
   * @param {View} view
   * @param {boolean} graphToo
   */
  paint(view, graphToo) {
    if (!this.painters) return;
    const { plan, graph, tokens } = this.painters;
    const { width, height } = plan.camera;
    const blank = (/** @type {CanvasSurface} */ surface) => {
      surface.reset(width, height).context.translate(this.#slide.x, this.#slide.y);
      return surface;
    };
    if (graphToo) graph.paintUnder(blank(this.graph), view);
    const names = String(graph.missingNames(view));
    if (graphToo || names !== this.#names) graph.paintOver(blank(this.names), view);
    this.#names = names;
    if (graphToo || plan.tokens.length) tokens.paint(blank(this.tokens), view);
  }

  /**
   * Where an element is in the panel, if it is in this one.
   * @param {string} id
   * @returns {Point | undefined}
   */
  locate(id) {
    const { plan, tokens } = this.painters ?? {};
    const line = plan?.lineOf.get(id);
    return line ? pointAt(line.curve, 0.5) : (plan?.bodies.get(id) ?? tokens?.places.get(id));
  }

  /**
   * What lies under a point, the topmost first.
   * @param {Point} point
   */
  #elementsAt(point) {
    const { plan, tokens } = this.painters ?? {};
    const group = tokens?.groupAt(point) ?? [];
    if (group.length > 1) return [];
    const beneath = plan?.elementsAt(point, this.owner.view().frame, this.#reach) ?? [];
    return [...group.map(({ token }) => token.id), ...beneath];
  }

  /**
   * Who is in the crowd under a point, the highest counters first.
   * @param {Point} point
   */
  #crowdAt(point) {
    const group = [...(this.painters?.tokens.groupAt(point) ?? [])];
    if (group.length < 2) return "";
    group.sort((a, b) => (b.now.counter ?? 0) - (a.now.counter ?? 0));
    const named = group.splice(0, MOST_NAMES_IN_A_TIP);
    const lines = named.map(({ token, now }) => token.name + (now.counter === null ? "" : `, counter ${now.counter}`));
    return [...lines, ...(group.length ? [`and ${group.length} more`] : [])].join("\n");
  }

  /** A picture wider than its box pans to keep in sight what is lit, or else the tokens. */
  followLit() {
    const { viewport } = this;
    const camera = this.painters?.plan.camera;
    if (!camera || !viewport.network || !this.root.classList.contains("pans")) return;
    const { width, height, zoom } = camera;
    const { lit, frame } = this.owner.view();
    const tokens = this.timeline.scene.tokens.filter(({ id }) => this.timeline.shows(id, frame));
    const watched = lit.size ? [...lit] : tokens.map((token) => this.timeline.tokenAt(token, frame).stay.node);
    const xs = watched.flatMap((id) => this.locate(id)?.x ?? []);
    if (xs.every((x) => x > 40 && x < width - 40)) return;
    const middle = xs.reduce((sum, x) => sum + x, 0) / xs.length;
    const { x, y } = viewport.network.DOMtoCanvas({ x: middle + width / 8, y: height / 2 });
    const half = width / 2 / viewport.scale;
    viewport.lookAt(
      { x: clamp(x, half, this.panel.min_width * zoom - half), y },
      viewport.scale,
      prefersStillness() ? 0 : 400,
    );
  }

  destroy() {
    this.observer.disconnect();
    this.viewport.destroy();
    this.root.remove();
  }
}
