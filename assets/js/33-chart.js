// A chart with its caption, key, handles, table and downloads. Charts of one `group` zoom together.
(() => {
  const { h, state, rich, plot: drawing } = SurvCon;
  const { useEffect, useLayoutEffect, useMemo, useRef, useState } = React;
  const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false, showAxisDragHandles: false };
  const setZoom = (group, range) => SurvCon.update({ zoom: { ...state.zoom, [group]: range } });

  function useWidth(ref) {
    const [width, setWidth] = useState(0);
    useLayoutEffect(() => {
      const measure = () => setWidth(ref.current?.clientWidth ?? 0);
      const observer = new ResizeObserver(measure);
      observer.observe(ref.current);
      measure();
      return () => observer.disconnect();
    }, []);
    return width;
  }

  // Counts as busy until drawn, and yields first so that a request can leave before the drawing.
  function useDrawing(ref, plot, frame, focus, onZoom) {
    const zoomed = useRef();
    zoomed.current = onZoom;
    useLayoutEffect(() => {
      if (!frame) return;
      const element = ref.current;
      let waiting = true;
      const done = () => SurvCon.update({ drawing: state.drawing - 1 });
      state.drawing = (state.drawing ?? 0) + 1;
      const timer = setTimeout(() => {
        waiting = false;
        const first = !element.on;
        Plotly.react(element, { ...drawing.figure(plot, frame, focus), config: CONFIG }).finally(done);
        if (first) element.on("plotly_relayout", (event) => zoomed.current(event));
      });
      return () => {
        clearTimeout(timer);
        if (waiting) queueMicrotask(done);
      };
    }, [frame, focus]);
    useEffect(() => {
      const element = ref.current;
      return () => Plotly.purge(element);
    }, []);
  }

  function Key({ plot, labelled, named }) {
    const item = (key, kind, color, text) => h("li", { key }, h("i", { className: `swatch ${kind}`, style: { "--color": color } }), text);
    const listed = plot.series.filter(({ label }) => label === "key" || (label === "direct" && !labelled));
    const [banded, ...others] = plot.series.filter((series) => series.bands?.length);
    const shade = others.length ? "var(--muted)" : banded?.color;
    return h(
      "ul",
      { className: "key" },
      listed.map((series, index) => item(index, series.hollow ? "hollow" : series.dash ? "dashed" : series.kind, series.color, named(series))),
      banded?.bands.toReversed().map(({ level }) => item(`band${level}`, `band band-${level}`, shade, `${level}% band`)),
      others.length > 0 && banded.bands.length > 1 && h("li", { className: "hint" }, "Press a name for its bands alone"),
    );
  }

  function Chart({ id, title, summary, plot, children }) {
    SurvCon.use();
    const [box, target] = [useRef(), useRef()];
    const [tabled, setTabled] = useState(false);
    const width = useWidth(box);
    // Where several bands overlap, a line's name is a button that shows its bands alone.
    const [picked, setPicked] = useState(null);
    const banded = plot.series.filter((series) => series.bands?.length).map((series) => series.name);
    const focus = banded.includes(picked) ? picked : null;
    const named = ({ name }) =>
      banded.length > 1 && banded.includes(name)
        ? h("button", { type: "button", className: "pick", title: `Show the bands of “${name}” alone`, "aria-pressed": name === focus, onClick: () => setPicked(name === focus ? null : name) }, rich(name))
        : rich(name);
    const group = plot.group ?? id;
    const zoom = state.zoom[group];
    // The axis must not slide away under a handle that is being dragged.
    const steady = useRef(plot.x);
    if (!state.dragging) steady.current = plot.x;
    const frame = useMemo(
      () => (width ? drawing.frame({ ...plot, x: steady.current }, width, zoom) : null),
      [plot, width, zoom, String(steady.current)],
    );
    useDrawing(target, plot, frame, focus, (event) => {
      if (!("xaxis.range[0]" in event)) return;
      const [first, last] = [0, 1].map((end) => frame.read(event[`xaxis.range[${end}]`]));
      setZoom(group, [Math.floor(first), Math.max(Math.ceil(last), Math.floor(first) + 3)]);
    });

    const save = (format) => () =>
      Plotly.downloadImage(drawing.picture(plot, zoom, title), { format, filename: `survcon-${id}`, width: 1000, height: 560, scale: format === "png" ? 2 : 1 });
    const tool = (text, onClick, more) => h("button", { type: "button", className: "quiet", onClick, "aria-describedby": `${id}-title`, ...more }, text);
    const canvas = h(
      "div",
      { ref: box, className: "canvas", style: { height: plot.height }, onDoubleClick: () => setZoom(group, undefined) },
      h("div", { ref: target, role: "img", "aria-label": `${title}. ${summary}` }),
      frame &&
        h(
          "div",
          { className: "overlay", style: { left: frame.left, top: frame.top, width: frame.width, height: frame.height, "--height": `${frame.height}px` } },
          frame.labelled &&
            drawing.lineLabels(plot, frame).map(({ series, top }, key) =>
              h("span", { key, className: "line-label", title: series.name, style: { top, "--color": series.color } }, named(series)),
            ),
          h(SurvCon.Handles, { specs: plot.handles, frame }),
        ),
    );
    if (plot.bare) return h("div", { id, className: "chart bare" }, canvas);
    return h(
      "figure",
      { id, className: "chart" },
      h("figcaption", null, h("h2", { id: `${id}-title` }, rich(title)), children, h("p", null, rich(summary))),
      h(Key, { plot, named, labelled: frame?.labelled ?? true }),
      canvas,
      h(
        "div",
        { className: "tools" },
        zoom && tool("Reset zoom", () => setZoom(group, undefined)),
        tool("Table", () => setTabled(!tabled), { "aria-expanded": tabled }),
        tool("PNG", save("png")),
        tool("SVG", save("svg")),
      ),
      tabled && h(survcon.Table, { title: `${title}, as a table`, ...SurvCon.series.table(plot.series, frame.dated, plot.xTitle) }),
    );
  }

  survcon.Chart = Chart;
})();
