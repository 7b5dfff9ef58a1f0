// The one player: it shows any scene, in the app and in exported pages.
import { element, prefersStillness, textButton } from "../dom.js";
import { legendEntries } from "../drawing/legend.js";
import { zoomTools } from "../drawing/viewport.js";
import { Presenter } from "../presenter.js";
import { adoptTheme } from "../theme.js";
import { Controls } from "./controls.js";
import { CounterTable } from "./counter-table.js";
import { legendKeys } from "./legend.js";
import { PanelView } from "./panel-view.js";
import { Playback } from "./playback.js";
import { Quiz } from "./quiz.js";
import { Timeline } from "./timeline.js";

/**
 * @typedef {import("../scene-types.js").Scene} Scene
 * @typedef {{autoplay?: boolean, loop?: boolean, frame?: number, present?: boolean}} Start
 */

const MOST_TABLE_ROWS = 12;
const NARROWEST_WITH_SIDE = 640;

export class Player {
  /** @type {PanelView[]} */
  panels = [];
  /** @type {CounterTable | undefined} */
  #table;
  /** @type {boolean | undefined} */
  #sideWanted;
  #followed = "";
  #pointed = "";
  #shownFrame = -1;
  #shownMoment = -1;
  #listeners = new AbortController();

  /**
   * @param {HTMLElement | ShadowRoot} parent
   * @param {Scene} scene
   * @param {Start} start
   * @param {(value: string) => void} [onChoice]
   */
  constructor(parent, scene, start, onChoice = () => {}) {
    this.onChoice = onChoice;
    this.pictures = element("div", { class: "pictures" });
    this.code = element("ol", { class: "code", "aria-label": "Pseudocode" });
    this.side = element("div", { class: "side", tabindex: 0, role: "group", "aria-label": "Pseudocode and counters" });
    this.note = element("p", { class: "note" });
    this.heading = element("strong", { class: "heading" });
    this.sentence = element("span", { class: "sentence" });
    this.line = element("code", { class: "running-line" });
    this.narration = element("p", { class: "narration" }, this.heading, this.sentence);
    this.choices = element("div", { class: "choices" });
    this.legend = element("ul", { class: "legend", "aria-label": "Legend" });
    this.tip = element("div", { class: "tip", hidden: "" });
    this.quiz = new Quiz();
    this.root = element("div", { class: "explorer player", tabindex: 0, role: "group" });
    this.presenter = new Presenter(this.root, () => this.refresh());
    this.controls = new Controls(this);
    const zoom = zoomTools(
      (factor) => this.panels.forEach((panel) => panel.viewport.zoom(factor)),
      () => this.panels.forEach((panel) => panel.fit()),
    );
    this.root.append(
      this.note,
      element("div", { class: "stage" }, this.pictures, this.side),
      element("div", { class: "under-picture" }, this.legend, zoom),
      element("div", { class: "words" }, this.narration, this.line, this.quiz.root, this.choices),
      this.controls.root,
      this.tip,
    );
    // Lets tests ask where things are drawn.
    parent.append(Object.assign(this.root, { player: this }));
    this.theme = adoptTheme(this.root);
    this.scene = scene;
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
    this.scene = scene;
    this.timeline = new Timeline(scene);
    this.playback = this.#newPlayback(start);
    this.#begin(start);
  }

  /** @param {Start} start */
  #newPlayback({ loop = false }) {
    return new Playback(this.scene, {
      loop,
      speed: Number(this.controls.speed.value),
      onChange: () => this.#update(),
      mayEnter: (frame) => this.quiz.admits(this.scene.frames[frame], () => this.#resumeAfterQuestion()),
    });
  }

