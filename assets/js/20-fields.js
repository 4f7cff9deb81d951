// Native form controls, each bound to one setting.
(() => {
  const { h, state, rich } = SurvCon;
  const { useEffect, useId, useRef, useState } = React;
  const PAUSE = 700; // ms after typing stops at which the value counts

  // Numbers as people type them: "60,000,000", "5,5" or "50%".
  function plainNumber(text) {
    const bare = text.replace(/[\s%]/g, "").replace("−", "-");
    if (/^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(bare)) return bare.replaceAll(",", "");
    return /^-?\d*[.,]?\d+$/.test(bare) ? bare.replace(",", ".") : text;
  }

  // Shows `value` unless the user is typing, and commits on Enter, on leaving, or after a pause.
  function Input({ value, commit, ...attributes }) {
    const ref = useRef();
    const live = useRef({ typing: false });
    const [, refresh] = useState();
    Object.assign(live.current, { value, commit });

    useEffect(() => {
      const input = ref.current;
      const { current } = live;
      const finish = () => {
        clearTimeout(current.timer);
        if (!current.typing) return;
        current.typing = false;
        const text = input.className === "number" ? plainNumber(input.value.trim()) : input.value.trim();
        if (text !== current.value && !input.validity.badInput) current.commit(text);
        refresh({});
      };
      const handlers = {
        keydown: (event) => (event.key === "Enter" ? finish() : (current.keyTime = Date.now())),
        input: () => {
          current.typing = true;
          clearTimeout(current.timer);
          const halfTyped = !input.value || (input.type === "date" && input.value < "1800");
          if (!halfTyped && input.type !== "range") current.timer = setTimeout(finish, PAUSE);
          current.commit.preview?.(input.value);
        },
        // A date input reports a change after every digit.
        change: () => (input.type === "date" && Date.now() - current.keyTime < 100) || finish(),
        blur: finish,
      };
      Object.entries(handlers).forEach(([name, handler]) => input.addEventListener(name, handler));
      return () => clearTimeout(current.timer);
    }, []);

    useEffect(() => {
      const readable = attributes.type !== "date" || /^\d{4}-\d\d-\d\d$/.test(value);
      if (!live.current.typing && ref.current.value.trim() !== value) ref.current.value = readable ? value : "";
    });
    return h("input", { ref, autoComplete: "off", ...attributes });
  }

  // The label, its explanation on request, and the message when the setting is at fault.
  function Labelled({ name, label, help, id, group, className = "", children }) {
    const [explained, setExplained] = useState(false);
    const ref = useRef();
    const error = SurvCon.error()?.setting === name ? SurvCon.error() : null;
    useEffect(() => {
      if (!error) return;
      for (let box = ref.current; (box = box.parentElement?.closest("details")); ) box.open = true;
    }, [error]);
    const toggle = { type: "button", className: "explain", onClick: () => setExplained(!explained) };
    return h(
      "div",
      { ref, className: `field ${className}`, "data-setting": name, ...(group && { role: "group", "aria-labelledby": `${id}-label` }) },
      h(
        "div",
        { className: "label" },
        h(group ? "span" : "label", { id: `${id}-label`, htmlFor: group ? undefined : id }, rich(label)),
        help && h("button", { ...toggle, "aria-expanded": explained, "aria-label": "Explain", "aria-describedby": `${id}-label` }, "?"),
      ),
      explained && h("p", { className: "help" }, rich(help)),
      children,
      error && h("p", { className: "error", id: `${id}-error` }, rich(error.message)),
    );
  }

  function Field({ name, label, help, kind, options, unit, placeholder, min, max, step, clears, keep, className }) {
    SurvCon.use();
    const id = useId();
    const [sliding, setSliding] = useState(null);
    const given = SurvCon.params().get(name);
    const offersAuto = options?.some(([text]) => text === "auto");
    const value = offersAuto && given ? given : SurvCon.text(name);
    const also = Object.fromEntries((clears ?? []).map((other) => [other, null]));
    const commit = (text) => SurvCon.set({ ...also, [name]: text }, { keep, gesture: kind === "slider" ? name : null });
    const invalid = SurvCon.error()?.setting === name;
    const shared = { id, "aria-invalid": invalid || undefined, "aria-describedby": invalid ? `${id}-error` : undefined };
    const typed = (attributes) => h(Input, { ...shared, value, commit, placeholder, min, max, ...attributes });
    const number = (shown) => [
      typed({ key: "number", type: "text", inputMode: min >= 0 ? "decimal" : "text", className: "number", value: shown, min: undefined, max: undefined }),
      unit && h("span", { key: "unit", className: "unit" }, unit),
    ];
    const slide = Object.assign((text) => (setSliding(null), commit(text)), { preview: setSliding });
    const known = options?.some(([text]) => text === value);

    const controls = {
      text: () => typed({ type: "text" }),
      date: () => typed({ type: "date" }),
      number: () => number(value),
      slider: () => [
        h(Input, { key: "range", type: "range", value, commit: slide, min, max, step, "aria-labelledby": `${id}-label`, onBlur: () => setSliding(null) }),
        ...number(sliding ?? value),
      ],
      switch: () =>
        h("input", { ...shared, type: "checkbox", checked: /^(on|true|1|yes)$/i.test(value), onChange: (event) => commit(event.target.checked ? "on" : "off") }),
      select: () =>
        h(
          "select",
          { ...shared, value, onChange: (event) => commit(event.target.value) },
          !known && h("option", { value }, value),
          options.map(([text, words]) => h("option", { key: text, value: text }, words)),
        ),
      segments: () =>
        options.map(([text, words]) =>
          h("label", { key: text }, h("input", { type: "radio", name: id, checked: text === value, onChange: () => commit(text) }), h("span", null, rich(words))),
        ),
    };
    return h(
      Labelled,
      { name, label, help, id, group: kind === "segments", className: `${kind}-field ${className ?? ""}` },
      h("div", { className: "control" }, controls[kind]()),
    );
  }

  // Edits a list setting: a row for each item, a control for each of its parts.
  function Rows({ name, label, help, noun, parts, named, sorted, colors, fewest = 0, most, className, children }) {
    SurvCon.use();
    const id = useId();
    const inOrder = (list) => (sorted ? list.toSorted((a, b) => a.parts[0].localeCompare(b.parts[0])) : list);
    const items = inOrder(SurvCon.readItems(SurvCon.text(name)));
    const save = (list) => SurvCon.set({ [name]: SurvCon.writeItems(inOrder(list)) });

    // A row's button may go with it, so the focus moves on to the list's other buttons.
    const remove = (index, event) => {
      const field = event.currentTarget.closest(".field");
      save(items.toSpliced(index, 1));
      requestAnimationFrame(() => field.contains(document.activeElement) || field.querySelector("button.remove, .actions button:enabled")?.focus());
    };

    const row = (item, index) => {
      const who = `${noun} ${index + 1}`;
      const edit = (changes) => save(items.with(index, { ...item, ...changes }));
      const control = (part, place) => {
        const value = item.parts[place] ?? "";
        const commit = (text) => {
          if (!text && !part.optional) return;
          const next = parts.map((_, other) => (other === place ? text.replace(/[,/:]/g, ".") : (item.parts[other] ?? "")));
          edit({ parts: next });
        };
        const named = { "aria-label": `${part.label} of ${who}` };
        const input = part.flag
          ? h("input", { ...named, type: "checkbox", checked: value !== "", onChange: (event) => commit(event.target.checked ? part.flag : "") })
          : h(Input, { ...named, value, commit, placeholder: part.placeholder, ...(part.kind === "date" ? { type: "date" } : { type: "text", className: "number" }) });
        return h("label", { key: place, className: `part ${part.kind}-part` }, input, part.unit && h("span", { className: "unit" }, part.unit));
      };
      return h(
        "li",
        { key: index },
        colors ? h("i", { className: "swatch", style: { "--color": colors[index] } }) : h("span", { className: "badge", "aria-hidden": true }, index + 1),
        h(
          "div",
          { className: "parts" },
          named && h(Input, { type: "text", className: "name", value: item.name, placeholder: "Name", maxLength: named, "aria-label": `Name of ${who}`, commit: (text) => edit({ name: text }) }),
          parts.map(control),
        ),
        items.length > fewest &&
          h("button", { type: "button", className: "remove", "aria-label": `Remove ${who}`, onClick: (event) => remove(index, event) }, "×"),
      );
    };

    // The server lists several new items, so that two quick clicks add two different ones.
    const taken = items.map((item) => item.parts.join("/"));
    const fresh = SurvCon.readItems(state.fresh?.[name] ?? "").find((item) => !taken.includes(item.parts.join("/")));
    return h(
      Labelled,
      { name, label, help, id, group: true, className: `rows-field ${className ?? ""}` },
      items.length > 0 && h("ul", null, items.map(row)),
      h(
        "div",
        { className: "actions" },
        h("button", { type: "button", className: "quiet", disabled: !fresh || items.length >= most, onClick: () => save([...items, fresh]) }, `+ Add ${noun}`),
        children,
      ),
    );
  }

  Object.assign(survcon, { Field, Rows });
})();
