/* exported serveTikz */
// The Menu's item for TikZ. Python writes the file (see component.py), so only the app has this.

const PLAYER = ".atsp-host .atsp-player", ITEM = "Save the picture as TikZ";
const awaited = new Set(); // Streamlit may hand over one answer several times.

// The step of the film's run whose picture is on screen, or -1. A slide may have borrowed one.
function stepDrawn({ film: { pool, scenes }, slide, step, quiz }) {
  if (quiz) return -1;
  if (!slide) return step;
  const picture = slide.run === null && slide.view !== "chart" && pool[slide.picture];
  const same = (scene) => picture && ["dots", "lines", "blobs"].every((marks) => scene[marks] === picture[marks]);
  return same(scenes[slide.step]) ? slide.step : scenes.findIndex(same);
}

function itemOf(root) {
  const found = root.querySelector(".save-tikz");
  const made = () => Object.assign(document.createElement("button"), { className: "save-tikz", textContent: ITEM, ariaLive: "polite" });
  return found ?? root.querySelector(".menu section:last-of-type").appendChild(made());
}

function offer(ask) {
  const update = () => {
    const root = document.querySelector(PLAYER);
    if (!root?.player) return;
    const item = itemOf(root), step = stepDrawn(root.player);
    item.disabled = step < 0;
    item.title = step < 0 ? "Only a step of this run can be saved as TikZ." : "";
    item.onclick = () => {
      const id = String(Math.random());
      awaited.add(id);
      item.textContent = `Writing step ${step} as TikZ…`;
      ask({ id, step });
    };
  };
  // The player sets these attributes whenever it shows something else.
  const observer = new MutationObserver(update);
  observer.observe(document.body, { subtree: true, attributeFilter: ["data-showing", "data-asking"] });
  update();
  return () => {
    observer.disconnect();
    document.querySelector(".save-tikz")?.remove();
  };
}

function deliver({ id, name, text, problem }) {
  const root = document.querySelector(PLAYER);
  if (!awaited.delete(id)) return;
  if (root) itemOf(root).textContent = problem ? `${problem} Try again` : ITEM;
  if (problem) return;
  root?.player.showMenu(false);
  const href = URL.createObjectURL(new Blob([text], { type: "application/x-tex" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function serveTikz({ data, setTriggerValue }) {
  return data ? deliver(data) : offer((wish) => setTriggerValue("wish", wish));
}
