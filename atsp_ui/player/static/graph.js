// Draws one scene's picture with vis-network: blobs behind it, labels in front of it.

const GLIDE_MS = 260;
const GLIDE_LIMIT = 160; // Larger pictures jump, as their frames would be too slow.
const NETWORK_OPTIONS = {
  autoResize: false,
  physics: false,
  layout: { improvedLayout: false },
  nodes: { chosen: false },
  edges: { chosen: false, smooth: false, arrowStrikethrough: false },
  interaction: { selectConnectedEdges: false, zoomSpeed: 0.7 },
};

// Copy a value, with the palette's colour for each "@tone" or "@tone/opacity" that is a colour.
function painted(value, palette, isColour = false) {
  if (Array.isArray(value)) return value.map((item) => painted(item, palette, isColour));
  if (value && typeof value === "object") {
    const entries = Object.entries(value);
    return Object.fromEntries(entries.map(([k, v]) => [k, painted(v, palette, isColour || /color/.test(k))]));
  }
  if (!isColour || typeof value !== "string" || value[0] !== "@") return value;
  const [tone, opacity] = value.slice(1).split("/");
  return opacity ? withOpacity(palette[tone], opacity) : palette[tone];
}

class Graph {
  constructor(element, onPoint, onClick) {
    Object.assign(this, { element, dragged: new Map(), at: new Map(), sent: new Map(), ghosts: [] });
    this.following = true;
    this.bold = 1; // A factor on lines and labels.
    this.scratch = new OffscreenCanvas(1, 1).getContext("2d");
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    const network = new vis.Network(element, { nodes: this.nodes, edges: this.edges }, NETWORK_OPTIONS);
    this.network = network;
    network.on("beforeDrawing", (ctx) => this.picture && this.drawBehind(ctx));
    network.on("afterDrawing", (ctx) => this.picture && this.drawInFront(ctx));
    network.on("zoom", () => this.follow(false));
    network.on("dragStart", ({ pointer }) => (this.held = network.getNodeAt(pointer.DOM)));
    network.on("dragging", () => (this.held === undefined ? this.follow(false) : this.drag(true)));
    network.on("dragEnd", () => this.held !== undefined && this.drag(false));
    network.on("click", ({ pointer }) => onClick(this.markAt(pointer.DOM), pointer.DOM));
    element.addEventListener("mousemove", ({ buttons, offsetX: x, offsetY: y }) =>
      onPoint(buttons ? null : this.markAt({ x, y }), { x, y }),
    );
    element.addEventListener("mouseleave", () => onPoint(null));
    this.observer = new ResizeObserver(() => this.resize());
    this.observer.observe(element);
  }

  destroy() {
    cancelAnimationFrame(this.frameRequest);
    this.observer.disconnect();
    this.network.destroy();
  }

  follow(following) {
    this.following = following;
    this.element.dataset.following = following;
    if (following && this.picture) this.look(this.fit());
    if (following) this.network.redraw();
  }

  resize() {
    if (!this.element.clientWidth) return;
    this.network.setSize("100%", "100%");
    if (this.following && this.picture) this.look(this.fit());
    this.network.redraw();
  }

  fit() {
    const [left, top, right, bottom] = this.picture.frame;
    const { clientWidth: width, clientHeight: height } = this.element;
    const scale = Math.min((width - 40) / (right - left), (height - 30) / (bottom - top), height / 300);
    return { x: (left + right) / 2, y: (top + bottom) / 2, scale: Math.max(scale, 0.01) };
  }

  look({ x, y, scale }) {
    this.network.moveTo({ position: { x, y }, scale, animation: false });
  }

