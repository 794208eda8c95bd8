import { HeatMap, celsius } from "../charts/heat-map.js";
import { explain, get, getFrame, route } from "../link/requests.js";
import { button, card, el, hint, setText } from "../parts/dom.js";
import { heading, words } from "../parts/format.js";
import { toast } from "../shell/toast.js";
import { loader } from "./loading.js";

const LONGEST_PAUSE = 0.5;

/** Plays a run's thermal frames, on one colour scale throughout. @param {string} run @param {Api.Camera} camera */
export function playback(run, camera) {
  const box = loader();
  const path = route`runs/${run}/frames/${camera.name}`;
  box.load(async () => {
    /** @type {Api.Film} */
    const film = await get(path);
    return film.times_s.length ? player(path, camera, film) : [hint("It recorded no frames in this run.")];
  });
  return card(`Camera: ${words(camera.name)}`, box.element);
}

/** @param {string} path @param {Api.Camera} camera @param {Api.Film} film */
function player(path, { width, height }, { times_s: times, low_k: low, high_k: high }) {
  const map = new HeatMap(heading("temperature", "degC"), width, height);
  const slider = el("input", { type: "range", min: 0, max: times.length - 1, value: 0, "aria-label": "Frame" });
  const place = el("span", { class: "time" });
  let [isPlaying, isFetching, shown] = [false, false, -1];

  /** @param {boolean} playing */
  function setPlaying(playing) {
    isPlaying = playing;
    setText(play, playing ? "Pause" : "Play");
  }

  async function catchUp() {
    if (isFetching) {
      return;
    }
    isFetching = true;
    try {
      while (shown !== slider.valueAsNumber || isPlaying) {
        const wanted = slider.valueAsNumber;
        const pause = isPlaying ? Math.min(LONGEST_PAUSE, (times[wanted + 1] ?? 0) - times[wanted]) : 0;
        const rested = new Promise(resolve => setTimeout(resolve, 1000 * pause));
        map.draw((await getFrame(`${path}/${wanted}`)).map(celsius), [celsius(low ?? 0), celsius(high ?? 0)]);
        setText(place, `${times[wanted].toFixed(2)} s`);
        shown = wanted;
        await rested;
        setPlaying(isPlaying && slider.isConnected && slider.valueAsNumber < times.length - 1);
        slider.stepUp(isPlaying ? 1 : 0);
      }
    } catch (error) {
      setPlaying(false);
      toast(explain(error));
    }
    isFetching = false;
  }

  const play = button("Play", () => {
    slider.valueAsNumber %= Math.max(1, times.length - 1);
    setPlaying(!isPlaying);
    catchUp();
  });
  slider.addEventListener("input", catchUp);
  catchUp();
  return [map.element, el("div", { class: "tools" }, play, slider, place)];
}
