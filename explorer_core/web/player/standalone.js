// Starts the player in an exported page.
import { Player } from "./player.js";

const scene = JSON.parse(document.getElementById("scene")?.textContent ?? "");
const player = new Player(/** @type {HTMLElement} */ (document.querySelector("main")), scene, { autoplay: true });
// In a frame, taking the focus would scroll the page around it.
if (window.self === window.top) player.root.focus();
