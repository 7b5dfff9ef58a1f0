// Paints a panel's graph at one moment, in two layers: what lies under the tokens, and what they must never hide.
import { pointAt, slice } from "../drawing/curves.js";
import { badgeBox, drawArrowhead, drawBadge, drawEdge, drawNode, drawTrail, fontSize } from "../drawing/glyphs.js";
import { textWidth } from "../drawing/surfaces.js";
import { disc, overlap } from "./obstacles.js";

/**
 * @typedef {import("../drawing/glyphs.js").Pen} Pen
 * @typedef {import("../drawing/surfaces.js").Surface} Surface
 * @typedef {import("../scene-types.js").Look & {lit: boolean, alpha: number, grown: number}} Appearance
 * @typedef {{theme: import("../theme.js").Theme, frame: number, moment: number, lit: Set<string>,
 *   named: Set<string>, inFocus: Set<string> | null}} View
 *   The sentence mentions what is `named`. With `inFocus`, every other element fades.
 */

export const FADED = 0.24;
const MOST_GLOWING_EDGES = 9;

const prominence = (/** @type {Appearance} */ { hidden, lit, alpha, bold }) =>
  hidden ? -1 : 2 * Number(lit) + alpha + Number(bold) / 4;

export class GraphPainter {
  /** @param {import("./panel-plan.js").PanelPlan} plan */
  constructor(plan) {
    this.plan = plan;
    this.outlines = plan.panel.outlines.map((outline) => {
      const corners = outline.map(([x, y]) => plan.camera.project({ x, y }));
      return `M${corners.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}Z`;
    });
  }

  /**
   * The backdrop, the arcs with their badges, and the dots that tokens stand on.
   * @param {Surface} surface
   * @param {View} view
   */
  paintUnder(surface, view) {
    const pen = { surface, theme: view.theme, radius: this.plan.camera.radius };
    const lines = this.#lines(view);
    this.#paintBackdrop(pen);
    for (const { curve, look } of lines) if (look.trail !== null) drawTrail(pen, curve, look.trail, look.alpha);
    for (const { edge, curve, look } of lines) drawEdge(pen, edge, curve, look);
    for (const { node, body, look } of this.#nodes(view)) if (node.shape === "dot") drawNode(pen, node, body, look);
    for (const { line, curve, look } of lines) {
      if (look.badge && look.grown === 1) drawBadge(pen, look.badge, pointAt(curve, 0.5), look);
      if (line.edges.length === 1) continue;
      const { soft, paper } = view.theme.roles;
      const style = { size: 12 * this.plan.camera.zoom, bold: true, fill: soft, halo: paper };
      surface.text(`×${line.edges.length}`, this.plan.countAt(line), style);
    }
  }

  /**
   * Arrowheads, nodes and names.
   * @param {Surface} surface
   * @param {View} view
   */
  paintOver(surface, view) {
    const { plan } = this;
    const pen = { surface, theme: view.theme, radius: plan.camera.radius };
    const [lines, nodes] = [this.#lines(view), this.#nodes(view)];
    for (const { edge, curve, look } of plan.tokens.length ? lines : []) {
      // On a short arc the head would cover the badge.
      const isCramped = look.badge && overlap(plan.badgeAt(edge.id, look.badge), disc(curve[3], 12));
      if (edge.arrow && look.alpha === 1 && !isCramped) drawArrowhead(pen, edge, curve, look);
    }
    for (const { node, body, look } of nodes) if (node.shape !== "dot") drawNode(pen, node, body, look);
    const words = { size: fontSize(pen.radius), bold: true, fill: view.theme.roles.ink, halo: view.theme.roles.paper };
    for (const { node, look } of nodes) {
      const label = plan.labels.get(node.id);
      // A label with no room is left out until the user zooms in, unless the sentence uses it.
      if (label && !label.crowded) surface.text(node.label, label, { ...words, alpha: look.alpha });
      if (look.badge) drawBadge(pen, look.badge, plan.badgeAt(node.id, look.badge), look);
    }
    for (const [id, name] of this.missingNames(view)) this.#paintName(pen, id, name, view);
  }

  /**
   * The names that the sentence uses and that neither a label nor a badge shows, each after its element's id.
   * @param {View} view
   */
  missingNames({ named, frame }) {
    const { lineOf, bodies, labels, timeline } = this.plan;
    return [...named].flatMap((id) => {
      const node = bodies.has(id) ? timeline.nodes.get(id) : undefined;
      const isShown = node?.label && !labels.get(id)?.crowded;
      const name = lineOf.has(id) ? timeline.edges.get(id)?.name : node && !isShown && (node.label || node.name);
      return name &&
        !timeline
          .lookAt(id, frame)
          .badge.split(/[\s:,]+/)
          .includes(name)
        ? [[id, name]]
        : [];
    });
  }

  /**
   * @param {Pen} pen
   * @param {string} id
   * @param {string} name
   * @param {View} view
   */
  #paintName(pen, id, name, { frame, inFocus }) {
    const { plan } = this;
    const [line, { badge }] = [plan.lineOf.get(id), plan.timeline.lookAt(id, frame)];
    const at = line ? pointAt(line.curve, badge || plan.tokens.length ? 0.25 : 0.5) : plan.badgeAt(id, name);
    const { halfWidth, halfHeight } = badgeBox(name, pen.radius);
    const { left, right } = plan.camera.bounds;
    const x = Math.max(left + halfWidth + 1, Math.min(right - halfWidth - 1, at.x));
    const alpha = inFocus && !inFocus.has(id) ? FADED : 1;
    drawBadge(pen, name, { x, y: at.y + (!line && badge ? 2 * halfHeight + 2 : 0) }, { colour: "soft", alpha });
  }

  /**
   * @param {string} id
   * @param {View} view
   * @returns {Appearance}
   */
  #appearance(id, { frame, moment, lit, inFocus }) {
    const { timeline } = this.plan;
    const look = timeline.lookAt(id, frame);
    const arriving = timeline.grows && frame > moment && !look.hidden && timeline.lookAt(id, frame - 1).hidden;
    const faded = inFocus ? !inFocus.has(id) : look.faint && !lit.has(id);
    return { ...look, lit: lit.has(id), alpha: faded ? FADED : 1, grown: arriving ? 1 - (frame - moment) : 1 };
  }

