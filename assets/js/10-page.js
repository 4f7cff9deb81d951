// The pieces that tie a page to its URL: requests, the busy state, messages and links.
(() => {
  const { h, state, rich } = SurvCon;
  const { useEffect, useRef, useState } = React;
  const GAP = 120; // ms between requests, so that a held key does not flood the server

  function Router({ setProps }) {
    useEffect(() => setProps({ path: location.pathname.slice(SurvCon.root().length) }), []);
    return null;
  }

  // A page's content arrives after the browser has looked for the address's #fragment.
  function Opened({ title }) {
    useEffect(() => {
      document.title = title;
      document.getElementById(location.hash.slice(1))?.scrollIntoView();
    }, []);
    return null;
  }

  // Asks for a quick answer whenever the URL changes, and then for the full one if it was partial.
  // Both go through one callback, whose superseded responses Dash discards.
  function Page({ setProps, status, change, defaults, pinned }) {
    SurvCon.use();
    const sent = useRef({ time: 0, id: 0 });
    const loading = dash_component_api.useDashContext().useLoading();
    const draft = state.draft !== null;
    const query = draft ? SurvCon.queryWith(state.draft) : location.search;
    const send = (wait) => {
      sent.current = { time: Date.now(), id: sent.current.id + 1 };
      setProps({ request: { query, wait, id: sent.current.id } });
    };

    useEffect(() => {
      SurvCon.update({ shown: defaults, pinned });
    }, []);

    useEffect(() => {
      const wait = state.status?.query === query && !state.status.error;
      if (wait && (draft || state.status.complete) && state.status.id === sent.current.id) return;
      const ask = () => send(wait && !draft);
      const delay = sent.current.time + GAP - Date.now();
      if (delay <= 0 || wait) return ask();
      const timer = setTimeout(ask, delay);
      return () => clearTimeout(timer);
    }, [query, draft, state.retries]);

    useEffect(() => {
      if (!status) return;
      const good = status.error ? {} : { shown: { ...defaults, ...status.shown }, fresh: status.fresh };
      const settled = !status.error && status.complete && status.query === location.search;
      SurvCon.update({ status, ...good, ...(settled ? { settled: status.query } : {}) });
      if (settled) SurvCon.visited.keep(status.query);
      if (settled) setProps({ settled: status.query });
      else if (!status.complete && !draft && status.query === query) send(true);
    }, [status]);

    useEffect(() => {
      if (loading || !sent.current.id) return;
      const { id } = sent.current;
      const timer = setTimeout(() => {
        if (sent.current.id !== id || state.status?.id === id) return;
        const message = "The server did not answer. Check your connection, then try again.";
        SurvCon.update({ status: { query, id, complete: true, error: { message, retry: true } } });
      }, 1000);
      return () => clearTimeout(timer);
    }, [loading, sent.current.id]);

    useEffect(() => {
      if (change) SurvCon.set(change.values, { keep: change.keep });
    }, [change]);
    return null;
  }

  // Gives callbacks the part of the query that holds `names`, and changes only when that does.
  function Watch({ setProps, names }) {
    SurvCon.use();
    const query = SurvCon.toQuery([...SurvCon.params()].filter(([name]) => names.includes(name)));
    useEffect(() => setProps({ query }), [query]);
    return null;
  }

  function Problem({ error, hasResults }) {
    const button = (label, onClick) => h("button", { type: "button", onClick }, label);
    const unset = error.setting && SurvCon.params().has(error.setting);
    const retry = () => SurvCon.update({ status: null, retries: (state.retries ?? 0) + 1 });
    const undo = () => {
      history.pushState(null, "", state.settled || location.pathname);
      SurvCon.update({});
    };
    return h(
      "div",
      { className: "problem", role: "alert" },
      h(
        "p",
        null,
        h("strong", null, hasResults ? "Not updated. " : "Nothing to show yet. "),
        rich(error.message),
        hasResults && " The results below are from your last settings that worked.",
      ),
      error.retry && button("Try again", retry),
      !error.retry && hasResults && state.settled !== null && button("Undo", undo),
      !error.retry && !hasResults && unset &&
        button("Leave that setting out", () => SurvCon.set({ [error.setting]: null })),
      !error.retry && !hasResults && button("Start afresh", () => SurvCon.set({}, { keep: [] })),
    );
  }

  function Results({ children }) {
    SurvCon.use();
    const { status } = state;
    const error = SurvCon.error();
    const answered = status?.query === location.search && status.complete;
    const busy = !answered || state.dragging || state.drawing > 0;
    // The finding changes under a held handle, and must not push the chart about.
    React.useLayoutEffect(() => {
      const headline = state.dragging && document.querySelector("#results .headline");
      if (!headline) return;
      headline.style.cssText = `height: ${headline.getBoundingClientRect().height}px; overflow: hidden`;
      return () => headline.removeAttribute("style");
    }, [state.dragging]);
    const hasResults = React.Children.count(children) > 0;
    return h(
      "div",
      { id: "results", "aria-busy": String(busy) },
      error && h(Problem, { error, hasResults }),
      !error && state.notice &&
        h("div", { className: "problem", role: "status" }, h("p", null, state.notice), h("button", { type: "button", onClick: () => history.back() }, "Undo")),
      hasResults || error
        ? children
        : h("div", { className: "skeleton", role: "status" }, h("h1", null, "Working it out…"), h("i"), h("i")),
    );
  }

  // A button that changes settings. With `pressed` it is a toggle, on while they hold.
  function Action({ children, values, keep, className, toggle, label }) {
    SurvCon.use();
    const on = toggle && Object.entries(values).every(([name, text]) => SurvCon.text(name) === text);
    const cleared = Object.fromEntries(Object.keys(values).map((name) => [name, null]));
    const onClick = () => SurvCon.set(on ? cleared : values, { keep });
    const pressed = toggle ? on : undefined;
    return h("button", { type: "button", className, onClick, "aria-pressed": pressed, "aria-label": label }, children);
  }

  // A link within the site. It carries the settings in `carry`, or with "all" those on show.
  // With `resume` it leads to that page as it was left, unless another source has been chosen since.
  // With `ownDefault` the two pages open on different sources, so this one's default stays here.
  function Link({ children, path, carry, resume, ownDefault, current, className, newTab }) {
    SurvCon.use();
    const shown = [...new URLSearchParams(state.settled ?? location.search)];
    const stays = resume && ownDefault && new URLSearchParams(shown).get("source") === state.pinned.source;
    const carried = stays ? [] : shown.filter(([name]) => carry === "all" || carry?.includes(name));
    const left = resume ? SurvCon.visited.at(SurvCon.root() + path) : null;
    const [there, here] = [new URLSearchParams(left ?? ""), new URLSearchParams(carried)];
    const same = left && (!here.has("source") || carry.every((name) => there.get(name) === here.get(name)));
    const href = SurvCon.root() + path + (same ? left : carried.length ? SurvCon.toQuery(carried) : "");
    const target = newTab ? "_blank" : undefined;
    return h("a", { href, className, target, "aria-current": current ? "page" : undefined }, children);
  }

  function CopyLink() {
    const [label, setLabel] = useState(null);
    const copy = async () => {
      const link = location.origin + location.pathname + SurvCon.queryWith({});
      try {
        await navigator.clipboard.writeText(link);
        setLabel("Link copied");
        setTimeout(() => setLabel(null), 2000);
      } catch {
        window.prompt("Copy this link:", link); // the clipboard is closed to plain http
      }
    };
    return h("button", { type: "button", onClick: copy, "aria-live": "polite" }, label ?? "Copy link");
  }

  // Closed on a phone, where the results come first, and always open beside them on a wide screen.
  function Drawer({ children, label }) {
    const wide = matchMedia("(min-width: 900px)");
    const [open, setOpen] = useState(wide.matches);
    useEffect(() => {
      const follow = () => setOpen(wide.matches);
      wide.addEventListener("change", follow);
      return () => wide.removeEventListener("change", follow);
    }, []);
    return h("details", { className: "drawer", open }, h("summary", null, label), children);
  }

  function Table({ title, columns, rows, note, colors }) {
    const cell = ([text, detail], index, row) =>
      h(
        index ? "td" : "th",
        { key: index, scope: index ? undefined : "row", "data-column": columns[index].replace("R_t", "Rt") },
        !index && colors?.[row] && h("i", { className: "swatch", style: { "--color": colors[row] } }),
        rich(text),
        h("small", null, rich(detail === text ? "" : detail)),
      );
    return h(
      "section",
      { className: columns.length > 3 && rows.length <= 12 ? "table stacks" : "table" },
      h("h2", null, rich(title)),
      rows.length > 0 &&
        h(
          "div",
          { className: "scrolls", tabIndex: 0, role: "group", "aria-label": title },
          h(
            "table",
            null,
            h("thead", null, h("tr", null, columns.map((name, key) => h("th", { key, scope: "col" }, rich(name))))),
            h("tbody", null, rows.map((cells, row) => h("tr", { key: row }, cells.map((each, index) => cell(each, index, row))))),
          ),
        ),
      note && h("p", { className: "note" }, rich(note)),
    );
  }

  function Figures({ figures }) {
    const item = ({ label, text, detail, meaning }, key) =>
      h(
        "div",
        { key },
        h("dt", null, rich(label)),
        h("dd", { className: text.length > 16 ? "figure long" : "figure" }, text),
        h("dd", { className: "range" }, detail),
        h("dd", { className: "meaning" }, rich(meaning)),
      );
    return h("dl", { className: "key-figures" }, figures.map(item));
  }

  const Text = ({ text }) => h(React.Fragment, null, rich(text));

  const closeMenus = (outside) =>
    document.querySelectorAll("details.menu[open]").forEach((menu) => {
      if (!menu.contains(outside)) menu.open = false;
    });
  document.addEventListener("click", (event) => closeMenus(event.target));
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    event.target.closest?.("details.menu")?.querySelector("summary").focus();
    closeMenus(null);
  });

  Object.assign(survcon, { Router, Opened, Page, Watch, Results, Action, Link, CopyLink, Drawer, Table, Figures, Text });
})();
