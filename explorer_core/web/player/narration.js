// The frame's sentence. Pointing at a name in it lights the picture, and pointing at a term defines it.
import { element } from "../dom.js";

/** @typedef {import("./mentions.js").Piece} Piece */

export class Narration {
  heading = element("strong", { class: "heading" });
  sentence = element("span", { class: "sentence" });
  root = element("p", { class: "narration" }, this.heading, this.sentence);
  /** @type {WeakMap<EventTarget, Piece>} */
  #pieces = new WeakMap();
  /** @type {Piece | undefined} */
  #pointed;

  /**
   * @param {(piece: Piece | undefined, box: DOMRect) => void} onPoint
   * @param {() => void} onFocus
   */
  constructor(onPoint, onFocus) {
    const point = (/** @type {EventTarget | null} */ target) => {
      const piece = this.#pieces.get(target ?? this.root);
      if (piece === this.#pointed) return;
      this.#pointed = piece;
      onPoint(piece, (target instanceof Element ? target : this.root).getBoundingClientRect());
    };
    // Only a move counts, so that a new sentence under a resting mouse changes nothing.
    this.root.addEventListener("pointermove", ({ target }) => point(target));
    this.root.addEventListener("pointerleave", () => point(this.root.querySelector(":focus")));
    this.root.addEventListener("focusout", () => point(null));
    this.root.addEventListener("focusin", ({ target }) => {
      if (target !== this.root) onFocus();
      point(target);
    });
    this.root.addEventListener("keydown", ({ key }) => key === "Escape" && point(null));
  }

  /**
   * @param {string} heading
   * @param {Piece[]} pieces
   */
  show(heading, pieces) {
    this.#pointed = undefined;
    this.heading.textContent = heading;
    this.sentence.replaceChildren(...pieces.map((piece) => this.#mark(piece)));
    this.root.scrollTop = 0;
  }

  /** @param {Piece} piece */
  #mark(piece) {
    const { text, ids, definition } = piece;
    if (!ids && !definition) return text;
    const mark = element("span", { class: ids ? "name" : "term", tabindex: 0 }, text);
    if (definition) mark.setAttribute("aria-description", definition);
    this.#pieces.set(mark, piece);
    return mark;
  }
}
