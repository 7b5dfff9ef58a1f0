// Presentation mode, for any component: it fills the window in large type, under the lesson's bar if there is one.
import { iconButton, textButton } from "./dom.js";

const LESSON_BAR = ".st-key-lesson_bar";

// A lesson's next step may bring a new component, which takes over from the one before.
let handedOver = false;

const lessonBar = () => /** @type {HTMLElement | null} */ (document.querySelector(LESSON_BAR));

/**
 * As a popover an element lies over the whole page, whatever encloses it.
 * @param {HTMLElement} element
 * @param {boolean} on
 */
function lift(element, on) {
  element.popover = on ? "manual" : null;
  if (on && element.isConnected) element.showPopover();
}

export class Presenter {
  /** @type {HTMLElement | null} */
  #bar = null;
  #pageWatch = new MutationObserver(() => this.#carryLesson());
  #barWatch = new ResizeObserver(() => this.#carryLesson());
  #listeners = new AbortController();
  #wantsFullScreen = false;

  /**
   * @param {HTMLElement} root a component's `.explorer`, whose `--zoom` grows while it presents
   * @param {() => void} onChange called after entering or leaving
   */
  constructor(root, onChange) {
    this.root = root;
    this.onChange = onChange;
    this.toggle = textButton("Present", () => this.present(!this.isOn));
    this.toggle.classList.add("present");
    const fullScreen = iconButton("Full screen", "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5", () => {
      if (document.fullscreenElement) this.present(false);
      else document.documentElement.requestFullscreen?.().catch(() => this.present(true));
      this.#wantsFullScreen = true;
    });
    /** For the component to place among its controls. */
    this.buttons = [this.toggle, fullScreen];
    const { signal } = this.#listeners;
    document.addEventListener("keydown", ({ key }) => key === "Escape" && this.isOn && this.present(false), { signal });
    document.addEventListener("fullscreenchange", () => this.#followFullScreen(), { signal });
  }

  get isOn() {
    return this.root.matches(":popover-open");
  }

  /** Go on presenting, if the lesson's last step was. Call it once the root is on the page. */
  resume() {
    if (handedOver && lessonBar()) this.present(true);
    handedOver = false;
  }

  /** @param {boolean} on */
  present(on) {
    this.#lower();
    if (on) {
      lift(this.root, true);
      this.#carryLesson();
      this.#pageWatch.observe(document.body, { childList: true, subtree: true, attributeFilter: ["class"] });
    } else if (document.fullscreenElement) document.exitFullscreen();
    this.toggle.textContent = on ? "Stop presenting" : "Present";
    this.root.focus({ preventScroll: true });
    this.onChange();
  }

  destroy() {
    // After a change of page the root has left the document, and so is no longer open.
    handedOver ||= Boolean(this.root.popover);
    this.#lower();
    this.#listeners.abort();
  }

  /** The whole document goes full screen, so that the lesson's bar comes along. */
  #followFullScreen() {
    if (this.#wantsFullScreen || this.isOn) this.present(Boolean(document.fullscreenElement));
    this.#wantsFullScreen = false;
  }

  #lower() {
    this.#pageWatch.disconnect();
    this.#hold(null);
    lift(this.root, false);
  }

  /** Streamlit replaces and resizes the bar as the lesson goes on. */
  #carryLesson() {
    this.#hold(lessonBar());
    this.#bar?.style.setProperty("--shade", this.root.style.getPropertyValue("--shade"));
    this.root.style.setProperty("--above", `${this.#bar?.offsetHeight ?? 0}px`);
  }

  /** @param {HTMLElement | null} bar */
  #hold(bar) {
    if (bar === this.#bar) return;
    this.#barWatch.disconnect();
    if (this.#bar) lift(this.#bar, false);
    this.#bar = bar;
    if (!bar) return;
    lift(bar, true);
    this.#barWatch.observe(bar);
  }
}
