// The one cursor that drives the picture, the sentence and the controls.
import { prefersStillness } from "../dom.js";
import { clamp } from "../drawing/curves.js";

/** @typedef {import("../scene-types.js").Scene} Scene */

const SECONDS_PER_LETTER = 0.028;

export class Playback {
  /**
   * @param {Scene} scene
   * @param {{loop: boolean, speed: number, onChange: () => void}} options
   */
  constructor(scene, { loop, speed, onChange }) {
    this.scene = scene;
    this.loop = loop;
    this.speed = speed;
    this.onChange = onChange;
    this.last = scene.frames.length - 1;
    this.cursor = 0;
    this.target = 0;
    this.playing = false;
    this.wait = 0;
    this.request = 0;
  }

  /** The frame whose sentence is showing. */
  get frame() {
    return this.scene.continuous ? Math.round(this.cursor) : Math.ceil(this.cursor);
  }

  /** The moment to draw: the cursor, eased between frames unless the scene runs like a clock. */
  get moment() {
    if (prefersStillness()) return this.frame;
    const share = this.cursor % 1;
    return this.scene.continuous ? this.cursor : this.cursor - share + share * share * (3 - 2 * share);
  }

  play(delay = 0) {
    if (this.cursor >= this.last) this.cursor = this.target = 0;
    this.playing = this.last > 0;
    this.wait = delay;
    this.#run();
  }

  /** A scene of steps finishes the step that it is in; a clock stops dead. */
  pause() {
    this.playing = false;
    if (this.scene.continuous) this.target = this.cursor;
    this.onChange();
  }

  toggle() {
    if (this.playing) this.pause();
    else this.play();
  }

  /** @param {number} frame */
  jump(frame) {
    this.playing = false;
    this.cursor = this.target = clamp(frame, 0, this.last);
    this.onChange();
  }

  /** @param {1 | -1} direction */
  step(direction) {
    const from = this.playing && this.scene.continuous ? this.frame : Math.round(this.target);
    this.jump(from);
    const to = clamp(from + direction, 0, this.last);
    if (direction < 0 || prefersStillness()) return this.jump(to);
    this.target = to;
    this.#run();
  }

  stop() {
    cancelAnimationFrame(this.request);
  }

  #run() {
    this.stop();
    let before = performance.now();
    const tick = (/** @type {number} */ now) => {
      this.#advance(clamp((now - before) / 1000, 0, 0.25) * this.speed);
      before = now;
      if (this.playing || this.cursor < this.target) this.request = requestAnimationFrame(tick);
      this.onChange();
    };
    this.request = requestAnimationFrame(tick);
    this.onChange();
  }

  /** @param {number} seconds */
  #advance(seconds) {
    if (this.cursor >= this.target && this.playing) {
      this.wait -= seconds;
      if (this.wait > 0) return;
      if (this.cursor >= this.last) this.cursor = 0;
      this.target = Math.floor(this.cursor) + 1;
    }
    const duration = this.playing ? this.scene.seconds : Math.min(this.scene.seconds, 0.9);
    this.cursor = Math.min(this.target, this.cursor + seconds / duration);
    if (this.cursor < this.target || !this.playing) return;
    this.wait = this.scene.continuous ? 0 : this.scene.frames[this.frame].sentence.length * SECONDS_PER_LETTER;
    if (this.cursor >= this.last && !this.loop) this.playing = false;
  }
}
