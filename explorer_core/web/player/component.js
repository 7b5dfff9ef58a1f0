// The player as a Streamlit component.
import { Player } from "./player.js";

/** @type {Set<Player>} */
export const mountedPlayers = new Set();

/**
 * @typedef {{scene: string, start: import("./player.js").Start, height: string, compact: boolean}} Data
 * @param {ShadowRoot} parent
 * @param {import("../component-loader.js").Bridge} bridge
 */
export function create(parent, bridge) {
  /** @type {Player | undefined} */
  let player;
  let shown = "";
  return {
    /** @param {Data} data */
    update({ scene, start, height, compact }) {
      if (!player) {
        player = new Player(parent, JSON.parse(scene), start, (value) => bridge.trigger("choice", value));
        // The picture needs no vis-network until somebody drags it, so that comes second.
        requestAnimationFrame(() =>
          bridge.loadVis().then(() => player?.panels.forEach((panel) => panel.takeGestures())),
        );
      } else if (scene !== shown) player.load(JSON.parse(scene), start);
      shown = scene;
      player.root.style.height = height;
      player.root.classList.toggle("compact", compact);
      player.refresh();
      mountedPlayers.add(player);
    },
    destroy() {
      if (!player) return;
      mountedPlayers.delete(player);
      player.destroy();
      player = undefined;
    },
  };
}
