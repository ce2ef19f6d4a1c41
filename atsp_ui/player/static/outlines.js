// The outline of each blob, from where its dots are now. An outline holds its members and no
// other dot; nested blobs nest, and disjoint blobs stay apart.
//
// A blob is its members' padded convex hull wherever that is true already. Otherwise it is carved
// down to the points that are nearer to it than to anything foreign, and may fall into pieces.

const RING = 10; // The same as in layout.py.

function convexHull(points) {
  const sorted = [...points].sort((p, q) => p.x - q.x || p.y - q.y);
  const chain = (list) => {
    const kept = [];
    for (const p of list) {
      while (kept.length > 1 && turn(kept.at(-2), kept.at(-1), p) <= 0) kept.pop();
      kept.push(p);
    }
    return kept.slice(0, -1);
  };
  return sorted.length < 2 ? sorted : [...chain(sorted), ...chain(sorted.reverse())];
}

function turn(a, b, p) {
  return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

function toSegment(p, a, b) {
  const dx = b.x - a.x, dy = b.y - a.y;
  const along = ((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy || 1);
  const t = Math.max(0, Math.min(1, along));
  return Math.sqrt((p.x - a.x - t * dx) ** 2 + (p.y - a.y - t * dy) ** 2);
}

function sides(ring) {
  return ring.map((a, k) => [a, ring[(k + 1) % ring.length]]);
}

function toSegments(p, segments) {
  let least = Infinity;
  for (const [a, b] of segments) least = Math.min(least, toSegment(p, a, b));
  return least;
}

function toHull(p, edges) {
  return edges.length > 2 && edges.every(([a, b]) => turn(a, b, p) >= 0) ? 0 : toSegments(p, edges);
}

function betweenHulls(first, second) {
  const crosses = ([a, b], [c, d]) =>
    turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
  if (first.some((e) => second.some((f) => crosses(e, f)))) return 0;
  return Math.min(...first.map(([p]) => toHull(p, second)), ...second.map(([p]) => toHull(p, first)));
}

function boxAround(points, margin) {
  const xs = points.map((p) => p.x), ys = points.map((p) => p.y);
  return [Math.min(...xs) - margin, Math.min(...ys) - margin, Math.max(...xs) + margin, Math.max(...ys) + margin];
}

function boxesMeet(a, b) {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

function paddedHull(hull, pad) {
  const around = hull.flatMap((p) =>
    Array.from({ length: 36 }, (_, k) => ({
      x: p.x + pad * Math.cos((k * Math.PI) / 18),
      y: p.y + pad * Math.sin((k * Math.PI) / 18),
    })),
  );
  return convexHull(around);
}

function insideRings(p, rings) {
  let inside = false;
  for (const [a, b] of rings.flatMap(sides)) {
    if (a.y > p.y !== b.y > p.y && p.x < a.x + ((p.y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside;
  }
  return inside;
}

// The members, and those edges of their shortest spanning tree that keep clear of other dots.
function skeleton(members, others, clearance) {
  const segments = members.map((p) => [p, p]);
  const waiting = members.slice(1).map((p) => ({ p, from: members[0] }));
  const length = ({ p, from }) => (p.x - from.x) ** 2 + (p.y - from.y) ** 2;
  while (waiting.length) {
    const best = waiting.reduce((a, b) => (length(b) < length(a) ? b : a));
    waiting.splice(waiting.indexOf(best), 1);
    if (others.every((q) => toSegment(q, best.from, best.p) >= clearance)) segments.push([best.from, best.p]);
    for (const w of waiting) if (length({ p: w.p, from: best.p }) < length(w)) w.from = best.p;
  }
  return segments;
}

// Marching squares on a grid that all blobs share. The field changes by at most the distance
// moved, so a block whose centre is far from zero holds no outline.
function contour(field, box, cell) {
  const values = new Map();
  const at = (i, j) => {
    const key = `${i},${j}`;
    if (!values.has(key)) values.set(key, field({ x: i * cell, y: j * cell }));
    return values.get(key);
  };
  const next = new Map();
  const march = (i, j) => {
    const corners = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]];
    const cuts = sides(corners).flatMap(([a, b]) => {
      const u = at(...a), v = at(...b), t = u / (u - v);
      if (u > 0 === v > 0) return [];
      const point = { x: (a[0] + t * (b[0] - a[0])) * cell, y: (a[1] + t * (b[1] - a[1])) * cell };
      return [{ key: `${a[0] + b[0]},${a[1] + b[1]}`, leaving: u > 0, point }];
    });
    cuts.forEach((cut, k) => cut.leaving && next.set(cut.key, { ...cut, to: cuts.at(k - 1).key }));
  };
  const visit = (i, j, size) => {
    if (size === 1) return march(i, j);
    const half = size / 2;
    if (Math.abs(at(i + half, j + half)) > half * cell * 1.42) return;
    for (const [di, dj] of [[0, 0], [half, 0], [0, half], [half, half]]) visit(i + di, j + dj, half);
  };
  const span = Math.max(box[2] - box[0], box[3] - box[1]) / cell + 3;
  visit(Math.floor(box[0] / cell) - 1, Math.floor(box[1] / cell) - 1, 2 ** Math.ceil(Math.log2(span)));
  const rings = [];
  for (const first of next.keys()) {
    const ring = [];
    for (let cut = next.get(first); cut; cut = next.get(cut.to)) {
      ring.push(cut.point);
      next.delete(cut.key);
    }
    rings.push(ring);
  }
  return rings;
}

function leastGap(points) {
  let least = Infinity;
  points.forEach((p, k) => {
    for (let m = 0; m < k; m++) least = Math.min(least, (p.x - points[m].x) ** 2 + (p.y - points[m].y) ** 2);
  });
  return Math.max(Math.sqrt(least), 12);
}

// `blobs` have `dots` (ids) and `ring`; `at` maps each dot's id to its point. Returns a list of
// closed polygons for each blob. While dots move, `rough` skips the carving.
function outlines(blobs, at, radius, rough = false) {
  const shapes = blobs.map(({ dots, ring }) => {
    const members = dots.map((id) => at.get(id)), hull = convexHull(members);
    const pad = radius + RING * (dots.length > 1 ? ring : ring - 0.3);
    return { ids: new Set(dots), ring, members, hull, edges: sides(hull), pad, box: boxAround(hull, pad) };
  });
  const apart = (s, t) => ![...s.ids].some((id) => t.ids.has(id));
  const within = (s, t) => s.ring <= t.ring && [...s.ids].every((id) => t.ids.has(id));
  const foreign = (s) => [...at].filter(([id]) => !s.ids.has(id)).map(([, p]) => p);
  const wrong = (s) =>
    foreign(s).some((p) => boxesMeet(s.box, boxAround([p], radius)) && toHull(p, s.edges) < s.pad + radius * 0.9) ||
    shapes.some((t) => boxesMeet(s.box, t.box) && apart(s, t) && betweenHulls(s.edges, t.edges) <= s.pad + t.pad);
  const faulty = rough ? [] : shapes.filter(wrong);
  const carved = shapes.filter((s) => faulty.some((t) => within(s, t)));
  const gap = carved.length ? leastGap([...at.values()]) : 0;
  const room = Math.min(Math.max(gap / 2 - radius, gap / 6), 24);
  const outermost = Math.max(...carved.map((s) => s.ring));
  for (const s of carved) s.skeleton = skeleton(s.members, foreign(s), gap);

  return shapes.map((s) => {
    if (!s.skeleton) return [paddedHull(s.hull, s.pad)];
    const bones = (test) => carved.filter(test).flatMap((t) => t.skeleton);
    const own = bones((t) => within(t, s));
    const theirs = [...foreign(s).map((p) => [p, p]), ...bones((t) => apart(s, t))];
    const inset = (room * (outermost + 1 - s.ring)) / (outermost + 0.3);
    const field = (p) =>
      Math.min(s.pad - toHull(p, s.edges), (toSegments(p, theirs) - toSegments(p, own)) / 2 - inset);
    return contour(field, s.box, Math.min(gap / 7, 9));
  });
}
