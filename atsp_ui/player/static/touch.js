/* exported watchTouch */
// Swiping steps, unless the finger is on something that it moves: a slider, or a zoomed picture.

const SHORTEST_SWIPE = 45;

function watchTouch(player) {
  const { root, graph } = player, options = { capture: true, passive: true };
  const scrolls = (element) => element && element.scrollWidth > element.clientWidth + 1;
  const taken = (target) =>
    target.closest("input, .menu, .plot, [data-following=false]") || scrolls(target.closest(".math.display, .pane"));
  let start = null;

  root.addEventListener("pointerdown", ({ pointerType }) => {
    const free = pointerType !== "touch" || !graph.following;
    for (const { network } of [graph, ...player.slides.halves]) {
      Object.assign(network.interactionHandler.options, { dragView: free, dragNodes: free });
    }
  }, options);
  root.addEventListener("touchstart", ({ touches, target }) => {
    start = touches.length === 1 && !taken(target) ? touches[0] : null;
  }, options);
  root.addEventListener("touchend", ({ changedTouches: [end] }) => {
    if (!start) return;
    const across = end.clientX - start.clientX, down = end.clientY - start.clientY;
    start = null;
    if (Math.abs(across) > Math.max(SHORTEST_SWIPE, 2 * Math.abs(down))) player.act(across < 0 ? "forward" : "back");
  }, options);
}
