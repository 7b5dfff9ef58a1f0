// Makes the link in the browser, since only the browser knows its own address and the frame on show.
import { element, textButton } from "../dom.js";
import { mountedPlayers } from "../player/component.js";
import { adoptTheme } from "../theme.js";

/** @typedef {{parameters: Record<string, string>, code: {address: string, picture: string}}} Data */

const THIS_COMPUTER = /^(127\.[\d.]+|0\.0\.0\.0|\[::1?\]|(.+\.)?localhost)$/;
const LONGEST_SAFE_LINK = 8000;
const NOTES = {
  local:
    "Only this computer can open this link. For others, start the app with --host 0.0.0.0 and open it by the " +
    "computer's name, or save the animation as one HTML file.",
  code: "Click the code to show it to the room.",
  long: "This link is too long for a QR code.",
  longer: "This link is too long for a QR code, and some servers refuse one of its length.",
};

/**
 * @param {ShadowRoot} parent
 * @param {import("../component-loader.js").Bridge} bridge
 */
export function create(parent, bridge) {
  /** @type {Data} */
  let data = { parameters: {}, code: { address: "", picture: "" } };
  let [isOpen, askedFor] = [false, ""];
  const box = element("input", { readonly: "", "aria-label": "Link" });
  const copy = textButton("Copy", async () => {
    box.select();
    // A classroom server on plain http has no clipboard API.
    const copied = await navigator.clipboard?.writeText(box.value).then(
      () => true,
      () => false,
    );
    copy.textContent = copied || document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
  });
  const note = element("p");
  const picture = element("img", { alt: "QR code of the link" });
  const code = element("button", { type: "button", class: "code", hidden: "" }, picture);
  code.addEventListener("click", () =>
    document.fullscreenElement ? document.exitFullscreen() : code.requestFullscreen(),
  );
  const root = element("div", { class: "explorer link-box" }, box, copy, note, code);
  parent.append(root);

  // The server draws the code, so it is told the link.
  const showCode = () => {
    if (THIS_COMPUTER.test(location.hostname)) return void (note.textContent = NOTES.local);
    const isDrawn = data.code.address === box.value;
    if (!isDrawn && isOpen && askedFor !== box.value) bridge.trigger("address", (askedFor = box.value));
    code.hidden = !isDrawn || !data.code.picture;
    if (!code.hidden) picture.src = data.code.picture;
    const tooLong = box.value.length > LONGEST_SAFE_LINK ? NOTES.longer : NOTES.long;
    note.textContent = !isDrawn ? "" : code.hidden ? tooLong : NOTES.code;
  };
  const refresh = () => {
    const address = new URL(location.href);
    const [player] = mountedPlayers;
    if (player) address.searchParams.set("frame", String(player.playback.frame));
    if (player?.scene.circuits.length) address.searchParams.set("front", String(player.circuits.front + 1));
    for (const [name, value] of Object.entries(data.parameters)) address.searchParams.set(name, value);
    if (box.value !== address.href) copy.textContent = "Copy";
    box.value = address.href;
    showCode();
  };
  // Opening the box stops the animation, so that the link is to the frame that the user sees.
  const watcher = new IntersectionObserver(([{ isIntersecting }]) => {
    isOpen = isIntersecting;
    if (isOpen) for (const player of mountedPlayers) player.playback.pause();
    adoptTheme(root);
    refresh();
  });
  watcher.observe(root);
  return {
    /** @param {Data} latest */
    update(latest) {
      data = latest;
      refresh();
    },
    destroy: () => watcher.disconnect(),
  };
}
