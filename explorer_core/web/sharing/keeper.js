// Keeps the user's instances in the browser, and hands them to the session of a reload or of a new tab.

const KEY = "aircraft-routing-workspace";
// On a shared computer, tomorrow's user should start afresh.
const HOURS_FOR_NEW_TABS = 8;

/** What this tab had, or else what any tab last changed. */
function storedWork() {
  const [own, latest] = [sessionStorage, localStorage].map((storage) => JSON.parse(storage.getItem(KEY) ?? "null"));
  if (latest && Date.now() - latest.time > HOURS_FOR_NEW_TABS * 3_600_000) {
    localStorage.removeItem(KEY);
    return own;
  }
  return own ?? latest;
}

/**
 * @param {string} session
 * @param {string[]} instances
 */
function store(session, instances) {
  const storages = instances.length ? [sessionStorage, localStorage] : [sessionStorage];
  // If the new value is too large to store, a reload must not bring back an older one.
  for (const storage of storages) storage.removeItem(KEY);
  for (const storage of storages) storage.setItem(KEY, JSON.stringify({ session, instances, time: Date.now() }));
}

/**
 * @typedef {{session: string, restored: boolean, instances: string[]}} Data
 * @param {ShadowRoot} _parent
 * @param {import("../component-loader.js").Bridge} bridge
 */
export function create(_parent, bridge) {
  let askedFor = "";
  return {
    /** @param {Data} data */
    update({ session, restored, instances }) {
      try {
        const stored = storedWork();
        if (stored?.instances.length && stored.session !== session && !restored) {
          if (askedFor !== session) bridge.trigger("restore", stored.instances);
          askedFor = session;
        } else store(session, instances);
      } catch {
        // Storage is full or switched off. The app works without it.
      }
    },
    destroy() {},
  };
}
