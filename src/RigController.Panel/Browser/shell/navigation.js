import { el } from "../parts/dom.js";

const SVG = "http://www.w3.org/2000/svg";

const PAGES = [
  ["operate", "Operate", "M8 5v14l11-7z"],
  ["live", "Live", "M2 13h4l3-8 5 14 3-6h5"],
  ["manual", "Manual", "M4 7h9m4 0h3M4 17h3m4 0h9M15 4v6M9 14v6"],
  ["runs", "Runs", "M4 6h16M4 12h16M4 18h10"],
  ["rehearsal", "Rehearsal", "M12 3l8 3v6c0 4-3 8-8 9-5-1-8-5-8-9V6zM9 12l2 2 4-4"],
  ["station", "Station", "M3 5h18v11H3zM8 20h8M12 16v4"],
];

export function navigation() {
  const links = PAGES.map(([name, label, outline]) => el("a", { href: `#${name}` }, icon(outline), label));
  return {
    element: el("nav", { "aria-label": "Pages" }, ...links),
    /** @param {string} page */
    mark: page => links.forEach(link => link.ariaCurrent = link.hash === `#${page}` ? "page" : null),
  };
}

/** @param {string} outline */
function icon(outline) {
  const [picture, path] = [document.createElementNS(SVG, "svg"), document.createElementNS(SVG, "path")];
  picture.setAttribute("viewBox", "0 0 24 24");
  picture.ariaHidden = "true";
  path.setAttribute("d", outline);
  picture.append(path);
  return picture;
}
