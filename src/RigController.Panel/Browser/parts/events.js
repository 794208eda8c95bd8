import { el, table } from "./dom.js";
import { words } from "./format.js";

/** @type {Record<string, string>} */
const TONES = { trip: "alarm", abort: "caution", warning: "caution", gap: "caution" };

/** @param {Api.RunEvent[]} events */
export function eventTable(events) {
  const element = table(["Time [s]", "Event", "What"], events.map(event => [
    event.time_s.toFixed(3),
    el("span", { "data-tone": TONES[event.kind] }, event.kind),
    [event.kind === "step" ? "" : words(event.name), event.value, event.detail].filter(Boolean).join(" · "),
  ]));
  element.classList.add("events");
  return element;
}