  // Draws at once. Dots that moved, split or were contracted then glide to their places.
  show(picture, palette, glide) {
    cancelAnimationFrame(this.frameRequest);
    const before = this.picture?.dots ?? [], from = this.at;
    const camera = { ...this.network.getViewPosition(), scale: this.network.getScale() };
    if (palette !== this.palette || this.bold !== this.looks.bold) this.looks = Object.assign(new Map(), { bold: this.bold });
    Object.assign(this, { picture, palette, lit: null, chosen: new Set() });
    const goal = new Map(picture.dots.map((dot) => [dot.id, this.placeOf(dot)]));
    const holders = (dots) => new Map(dots.flatMap((dot) => dot.cities.map((city) => [city, dot.id])).reverse());
    const was = holders(before), is = holders(picture.dots);
    const origin = (dot) => from.get(dot.id) ?? (dot.cities.length === 1 && from.get(was.get(dot.cities[0])));
    const starts = new Map(picture.dots.map((dot) => [dot.id, origin(dot) || goal.get(dot.id)]));
    const leaving = before.filter((dot) => !goal.has(dot.id) && dot.cities.length === 1 && is.has(dot.cities[0]));
    const target = this.following ? this.fit() : camera;
    const far = (p, q) => Math.abs(p.x - q.x) + Math.abs(p.y - q.y) > 0.5;
    const moves = leaving.length || far(camera, target) || [...goal].some(([id, p]) => far(p, starts.get(id)));
    const gliding = glide && moves && before.length && picture.dots.length <= GLIDE_LIMIT;
    const began = performance.now();
    const frame = () => {
      const share = gliding ? Math.min(1, 0.08 + (performance.now() - began) / GLIDE_MS) : 1;
      const t = 1 - (1 - share) ** 3;
      const mix = (p, q) => Object.fromEntries(Object.keys(q).map((k) => [k, p[k] + (q[k] - p[k]) * t]));
      this.at = share < 1 ? new Map([...goal].map(([id, p]) => [id, mix(starts.get(id), p)])) : goal;
      this.ghosts = share < 1 ? leaving.map((dot) => mix(from.get(dot.id), goal.get(is.get(dot.cities[0])))) : [];
      this.hold();
      if (this.following) this.look(share < 1 ? mix(camera, target) : target);
      this.element.dataset.settled = share === 1;
      this.render(share < 1);
      if (share < 1) this.frameRequest = requestAnimationFrame(frame);
    };
    this.at = starts;
    this.hold();
    this.send();
    frame();
  }

  placeOf(dot) {
    const { x, y } = this.dragged.get(dot.anchor) ?? { x: 0, y: 0 };
    return { x: dot.x + x, y: dot.y + y };
  }

  // Tell vis-network only what differs from the last scene.
  send() {
    const { dots, lines } = this.picture, sent = this.sent;
    const look = (mark) => {
      if (!this.looks.has(mark.look)) {
        const width = mark.tail ? "width" : "borderWidth";
        this.looks.set(mark.look, { ...painted(mark.look, this.palette), [width]: mark.look[width] * this.bold });
      }
      return this.looks.get(mark.look);
    };
    this.sent = new Map([...dots, ...lines].map((mark) => [mark.id, look(mark)]));
    const gone = (set) => set.getIds().filter((id) => !this.sent.has(id));
    const changed = (marks) => marks.filter((mark) => sent.get(mark.id) !== look(mark));
    const apply = (set, method, items) => items.length && set[method](items);
    apply(this.edges, "remove", gone(this.edges));
    apply(this.nodes, "remove", gone(this.nodes));
    apply(this.nodes, "update", changed(dots).map((d) => ({ id: d.id, ...this.at.get(d.id), ...look(d) })));
    apply(this.edges, "update", changed(lines).map((l) => ({ id: l.id, from: l.tail, to: l.head, ...look(l) })));
    this.network.body.edgeIndices = lines.map((line) => line.id); // The order of painting.
  }

  // vis-network paints after every change of data or view. Hold that back until `render`.
  hold() {
    this.network.body.emitter.emit("_blockRedraw");
  }

  render(rough) {
    // vis-network keeps each node's box and each line's end from the frame before, so renew them.
    const { body, renderer } = this.network;
    for (const [id, point] of this.at) Object.assign(body.nodes[id], point).updateBoundingBox(this.scratch);
    if (this.at.size <= GLIDE_LIMIT) renderer._drawArrows(this.scratch);
    else for (const { edgeType } of Object.values(body.edges)) edgeType.toPoint = edgeType.to;
    this.rings = outlines(this.picture.blobs, this.at, this.picture.radius, rough);
    this.network.body.emitter.emit("_allowRedraw");
    this.network.redraw();
  }

