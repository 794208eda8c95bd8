import { Chart } from "../charts/chart.js";
import { get, route } from "../link/requests.js";
import { card, el, fill, select, setText } from "../parts/dom.js";
import { heading, number, unit, words } from "../parts/format.js";
import { paced } from "../parts/paced.js";

/** @param {Api.Channel[]} channels @returns {Part} */
export function spectrum(channels) {
  const [box, peak] = [el("div", { class: "tall" }), el("strong", { class: "peak" })];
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
