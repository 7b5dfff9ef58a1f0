// Finds, in a sentence, the names of the scene's elements and the terms of the glossary.

/**
 * @typedef {{text: string, ids?: string[], definition?: string}} Piece a stretch of a sentence
 * @typedef {{start: number, end: number, ids?: string[], definition?: string}} Find
 */

const ARROW = " ?→ ?";
const [NO_WORD_BEFORE, NO_WORD_AFTER] = ["(?<![\\p{L}\\p{N}_])", "(?![\\p{L}\\p{N}_′])"];
// A vertex may be called "a" or "3". These tell such a name from an article or a number.
const AFTER_A_NAME = /^(?! \p{L})|^ (and|or|to|has|is|was|gets|needs|waits|fires|sends|must|can|in|on|at|with|by)\b/u;
const BEFORE_A_NUMBER = /(vertex|airport|base|arc|leg) $/i;

/** @param {Iterable<string>} phrases */
function anyOf(phrases) {
  const longestFirst = [...phrases].sort((a, b) => b.length - a.length);
  return `(?:${longestFirst.map((phrase) => phrase.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")).join("|") || "(?!)"})`;
}

/** @param {string} pattern */
const asWords = (pattern, flags = "") => new RegExp(`${NO_WORD_BEFORE}${pattern}${NO_WORD_AFTER}`, `gu${flags}`);

/**
 * @param {string} name
 * @param {string} before
 * @param {string} after
 */
function readsAsName(name, before, after) {
  if (!/\p{L}/u.test(name)) return BEFORE_A_NUMBER.test(before) || (before.endsWith("(") && after.startsWith(")"));
  const mayBeArticle = name === "a" || (name === "A" && /(^|[.?!:] )$/.test(before));
  return !mayBeArticle || AFTER_A_NAME.test(after);
}

export class Mentions {
  /** @type {Map<string, string[]>} */
  #named = new Map();

  /** @param {import("./timeline.js").Timeline} timeline */
  constructor(timeline) {
    this.timeline = timeline;
    const add = (/** @type {string} */ name, /** @type {string} */ id) => {
      if (name && !this.#named.get(name)?.push(id)) this.#named.set(name, [id]);
    };
    for (const { id, label, name } of timeline.nodes.values()) {
      // A label such as "A→B" stands for arcs, which are found by their ends.
      for (const each of new Set([/[→\n]/.test(label) ? "" : label, name])) add(each, id);
    }
    for (const { id, name } of [...timeline.edges.values(), ...timeline.scene.tokens]) add(name, id);
    const name = anyOf(this.#named.keys());
    this.namePattern = asWords(`${name}(?:${ARROW}${name})*`);
    this.termPattern = asWords(`(?<!-)${anyOf(Object.keys(timeline.scene.terms))}(?!-)`, "i");
  }

  /**
   * A frame's sentence, in pieces. Where two finds overlap, the scene's own phrases win, then names.
   * @param {number} frame
   * @returns {Piece[]}
   */
  inFrame(frame) {
    const { sentence, names } = this.timeline.scene.frames[frame];
    /** @type {Find[]} */
    const finds = [];
    const add = (/** @type {RegExpExecArray} */ { index: start, 0: text }, /** @type {Partial<Find>} */ meaning) => {
      const end = start + text.length;
      const isFree = finds.every((other) => other.end <= start || other.start >= end);
      if (isFree && (meaning.definition || meaning.ids?.length)) finds.push({ start, end, ...meaning });
    };
    for (const match of sentence.matchAll(asWords(anyOf(Object.keys(names))))) add(match, { ids: names[match[0]] });
    for (const match of sentence.matchAll(this.namePattern)) {
      const ids = this.#meaning(
        match[0],
        sentence.slice(0, match.index),
        sentence.slice(match.index + match[0].length),
      );
      add(match, { ids: ids.filter((id) => this.timeline.shows(id, frame)) });
    }
    const defined = new Set();
    for (const match of sentence.matchAll(this.termPattern)) {
      const definition = this.timeline.scene.terms[match[0].toLowerCase()];
      if (!defined.has(definition)) add(match, { definition });
      defined.add(definition);
    }
    let done = 0;
    const pieces = finds
      .sort((a, b) => a.start - b.start)
      .flatMap(({ start, end, ...meaning }) => {
        const plain = sentence.slice(done, start);
        done = end;
        return [{ text: plain }, { text: sentence.slice(start, end), ...meaning }];
      });
    return [...pieces, { text: sentence.slice(done) }];
  }

  /**
   * The elements that a name, or a way such as "A → B → C", stands for.
   * @param {string} text
   * @param {string} before
   * @param {string} after
   */
  #meaning(text, before, after) {
    const whole = this.#named.get(text);
    if (whole) return readsAsName(text, before, after) ? whole : [];
    const stops = text.split(new RegExp(ARROW)).map((stop) => this.#named.get(stop) ?? []);
    const edges = [...this.timeline.edges.values()].filter(({ origin, destination }) =>
      stops.some((stop, index) => stop.includes(origin) && stops[index + 1]?.includes(destination)),
    );
    // Of parallel arcs, "A→B (a3)" and "a3 (A → B)" mean just one.
    const singled = edges.filter(({ name }) => after.startsWith(` (${name})`) || before.endsWith(` ${name} (`));
    return (singled.length ? singled : edges).map(({ id }) => id);
  }
}
