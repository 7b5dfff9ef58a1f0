// The one player: it shows any scene, in the app and in exported pages.
import { element, prefersStillness } from "../dom.js";
import { legendEntries } from "../drawing/legend.js";
import { zoomTools } from "../drawing/viewport.js";
import { Presenter } from "../presenter.js";
import { adoptTheme } from "../theme.js";
import { emphasisAt, namedIn } from "./attention.js";
import { Choices } from "./choices.js";
import { Circuits, withFront } from "./circuits.js";
import { Controls } from "./controls.js";
import { sceneKeys } from "./legend.js";
import { Mentions } from "./mentions.js";
import { Narration } from "./narration.js";
import { PanelView } from "./panel-view.js";
import { Playback } from "./playback.js";
import { Side } from "./side.js";
import { Timeline } from "./timeline.js";
import { Tip } from "./tip.js";

/**
 * @typedef {import("../scene-types.js").Scene} Scene
 * @typedef {{autoplay?: boolean, loop?: boolean, frame?: number, present?: boolean, front?: number}} Start
 */

export class Player {
  root = element("div", { class: "explorer player", tabindex: 0, role: "group" });
  pictures = element("div", { class: "pictures" });
  note = element("p", { class: "note" });
  line = element("code", { class: "running-line" });
  legend = element("ul", { class: "legend", "aria-label": "Legend" });
  tip = new Tip();
  side = new Side(this);
  presenter = new Presenter(this.root, () => this.refresh());
  circuits = new Circuits(
    () => this.#show(),
    (id) => this.#point([id]),
  );
  narration = new Narration(
    (piece, box) => {
      this.tip.show(piece?.definition ?? "", box, true);
      this.#point(piece?.ids ?? [], Boolean(piece?.ids));
    },
    () => this.playback.pause(),
  );
  /** @type {PanelView[]} */
  panels = [];
  /** @type {import("./attention.js").Attention} */
  #attention = { pointed: [], singledOut: false, followed: "" };
  /** @type {Set<string>} */
  #named = new Set();
  #shown = { frame: -1, moment: -1 };
  #listeners = new AbortController();
  #whole;
  /** @type {Mentions | undefined} */
  #mentions;

  /**
   * @param {HTMLElement | ShadowRoot} parent
   * @param {Scene} scene
   * @param {Start} start
   * @param {(value: string) => void} [onChoice]
   */
  constructor(parent, scene, start, onChoice = () => {}) {
    this.choices = new Choices(
      (choice) => (this.#point([choice.element]), onChoice(choice.value)),
      (id) => this.#point([id]),
    );
    /** @type {Controls} */
    this.controls = new Controls(this);
    const zoom = zoomTools(
      (factor) => this.panels.forEach((panel) => panel.viewport.zoom(factor)),
      () => this.panels.forEach((panel) => panel.fit()),
    );
    const words = element("div", { class: "words" }, this.narration.root, this.line, this.choices.root);
    this.root.append(
      this.note,
      this.circuits.bar,
      element("div", { class: "stage" }, this.pictures, this.side.root, this.circuits.table),
      element("div", { class: "under-picture" }, this.legend, zoom),
      element("div", { class: "dock" }, words, this.controls.root),
      this.tip.root,
    );
    // Lets tests ask where things are drawn.
    parent.append(Object.assign(this.root, { player: this }));
    this.theme = adoptTheme(this.root);
    this.scene = this.#whole = scene;
    this.timeline = new Timeline(scene);
    this.playback = this.#newPlayback(start);
    this.view = this.#currentView();
    this.#begin(start);
    this.presenter.resume();

    const { signal } = this.#listeners;
    document.addEventListener("keydown", (event) => this.#isInSight() && this.controls.onKey(event), { signal });
    this.pictures.addEventListener("pointerdown", () => this.root.focus({ preventScroll: true }), { capture: true });
    // Neither Streamlit's theme switch nor a late font sends an event that reaches a component.
    this.themeWatch = setInterval(() => adoptTheme(this.root) !== this.theme && this.refresh(), 500);
    document.fonts.ready.then(() => signal.aborted || this.refresh());
  }

  /**
   * Replace the scene. Speed stays, and so does the camera if the nodes are the same.
   * @param {Scene} scene
   * @param {Start} start
   */
  load(scene, start) {
    this.playback.stop();
    this.#whole = scene;
    this.playback = this.#newPlayback(start);
    this.#begin(start);
  }

  /** @param {Start} start */
  #newPlayback({ loop = false }) {
    return new Playback(this.#whole, {
      loop,
      speed: Number(this.controls.speed.value),
      onChange: () => this.#update(),
    });
  }

