// Mounts the player in a Streamlit page. The bundles and the film come as separate components
// (see component.py), so that a rerun of the page does not send them again.

const shelf = (window.atspShelf ??= new Map());

function slot(name) {
  if (!shelf.has(name)) {
    const entry = {};
    entry.arrived = new Promise((resolve) => (entry.put = resolve));
    shelf.set(name, entry);
  }
  return shelf.get(name);
}

function bundle(name) {
  const entry = slot(name);
  entry.loaded ??= entry.arrived.then((source) => {
    const script = document.createElement("script");
    script.src = URL.createObjectURL(new Blob([source], { type: "text/javascript;charset=utf-8" }));
    document.head.append(script);
    return new Promise((resolve) => (script.onload = () => resolve(window[name])));
  });
  return entry.loaded;
}

// Unlike st.query_params, this adds no entry to the history.
function writeAddress(step) {
  const address = new URL(location);
  address.searchParams.delete("kind");
  address.searchParams.set("step", step);
  history.replaceState(history.state, "", address);
}

function receive({ data }) {
  const { name, content } = data;
  for (const old of shelf.keys()) if (name.startsWith("film") && old.startsWith("film") && old !== name) shelf.delete(old);
  slot(name).put(content);
}

function mount({ data, parentElement }) {
  const host = parentElement.querySelector(".atsp-host");
  if (host.film !== data.film) {
    host.film = data.film;
    Promise.all([slot(data.film).arrived, bundle("vis")]).then(([film]) => {
      if (host.film !== data.film) return;
      host.player?.destroy();
      const options = { film: JSON.parse(film), template: data.template, step: data.step };
      const onStep = throttled((step) => host.film === data.film && writeAddress(step));
      host.player = new Player(host, { ...options, onStep, plotly: bundle("Plotly") });
      host.player.root.focus({ preventScroll: true });
    });
  }
  requestAnimationFrame(() => host.player?.retheme());
  return () => {
    host.player?.destroy();
    host.film = host.player = null;
  };
}
