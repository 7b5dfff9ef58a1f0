// Tells the page how tall the lesson's bar is, so that the picture can give up just that much.

/** @param {ShadowRoot} parent a place inside the bar */
export function create(parent) {
  const bar = parent.host.closest(".st-key-lesson_bar");
  const { style } = document.documentElement;
  const watch = new ResizeObserver(() => {
    if (bar?.clientHeight) style.setProperty("--lesson-height", `${bar.clientHeight}px`);
  });
  if (bar) watch.observe(bar);
  return { update() {}, destroy: () => watch.disconnect() };
}
