// The whole network, with a search box, a list of its circuits or routes, and a switch for the physics.
import { element, prefersStillness, textButton } from "../dom.js";
import { legendEntries } from "../drawing/legend.js";
import { zoomTools } from "../drawing/viewport.js";
import { legendKeys } from "../player/legend.js";
import { adoptTheme } from "../theme.js";
import { Finder } from "./finder.js";
import { Picture } from "./picture.js";

/** @typedef {import("./types.js").Find} Find */

const INVITATION = "Click anything to light it. Drag to move, and scroll to zoom.";

export class NetworkView {
  #search = element("input", { type: "search", placeholder: "Find a name or an id", "aria-label": "Search" });
  #groups = element("select", { "aria-label": "Light one part" });
  #physics = textButton("Physics", () => this.#setPhysics(this.#physics.ariaPressed !== "true"));
  #status = element("p", { class: "network-status", role: "status" }, INVITATION);
  /** @type {(() => Find)[]} */
  #matches = [];
  #match = 0;

  /**
   * @param {HTMLElement | ShadowRoot} parent
   * @param {import("./types.js").NetworkData} data
   * @param {string} [height]
   */
  constructor(parent, data, height = "") {
    const stage = element("div", { class: "layer", role: "img", "aria-label": "The whole network" });
    const legend = element("ul", { class: "legend" });
    const zoom = zoomTools(
      (factor) => this.picture.zoom(factor),
      () => this.picture.fit(),
    );
    this.root = element(
      "div",
      { class: "explorer network", tabindex: -1 },
      element("div", { class: "network-tools" }, this.#search, this.#groups, this.#physics),
      element("div", { class: "network-stage" }, stage),
      this.#status,
      element("div", { class: "under-picture" }, legend, zoom),
    );
    Object.assign(this.root, { view: this }).style.height = height;
    parent.append(this.root);
    const theme = adoptTheme(this.root);
    legend.append(...legendEntries(legendKeys(data.legend, theme, null)));
    this.#groups.append(new Option("Everything", ""), ...data.groups.map(({ name }, at) => new Option(name, `${at}`)));
    this.#groups.hidden = !data.groups.length;
    if (data.options.configure?.enabled)
      data.options.configure.container = parent.appendChild(element("div", { class: "network-options" }));
    this.finder = new Finder(data);
    this.picture = new Picture(stage, data, this.finder.ends, theme);
    this.#listen(stage);
    this.#settle(data.options.physics);
  }

  /** @param {HTMLElement} stage */
  #listen(stage) {
    this.#search.addEventListener("input", () => {
      this.#matches = this.finder.search(this.#search.value);
      this.#showMatch(0);
    });
    this.#search.addEventListener("keydown", (event) => {
      // The app has shortcuts on single letters, and cannot see that these are typed into a box.
      event.stopPropagation();
      if (event.key === "Enter") this.#showMatch(this.#match + 1);
    });
    this.#groups.addEventListener("change", () => {
      const find = this.#groups.value ? this.finder.group(Number(this.#groups.value)) : undefined;
      this.#light(find);
      this.picture.fit(find?.nodes);
    });
    this.picture.network.on("click", (/** @type {{nodes: number[], edges: number[]}} */ { nodes, edges }) => {
      this.root.focus({ preventScroll: true });
      if (nodes.length) this.#light(this.finder.node(nodes[0]));
      else this.#light(edges.length ? this.finder.around(edges[0]) : undefined);
    });
    // A plain wheel scrolls the page until the user has clicked into the picture.
    const keepWheel = (/** @type {WheelEvent} */ event) => {
      if (!event.ctrlKey && !this.root.matches(":focus-within")) event.stopPropagation();
    };
    stage.addEventListener("wheel", keepWheel, { capture: true, passive: true });
  }

  /**
   * Say how far the first layout has got. After it, only a light network is left to move.
   * @param {{enabled?: boolean, stabilization?: {enabled?: boolean}} | undefined} physics
   */
  #settle(physics) {
    const { network, isHeavy } = this.picture;
    const ready = (/** @type {boolean} */ moving) => {
      this.#setPhysics(moving);
      this.picture.fit();
      this.#showMatch(this.#match);
      this.root.dataset.ready = "true";
    };
    const enabled = physics?.enabled !== false;
    if (!enabled || physics?.stabilization?.enabled === false || !this.finder.nodeAt.size)
      return void requestAnimationFrame(() => ready(enabled));
    network.on("stabilizationProgress", (/** @type {{iterations: number, total: number}} */ { iterations, total }) => {
      this.#status.textContent = `Laying out the network: ${Math.round((100 * iterations) / total)}%`;
    });
    network.once("stabilizationIterationsDone", () => ready(!isHeavy && !prefersStillness()));
  }

  /** @param {boolean} enabled */
  #setPhysics(enabled) {
    this.#physics.ariaPressed = String(enabled);
    this.picture.network.setOptions({ physics: { enabled } });
  }

  /** @param {number} number counted round the matches */
  #showMatch(number) {
    const total = this.#matches.length;
    this.#match = total ? number % total : 0;
    const find = this.#matches[this.#match]?.();
    this.#light(find);
    this.picture.fit(find?.nodes);
    if (total > 1) this.#status.append(` (match ${this.#match + 1} of ${total}; Enter shows the next)`);
    if (!total && this.#search.value.trim()) this.#status.textContent = "Nothing here has that name.";
  }

  /** @param {Find | undefined} find */
  #light(find) {
    this.picture.light(find);
    this.#groups.value = String(find?.group ?? "");
    this.#status.textContent = find?.text ?? INVITATION;
  }

  destroy() {
    this.picture.network.destroy();
    this.root.remove();
  }
}
