import { Chart } from "../charts/chart.js";
import { HeatMap, celsius } from "../charts/heat-map.js";
import { TableChart } from "../charts/table-chart.js";
import { get, getFrame, route } from "../link/requests.js";
import { keyReadings } from "../operate/readings.js";
import { card, el, fill, group, hint, select, setText } from "../parts/dom.js";
import { eventTable } from "../parts/events.js";
import { heading, number, unit, words } from "../parts/format.js";
import { paced } from "../parts/paced.js";
import { resultCards } from "../review/results.js";
import { trendCharts } from "./trend-charts.js";

/** @param {Api.Rig} rig */
export function livePage(rig) {
  const [tiles, trends] = [keyReadings(rig), trendCharts(rig, rig.channels.filter(channel => !channel.is_switch), "live")];
  const fast = rig.channels.filter(channel => channel.has_spectrum);
  const views = [...rig.cameras.map(camera), ...(fast.length ? [spectrum(fast)] : []), provisionalResults(), tables()];
  const log = eventLog();
  return group(
    el(
      "div",
      { class: "page" },
      tiles.element,
      el("div", { class: "columns wide" }, ...views.map(view => view.element)),
      card("Trends", trends.element),
      log.element),
    [tiles, trends, ...views, log]);
}

/** @param {Api.Channel[]} channels @returns {Part} */
function spectrum(channels) {
  const [box, peak] = [el("div"), el("strong")];
  const part = { element: card("Spectrum"), update() {} };

  /** @param {string} name */
  function choose(name) {
    const channel = channels.find(each => each.name === name) ?? channels[0];
    const [x, y] = [heading("frequency", "Hz"), heading("amplitude", channel.unit)].map(label => ({ label }));
    const chart = new Chart({ x, y, live: true });
    fill(box, chart.element);
    part.update = paced(400, async () => {
      /** @type {Api.Spectrum} */
      const { amplitudes, bin_hz: bin, peak_hz: frequency, peak_amplitude: height } = await get(route`live/spectra/${name}`);
      // Eight harmonics of the peak say more than the empty stretch up to half the sampling rate.
      const top = Math.min(channel.rate_hz / 2, 2 ** Math.ceil(Math.log2(Math.max(1, (frequency ?? Infinity) / 125))) * 1000);
      chart.draw([{ name: words(channel.title), x: amplitudes.map((_, place) => place * bin), y: amplitudes }], [0, top]);
      setText(peak, frequency === null ? "no peak" : `${frequency.toFixed(1)} Hz · ${number(height, 3)} ${unit(channel.unit)}`);
    });
  }

  const chooser = select("Channel", channels.map(({ name, title }) => [name, words(title)]), choose);
  chooser.value = (channels.find(channel => /Pa|bar|psi/.test(channel.unit)) ?? channels[0]).name;
  choose(chooser.value);
  part.element.append(el("div", { class: "tools" }, chooser, peak), box);
  return part;
}

/** @param {Api.Camera} spec @param {number} place @returns {Part} */
function camera({ name, width, height }, place) {
  const [map, remark] = [new HeatMap(heading("temperature", "degC"), width, height), hint("")];
  let [shown, latest, changedAt] = [0, 0, -Infinity];
  const refresh = paced(100, async () => {
    const count = latest;
    map.draw((await getFrame(route`live/frames/${name}`)).map(celsius));
    shown = count;
  });
  return {
    element: card(`Camera: ${words(name)}`, map.element, remark),
    update({ frames }) {
      changedAt = latest && frames[place] !== latest ? performance.now() : changedAt;
      latest = frames[place];
      map.element.hidden = !latest;
      setText(remark, !latest ? "No frame yet." : performance.now() - changedAt > 2000 ? "Not recording: this is the last frame." : "");
      if (latest !== shown) {
        refresh();
      }
    },
  };
}

/** What the procedure's analysis makes of the run so far. @returns {Part} */
function provisionalResults() {
  const element = el("div", { class: "contents" });
  let [shown, settledFor, latest] = ["", "", ""];
  const refresh = paced(1000, async () => {
    const run = latest;
    /** @type {Api.Results} */
    const results = await get("live/results");
    settledFor = results.pending ? "" : run;
    if (JSON.stringify(results) !== shown) {
      shown = JSON.stringify(results);
      fill(element, ...resultCards(results));
    }
  });
  return {
    element,
    update({ state: { run } }) {
      latest = `${run?.run} ${run?.stored}`;
      if (latest !== settledFor) {
        refresh();
      }
    },
  };
}

/** @returns {Part} */
function tables() {
  const element = el("div", { class: "contents" });
  /** @type {Map<string, { chart: TableChart, box: HTMLElement }>} */
  let charts = new Map();
  let [shown, latest] = [-1, -1];
  const refresh = paced(500, async () => {
    const version = latest;
    /** @type {Api.Table[]} */
    const recorded = await get("live/tables");
    charts = new Map(recorded.map(table => {
      const key = [table.name, ...table.columns.map(column => column.name)].join();
      const chart = charts.get(key)?.chart ?? new TableChart(table);
      chart.draw([[words(table.name), table]]);
      return [key, charts.get(key) ?? { chart, box: card(`Table: ${words(table.name)}`, chart.element) }];
    }));
    const boxes = [...charts.values()].map(({ box }) => box);
    if (boxes.length !== element.children.length || boxes.some(box => !box.isConnected)) {
      fill(element, ...boxes);
    }
    shown = version;
  });
  return {
    element,
    update(live) {
      latest = live.tables;
      if (latest !== shown) {
        refresh();
      }
    },
  };
}

/** @returns {Part} */
function eventLog() {
  const box = el("div");
  let shown = -1;
  return {
    element: card("Latest events", box),
    update({ events, last_event: last }) {
      if (last !== shown) {
        shown = last;
        fill(box, events.length ? eventTable(events.toReversed()) : hint("Nothing has happened yet."));
      }
    },
  };
}
