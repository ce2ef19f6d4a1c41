// Labels at a fixed size on the screen. Each takes the first of its places that is free, and is
// left out if none is, so labels never collide and more of them appear as one zooms in.

const LABEL_FONT = '"Source Sans", "Source Sans 3", "Segoe UI", Roboto, Helvetica, Arial, sans-serif';
const WIDTHS = new Map();
document.fonts.addEventListener("loadingdone", () => WIDTHS.clear());
const AROUND = [[0, -1], [0, 1], [1, 0], [-1, 0], [0.8, -0.8], [-0.8, -0.8], [0.8, 0.8], [-0.8, 0.8]];

class Labels {
  constructor(ctx, width, height, paper) {
    Object.assign(this, { ctx, width, height, paper, taken: new Map(), written: [] });
    ctx.textAlign = "center";
    ctx.textBaseline = "middle";
  }

  *cells([left, top, right, bottom]) {
    for (let i = left >> 5; i <= right >> 5; i++) for (let j = top >> 5; j <= bottom >> 5; j++) yield i * 4096 + j;
  }

  block(box) {
    for (const cell of this.cells(box)) this.taken.set(cell, [...(this.taken.get(cell) ?? []), box]);
  }

  free(box) {
    if (box[0] < 0 || box[1] < 0 || box[2] > this.width || box[3] > this.height) return false;
    for (const cell of this.cells(box)) if (this.taken.get(cell)?.some((b) => boxesMeet(b, box))) return false;
    return true;
  }

  // Fonts make subscript digits too small for the back row, so those are set as lowered digits.
  measure(text, size, weight) {
    this.runs = text.split(/([₀-₉]+)/).flatMap((run, k) => {
      const lowered = k % 2 === 1, font = `${weight} ${lowered ? Math.round(size * 0.82) : size}px ${LABEL_FONT}`;
      const shown = lowered ? run.normalize("NFKD") : run, key = font + shown;
      if (!WIDTHS.has(key)) WIDTHS.set(key, Object.assign(this.ctx, { font }).measureText(shown).width);
      return run ? [{ shown, font, drop: lowered ? size * 0.2 : 0, width: WIDTHS.get(key) }] : [];
    });
    return (this.length = this.runs.reduce((sum, run) => sum + run.width, 0));
  }

  // Write the text that was measured last.
  write(text, x, y, colour) {
    let left = x - this.length / 2;
    for (const { shown, font, drop, width } of this.runs) {
      Object.assign(this.ctx, { font, fillStyle: colour }).fillText(shown, left + width / 2, y + 1 + drop);
      left += width;
    }
    this.written.push(text);
  }

  // A name inside its dot, as large as fits. Returns whether it does.
  inside(text, { x, y }, radius, colour) {
    const size = Math.min(Math.round(radius * 1.3), 34);
    for (const fitted of [size, Math.round(size * 0.8)]) {
      if (fitted >= 11 && this.measure(text, fitted, 600) <= radius * 1.85) {
        this.write(text, x, y, colour);
        return true;
      }
    }
    return false;
  }

  // `places` gives the centres to try, from the label's half width and half height.
  // A framed label belongs to the outline that it sits on.
  place(text, size, colour, places, framed = false) {
    const { ctx } = this, shown = text.length > 30 ? `${text.slice(0, 29)}…` : text;
    const w = this.measure(shown, size, 600) / 2 + (framed ? 5 : 1.5), h = size / 2 + (framed ? 2.5 : 0.5);
    const spot = places(w, h).find(({ x, y }) => this.free([x - w, y - h, x + w, y + h]));
    if (!spot) return false;
    this.block([spot.x - w, spot.y - h, spot.x + w, spot.y + h]);
    ctx.beginPath();
    ctx.roundRect(spot.x - w, spot.y - h, 2 * w, 2 * h, 5);
    ctx.fillStyle = withOpacity(this.paper, framed ? 1 : 0.85);
    ctx.fill();
    Object.assign(ctx, { strokeStyle: colour, lineWidth: 1 });
    if (framed) ctx.stroke();
    this.write(shown, spot.x, spot.y, colour);
    return true;
  }

  // Next to a dot, on the side that is furthest from the directions of its lines.
  beside(text, { x, y, spokes, body }, size, colour) {
    const crowding = ([dx, dy]) => Math.max(0.55, ...spokes.map((s) => (s.x * dx + s.y * dy) / Math.hypot(dx, dy)));
    const sides = AROUND.toSorted((a, b) => crowding(a) - crowding(b));
    this.place(text, size, colour, (w, h) =>
      [1, 12].flatMap((gap) =>
        sides.map(([dx, dy]) => ({
          x: x + dx * (body + gap) + Math.sign(dx) * w,
          y: y + Math.sign(dy) * (body + gap + h),
        })),
      ),
    );
  }
}

function withOpacity(colour, opacity) {
  const [r, g, b] = [1, 3, 5].map((k) => parseInt(colour.slice(k, k + 2), 16));
  return `rgba(${r},${g},${b},${opacity})`;
}