  /**
   * The lines to draw, the most prominent last. Merged edges look like the most prominent of them.
   * @param {View} view
   */
  #lines(view) {
    const lines = this.plan.lines
      .map((line) => {
        const looks = line.edges.map(({ id }) => this.#appearance(id, view));
        const look = looks.reduce((best, each) => (prominence(each) > prominence(best) ? each : best));
        const curve = look.grown < 1 ? slice(line.curve, 0, look.grown) : line.curve;
        return { line, edge: line.edges[0], look, curve };
      })
      .filter(({ look }) => !look.hidden)
      .sort((a, b) => prominence(a.look) - prominence(b.look));
    // The glow of many edges would run together and hide them.
    const glowing = lines.filter(({ look }) => look.lit);
    for (const { look } of glowing.length > MOST_GLOWING_EDGES ? glowing : []) {
      Object.assign(look, { lit: false, bold: true, colour: look.colour ?? "ink" });
    }
    return lines;
  }

  /** @param {View} view */
  #nodes(view) {
    return this.plan.panel.nodes.flatMap((node) => {
      const look = this.#appearance(node.id, view);
      const alpha = Math.max(look.alpha, 0.4) * look.grown;
      return look.hidden ? [] : [{ node, body: this.plan.body(node.id), look: { ...look, alpha } }];
    });
  }

  /** @param {Pen} pen */
  #paintBackdrop({ surface, theme }) {
    const { panel, camera } = this.plan;
    const { project, height, zoom } = camera;
    const { shade, rule, soft } = theme.roles;
    for (const outline of this.outlines) surface.path(outline, { fill: shade, stroke: rule });
    const words = { size: 14 * zoom, fill: soft, bold: true };
    panel.bands.forEach((band, index) => {
      const [left, right] = [band.left, band.right].map((x) => project({ x, y: 0 }).x);
      if (index % 2 === 0) surface.path(`M${left} 0H${right}V${height}H${left}Z`, { fill: shade });
      const forms = [band.label, band.label.replace(/^(Day|Step) |:.*/, "")];
      const label = forms.find((form) => textWidth(form, words.size) + 4 <= right - left);
      if (label) surface.text(label, { x: (left + right) / 2, y: (panel.title ? 34 : 14) * zoom }, words);
    });
    for (const caption of panel.captions)
      surface.text(caption.text, project(caption), { ...words, align: caption.align });
    surface.text(panel.title, { x: 10, y: 14 * zoom }, { ...words, align: "left", fill: theme.roles.ink });
  }
}