  #resumeAfterQuestion() {
    this.root.focus({ preventScroll: true });
    this.step(1);
  }

  /** @param {Start} start */
  #begin({ autoplay = false, frame = 0, present = false }) {
    const { scene, timeline } = this;
    this.#followed = this.#pointed = "";
    this.tip.hidden = true;
    this.view = this.#currentView();
    this.root.setAttribute("aria-label", scene.title);
    this.note.textContent = scene.note;
    this.pictures.classList.toggle("stacked", scene.stacked);
    this.code.replaceChildren(...scene.pseudocode.map((line) => element("li", {}, line)));
    this.controls.load(scene);
    this.#offerChoices();
    for (const surplus of this.panels.splice(scene.panels.length)) surplus.destroy();
    scene.panels.forEach((panel, index) => {
      if (index < this.panels.length) return this.panels[index].show(panel, timeline);
      this.panels.push(
        new PanelView(panel, timeline, {
          view: () => this.view,
          zoom: () => Number(getComputedStyle(this.root).getPropertyValue("--zoom")) || 1,
          onPoint: (id, event) => this.#point(id, event),
          onClick: (id) => this.#click(id),
        }),
      );
      this.pictures.append(this.panels[index].root);
    });
    this.#fillSide();
    if (present) this.presenter.present(true);
    this.seek(frame < 0 ? scene.frames.length + frame : frame);
    this.refresh();
    if (autoplay && !prefersStillness()) this.playback.play(scene.continuous || scene.choices.length ? 0 : 2.5);
    else if (autoplay && frame < 0) this.seek(this.playback.last);
  }

  #offerChoices() {
    const hadFocus = this.choices.matches(":focus-within");
    const buttons = this.scene.choices
      .filter((choice) => choice.label)
      .map((choice) => {
        const button = textButton(choice.label, () => this.onChoice(choice.value));
        for (const name of ["pointerenter", "focus"]) button.addEventListener(name, () => this.#point(choice.element));
        for (const name of ["pointerleave", "blur"]) button.addEventListener(name, () => this.#point(""));
        return button;
      });
    this.choices.replaceChildren(...buttons);
    if (hadFocus) (buttons[0] ?? this.root).focus({ preventScroll: true });
  }

  #fillSide() {
    const { tokens, panels, counter_table } = this.scene;
    const followed = tokens.filter((token) => token.id === this.#followed);
    const listed = followed.length ? followed : counter_table ? tokens.slice(0, MOST_TABLE_ROWS) : [];
    this.#table = listed.length ? new CounterTable(this.timeline, listed) : undefined;
    if (counter_table && !followed.length && tokens.length > listed.length) {
      this.#table?.root.prepend(
        element("caption", {}, `The first ${listed.length} of ${tokens.length}; follow one to see it.`),
      );
    }
    this.side.replaceChildren(this.#table?.root ?? "", this.code);
    const helps = counter_table || (panels.length === 1 && panels[0].nodes.length <= 14);
    const open = this.#sideWanted ?? (helps && this.root.clientWidth >= NARROWEST_WITH_SIDE);
    this.root.classList.toggle("with-side", open);
    this.controls.details.setAttribute("aria-pressed", String(open));
  }

  /** Take up a changed theme, size or type scale. */
  refresh() {
    this.theme = adoptTheme(this.root);
    this.legend.replaceChildren(...legendEntries(legendKeys(this.scene.legend, this.theme, this.scene.gamma)));
    this.#update(true);
    for (const panel of this.panels) panel.refit();
  }

  /** @param {number} frame */
  seek(frame) {
    this.quiz.close();
    this.playback.jump(frame);
  }

  /** @param {1 | -1} direction */
  step(direction) {
    this.quiz.close();
    this.playback.step(direction);
  }

  /** @param {string} id a token, or "" for all */
  follow(id) {
    this.controls.follow.value = this.#followed = id;
    this.#fillSide();
    this.#update(true);
  }

  toggleSide() {
    this.#sideWanted = !this.root.classList.contains("with-side");
    this.#fillSide();
    this.#update(true);
  }

  /**
   * Where an element of the scene is in the window.
   * @param {string} id
   */
  locate(id) {
    for (const { root, painter } of this.panels) {
      const [at, box] = [painter?.locate(id), root.getBoundingClientRect()];
      if (at) return { x: box.x + at.x, y: box.y + at.y };
    }
    return null;
  }

  destroy() {
    this.playback.stop();
    this.#listeners.abort();
    this.presenter.destroy();
    clearInterval(this.themeWatch);
    for (const panel of this.panels) panel.destroy();
    this.root.remove();
  }

  #isInSight() {
    const { top, bottom, height } = this.root.getBoundingClientRect();
    return this.root.matches(":focus-within") || (height > 0 && bottom > height / 2 && top < innerHeight - height / 2);
  }

  /** @param {string} id */
  #click(id) {
    const choice = this.scene.choices.find((each) => each.element === id);
    if (choice) this.onChoice(choice.value);
    else if (!this.controls.follow.hidden && this.scene.tokens.some((token) => token.id === id)) {
      this.follow(id === this.#followed ? "" : id);
    }
  }

  /**
   * @param {string} id
   * @param {PointerEvent} [event]
   */
  #point(id, event) {
    const { nodes, edges } = this.timeline;
    const token = this.scene.tokens.find((each) => each.id === id);
    const text = token?.name ?? (nodes.get(id)?.tip || nodes.get(id)?.label) ?? edges.get(id)?.tip ?? "";
    this.tip.hidden = !text || !event;
    if (event && text) {
      const box = this.root.getBoundingClientRect();
      this.tip.textContent = text;
      this.tip.style.left = `${Math.min(event.clientX - box.x + 14, box.width - this.tip.offsetWidth - 4)}px`;
      this.tip.style.top = `${event.clientY - box.y + 16}px`;
    }
    this.pictures.classList.toggle(
      "clickable",
      Boolean(token) || this.scene.choices.some((each) => each.element === id),
    );
    if (id === this.#pointed) return;
    this.#pointed = id;
    this.#update(true);
  }

  /** @returns {import("./panel-painter.js").View} */
  #currentView() {
    const { frame, moment } = this.playback;
    const { nodes, edges } = this.timeline;
    const lit = new Set(this.scene.frames[frame].lit);
    if (this.#pointed) {
      const link = (nodes.get(this.#pointed) ?? edges.get(this.#pointed))?.link;
      lit.add(this.#pointed);
      if (link) for (const other of [...nodes.values(), ...edges.values()]) if (other.link === link) lit.add(other.id);
    }
    const followed = this.scene.tokens.find((token) => token.id === this.#followed);
    const route = followed && [followed.id, followed.node, ...followed.moves.flatMap((move) => move[2])];
    const focus = route ?? (this.scene.frames[frame].spotlight ? [...lit] : null);
    const withEnds = focus?.flatMap((id) => [id, edges.get(id)?.origin ?? id, edges.get(id)?.destination ?? id]);
    return { theme: this.theme, frame, moment, lit, inFocus: withEnds ? new Set(withEnds) : null };
  }

  #update(everything = false) {
    const { frame, moment, playing } = this.playback;
    this.controls.update();
    if (playing) this.quiz.close();
    if (this.root.dataset.playing !== String(playing)) {
      this.root.dataset.playing = String(playing);
      // Reading out every frame of a running scene would drown a screen reader.
      this.narration.ariaLive = playing ? "off" : "polite";
    }
    const newFrame = everything || frame !== this.#shownFrame;
    if (!newFrame && moment === this.#shownMoment) return;
    this.view = newFrame ? this.#currentView() : { ...this.view, moment };
    const graphToo =
      everything || this.timeline.grows || (newFrame && this.timeline.graphDiffers(this.#shownFrame, frame));
    for (const panel of this.panels) panel.paint(this.view, graphToo);
    if (this.root.classList.contains("with-side")) this.#table?.update(this.view);
    if (newFrame) this.#narrate(frame);
    if (frame !== this.#shownFrame) for (const panel of this.panels) panel.followLit();
    [this.#shownFrame, this.#shownMoment] = [frame, moment];
  }

  /** @param {number} frame */
  #narrate(frame) {
    const { heading, sentence, line } = this.scene.frames[frame];
    this.heading.textContent = heading;
    this.sentence.textContent = sentence;
    this.line.textContent = `${line + 1}  ${this.scene.pseudocode[line].trim()}`;
    [...this.code.children].forEach((item, index) => item.setAttribute("aria-current", String(index === line)));
    this.root.dataset.frame = String(frame);
  }
}