// Write a picture's labels, the most needed first. `view` maps it to the screen: `at(id)` for a dot,
// `along(line, t)`, `screen(point)`, each blob's `rings`, and the dots' `radius` in pixels.
function labelPicture(labels, picture, palette, view) {
  const { radius, screen } = view, { width, height } = labels;
  const colour = (tone) => palette[tone === "faint" ? "muted" : tone];
  const nameColour = (dot) => palette[dot.tone === "faint" ? "muted" : "ink"];
  const size = Math.round(Math.max(13, Math.min(16, 6 + radius * 0.65) * Math.max(1, height / 560) * Math.sqrt(view.bold)));
  const visible = ({ x, y }) => x > -radius && y > -radius && x < width + radius && y < height + radius;
  // No label comes within a dot's body: its shape with its border, or the ring around it alone.
  const ringed = new Map(picture.blobs.filter(({ dots }) => dots.length === 1).reverse().map(({ dots, ring }) => [dots[0], ring]));
  const body = ({ id, look }) => {
    const reach = ringed.has(id) ? picture.radius + RING * (ringed.get(id) - 0.3) : look.size * (look.shape === "diamond" ? 1.35 : 1);
    return Math.min((reach * radius) / picture.radius, 200) + (look.borderWidth * view.bold) / 2 + 1.5;
  };
  const dots = picture.dots.map((dot) => ({ ...dot, ...view.at(dot.id), spokes: [], body: body(dot) })).filter(visible);
  // A label needs room around it, or must be one of few.
  const shown = (marks, least, few = 16) => (radius >= least || marks.length <= few ? marks : []);
  const byId = new Map(dots.map((dot) => [dot.id, dot]));
  const lines = picture.lines.filter(({ tail, head }) => byId.has(tail) || byId.has(head)).reverse();
  for (const line of radius >= 7 ? lines : []) {
    for (const [dot, t] of [[byId.get(line.tail), 0.25], [byId.get(line.head), 0.75]].filter(([end]) => end)) {
      const { x, y } = view.along(line, t), length = Math.hypot(x - dot.x, y - dot.y) * (line.tone === "faint" ? 1.15 : 1);
      dot.spokes.push({ x: (x - dot.x) / length, y: (y - dot.y) / length });
      const tip = { x: dot.x + ((x - dot.x) / length) * (radius + 7), y: dot.y + ((y - dot.y) / length) * (radius + 7) };
      if (t > 0.5 && line.tone !== "faint") labels.block([tip.x - 2, tip.y - 2, tip.x + 2, tip.y + 2]); // The arrowhead.
    }
  }
  for (const { x, y, body } of dots) labels.block([x - body, y - body, x + body, y + body]);

  const unnamed = dots.filter((dot) => !labels.inside(dot.name, dot, radius * (dot.look.shape === "diamond" ? 0.8 : 1), nameColour(dot)));
  for (const [[left, top], label, tone] of picture.bands) {
    const { x, y } = screen({ x: left, y: top });
    labels.place(label, size, colour(tone), (w, h) => [3, -3 - 2 * h].map((d) => ({ x: x + w + 6, y: y + h + d })));
  }
  for (const dot of shown(unnamed, 8)) labels.beside(dot.name, dot, size, nameColour(dot));

  const blobs = picture.blobs.map((blob, k) => ({ ...blob, rings: view.rings[k] })).filter((blob) => blob.label);
  const onRim = ({ label, tone, rings }) => {
    const rim = rings.flatMap(sides).flatMap(([a, b]) => {
      const stops = Math.ceil(Math.hypot(b.x - a.x, b.y - a.y) / 15);
      return Array.from({ length: stops }, (_, k) => ({ x: a.x + ((b.x - a.x) * k) / stops, y: a.y + ((b.y - a.y) * k) / stops }));
    });
    const middle = rim.reduce((sum, p) => sum + p.x, 0) / rim.length;
    const merit = (p) => p.y + 0.35 * Math.abs(p.x - middle);
    const spots = rim.sort((p, q) => merit(p) - merit(q)).map(screen);
    const clear = (p) => dots.every((dot) => Math.hypot(dot.x - p.x, dot.y - p.y) > radius * 3);
    const touching = (h) => spots.flatMap(({ x, y }) => [{ x, y: y - h }, { x, y: y + h }]);
    const places = (_, h) => [...(radius > 12 ? spots.filter(clear) : []), ...spots, ...touching(h)];
    // Without room for "name: value", the name stands alone.
    if (!labels.place(label, size, colour(tone), places, true) && label.includes(": ")) labels.place(label.split(": ")[0], size, colour(tone), places, true);
  };
  const large = blobs.filter((blob) => blob.dots.length > 1);
  shown(large.filter((blob) => blob.tone !== "faint"), 7).forEach(onRim);
  for (const blob of shown(blobs.filter(({ dots: [only, more] }) => !more && byId.has(only)), 9)) {
    labels.beside(blob.label, byId.get(blob.dots[0]), size, colour(blob.tone));
  }
  for (const marked of [true, false]) {
    const noted = dots.filter((dot) => dot.note && (dot.tone !== "ink") === marked);
    for (const dot of shown(noted, 13)) labels.beside(dot.note, dot, size, palette.ink);
  }
  const labelled = (faint) => lines.filter((line) => line.label && (line.tone === "faint") === faint);
  for (const line of [...shown(labelled(false), 13, radius >= 9 ? 40 : 16), ...shown(labelled(true), 15, 0)]) {
    const on = [0.5, 0.4, 0.6, 0.3, 0.7].map((t) => view.along(line, t));
    const spots = (w) => [...on, ...[-w - 3, w + 3, -w - 9, w + 9].map((dx) => ({ x: on[0].x + dx, y: on[0].y }))];
    labels.place(line.label, line.tone === "faint" ? 13 : size, colour(line.tone), spots);
  }
  shown(large.filter((blob) => blob.tone === "faint"), 9, 0).forEach(onRim);
}
