// Starts the player in an exported file. The address keeps the step as #step=K.

const saved = JSON.parse(document.getElementById("walkthrough").textContent);
const plotly = new Promise((resolve) => addEventListener("load", () => resolve(window.Plotly)));
unzipped(Uint8Array.from(atob(saved.film), (byte) => byte.charCodeAt(0))).json().then((film) => {
  const asked = (otherwise) => {
    const step = Number(new URLSearchParams(location.hash.slice(1)).get("step"));
    return film.scenes[step] ? step : otherwise;
  };
  const player = new Player(document.querySelector("main"), {
    ...saved,
    film,
    plotly,
    step: asked(0),
    onStep: throttled((step) => history.replaceState(null, "", `#step=${step}`)),
  });
  addEventListener("hashchange", () => {
    player.pause();
    player.go(asked(player.step));
  });
  matchMedia("(prefers-color-scheme: dark)").onchange = () => player.retheme();
});
