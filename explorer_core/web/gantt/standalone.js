// Starts every chart of an exported page.
import { create } from "./gantt.js";

for (const data of document.querySelectorAll("script[data-chart]"))
  create(/** @type {any} */ (data.parentElement)).update({ chart: data.textContent ?? "", height: "min(560px, 90vh)" });
