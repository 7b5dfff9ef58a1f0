// A small box of words by the pointer, or over a word.
import { element } from "../dom.js";
import { clamp } from "../drawing/curves.js";

export class Tip {
  root = element("div", { class: "tip", role: "tooltip", hidden: "" });

  /**
   * It goes under the place, or `above` it, and stays inside the player. With no text, it hides.
   * @param {string} text
   * @param {{x: number, y: number}} [place] in the window
   */
  show(text, place, above = false) {
    const { root } = this;
    root.hidden = !text || !place;
    const box = root.offsetParent?.getBoundingClientRect();
    if (!place || !box) return;
    root.textContent = text;
    const top = place.y - box.y + (above ? -root.offsetHeight - 4 : 16);
    root.style.left = `${clamp(place.x - box.x + (above ? 0 : 14), 4, box.width - root.offsetWidth - 4)}px`;
    root.style.top = `${clamp(top, 2, box.height - root.offsetHeight - 2)}px`;
  }
}
