import { explain } from "../link/requests.js";
import { el, fill, hint } from "../parts/dom.js";

/** A box that fills itself once something has been fetched, or says why it could not. @param {string} [kind] its class */
export function loader(kind) {
  const element = el("div", { class: kind }, hint("Loading…"));
  let turn = 0;
  return {
    element,
    /** @param {() => Promise<import("../parts/dom.js").Child[]>} build */
    async load(build) {
      const mine = ++turn;
      const children = await build().catch(error => [el("p", { class: "problem", role: "alert" }, explain(error))]);
      if (mine === turn) {
        fill(element, ...children);
      }
    },
  };
}
