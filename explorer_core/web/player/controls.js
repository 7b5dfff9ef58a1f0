// The bar under the picture, and the keys that do the same.
import { element, iconButton, setIcon } from "../dom.js";
import { saveButtons, saveSlide } from "../drawing/slide.js";
import { slideOf } from "./snapshot.js";

/** @typedef {import("./player.js").Player} Player */

const PLAY = "M8 5v14l11-7z";
const PAUSE = "M7 5h3v14H7zM14 5h3v14h-3z";
const SPEEDS = [0.25, 0.5, 1, 2, 4, 8];

export class Controls {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.play = iconButton("Play", PLAY, () => player.playback.toggle());
    this.play.classList.add("primary");
    this.scrubber = element("input", { type: "range", min: 0, value: 0, "aria-label": "Frame" });
    this.scrubber.addEventListener("input", () => player.seek(this.scrubber.valueAsNumber));
    this.position = element("span", { class: "position" });
    this.speed = element(
      "select",
      { "aria-label": "Speed", class: "speed" },
      ...SPEEDS.map((value) => element("option", { value }, `${value}×`)),
    );
    this.speed.value = "1";
    this.speed.addEventListener("change", () => (player.playback.speed = Number(this.speed.value)));
    this.follow = element("select", { "aria-label": "Follow", class: "extra follow" });
    this.follow.addEventListener("change", () => player.follow(this.follow.value));
    const saves = saveButtons((format) => saveSlide(slideOf(player), format));
    this.details = iconButton("Pseudocode and counters", "M4 5h16v14H4zM14 5v14", () => player.side.toggle());
    this.details.classList.add("details");
    this.root = element(
      "div",
      { class: "controls" },
      element(
        "span",
        { class: "transport" },
        iconButton("Step back", "M7 6v12M18 6v12l-8-6z", () => player.step(-1)),
        this.play,
        iconButton("Step forward", "M17 6v12M6 6v12l8-6z", () => player.step(1)),
        this.scrubber,
        this.position,
        this.speed,
      ),
      this.follow,
      element("span", { class: "extra" }, ...saves, this.details),
      ...player.presenter.buttons,
    );
  }

  /** @param {import("../scene-types.js").Scene} scene */
  load(scene) {
    this.scrubber.max = String(scene.frames.length - 1);
    const tokens = scene.tokens.map((token) => element("option", { value: token.id }, token.name));
    this.follow.replaceChildren(element("option", { value: "" }, "Follow…"), ...tokens);
    this.follow.hidden = tokens.length < 2 || scene.choices.length > 0;
  }

  update() {
    const { frame, last, playing } = this.player.playback;
    setIcon(this.play, playing ? "Pause" : "Play", playing ? PAUSE : PLAY);
    const position = `${frame + 1} / ${last + 1}`;
    if (this.position.textContent === position) return;
    this.position.textContent = position;
    this.scrubber.value = String(frame);
  }

  /**
   * Keys reach the player when it has the focus, or when nothing else on the page could want them.
   * @param {KeyboardEvent} event
   */
  onKey(event) {
    const path = event.composedPath();
    const target = /** @type {HTMLElement} */ (path[0]);
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    const wanted = path.includes(this.player.root)
      ? "select"
      : "input, textarea, select, canvas, [contenteditable], [role]:not(section), [data-takes-keys]";
    if (target.matches(wanted) || (event.key === " " && target.matches("button, summary"))) return;
    const transport = {
      " ": () => this.player.playback.toggle(),
      ArrowLeft: () => this.player.step(-1),
      ArrowRight: () => this.player.step(1),
      ...(this.player.presenter.isOn && {
        // Presenters' remote controls send the page keys.
        PageUp: () => this.player.step(-1),
        PageDown: () => this.player.step(1),
      }),
    }[event.key];
    const action = this.player.choices.actionOf(event.key) ?? (this.player.scene.hands_on ? undefined : transport);
    if (!action) return;
    event.preventDefault();
    action();
  }
}
