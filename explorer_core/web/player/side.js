// The column beside the picture: the table of counters, and the pseudocode.
import { element } from "../dom.js";
import { CounterTable } from "./counter-table.js";

const MOST_TABLE_ROWS = 12;
const NARROWEST_WITH_SIDE = 640;

export class Side {
  root = element("div", { class: "side", tabindex: 0, role: "group", "aria-label": "Pseudocode and counters" });
  code = element("ol", { class: "code", "aria-label": "Pseudocode" });
  /** @type {CounterTable | undefined} */
  #table;
  /** @type {boolean | undefined} */
  #wanted;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  /** It opens by itself where it helps and there is room, until the user has said otherwise. */
  fill() {
    const { scene, timeline, root, controls } = this.player;
    const { tokens, panels, counter_table } = scene;
    const followed = tokens.filter((token) => token.id === controls.follow.value);
    const listed = followed.length ? followed : counter_table ? tokens.slice(0, MOST_TABLE_ROWS) : [];
    this.#table = listed.length ? new CounterTable(timeline, listed) : undefined;
    if (counter_table && !followed.length && tokens.length > listed.length) {
      const caption = `The first ${listed.length} of ${tokens.length}; follow one to see it.`;
      this.#table?.root.prepend(element("caption", {}, caption));
    }
    this.code.replaceChildren(...scene.pseudocode.map((line) => element("li", {}, line)));
    this.root.replaceChildren(this.#table?.root ?? "", this.code);
    const helps = counter_table || (panels.length === 1 && panels[0].nodes.length <= 14);
    const open = !scene.hands_on && (this.#wanted ?? (helps && root.clientWidth >= NARROWEST_WITH_SIDE));
    root.classList.toggle("with-side", open);
    controls.details.ariaPressed = String(open);
    this.update(true);
  }

  toggle() {
    this.#wanted = !this.player.root.classList.contains("with-side");
    this.fill();
  }

  /** @param {boolean} newFrame */
  update(newFrame) {
    const { root, view, scene } = this.player;
    if (root.classList.contains("with-side")) this.#table?.update(view);
    if (!newFrame) return;
    const { line } = scene.frames[view.frame];
    [...this.code.children].forEach((item, index) => (item.ariaCurrent = String(index === line)));
  }
}
