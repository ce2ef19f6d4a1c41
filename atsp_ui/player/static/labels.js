// Labels at a fixed size on the screen. Each takes the first of its places that is free, and is
// left out if none is, so labels never collide and more of them appear as one zooms in.

const LABEL_FONT = '"Source Sans", "Source Sans Pro", system-ui, sans-serif';
const AROUND = [[0, -1], [0, 1], [1, 0], [-1, 0], [0.8, -0.8], [-0.8, -0.8], [0.8, 0.8], [-0.8, 0.8]];

class Labels {
  constructor(ctx, width, height, paper) {
    Object.assign(this, { ctx, width, height, paper, taken: new Map(), written: [] });
    ctx.textAlign = "center";
    ctx.textBaseline = "middle";
    ctx.lineJoin = "round";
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

  measure(text, size, weight) {
    const font = `${weight} ${size}px ${LABEL_FONT}`;
    if (font !== this.font) this.ctx.font = this.font = font;
    return this.ctx.measureText(text).width;
  }

  write(text, x, y, colour, halo) {
    const { ctx } = this;
    if (halo) {
      ctx.strokeStyle = this.paper;
      ctx.lineWidth = 5;
      ctx.strokeText(text, x, y + 1);
    }
    ctx.fillStyle = colour;
    ctx.fillText(text, x, y + 1);
    this.written.push(text);
  }

  // A name inside its dot, as large as fits. Returns whether it does.
  inside(text, { x, y }, radius, colour) {
    const size = Math.min(Math.round(radius * 1.3), 24);
    for (const fitted of [size, Math.round(size * 0.8)]) {
      if (fitted >= 11 && this.measure(text, fitted, 600) <= radius * 1.85) {
        this.write(text, x, y, colour, false);
        return true;
      }
    }
    return false;
  }

  // `places` gives the centres to try, from the label's half width and half height.
  place(text, size, colour, places) {
    const shown = text.length > 30 ? `${text.slice(0, 29)}…` : text;
    const w = this.measure(shown, size, 600) / 2 + 2, h = size / 2 + 0.5;
    for (const { x, y } of places(w, h)) {
      const box = [x - w, y - h, x + w, y + h];
      if (this.free(box)) {
        this.block(box);
        return this.write(shown, x, y, colour, true);
      }
    }
  }

  beside(text, { x, y }, radius, size, colour) {
    this.place(text, size, colour, (w, h) =>
      [2, 14].flatMap((gap) =>
        AROUND.map(([dx, dy]) => ({
          x: x + dx * (radius + gap) + Math.sign(dx) * w,
          y: y + dy * (radius + gap) + Math.sign(dy) * h,
        })),
      ),
    );
  }
}