  drag(moving) {
    const dot = this.picture.dots.find(({ id }) => id === this.held);
    if (!dot) return;
    const { x, y } = this.network.getPosition(dot.id);
    this.dragged.set(dot.anchor, { x: x - dot.x, y: y - dot.y });
    this.at = new Map(this.picture.dots.map((d) => [d.id, this.placeOf(d)]));
    this.render(moving && this.at.size > 60);
  }

  markAt(screen) {
    if (!this.picture) return null;
    const { dots, lines, blobs } = this.picture, point = this.network.DOMtoCanvas(screen);
    const id = this.network.getNodeAt(screen) ?? this.network.getEdgeAt(screen);
    const mark = [...dots, ...lines].find((m) => m.id === id);
    return mark ?? blobs.findLast((_, k) => insideRings(point, this.rings[k])) ?? null;
  }

  // `test` picks the marks to light up; null puts the light out.
  light(test) {
    const { dots, lines, blobs } = this.picture;
    const lit = test && new Set([...dots, ...lines, ...blobs].filter(test));
    if (!lit && !this.lit) return;
    this.lit = lit;
    this.element.dataset.lit = lit?.size ?? 0;
    this.network.redraw();
  }

  // Mark the dots of a student's answer.
  choose(ids) {
    this.chosen = ids;
    this.network.redraw();
  }

  along(line, t) {
    return this.network.body.edges[line.id].edgeType.getPoint(t);
  }

  drawBehind(ctx) {
    const { picture, palette, lit } = this, { stroke, radius } = picture;
    const glow = withOpacity(palette.focus, 0.4);
    const trace = (points) => points.forEach(({ x, y }, k) => (k ? ctx.lineTo(x, y) : ctx.moveTo(x, y)));
    ctx.save();
    ctx.lineJoin = ctx.lineCap = "round";
    for (const [[left, top, right, bottom], , tone] of picture.bands) {
      ctx.fillStyle = withOpacity(palette[tone], 0.08);
      ctx.beginPath();
      ctx.roundRect(left, top, right - left, bottom - top, 14);
      ctx.fill();
    }
    picture.blobs.forEach((blob, k) => {
      ctx.beginPath();
      for (const ring of this.rings[k]) {
        trace(ring);
        ctx.closePath();
      }
      ctx.fillStyle = lit?.has(blob) ? glow : withOpacity(palette[blob.tone], blob.dash.length ? 0.02 : 0.06);
      ctx.fill("evenodd");
      ctx.strokeStyle = palette[blob.tone];
      ctx.lineWidth = blob.width * stroke * this.bold;
      ctx.setLineDash(blob.dash.map((length) => length * stroke));
      ctx.stroke();
    });
    ctx.setLineDash([]);
    ctx.strokeStyle = ctx.fillStyle = glow;
    ctx.lineWidth = 16 * stroke;
    for (const mark of [...(lit ?? []), ...picture.dots.filter(({ id }) => this.chosen.has(id))]) {
      ctx.beginPath();
      if (mark.tail) trace(Array.from({ length: 17 }, (_, k) => this.along(mark, k / 16)));
      if (mark.anchor) ctx.arc(this.at.get(mark.id).x, this.at.get(mark.id).y, radius * 1.2, 0, 7);
      ctx.stroke();
    }
    ctx.fillStyle = withOpacity(palette.muted, 0.35);
    for (const { x, y } of this.ghosts) {
      ctx.beginPath();
      ctx.arc(x, y, radius, 0, 7);
      ctx.fill();
    }
    ctx.restore();
  }

  drawInFront(ctx) {
    const ratio = ctx.canvas.width / this.element.clientWidth;
    ctx.save();
    ctx.setTransform(ratio, 0, 0, ratio, 0, 0);
    this.labels = this.label(ctx);
    ctx.restore();
  }

  label(ctx) {
    const screen = (point) => this.network.canvasToDOM(point);
    const labels = new Labels(ctx, this.element.clientWidth, this.element.clientHeight, this.palette.paper);
    labelPicture(labels, this.picture, this.palette, {
      screen,
      at: (id) => screen(this.at.get(id)),
      along: (line, t) => screen(this.along(line, t)),
      rings: this.rings,
      radius: this.picture.radius * this.network.getScale(),
      bold: this.bold,
    });
    return labels;
  }
}