  /** @param {Start} start */
  #begin({ autoplay = false, frame = 0, present = false, front }) {
    const scene = this.#whole;
    this.root.setAttribute("aria-label", scene.title);
    this.root.classList.toggle("hands-on", scene.hands_on);
    this.note.textContent = scene.note;
    this.pictures.classList.toggle("stacked", scene.stacked);
    this.circuits.front = front !== undefined && front < scene.circuits.length ? front : scene.front;
    this.#show();
    this.choices.offer(scene.choices, this.root);
    if (present) this.presenter.present(true);
    this.seek(frame < 0 ? scene.frames.length + frame : frame);
    if (autoplay && !prefersStillness()) this.playback.play(scene.continuous || scene.choices.length ? 0 : 2.5);
    else if (autoplay && frame < 0) this.seek(this.playback.last);
  }

  /** Put the scene on show, with the circuit that is in front. The playback goes on where it is. */
  #show() {
    const scene = (this.scene = withFront(this.#whole, this.circuits.front));
    const timeline = (this.timeline = new Timeline(scene));
    this.#mentions = new Mentions(timeline);
    this.#attention = { pointed: [], singledOut: false, followed: "" };
    this.#shown = { frame: -1, moment: -1 };
    this.view = this.#currentView();
    this.circuits.load(timeline);
    this.controls.load(scene);
    for (const surplus of this.panels.splice(scene.panels.length)) surplus.destroy();
    scene.panels.forEach((panel, index) => {
      if (index < this.panels.length) return this.panels[index].show(panel, timeline);
      this.panels.push(
        new PanelView(panel, timeline, {
          view: () => this.view,
          zoom: () => Number(getComputedStyle(this.root).getPropertyValue("--zoom")) || 1,
          onPoint: (ids, crowd, event) => this.#pointInPicture(ids, crowd, event),
          onClick: (ids) => this.#click(ids),
        }),
      );
      this.pictures.append(this.panels[index].root);
    });
    this.side.fill();
    this.refresh();
  }

  /** Take up a changed theme, size or type scale. */
  refresh() {
    this.theme = adoptTheme(this.root);
    this.legend.replaceChildren(...legendEntries(sceneKeys(this.timeline, this.theme)));
    this.#update(true);
    for (const panel of this.panels) panel.refit();
  }

  /** @param {number} frame */
  seek(frame) {
    this.playback.jump(frame);
  }

  /** @param {1 | -1} direction */
  step(direction) {
    this.playback.step(direction);
  }

  /** @param {string} id a token, or "" for all */
  follow(id) {
    this.controls.follow.value = this.#attention.followed = id;
    this.side.fill();
    this.#update(true);
  }

  /**
   * Where an element of the scene is in the window.
   * @param {string} id
   */
  locate(id) {
    for (const panel of this.panels) {
      const [at, box] = [panel.locate(id), panel.root.getBoundingClientRect()];
      if (at) return { x: box.x + at.x, y: box.y + at.y };
    }
    return null;
  }

  destroy() {
    this.playback.stop();
    this.#listeners.abort();
    clearInterval(this.themeWatch);
    for (const part of [this.presenter, this.choices, ...this.panels]) part.destroy();
    this.root.remove();
  }

  #isInSight() {
    const { top, bottom, height } = this.root.getBoundingClientRect();
    return this.root.matches(":focus-within") || (height > 0 && bottom > height / 2 && top < innerHeight - height / 2);
  }

  /** @param {string[]} ids what is under the pointer, the topmost first */
  #click(ids) {
    if (this.choices.click(ids) || this.controls.follow.hidden || !this.timeline.tokens.has(ids[0])) return;
    this.follow(ids[0] === this.#attention.followed ? "" : ids[0]);
  }

  /**
   * @param {string[]} ids what is under the pointer, the topmost first
   * @param {string} crowd who is in the crowd under it
   * @param {PointerEvent} event
   */
  #pointInPicture(ids, crowd, event) {
    const { nodes, edges, tokens } = this.timeline;
    const id = ids.find((each) => this.choices.has(each)) ?? ids[0] ?? "";
    const text = tokens.get(id)?.name ?? (nodes.get(id)?.tip || nodes.get(id)?.label) ?? edges.get(id)?.tip;
    this.tip.show(text ?? crowd, { x: event.clientX, y: event.clientY });
    this.pictures.classList.toggle("clickable", tokens.has(id) || this.choices.has(id));
    this.#point([id]);
  }

  /** @param {string[]} ids */
  #point(ids, singledOut = false) {
    const pointed = ids.filter(Boolean);
    if (String(pointed) === String(this.#attention.pointed) && singledOut === this.#attention.singledOut) return;
    Object.assign(this.#attention, { pointed, singledOut });
    this.#update(true);
  }

  /** @returns {import("./graph-painter.js").View} */
  #currentView() {
    const { frame, moment } = this.playback;
    return {
      theme: this.theme,
      frame,
      moment,
      named: this.#named,
      ...emphasisAt(this.timeline, frame, this.#attention),
    };
  }

  #update(everything = false) {
    const { frame, moment, playing } = this.playback;
    this.controls.update();
    if (this.root.dataset.playing !== String(playing)) {
      this.root.dataset.playing = String(playing);
      // Reading out every frame of a running scene would drown a screen reader.
      this.narration.root.ariaLive = playing ? "off" : "polite";
    }
    const before = this.#shown;
    const newFrame = frame !== before.frame;
    if (!everything && !newFrame && moment === before.moment) return;
    this.#shown = { frame, moment };
    // The words that singled something out go with their frame.
    const releases = newFrame && this.#attention.singledOut;
    if (releases) Object.assign(this.#attention, { pointed: [], singledOut: false });
    if (newFrame) this.#narrate(frame);
    this.view = everything || newFrame ? this.#currentView() : { ...this.view, moment };
    const graphToo =
      everything || releases || this.timeline.grows || (newFrame && this.timeline.graphDiffers(before.frame, frame));
    for (const panel of this.panels) panel.paint(this.view, graphToo);
    this.side.update(newFrame);
    if (newFrame) for (const panel of this.panels) panel.followLit();
  }

  /** @param {number} frame */
  #narrate(frame) {
    const { heading, line } = this.scene.frames[frame];
    const pieces = this.#mentions?.inFrame(frame) ?? [];
    this.#named = namedIn(this.timeline, pieces);
    this.tip.show("");
    this.narration.show(heading, pieces);
    this.line.textContent = `${line + 1}  ${this.scene.pseudocode[line].trim()}`;
    this.root.dataset.frame = String(frame);
  }
}
