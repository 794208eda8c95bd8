import { TableChart } from "../charts/table-chart.js";
import { get } from "../link/requests.js";
import { card, el, fill } from "../parts/dom.js";
import { words } from "../parts/format.js";
import { paced } from "../parts/paced.js";
import { resultCards } from "../review/results.js";

/** What the procedure's analysis makes of the run so far. @returns {Part} */
export function resultsSoFar() {
  const element = el("div", { class: "contents" });
  let [shown, settledFor, latest] = ["", "", ""];
  const refresh = paced(500, async () => {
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
export function recordedTables() {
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
