// Starts the network in an exported page.
import { NetworkView } from "./view.js";

const data = JSON.parse(document.getElementById("network")?.textContent ?? "");
new NetworkView(/** @type {HTMLElement} */ (document.querySelector("main")), data);
