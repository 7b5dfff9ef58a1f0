// Looks up the state of a scene at any moment, without replaying it.

/**
 * @typedef {import("../scene-types.js").Scene} Scene
 * @typedef {import("../scene-types.js").Token} Token
 * @typedef {import("../scene-types.js").Look} Look
 * @typedef {{node: string, slot: number, from: number, until: number}} Stay
 * @typedef {{stay: Stay, next: Stay, edges: string[], share: number, counter: number | null,
 *   state: string, resetAge: number}} TokenState `edges` is empty while it stands at `stay`
 */

// Above this, new nodes and edges appear at once, since growing them repaints the whole graph.
const MOST_ELEMENTS_TO_GROW = 300;

/** @type {Look} */
const PLAIN = { colour: null, badge: "", bold: false, faint: false, hidden: false, trail: null, filled: false };

/**
 * How many of the sorted items start at or before `moment`.
 * @param {[number, ...unknown[]][]} items
 * @param {number} moment
 */
function startedBy(items, moment) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle][0] <= moment) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Timeline {
  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.edges = new Map(scene.panels.flatMap((panel) => panel.edges.map((edge) => [edge.id, edge])));
    this.nodes = new Map(scene.panels.flatMap((panel) => panel.nodes.map((node) => [node.id, node])));
    /** @type {Map<Token, Stay[]>} where each token stands before its first move, and after each */
    this.stays = new Map(scene.tokens.map((token) => [token, this.#staysOf(token)]));
    this.grows = !scene.continuous && this.edges.size + this.nodes.size <= MOST_ELEMENTS_TO_GROW;
    this.restyledAt = [...new Set(Object.values(scene.looks).flatMap((history) => history.map(([frame]) => frame)))];
    this.tokens = new Map(scene.tokens.map((token) => [token.id, token]));
    /** The most tokens that ever stand at each node. */
    this.places = this.#assignSlots();
    const showingWith = (/** @type {Token} */ { since }) => scene.tokens.filter(({ id }) => this.shows(id, since));
    const entrances = new Map(scene.tokens.map((token) => [token.since, token]));
    /** The most tokens that are ever on show in one panel. */
    this.mostTokens = Math.max(
      0,
      ...scene.panels.flatMap(({ nodes }) => {
        const here = new Set(nodes.map(({ id }) => id));
        return [...entrances.values()].map((first) => showingWith(first).filter(({ node }) => here.has(node)).length);
      }),
    );
  }

  /** @param {Token} token */
  #staysOf(token) {
    let stay = { node: token.node, slot: 0, from: token.since, until: Infinity };
    const stays = [stay];
    for (const [start, end, edges] of token.moves) {
      if (edges.length) {
        stay.until = start;
        const node = this.edges.get(edges[edges.length - 1])?.destination ?? stay.node;
        stay = { node, slot: 0, from: end, until: Infinity };
      }
      stays.push(stay);
    }
    stay.until = token.until ?? Infinity;
    return stays;
  }

  /** Tokens at one node stand side by side, and none shifts when another leaves. */
  #assignSlots() {
    /** @type {Map<string, number[]>} */
    const takenUntil = new Map();
    for (const stay of [...new Set([...this.stays.values()].flat())].sort((a, b) => a.from - b.from)) {
      const slots = takenUntil.get(stay.node) ?? [];
      const free = slots.findIndex((until) => until < stay.from);
      stay.slot = free < 0 ? slots.length : free;
      slots[stay.slot] = stay.until;
      takenUntil.set(stay.node, slots);
    }
    return new Map([...takenUntil].map(([node, slots]) => [node, slots.length]));
  }

  /**
   * @param {string} id
   * @param {number} frame
   */
  lookAt(id, frame) {
    const history = this.#historyOf(id);
    return history[startedBy(history, frame) - 1]?.[1] ?? PLAIN;
  }

  /**
   * Whether a node, an edge or a token is on the picture.
   * @param {string} id
   * @param {number} frame
   */
  shows(id, frame) {
    const token = this.tokens.get(id);
    return token ? token.since <= frame && frame <= (token.until ?? frame) : !this.lookAt(id, frame).hidden;
  }

  /** @param {string} id */
  widestBadge(id) {
    return this.#historyOf(id).reduce((widest, [, { badge }]) => (badge.length > widest.length ? badge : widest), "");
  }

  /** @param {string} id */
  #historyOf(id) {
    return Object.hasOwn(this.scene.looks, id) ? this.scene.looks[id] : [];
  }

  /**
   * Whether anything but the tokens can differ between two frames.
   * @param {number} one
   * @param {number} other
   */
  graphDiffers(one, other) {
    const [first, last] = [Math.min(one, other), Math.max(one, other)];
    const marked = [one, other].some((index) => this.scene.frames[index]?.lit.length !== 0);
    return marked || this.restyledAt.some((frame) => frame > first && frame <= last);
  }

  /**
   * @param {Token} token
   * @param {number} moment
   * @returns {TokenState}
   */
  tokenAt(token, moment) {
    const started = startedBy(token.moves, moment);
    const latest = token.moves[started - 1];
    const moving = latest !== undefined && moment < latest[1];
    const done = moving ? started - 1 : started;
    const last = token.moves[done - 1];
    const stays = /** @type {Stay[]} */ (this.stays.get(token));
    const edges = moving && moment > latest[0] ? latest[2] : [];
    const counter = last ? last[3] : token.counter;
    const gamma = token.gamma ?? this.scene.gamma;
    const excess = counter === null || gamma === null ? -1 : counter - gamma;
    const reset = Boolean(last?.[4]) && !edges.length;
    return {
      stay: stays[done],
      next: stays[started],
      edges,
      share: moving ? (moment - latest[0]) / (latest[1] - latest[0]) : 0,
      counter,
      state: excess > 0 ? "over" : reset ? "reset" : excess === 0 ? "limit" : "",
      resetAge: reset ? moment - last[1] : Infinity,
    };
  }

  /**
   * Where a token is, in words.
   * @param {TokenState} state
   */
  placeOf({ stay, next, edges }) {
    const [from, to] = [stay, next].map(({ node }) => this.nodes.get(node)).map((node) => node?.label || node?.tip);
    return edges.length ? `${from} → ${to}` : `at ${from}`;
  }
}
