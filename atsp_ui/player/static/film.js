/* exported unpack, unzipped */
// Reads a scene of a film: resolves its references into the pool (see pool.py), and names the fields.

function unzipped(bytes) {
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

// The graph redraws a mark only if its look is another object, so scenes of one scale share theirs.
let scale = {};

function scaled(options, { radius, stroke, unit }) {
  // Unlike all other lengths, vis-network measures a border in pixels.
  if (options.shape) return { ...options, size: options.size * radius, borderWidth: (options.borderWidth * stroke) / unit };
  return {
    ...options,
    width: options.width * stroke,
    dashes: options.dashes && options.dashes.map((length) => length * stroke),
    arrows: { to: { ...options.arrows.to, scaleFactor: options.arrows.to.scaleFactor * stroke } },
  };
}

function unpack(pool, scene) {
  const size = [scene.radius, scene.stroke, scene.unit].join();
  if (scale.pool !== pool || scale.size !== size) scale = { pool, size, looks: new Map() };
  const described = (look, facts) => {
    const [options, tone, meaning] = pool[look];
    if (!scale.looks.has(look)) scale.looks.set(look, scaled(options, scene));
    return { look: scale.looks.get(look), tone, meaning, facts: pool[facts] };
  };
  const marks = (list, name, place = 0) => pool[list].map((step) => name(pool[(place += step)]));
  const copies = new Map();
  const lineId = (ends) => `${ends}#${copies.set(ends, (copies.get(ends) ?? 0) + 1).get(ends)}`;
  return {
    ...scene,
    ...Object.fromEntries(["why", "targets", "crumbs", "legend", "chart"].map((key) => [key, pool[scene[key]]])),
    checks: (scene.checks ?? []).map((place) => pool[place]),
    dots: marks(scene.dots, ([id, vertex, x, y, look, note, facts]) => {
      const [anchor, cities, name] = pool[vertex];
      return { id, anchor, x, y, cities, name, note, ...described(look, facts) };
    }),
    lines: marks(scene.lines, ([tail, head, look, arc, label, facts]) =>
      ({ id: lineId(`${tail}>${head}`), tail, head, arc, label, ...described(look, facts) })),
    blobs: marks(scene.blobs, ([dots, ring, look, label, facts]) => {
      const [tone, width, dash, meaning] = pool[look];
      return { dots: pool[dots], ring, tone, width, dash, meaning, label, facts: pool[facts] };
    }),
  };
}
