// The only script that Streamlit sends inline. It fetches a component's modules and styles once,
// then passes each rerun's data on, so that zoom and a running animation survive.

/**
 * @typedef {{trigger: (name: string, value: unknown) => void, loadVis: () => Promise<unknown>}} Bridge
 * @typedef {{update: (data: any) => void, destroy: () => void}} Component
 * @typedef {{bundle: string, module: string, styles: string[], vis: string, payload: {height?: string}}} Data
 * @typedef {{ready: Promise<Component>, bridge: Bridge}} Mounted
 */

/** @type {WeakMap<ShadowRoot, Mounted>} */
const mounted = new WeakMap();

/** @param {string} path */
const address = (path) => new URL(path, document.baseURI).href;

/**
 * @param {ShadowRoot} parent
 * @param {Data} data
 * @param {Bridge} bridge
 * @returns {Promise<Component>}
 */
async function start(parent, { bundle, module, styles, payload }, bridge) {
  // Keeps the page from jumping when the component arrives.
  const room = parent.appendChild(document.createElement("div"));
  room.style.height = payload.height ?? "";
  const sheets = styles.map((path) => {
    const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href: address(path) });
    parent.append(link);
    return new Promise((loaded) => link.addEventListener("load", loaded));
  });
  const [{ load }] = await Promise.all([import(address(bundle)), ...sheets]);
  room.remove();
  return load(module).create(parent, bridge);
}

/** @param {{parentElement: ShadowRoot, data: Data, setTriggerValue: Bridge["trigger"]}} context */
export default function mount({ parentElement, data, setTriggerValue }) {
  const bridge = { trigger: setTriggerValue, loadVis: () => import(address(data.vis)) };
  const current = mounted.get(parentElement) ?? { bridge, ready: start(parentElement, data, bridge) };
  mounted.set(parentElement, current);
  current.bridge.trigger = setTriggerValue;
  current.ready.then((component) => component.update(data.payload));
  return () => {
    mounted.delete(parentElement);
    current.ready.then((component) => component.destroy());
  };
}
