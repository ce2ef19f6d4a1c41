/* exported servePage, showProgress */
/* global watchFormulas */
// What every page of the app needs from the browser: formulas, and how far the student got.

// lesson.js writes these entries.
function progressOf(lesson) {
  try {
    return JSON.parse(localStorage.getItem(`atsp-course/${lesson}`));
  } catch {
    return null;
  }
}

function showProgress() {
  for (const span of document.querySelectorAll("[data-progress]:not([data-shown])")) {
    span.dataset.shown = true;
    const all = span.dataset.progress.split(" ").map(progressOf), { done, place, count } = all[0] ?? {};
    const finished = all.filter((lesson) => lesson?.done).length;
    if (all.length > 1) span.append(finished ? `You have finished ${finished} of ${all.length} lessons.` : "");
    else span.append(done ? "✓ Finished" : place >= 0 ? `You are at ${place + 1} of ${count}` : "");
  }
}

function servePage({ data }) {
  window.atspPage ??= import(new URL(data, location).href).then((module) => {
    watchFormulas(module.default);
    new MutationObserver(showProgress).observe(document.body, { childList: true, subtree: true });
    showProgress();
  });
}
