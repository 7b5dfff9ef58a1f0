// What surrounds the drawing: the tools, the line of advice, the legend and the list of keys.
import { element, iconButton, textButton } from "../dom.js";
import { legendEntries } from "../drawing/legend.js";
import { zoomTools } from "../drawing/viewport.js";
import { legendKeys } from "../player/legend.js";
import { WINDOW_ALPHA } from "./schedule-picture.js";

/** @param {import("./types.js").Sheet} sheet */
function keyList({ kind, words: { node, link } }) {
  const schedule = kind === "schedule";
  return [
    ["N", `New ${node}`],
    ["← →", schedule ? "Select a leg" : "Select a vertex"],
    ["↑ ↓", schedule ? "Select an airport or an aircraft" : "Select an arc"],
    ["A", `Start ${schedule ? "a" : "an"} ${link}; select its other end, then Enter`],
    ["Shift + arrow", "Move what is selected"],
    schedule ? ["P", "Place an aircraft"] : ["Shift + drag", "Move a vertex"],
    { partition: ["T", "Change the arc's type"], "two-commodity": ["P", "Number of paths"] }[kind] ?? [
      "B",
      "Base, or not",
    ],
    ["F2", schedule ? "Rename, or set a leg's time" : "Rename"],
    ["Delete", "Delete"],
    ["Ctrl + Z, Ctrl + Y", "Undo, redo"],
    ["+ − 0", "Zoom in, zoom out, fit"],
    ["Esc", "Select nothing"],
  ].flatMap(([keys, meaning]) => [element("dt", {}, keys), element("dd", {}, meaning)]);
}

export class Chrome {
  advice = element("p", { class: "advice", role: "status" });
  #legend = element("ul", { class: "legend" });
  #keys = element("dl", { class: "keys", hidden: "" });
  #shown = "";

  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    const then = (/** @type {() => void} */ action) => () => {
      action();
      editor.focus();
    };
    this.draw = textButton(
      "Draw",
      then(() => editor.setMoving(false)),
    );
    this.move = textButton(
      "Move",
      then(() => editor.setMoving(true)),
    );
    this.add = textButton(
      "",
      then(() => editor.addNode()),
    );
    this.undo = iconButton(
      "Undo the last edit",
      "M9 6 4 11l5 5M4 11h10a5 5 0 0 1 5 5v2",
      then(() => editor.travel("undo")),
    );
    this.redo = iconButton(
      "Redo",
      "m15 6 5 5-5 5M20 11H10a5 5 0 0 0-5 5v2",
      then(() => editor.travel("redo")),
    );
    const help = iconButton("Keys", "M3 7h18v11H3zM7 11h.1M12 11h.1M17 11h.1M8 15h8", () => {
      this.#keys.hidden = !this.#keys.hidden;
      help.setAttribute("aria-pressed", String(!this.#keys.hidden));
    });
    const tools = element("div", { class: "tools" }, this.draw, this.move, this.add);
    const history = element("div", { class: "tools" }, this.undo, this.redo, help);
    const zoom = zoomTools(
      (factor) => editor.zoom(factor),
      () => editor.fit(),
    );
    this.parts = [
      element("div", { class: "toolbar" }, tools, editor.inspector.root, history),
      this.advice,
      element("div", { class: "board" }, editor.stage, this.#keys),
      element("div", { class: "under-picture" }, this.#legend, zoom),
    ];
  }

  /** @param {import("../theme.js").Theme} theme */
  refresh(theme) {
    const { ledger, sheet, moving } = this.editor;
    this.draw.setAttribute("aria-pressed", String(!moving));
    this.move.setAttribute("aria-pressed", String(moving));
    this.undo.disabled = !ledger.can("undo");
    this.redo.disabled = !ledger.can("redo");
    const { routes } = ledger.state;
    const marked = routes
      ? { text: `a colour for each ${routes.noun}`, symbol: sheet.kind === "partition" ? "trail" : "solid", colour: 1 }
      : { text: "at fault", symbol: "solid", colour: "bad" };
    const items = [...sheet.legend(ledger.drawing), marked];
    const wanted = JSON.stringify([items, theme.dark]);
    if (wanted === this.#shown) return;
    this.#shown = wanted;
    this.add.textContent = `Add ${sheet.words.node}`;
    this.#keys.replaceChildren(...keyList(sheet));
    const swatch = element("span", { class: "swatch", style: `opacity: ${WINDOW_ALPHA}` });
    this.#legend.replaceChildren(
      ...items.flatMap((item) =>
        item.symbol === "window"
          ? element("li", {}, swatch, item.text)
          : legendEntries(legendKeys([item], theme, null)),
      ),
    );
  }
}
