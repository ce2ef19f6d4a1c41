// Shows a graph on the board: cities and costs as buttons, over an SVG of the arrows.
/* global keyOf, isArc, itemOf, RADIUS, clamp, gapTo, roomFor, Frame, curveBetween, arrowPaths, labelPoint */
/* exported Picture, place */

function svgElement(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function arrow(curve, to, attributes = {}) {
  const { shaft, tip } = arrowPaths(curve, to);
  const paths = Object.entries({ shaft, tip, grip: shaft }).map(([name, d]) => svgElement("path", { class: name, d }));
  return svgElement("g", attributes, ...paths);
}

function place(element, { x, y }) {
  Object.assign(element.style, { left: `${x}px`, top: `${y}px` });
}

class Picture {
  constructor(board) {
    this.board = board;
    this.buttons = new Map(); // They outlast each showing, so that focus and a drag go on.
    this.points = new Map();
    this.spots = [];
  }

  // On a small screen, a crowded board grows and scrolls in its window.
  fit(graph) {
    const [minWidth, minHeight] = roomFor(graph.cities).map((pixels) => `${Math.floor(pixels)}px`);
    Object.assign(this.board.style, { minWidth, minHeight });
    this.frame = new Frame(this.board.clientWidth, this.board.clientHeight, graph.cities);
  }

  get scrolls() {
    const { clientWidth, clientHeight } = this.board.parentElement;
    return this.board.clientWidth > clientWidth || this.board.clientHeight > clientHeight;
  }

  show(graph, verdict, selected) {
    Object.assign(this, { graph, verdict, selected });
    if (!graph.cities.every((city) => this.frame.shows(city))) this.fit(graph);
    for (const [key, button] of this.buttons) {
      if (itemOf(graph, key)) continue;
      this.buttons.delete(key);
      if (button.matches(":focus")) this.board.focus({ preventScroll: true });
      button.remove();
    }
    const buttons = graph.cities.map((city) => this.button(city));
    this.spots = graph.cities.map((city, k) => {
      const { x, y } = this.frame.toBoard(city), half = buttons[k].offsetWidth / 2;
      return { id: city.id, x: clamp(x, half + 2, this.frame.size.x - half - 2), y, half };
    });
    this.points = new Map(this.spots.map((spot) => [keyOf(spot), spot]));
    this.board.querySelector(".lines").replaceChildren(...this.arrows());
    for (const [key, point] of this.points) place(this.buttons.get(key), point);
  }

  arrows() {
    const labels = [];
    return this.graph.arcs.map((arc) => {
      const key = keyOf(arc), curve = this.curve(arc.tail, arc.head);
      labels.push(labelPoint(curve, this.spots, labels));
      this.points.set(key, labels.at(-1));
      this.button(arc);
      return arrow(curve, this.points.get(`${arc.head}`), { class: this.classes(key), "data-key": key });
    });
  }

  curve(tail, head) {
    const others = this.spots.filter(({ id }) => id !== tail && id !== head);
    return curveBetween(this.points.get(`${tail}`), this.points.get(`${head}`), others, itemOf(this.graph, `${head} ${tail}`));
  }

  classes(key) {
    return `${key in this.verdict.faults ? "faulty" : ""} ${key === this.selected ? "selected" : ""}`;
  }

  button(item) {
    const key = keyOf(item), kind = isArc(item) ? "cost" : "city";
    if (!this.buttons.has(key)) {
      const button = document.createElement("button");
      button.dataset.key = key;
      button.innerHTML = '<span class="name" dir="auto"></span><span class="mark"></span>';
      this.board.querySelector(isArc(item) ? ".costs" : ".cities").append(button);
      this.buttons.set(key, button);
    }
    const button = this.buttons.get(key), [name, mark] = button.children;
    const remarks = [this.verdict.roles[key], this.verdict.faults[key]].filter(Boolean);
    button.className = `${kind} ${this.classes(key)}`;
    button.title = name.textContent = isArc(item) ? item.cost : item.name;
    mark.textContent = remarks.join(", ");
    button.setAttribute("aria-label", [this.nameOf(item), ...(isArc(item) ? [`cost ${item.cost}`] : []), ...remarks].join(", "));
    return button;
  }

  nameOf(item) {
    const name = (id) => itemOf(this.graph, `${id}`).name;
    return isArc(item) ? `Arc from ${name(item.tail)} to ${name(item.head)}` : `City ${item.name}`;
  }

  // The id of the nearest city that a point is on or close to, other than `except`.
  cityAt(point, except) {
    const near = this.spots.filter((spot) => spot.id !== except && gapTo(spot, point) < 12);
    return near.sort((a, b) => gapTo(a, point) - gapTo(b, point))[0]?.id;
  }

  // What letting go would do: an arrow to the city `head`, or else a ring where the city would land.
  showDrag(drag) {
    const layer = this.board.querySelector(".dragged");
    for (const [key, button] of this.buttons) button.classList.toggle("target", key === `${drag?.head}`);
    if (!drag) return layer.replaceChildren();
    const { tail, head, point } = drag;
    if (head !== undefined) return layer.replaceChildren(arrow(this.curve(tail, head), this.points.get(`${head}`)));
    const ring = { ...point, half: RADIUS }, way = curveBetween(this.points.get(`${tail}`), ring, [], false);
    layer.replaceChildren(arrow(way, ring, { "stroke-dasharray": "2 6" }), svgElement("circle", { cx: ring.x, cy: ring.y, r: RADIUS }));
  }
}
