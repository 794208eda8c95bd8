import { el, fill, hint } from "../parts/dom.js";
import { number, unit } from "../parts/format.js";

/**
 * @typedef {object} Trace A line, with x ascending. A null y breaks it.
 * @property {string} name
 * @property {number[]} x
 * @property {(number | null)[]} y
 * @property {(number | null)[] | null} [low] with `high`, an uncertainty band
 * @property {(number | null)[] | null} [high]
 * @property {boolean} [points] draw a marker at each value
 * @property {boolean} [dashed]
 * @property {boolean} [line] false leaves the markers unjoined
 */

// Loaded by a script tag, and absent from a build that had no Node.js.
const Plot = /** @type {typeof import("uplot") | undefined} */ (Reflect.get(window, "uPlot"));

/** How many traces can be told apart by colour. */
export const PENS = 6;
const FONT = "12px system-ui, sans-serif";

/** @type {Map<string, string>} */
const colours = new Map();

/** A uPlot that follows its box and the theme, and takes traces that do not share their x values. */
export class Chart {
  #legend = el("div", { class: "legend" });
  #box = el("div", { class: "plot" });
  /** @type {import("uplot") | undefined} */
  #plot;
  #shape = "";
  /** @type {[number, number] | undefined} */
  #range;
  /** @type {Trace[]} */
  #traces = [];
  #options;

  /**
   * @param {object} options
   * @param {{ label: string, log?: boolean }} options.x
   * @param {{ label: string, log?: boolean }} options.y
   * @param {boolean} [options.live] it moves, so it has no cursor
   * @param {(from: number, to: number) => void} [options.zoomed] takes over when a stretch is dragged out
   */
  constructor(options) {
    this.#options = options;
    const caption = el("figcaption", {}, el("span", { class: "axis" }, unit(options.y.label)), this.#legend);
    this.element = el("figure", { class: "chart" }, caption, this.#box);
    const repaint = () => this.draw(this.#traces, this.#range);
    addEventListener("themechange", repaint);
    const observer = new ResizeObserver(() => {
      if (this.#box.isConnected) {
        this.#plot?.setSize(this.#size());
      } else {
        // uPlot listens to the window, which would keep every chart ever shown alive.
        this.#plot?.destroy();
        observer.disconnect();
        removeEventListener("themechange", repaint);
      }
    });
    observer.observe(this.#box);
  }

  /** @param {Trace[]} traces @param {[number, number]} [range] of x; otherwise that of the data */
  draw(traces, range) {
    if (!Plot) {
      fill(this.#box, hint("No charts: this copy was built without Node.js, which fetches the chart library."));
      return;
    }

    const tables = traces.map(trace => this.#tableOf(trace));
    const data = tables.length ? Plot.join(tables) : /** @type {import("uplot").AlignedData} */ ([[]]);
    const shape = JSON.stringify([document.documentElement.dataset.theme, traces.map(trace => [trace.name, Boolean(trace.low)])]);
    this.#traces = traces;
    this.#range = range;
    if (this.#plot && shape === this.#shape) {
      this.#plot.setData(data);
    } else {
      this.#plot?.destroy();
      this.#legend.replaceChildren();
      this.#shape = shape;
      this.#plot = new Plot(this.#configure(traces), data, this.#box);
    }
  }

  /** A logarithmic axis has no place for zero or less. @param {Trace} trace @returns {import("uplot").AlignedData} */
  #tableOf({ x, y, low, high }) {
    const first = this.#options.x.log ? x.filter(at => at <= 0).length : 0;
    const columns = (low && high ? [y, high, low] : [y]).map(column =>
      this.#options.y.log ? column.map(value => value !== null && value > 0 ? value : null) : column);
    return [x.slice(first), ...columns.map(column => column.slice(first))];
  }

  #size() {
    return { width: this.#box.clientWidth || 300, height: this.#box.clientHeight || 160 };
  }

  /** @param {Trace[]} traces @returns {import("uplot").Options} */
  #configure(traces) {
    const { x, y, live, zoomed } = this.#options;
    /** @type {import("uplot").Series[]} */
    const series = [{ label: unit(x.label), class: live ? "unlisted" : undefined, value: (_, value) => atCursor(value, 7) }];
    /** @type {import("uplot").Band[]} */
    const bands = [];
    traces.forEach((trace, place) => {
      const pen = () => colour(`--pen-${place % PENS}`);
      series.push({
        label: trace.name,
        stroke: pen,
        width: 1.5,
        paths: trace.line === false ? () => null : undefined,
        dash: trace.dashed || place >= PENS ? [6, 4] : undefined,
        class: trace.line === false ? "dot" : trace.dashed || place >= PENS ? "dashed" : undefined,
        points: { show: Boolean(trace.points), size: 7, fill: pen },
        value: (_, value) => atCursor(value, 5),
      });
      if (trace.low && trace.high) {
        bands.push({ series: [series.length, series.length + 1], fill: () => `${pen()}38` });
        series.push(...[0, 1].map(() => ({ stroke: "transparent", class: "unlisted", points: { show: false } })));
      }
    });
    return {
      ...this.#size(),
      series,
      bands,
      padding: [8, 18, 0, 0],
      legend: { live: !live, mount: (_, legend) => this.#legend.append(legend) },
      cursor: { show: !live, y: false, points: { show: false }, drag: { x: true, y: false, setScale: !zoomed } },
      scales: {
        x: { time: false, distr: x.log ? 3 : 1, range: (_, low, high) => this.#range ?? [low, high] },
        y: { distr: y.log ? 3 : 1 },
      },
      axes: [{ ...axis(), label: unit(x.label), labelFont: FONT, labelSize: 16, size: 26, space: 64 }, { ...axis(), size: 58, space: 28 }],
      hooks: {
        setSelect: [plot => {
          const { left, width } = plot.select;
          if (zoomed && width > 4) {
            zoomed(plot.posToVal(left, "x"), plot.posToVal(left + width, "x"));
            plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
          }
        }],
      },
    };
  }
}

/** @returns {import("uplot").Axis} */
function axis() {
  return {
    font: FONT,
    stroke: () => colour("--muted"),
    grid: { stroke: () => colour("--grid"), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map(tick => tick === null ? "" : tickLabel(tick)),
  };
}

/** @param {number | null | undefined} value @param {number} digits */
function atCursor(value, digits) {
  return typeof value === "number" ? number(value, digits) : "";
}

/** @param {number} tick */
function tickLabel(tick) {
  return Math.abs(tick) >= 1e6 ? Number(tick.toPrecision(5)).toExponential().replace("+", "") : number(tick, 8);
}

/** @param {string} name */
function colour(name) {
  const key = document.documentElement.dataset.theme + name;
  const value = colours.get(key) ?? getComputedStyle(document.documentElement).getPropertyValue(name).trim();
  colours.set(key, value);
  return value;
}
