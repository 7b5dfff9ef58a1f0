// Paints a panel's tokens at one moment. Those that would lie on top of each other become one count.
import { between, clamp, distance } from "../drawing/curves.js";
import { circle, drawCrowd, drawToken } from "../drawing/glyphs.js";
import { FADED } from "./graph-painter.js";
import { Seating } from "./seating.js";

/**
 * @typedef {import("../scene-types.js").Point} Point
 * @typedef {import("./panel-plan.js").Line} Line
 * @typedef {import("./graph-painter.js").View} View
 * @typedef {{token: import("../scene-types.js").Token, now: import("./timeline.js").TokenState, at: Point}} Placed
 */

const RIPPLE_FRAMES = 0.28;
// The share of a move spent between the seat and the arc, at each end.
const TAXI = 0.12;

export class TokenPainter {
  /** @type {Map<string, Point>} where each token was last painted, by itself or in a count */
  places = new Map();
  /** @type {Placed[][]} what was last painted: single tokens, and crowds */
  groups = [];

  /** @param {import("./panel-plan.js").PanelPlan} plan */
  constructor(plan) {
    this.plan = plan;
    this.seating = new Seating(plan);
  }

  /**
   * @param {import("../drawing/surfaces.js").Surface} surface
   * @param {View} view
   */
  paint(surface, view) {
    const { theme, lit, inFocus } = view;
    const { tokenSize, camera } = this.plan;
    const pen = { surface, theme, radius: camera.radius };
    const standsOut = (/** @type {string} */ id) => lit.has(id) || Boolean(inFocus?.has(id));
    this.groups = this.#grouped(view, standsOut);
    this.places.clear();
    for (const group of this.groups) {
      const [{ token, now, at }] = group;
      const alpha = inFocus && !inFocus.has(token.id) ? FADED : 1;
      for (const member of group) this.places.set(member.token.id, at);
      if (group.length > 1) {
        const over = group.some((member) => member.now.state === "over");
        drawCrowd(pen, at, { size: tokenSize, count: group.length, over, alpha });
        continue;
      }
      const size = standsOut(token.id) ? Math.max(tokenSize, 11) : tokenSize;
      if (lit.has(token.id)) surface.path(circle(at, size * 1.75), { fill: theme.roles.glow, alpha });
      if (now.resetAge > 0 && now.resetAge < RIPPLE_FRAMES && size > 6) {
        const ripple = { stroke: theme.roles.good, width: 2.5, alpha: alpha * (1 - now.resetAge / RIPPLE_FRAMES) };
        surface.path(circle(at, size * (1.3 + now.resetAge * 3)), ripple);
      }
      drawToken(pen, at, { size, colour: token.colour, counter: now.counter, state: now.state, alpha });
    }
  }

  /**
   * The token, or the crowd, under a point.
   * @param {Point} point
   */
  groupAt(point) {
    const reach = (/** @type {Placed[]} */ group) => this.plan.tokenSize * (group.length > 1 ? 1.6 : 1) + 1;
    return [...this.groups].reverse().find((group) => distance(group[0].at, point) <= reach(group)) ?? [];
  }

  /**
   * The tokens in painting order. One that stands out leaves its crowd for the node's second seat.
   * @param {View} view
   * @param {(id: string) => boolean} standsOut
   */
  #grouped({ frame, moment }, standsOut) {
    const { timeline, tokens, lineOf } = this.plan;
    /** @type {Map<string, Placed[]>} */
    const groups = new Map();
    for (const token of tokens) {
      if (!timeline.shows(token.id, frame)) continue;
      const now = timeline.tokenAt(token, moment);
      const lines = now.edges.map((id) => /** @type {Line} */ (lineOf.get(id)));
      const { seats, collapses } = this.seating.at(now.stay.node);
      let [key, at] = [`token ${token.id}`, this.seating.placeOf(now.stay)];
      if (lines.length) {
        at = this.#underWay(at, lines, this.seating.placeOf(now.next), now.share);
        const shares = this.seating.isCrowded || this.plan.panel.merged;
        if (shares && !standsOut(token.id)) key = `line ${lines[0].edges[0].id} ${now.share.toFixed(3)}`;
      } else if (collapses) {
        key = `${standsOut(token.id) ? "apart" : "node"} ${now.stay.node}`;
        at = seats[Number(standsOut(token.id))];
      }
      if (!groups.get(key)?.push({ token, now, at })) groups.set(key, [{ token, now, at }]);
    }
    const rank = (/** @type {Placed[]} */ [{ token, now }, second]) =>
      4 * Number(standsOut(token.id)) + 2 * Number(now.state === "over") + Number(Boolean(second));
    return [...groups.values()].sort((a, b) => rank(a) - rank(b));
  }

  /**
   * A point of the journey from one seat, along the drawn lines, to the next.
   * @param {Point} from
   * @param {Line[]} lines
   * @param {Point} to
   * @param {number} share
   */
  #underWay(from, lines, to, share) {
    if (share < TAXI) return between(from, lines[0].curve[0], share / TAXI);
    if (share > 1 - TAXI) return between(to, lines[lines.length - 1].curve[3], (1 - share) / TAXI);
    const along = ((share - TAXI) / (1 - 2 * TAXI)) * lines.length;
    const index = clamp(Math.floor(along), 0, lines.length - 1);
    const [t, halfWay] = [along - index, this.seating.halfWayOn(lines[index])];
    return this.plan.riding(lines[index], t + (halfWay - 0.5) * Math.sin(Math.PI * t));
  }
}
