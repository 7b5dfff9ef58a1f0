// What the viewer can do in a scene. Each choice goes to the server, which answers with a new scene.
import { element, textButton } from "../dom.js";

/**
 * @typedef {import("../scene-types.js").Choice} Choice
 * @typedef {(choice: Choice) => boolean} Wish picks out a choice, in this scene or in the next
 */

// A choice that changes nothing gets no answer.
const LONGEST_WAIT_MS = 1200;

export class Choices {
  root = element("div", { class: "choices" });
  /** @type {Choice[]} */
  #offered = [];
  /** @type {Wish[]} */
  #queue = [];
  #waiting = 0;

  /**
   * @param {(choice: Choice) => void} send
   * @param {(id: string) => void} point
   */
  constructor(send, point) {
    this.send = send;
    this.point = point;
  }

  /**
   * @param {Choice[]} choices
   * @param {HTMLElement} refuge takes the focus if no button can
   */
  offer(choices, refuge) {
    const hadFocus = this.root.matches(":focus-within");
    this.#offered = choices;
    const buttons = choices.filter((choice) => choice.label).map((choice) => this.#button(choice));
    this.root.replaceChildren(...buttons);
    if (hadFocus) (buttons[0] ?? refuge).focus({ preventScroll: true });
    // The page takes no new choice while it is still passing this scene on.
    if (this.#waiting) this.#wait(this.#queue.length ? 30 : 0);
  }

  /** @param {string} id */
  has(id) {
    return Boolean(id) && this.#offered.some((choice) => choice.element === id);
  }

  /**
   * A click on these elements, the topmost first. Returns whether it was taken.
   * @param {string[]} ids
   */
  click(ids) {
    const id = ids.find((each) => this.has(each)) ?? (this.#waiting ? ids.at(-1) : undefined);
    if (id) this.#choose((choice) => choice.element === id);
    return Boolean(id);
  }

  /**
   * What a key does, if anything.
   * @param {string} key
   */
  actionOf(key) {
    /** @type {Wish} */
    const wish = (choice) => choice.key === key.toLowerCase();
    return this.#offered.some(wish) ? () => this.#choose(wish) : undefined;
  }

  destroy() {
    clearTimeout(this.#waiting);
  }

  /** @param {Choice} choice */
  #button({ label, value, key, element: id }) {
    const button = textButton(label, () => this.#choose((choice) => choice.value === value));
    if (key) Object.assign(button, { ariaKeyShortcuts: key }).dataset.key = key.toUpperCase();
    for (const name of ["pointerenter", "focus"]) button.addEventListener(name, () => this.point(id));
    for (const name of ["pointerleave", "blur"]) button.addEventListener(name, () => this.point(""));
    return button;
  }

  /**
   * Choices that come faster than the answers wait their turn.
   * @param {Wish} wish
   */
  #choose(wish) {
    this.#queue.push(wish);
    if (!this.#waiting) this.#sendNext();
  }

  #sendNext() {
    this.#waiting = 0;
    for (let wish; (wish = this.#queue.shift());) {
      const choice = this.#offered.find(wish);
      if (!choice) continue;
      this.#wait(LONGEST_WAIT_MS);
      return this.send(choice);
    }
  }

  /** @param {number} milliseconds */
  #wait(milliseconds) {
    clearTimeout(this.#waiting);
    this.#waiting = setTimeout(() => this.#sendNext(), milliseconds);
  }
}
