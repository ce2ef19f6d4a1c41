// What can be done to the drawing, whether by pointer, tool or key, and the words that guide it.
/* global keyOf, isArc, itemOf, withItem, without, clamp, Picture, place */
/* exported Editor */

const HINTS = {
  empty: "Click or tap the board to add a city.",
  idle: "Drag a city onto another for an arc, or to a free spot to move it. Click or tap a free spot for a city.",
  crowded: "Scroll the board to see the rest. Drag a city onto another for an arc, or to a free spot to move it.",
  city: "Drag it onto another city for an arc, or to a free spot. Click or tap it again to rename it.",
  arc: "Click or tap its cost to change it.",
  unselected: "First select a city: click it, tap it, or Tab to it.",
  linking: "Now choose the city where the arc ends: click it, or Tab to it and press Enter.",
  name: "Type its name, and press Enter.",
  cost: "Type its cost, such as 4, 2.5 or 1/3, and press Enter.",
  moving: "Let go to move the city here, or go on to another city for an arc.",
  joining: "Let go to draw the arc.",
};

class Editor {
  constructor(root) {
    this.root = root;
    this.input = root.querySelector("input");
    this.picture = new Picture(root.querySelector(".board"));
    this.selected = this.typing = this.linking = null; // Each is the key of a city or an arc.
    this.notice = null; // Why the last action did nothing.
  }

  get graph() {
    return this.versions.graph;
  }

  get item() {
    return itemOf(this.graph, this.selected);
  }

  // The tools that can be used now.
  get usable() {
    const { item, versions } = this;
    const link = item && !isArc(item) && this.graph.cities.length > 1;
    return { add: true, link, type: item, remove: item, undo: versions.past.length, redo: versions.future.length };
  }

  open(versions, revision) {
    Object.assign(this, { versions, revision, nextId: 0, selected: null, typing: null, linking: null, notice: null });
    this.input.hidden = true;
    this.picture.fit(this.graph);
  }

  show() {
    const { item, root, usable, data: { verdict } } = this;
    this.picture.show(this.graph, verdict, this.selected);
    for (const tool of root.querySelectorAll("[data-tool]")) tool.setAttribute("aria-disabled", !usable[tool.dataset.tool]);
    root.querySelector("[data-tool=link]").setAttribute("aria-pressed", Boolean(this.linking));
    root.querySelector("[data-tool=type]").textContent = item && isArc(item) ? "Set cost" : "Rename";
    root.querySelector(".verdict").classList.toggle("ready", verdict.ready);
    root.dataset.saved = this.data.revision >= this.revision;
    this.write(".verdict", verdict.words);
    this.write(".hint", this.notice ?? HINTS[this.situation()]);
    if (this.typing) this.placeInput();
  }

  situation() {
    if (this.drag) return this.drag.head === undefined ? "moving" : "joining";
    if (this.linking) return "linking";
    if (!this.graph.cities.length) return "empty";
    if (!this.item) return this.picture.scrolls ? "crowded" : "idle";
    if (this.typing) return isArc(this.item) ? "cost" : "name";
    return isArc(this.item) ? "arc" : "city";
  }

  // A screen reader would repeat words that are written again.
  write(selector, words) {
    const line = this.root.querySelector(selector);
    if (line.textContent !== words) line.textContent = words;
  }

  showDrag(drag) {
    this.drag = drag;
    this.picture.showDrag(drag);
    this.write(".hint", HINTS[this.situation()]);
  }

  change(graph, streak) {
    if (this.versions.add(graph, streak)) this.changed();
    else this.show();
  }

  changed() {
    this.linking = this.notice = null;
    this.send({ key: this.versions.key, revision: ++this.revision, graph: this.graph });
    this.show();
  }

  select(key) {
    if (key === this.selected) return;
    Object.assign(this, { selected: key, notice: null });
    this.show();
  }

  refuse(notice) {
    this.notice = notice;
    this.show();
  }

  focus(key) {
    this.picture.buttons.get(key).focus();
  }

  use(tool) {
    this.endTyping();
    if (this.usable[tool]) this[tool]();
    else if (!this.item && ["link", "type", "remove"].includes(tool)) this.refuse(HINTS.unselected);
  }

  hasRoomFor(kind) {
    const { limit } = this.data, room = this.graph[kind].length < limit[kind];
    if (!room) this.refuse(`${limit.words} The Edit tab takes more.`);
    return room;
  }

  addAt(point) {
    if (!this.hasRoomFor("cities")) return null;
    const { cities } = this.graph, id = Math.max(this.nextId, this.data.nextId);
    const name = this.data.newNames.find((name) => cities.every((city) => city.name !== name));
    this.nextId = id + 1;
    this.change(withItem(this.graph, { id, name, ...this.picture.frame.toGraph(point) }));
    return `${id}`;
  }

  add() {
    const key = this.addAt(this.picture.frame.freePoint(this.picture.spots));
    if (key) this.focus(key);
  }

  move(key, point, streak) {
    this.change(withItem(this.graph, { ...itemOf(this.graph, key), ...this.picture.frame.toGraph(point) }), streak);
  }

  link() {
    this.linking = this.linking ? null : this.selected;
    this.focus(this.selected);
    this.show();
  }

  // Draws the arc unless it is there, and asks for its cost.
  join(tail, head) {
    const arc = { tail, head, cost: "1" }, key = keyOf(arc), isNew = !itemOf(this.graph, key);
    this.linking = null;
    if (tail === head) return this.show();
    if (isNew && !this.hasRoomFor("arcs")) return;
    if (isNew) this.change(withItem(this.graph, arc), `new ${key}`);
    this.selected = key;
    this.type();
  }

  type() {
    const { item, input } = this;
    Object.assign(this, { typing: this.selected, linking: null, notice: null });
    Object.assign(input, { hidden: false, value: item.cost ?? item.name, inputMode: isArc(item) ? "decimal" : "text" });
    this.show();
    input.setAttribute("aria-label", `${this.picture.nameOf(item)}: ${isArc(item) ? "cost" : "name"}`);
    input.focus();
    input.select();
  }

  placeInput() {
    const { x, y } = this.picture.points.get(this.typing), half = this.input.offsetWidth / 2;
    place(this.input, { x: clamp(x, half, this.picture.board.clientWidth - half), y });
  }

  // As in the table, an arc whose cost is emptied is gone.
  endTyping({ keep = true } = {}) {
    const key = this.typing, item = itemOf(this.graph, key), text = this.input.value.trim();
    if (!item) return;
    this.typing = null;
    if (this.input.matches(":focus")) this.focus(key);
    this.input.hidden = true;
    if (!keep) this.show();
    else if (!isArc(item)) this.change(withItem(this.graph, { ...item, name: text }));
    else this.change(text ? withItem(this.graph, { ...item, cost: text }) : without(this.graph, item), `new ${key}`);
    this.versions.streak = null;
  }

  remove() {
    this.change(without(this.graph, this.item));
  }

  undo() {
    this.versions.undo();
    this.changed();
  }

  redo() {
    this.versions.redo();
    this.changed();
  }
}
