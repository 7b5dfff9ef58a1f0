// Starts every chart of an exported page.
import { create } from "./component.js";

for (const data of document.querySelectorAll("script[data-chart]"))
  create(data.parentElement ?? document.body).update({ chart: data.textContent ?? "", height: "min(560px, 90vh)" });
