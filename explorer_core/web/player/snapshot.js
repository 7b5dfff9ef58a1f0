// The player's frame on show, as a slide.
import { sceneKeys } from "./legend.js";

/**
 * @param {import("./player.js").Player} player
 * @returns {import("../drawing/slide.js").Slide}
 */
export function slideOf({ scene, timeline, view, pictures, panels }) {
  const stage = pictures.getBoundingClientRect();
  const { heading, sentence } = scene.frames[view.frame];
  return {
    name: `frame-${view.frame + 1}`,
    width: Math.round(stage.width),
    height: stage.height,
    theme: view.theme,
    caption: `${heading}${heading && ":"} ${sentence} ${scene.note}`,
    legend: sceneKeys(timeline, view.theme),
    paint(surface) {
      for (const { root, painters } of panels) {
        const box = root.getBoundingClientRect();
        surface.within({ x: box.x - stage.x, y: box.y - stage.y, width: box.width, height: box.height }, () => {
          painters?.graph.paintUnder(surface, view);
          painters?.tokens.paint(surface, view);
          painters?.graph.paintOver(surface, view);
        });
      }
    },
  };
}
