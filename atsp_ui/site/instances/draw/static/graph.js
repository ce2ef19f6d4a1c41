// The graph as graph.py gives it, and its history. An edit makes a new graph, and judges nothing.
/* exported keyOf, isArc, itemOf, withItem, without, Versions */

const isArc = (item) => "tail" in item;
const keyOf = (item) => (isArc(item) ? `${item.tail} ${item.head}` : `${item.id}`);
const itemOf = (graph, key) => [...graph.cities, ...graph.arcs].find((item) => keyOf(item) === key);

// Adds a city or an arc, or puts it in the place of the one with its key.
function withItem(graph, item) {
  const kind = isArc(item) ? "arcs" : "cities", old = itemOf(graph, keyOf(item));
  return { ...graph, [kind]: old ? graph[kind].map((other) => (other === old ? item : other)) : [...graph[kind], item] };
}

function without(graph, item) {
  return {
    cities: graph.cities.filter((city) => city !== item),
    arcs: graph.arcs.filter((arc) => arc !== item && arc.tail !== item.id && arc.head !== item.id),
  };
}

const signature = ({ cities, arcs }) => JSON.stringify([cities, arcs.map((arc) => JSON.stringify(arc)).sort()]);

class Versions {
  constructor(key, graph) {
    Object.assign(this, { key, graph, past: [], future: [], streak: null });
  }

  // Edits in a row with the same `streak` are undone as one. Returns whether anything changed.
  add(graph, streak = null) {
    if (signature(graph) === signature(this.graph)) return false;
    if (!streak || streak !== this.streak) this.past.push(this.graph);
    Object.assign(this, { graph, streak, future: [] });
    return true;
  }

  undo() {
    this.future.push(this.graph);
    Object.assign(this, { graph: this.past.pop(), streak: null });
  }

  redo() {
    this.past.push(this.graph);
    Object.assign(this, { graph: this.future.pop(), streak: null });
  }
}
