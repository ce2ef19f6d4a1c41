// Starts the player in an exported file. The address keeps the step as #step=K.

const saved = JSON.parse(document.getElementById("walkthrough").textContent);
const asked = Number(new URLSearchParams(location.hash.slice(1)).get("step"));
const player = new Player(document.querySelector("main"), {
  ...saved,
  plotly: new Promise((resolve) => addEventListener("load", () => resolve(window.Plotly))),
  step: saved.film.scenes[asked] ? asked : 0,
  onStep: throttled((step) => history.replaceState(null, "", `#step=${step}`)),
});
matchMedia("(prefers-color-scheme: dark)").onchange = () => player.retheme();
