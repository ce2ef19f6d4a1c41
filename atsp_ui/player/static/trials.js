/* exported TRIALS, ratioText */
// What a reader can try in the picture of a move. Each trial takes the clicked dot, marks the
// picture, and returns what to say. The moves in proof/evidence/cover.py supply the data.

function ratioText(units, scale) {
  const gcd = (a, b) => (b ? gcd(b, a % b) : a), common = gcd(units, scale);
  return `${units / common}${scale === common ? "" : `/${scale / common}`}`;
}

function lineOf(picture, arc) {
  return picture.lines.find((line) => String(line.arc) === String(arc));
}

// Close a cycle in the split graph that begins with a forward arc. Lower copies end in "_".
function walkTrial(player, picture, { first }) {
  const start = lineOf(picture, first), lower = (id) => id.endsWith("_");
  const name = (id) => picture.dots.find((dot) => dot.id === id).name;
  let path = [start];
  const mark = () => player.rest((drawn) => path.includes(drawn) || drawn.id === path.at(-1).head);
  mark();
  return (dot) => {
    if (path.at(-1).head === start.tail) path = [start];
    const at = path.at(-1).head, next = picture.lines.find(({ tail, head }) => tail === at && head === dot.id);
    if (next) path.push(next);
    mark();
    if (!next && at === `${dot.id}_`) return `There is no way up at ${dot.name}: it is not on the backbone.`;
    const here = path.at(-1).head, level = `${name(here)} on the ${lower(here) ? "lower" : "upper"} level`;
    if (!next) return `No arc leads there from ${level}.`;
    if (here !== start.tail) return `You are at ${level}.`;
    const up = path.find(({ tail, head }) => lower(tail) && !lower(head));
    return `The cycle is closed. You had to go up, at ${name(up.head)}, which is on the backbone.`;
  };
}

// Choose a set off the backbone, and compare what is forced in with the room to leave.
function trapTrial(player, picture, { scale, arcs }) {
  const chosen = new Set(), lines = arcs.map(([arc, units, forward]) => ({ line: lineOf(picture, arc), units: BigInt(units), forward }));
  return (dot) => {
    if (dot.tone === "backbone") return `${dot.name} is on the backbone, where flow may end.`;
    if (!chosen.delete(dot.id)) chosen.add(dot.id);
    const across = lines.filter(({ line }) => chosen.has(line.tail) !== chosen.has(line.head));
    const forced = across.filter(({ line, forward }) => forward && chosen.has(line.head));
    const room = across.filter(({ line }) => chosen.has(line.tail));
    player.rest((drawn) => chosen.has(drawn.id) || [...forced, ...room].some(({ line }) => line === drawn));
    const [into, out] = [forced, room].map((some) => some.reduce((sum, { units }) => sum + units, 0n));
    const verdict = into > out ? "A trap!" : "No trap.";
    return `Forced in: ${ratioText(into, BigInt(scale))}. Room to leave: ${ratioText(out, BigInt(scale))}. ${verdict}`;
  };
}

const TRIALS = { walk: walkTrial, trap: trapTrial };
