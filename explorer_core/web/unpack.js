// Replaces the document with the compressed page that it carries; see scenes/framing.py.

/** @param {string} packed gzip, as base64 */
async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const page = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  document.open();
  document.write(page);
  document.close();
}

// Once the frame has loaded, so that the page round it is not kept waiting for the new one.
addEventListener("load", () => unpack(document.querySelector("meta[name=packed-page]")?.getAttribute("content") ?? ""));
