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

// Unlike st.query_params, this adds no entry to the history. Browsers limit how often it may run.
let addressTimer;
function writeAddress(step) {
  const write = () => {
    const address = new URL(location);
    address.searchParams.delete("kind");
    address.searchParams.set("step", step);
    if (address.pathname.endsWith("/walkthrough")) history.replaceState(history.state, "", address);
  };
  const waiting = addressTimer;
  clearTimeout(addressTimer);
  if (!waiting) write();
  addressTimer = setTimeout(() => {
    addressTimer = null;
    if (waiting) write();
  }, 120);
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
      const options = { film: JSON.parse(film), template: data.template, step: data.step, onStep: writeAddress };
      host.player = new Player(host, { ...options, plotly: bundle("Plotly") });
      host.player.root.focus({ preventScroll: true });
    });
  }
  requestAnimationFrame(() => host.player?.retheme());
  return () => {
    clearTimeout(addressTimer);
    host.player?.destroy();
    host.film = host.player = null;
  };
}
