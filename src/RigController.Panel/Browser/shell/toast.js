import { button, el, fill } from "../parts/dom.js";

const SHOWN_FOR = 10000;

export const toastElement = el("div", { class: "toast", role: "alert", hidden: true });
let timer = 0;

/** Says why a command was not carried out. @param {string} words */
export function toast(words) {
  const hide = () => toastElement.hidden = true;
  fill(toastElement, el("span", {}, words), button("Dismiss", hide));
  toastElement.hidden = false;
  clearTimeout(timer);
  timer = setTimeout(hide, SHOWN_FOR);
}
