const system = matchMedia("(prefers-color-scheme: dark)");

/** @returns {string} system, light or dark */
export function chosenTheme() {
  return localStorage.getItem("theme") ?? "system";
}

/** @param {string} theme */
export function chooseTheme(theme) {
  localStorage.setItem("theme", theme);
  apply();
}

function apply() {
  const theme = chosenTheme();
  document.documentElement.dataset.theme = theme === "system" ? (system.matches ? "dark" : "light") : theme;
  dispatchEvent(new Event("themechange"));
}

system.addEventListener("change", apply);
apply();
