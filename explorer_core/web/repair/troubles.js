// The strip or the list of trouble spots, as a Streamlit component. The server writes their HTML, with
// every name escaped; this passes on what the user asks for, and keeps their place when it is rewritten.
import { element } from "../dom.js";
import { adoptTheme } from "../theme.js";

/**
 * @param {ShadowRoot} parent
 * @param {{trigger: (name: string, value: unknown) => void}} bridge
 */
export function create(parent, bridge) {
  const root = element("div", { class: "explorer troubles" });
  parent.append(root);
  adoptTheme(root);
  // Streamlit's theme switch sends no event that reaches a component.
  const themeWatch = setInterval(() => adoptTheme(root), 500);
  root.addEventListener("click", ({ target }) => {
    const control = /** @type {Element} */ (target).closest("button");
    if (!control) return;
    const { spot, cure } = control.dataset;
    if (cure) control.textContent = "Applying…";
    bridge.trigger(cure ? "cure" : "spot", { spot, cure });
  });

  /** @param {boolean} hadFocus */
  function showChosen(hadFocus) {
    const chosen = /** @type {HTMLElement | null} */ (root.querySelector(".chosen"));
    if (!chosen) return;
    if (hadFocus) (chosen.querySelector("button") ?? chosen).focus({ preventScroll: true });
    const top = chosen.getBoundingClientRect().top - root.getBoundingClientRect().top;
    const overhang = top + chosen.offsetHeight - root.clientHeight;
    if (top < 0 || overhang > 0) root.scrollTop += Math.min(top, Math.max(overhang, top < 0 ? top : 0));
  }

  let shown = { html: "", chosen: "" };
  return {
    /** @param {{html: string, chosen: string, most_height: string}} data */
    update({ html, chosen, most_height }) {
      root.style.setProperty("--most-height", most_height);
      if (html === shown.html) return;
      const { scrollTop } = root;
      const hadFocus = parent.activeElement !== null;
      const wasOpen = chosen === shown.chosen && root.querySelector("details[open]") !== null;
      root.innerHTML = html;
      if (wasOpen) root.querySelector("details")?.setAttribute("open", "");
      root.scrollTop = scrollTop;
      if (chosen !== shown.chosen || hadFocus) showChosen(hadFocus);
      shown = { html, chosen };
    },
    destroy() {
      clearInterval(themeWatch);
      root.remove();
    },
  };
}
