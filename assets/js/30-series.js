// From the compact series of layouts/charts.py to plotly traces, and to a table.
SurvCon.series = (() => {
  const { toDay, toIso, words } = SurvCon.dates;
  const OPACITY = { 50: 0.24, 95: 0.12 };
  const escape = (text) => text.replace(/[&<>%]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const plotlyText = (text) => escape(text).replace(/\bR_([t0])\b/g, "R<sub>$1</sub>");
  // A redraw words thousands of values and dates, which `toLocaleString` and `Date` make slow.
  const remember = (work, known = new Map()) => (key) => known.get(key) ?? known.set(key, work(key)).get(key);
  const [fine, whole] = [3, 0].map((maximumFractionDigits) => new Intl.NumberFormat("en", { maximumFractionDigits }));
  const number = remember((value) => (Math.abs(value) < 10 ? fine : whole).format(value));
  const isoDate = remember(toIso);
  const faded = (hex, opacity) => `rgba(${hex.match(/\w\w/g).map((pair) => parseInt(pair, 16))},${opacity})`;

  // A series' positions as numbers; dates count days from 1970.
  function positions(series) {
    const first = typeof series.x0 === "string" ? toDay(series.x0) : series.x0;
    return series.y.map((_, index) => first + (series.offsets?.[index] ?? index * (series.dx ?? 1)));
  }

  // `range` is the y axis's, which an unbounded band fills and a runaway line leaves.
  function traces(series, dated, [bottom, top], log) {
    const x = positions(series).map((value) => (dated ? isoDate(value) : value));
    const [floor, roof] = log ? [bottom / 100, top * 100] : [2 * bottom - top, 3 * top - 2 * bottom];
    const fit = (value) => Math.max(Math.min(value ?? roof, roof), floor);
    const name = plotlyText(series.name);
    const bands = (series.bands ?? []).map(({ level, lower, upper }) => {
      const days = lower.includes(null) ? lower.indexOf(null) : lower.length;
      const xs = x.slice(0, days);
      return {
        x: [...xs, ...xs.toReversed()],
        y: [...upper.slice(0, days), ...lower.slice(0, days).reverse()].map(fit),
        mode: "none", fill: "toself", fillcolor: faded(series.color, OPACITY[level] ?? 0.16),
        hoverinfo: "skip", showlegend: false,
      };
    });
    const outer = series.bands?.[0];
    const text = series.y.map((value, index) => {
      if (value === null) return "";
      const [lower, upper] = [outer?.lower[index], outer?.upper[index]];
      const span = lower == null ? "" : ` (${number(lower)} to ${upper === null ? "no bound" : number(upper)})`;
      return `${name}: <b>${number(value)}</b>${span}`;
    });
    const base = { name, x, text, hoverinfo: "text+x", showlegend: series.label !== "none" };
    const y = series.y.map((value) => (value === null ? null : fit(value)));
    if (series.kind === "bars") return { bands, mark: { ...base, type: "bar", y, textposition: "none", marker: { color: series.color } } };
    if (series.kind === "line") {
      const line = { color: series.color, width: series.width, dash: series.dash, shape: series.steps ? "hv" : "linear" };
      return { bands, mark: { ...base, y, mode: "lines", line } };
    }
    // A report above the axis is pinned to its top as an arrowhead.
    const pinned = log ? top / 1.12 : top - 0.015 * (top - bottom);
    const dot = series.hollow ? "circle-open" : "circle";
    const symbol = y.some((value) => value > top) ? y.map((value) => (value > top ? "triangle-up" : dot)) : dot;
    const marker = { color: series.color, size: y.length > 250 ? 3.5 : 5, symbol };
    return { bands, mark: { ...base, y: y.map((value) => (value > top ? pinned : value)), mode: "markers", marker } };
  }

  function table(allSeries, dated, heading) {
    const rows = new Map();
    allSeries.forEach((series, column) =>
      positions(series).forEach((x, index) => {
        if (series.y[index] === null) return;
        const [outer] = series.bands ?? [];
        const upper = outer?.upper[index];
        const span = outer?.lower[index] == null ? "" : `${number(outer.lower[index])} to ${upper === null ? "no bound" : number(upper)}`;
        if (!rows.has(x)) rows.set(x, allSeries.map(() => ["", ""]));
        rows.get(x)[column] = [number(series.y[index]), span];
      }),
    );
    return {
      columns: [dated ? "Date" : heading || "Value", ...allSeries.map((series) => series.name)],
      rows: [...rows].sort(([a], [b]) => a - b).map(([x, cells]) => [[dated ? words(x) : number(x), ""], ...cells]),
    };
  }

  return { positions, traces, table, plotlyText };
})();
