// The whole network as a Streamlit component.
import { adoptTheme } from "../theme.js";
import { NetworkView } from "./view.js";

/**
 * @param {ShadowRoot} parent
 * @param {import("../component-loader.js").Bridge} bridge
 */
export function create(parent, bridge) {
  /** @type {NetworkView | undefined} */
  let view;
  let wanted = "";
  return {
    /** @param {{network: string, height: string}} data */
    async update({ network, height }) {
      const hasNewTheme = view && adoptTheme(view.root) !== view.picture.theme;
      if (network === wanted && !hasNewTheme) return;
      wanted = network;
      await bridge.loadVis();
      if (network !== wanted) return;
      view?.destroy();
      view = new NetworkView(parent, JSON.parse(network), height);
    },
    destroy() {
      wanted = "";
      view?.destroy();
      view = undefined;
    },
  };
}
