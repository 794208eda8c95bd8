import { card, el, group, hint, setText, setTone } from "../parts/dom.js";
import { reading, unit, words } from "../parts/format.js";

/** @type {Record<string, string>} */
const TONES = { pending: "caution", warning: "caution", stale: "caution", tripped: "alarm", disarmed: "quiet" };

/** @param {Api.Rig} rig */
export function interlocks(rig) {
  const rows = rig.interlocks.map(row);
  const list = el("div", { class: "interlocks" }, ...rows.map(each => each.element));
  return group(card("Interlocks", rows.length ? list : hint("This rig declares none.")), rows);
}

/** @param {Api.Rig["interlocks"][number]} interlock @returns {Part} */
function row({ name, rule, warns_only }) {
  const [status, distance] = [el("span"), el("small")];
  const label = el("span", { class: "name" }, words(name), el("small", {}, unit(rule) + (warns_only ? " (warns only)" : "")));
  return {
    element: el("div", { class: "row" }, label, el("span", { class: "margin" }, status, distance)),
    update({ state }) {
      const { margin, margin_unit: symbol, time_left_s: left } = state.interlocks[name];
      const now = state.connected ? state.interlocks[name].state : "stale";
      setText(status, now);
      setTone(status, TONES[now] ?? "");
      setText(distance, !state.connected ? ""
        : left !== null ? `${left.toFixed(1)} s left`
        : margin === null ? ""
        : `${reading(Math.abs(margin))} ${unit(symbol ?? "")} ${margin < 0 ? "past" : "to spare"}`);
    },
  };
}
