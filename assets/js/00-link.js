// The URL is the one copy of the settings. Controls read it and write it through this module.
window.survcon = {};
window.SurvCon = (() => {
  const listeners = new Set();
  let version = 0;
  let lastWrite = { gesture: null, time: 0 };
  const state = {
    shown: {}, // each setting's value in the last good result, for those that the URL leaves open
    fresh: {}, // the item that "add" appends to each list
    pinned: {}, // settings that every link states
    status: null, // the server's last answer
    settled: null, // the query of the last good, complete result
    draft: null, // changes under a handle that is still held
    notice: null, // what the last change did besides what was asked
    dragging: false,
    zoom: {},
  };

  const notify = () => {
    version += 1;
    listeners.forEach((listener) => listener());
  };
  const subscribe = (listener) => (listeners.add(listener), () => listeners.delete(listener));
  const params = () => new URLSearchParams(location.search);
  const encode = (text) =>
    encodeURIComponent(text).replace(/%2C|%3A|%2F/g, (code) => decodeURIComponent(code));
  const toQuery = (entries) =>
    "?" + entries.map(([name, text]) => `${encode(name)}=${encode(text)}`).join("&");

  // `keep` lists the settings that survive; without it, all do. An empty value unsets a setting.
  function queryWith(changes, keep) {
    const kept = [...params()].filter(([name]) => !keep || keep.includes(name));
    const values = { v: "1", ...state.pinned, ...Object.fromEntries(kept), ...changes };
    return toQuery(Object.entries(values).filter(([, text]) => text !== null && text !== ""));
  }

  // Quick repeats of one `gesture`, such as arrow keys, make one step in the history.
  function set(changes, { keep, gesture = null, notice = null } = {}) {
    const query = queryWith(changes, keep);
    if (query !== location.search) {
      const repeat = gesture && gesture === lastWrite.gesture && Date.now() - lastWrite.time < 800;
      history[repeat ? "replaceState" : "pushState"](null, "", query);
      lastWrite = { gesture, time: Date.now() };
    }
    update({ draft: null, notice });
  }

  function update(changes) {
    Object.assign(state, changes);
    notify();
  }

  function text(name) {
    const given = state.draft?.[name] ?? params().get(name);
    return !given || given === "auto" ? (state.shown[name] ?? given ?? "") : given;
  }

  // A list setting is `part/part:name,...`, as survcon.settings.Row writes it.
  const unescape = (name) => name.replace(/%2C|%25/gi, (code) => decodeURIComponent(code));
  const readItems = (list) =>
    (/^(none|auto|)$/i.test(list) ? [] : list.split(",")).map((item) => {
      const [head, ...name] = item.split(":");
      return { parts: head.trim().split("/"), name: unescape(name.join(":")) };
    });
  const writeItems = (items) =>
    items
      .map(({ parts, name }) => {
        const escaped = name.trim().replaceAll("%", "%25").replaceAll(",", "%2C");
        return parts.join("/").replace(/\/+$/, "") + (escaped ? `:${escaped}` : "");
      })
      .join(",") || "none";

  // Each page's last good link in this tab, so that the navigation leads back to the reader's work.
  const visited = {
    keep(query) {
      try {
        sessionStorage.setItem(location.pathname, query);
      } catch {} // storage may be switched off
    },
    at(path) {
      try {
        return sessionStorage.getItem(path);
      } catch {
        return null;
      }
    },
  };

  const DAY = 86400000;
  const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
  const dates = {
    DAY,
    toDay: (iso) => Date.parse(iso.slice(0, 10)) / DAY,
    toIso: (day) => new Date(day * DAY).toISOString().slice(0, 10),
    words(day) {
      const date = new Date(day * DAY);
      return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
    },
  };

  window.addEventListener("popstate", () => update({ draft: null, notice: null }));
  return {
    state,
    set,
    update,
    text,
    params,
    queryWith,
    toQuery,
    readItems,
    writeItems,
    dates,
    visited,
    h: React.createElement,
    use: () => React.useSyncExternalStore(subscribe, () => version),
    error: () => (state.status?.query === location.search ? state.status.error : null),
    root: () => JSON.parse(document.getElementById("_dash-config").text).requests_pathname_prefix,
    // Sets the "t" of "R_t" as a subscript. Everything stays a text node.
    rich: (words) =>
      String(words ?? "")
        .split(/\bR_([t0])\b/)
        .map((part, index) =>
          index % 2
            ? React.createElement("span", { key: index }, "R", React.createElement("sub", null, part))
            : part,
        ),
  };
})();
