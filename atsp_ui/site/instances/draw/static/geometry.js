// Where things go on the board, in pixels. A spot is a city there: its x, y and half its width.
/* exported RADIUS, clamp, gapTo, roomFor, Frame, curveBetween, arrowPaths, labelPoint */

const RADIUS = 22, MARGIN = 42, MOST_STRETCH = 2.5, TIP = 12;
const CITY_GAP = { x: 125, y: 95 };

const clamp = (value, least, most) => Math.max(least, Math.min(most, value));
const distance = (p, q) => Math.hypot(p.x - q.x, p.y - q.y);
const best = (options, score) => options.reduce((a, b) => (score(b) > score(a) ? b : a));

// How far a point is outside a city, which a long name widens from a circle to a pill.
function gapTo(spot, point) {
  const straight = spot.half - RADIUS;
  return distance(point, { x: clamp(point.x, spot.x - straight, spot.x + straight), y: spot.y }) - RADIUS;
}

function span(cities, axis) {
  const values = cities.length ? cities.map((city) => city[axis]) : [0];
  const least = Math.min(...values), most = Math.max(...values);
  return { middle: (least + most) / 2, length: most - least };
}

// The least width and height in which most cities still have room for a cost between them.
function roomFor(cities) {
  const gaps = cities.map((city) => Math.min(...cities.filter((other) => other !== city).map((other) => distance(city, other))));
  const usual = gaps.sort((a, b) => a - b)[gaps.length >> 1] || 1;
  return ["x", "y"].map((axis) => span(cities, axis).length * Math.min(1, CITY_GAP[axis] / usual) + 2 * MARGIN);
}

// Centres the cities, and shrinks them to fit. A narrow board shrinks x more than y.
class Frame {
  constructor(width, height, cities) {
    this.size = { x: width, y: height };
    const [x, y] = ["x", "y"].map((axis) => {
      const { middle, length } = span(cities, axis);
      return { middle, scale: Math.min(1, Math.max(1, this.size[axis] - 2 * MARGIN) / length) };
    });
    this.middle = { x: x.middle, y: y.middle };
    this.scale = { x: Math.min(x.scale, y.scale * MOST_STRETCH), y: Math.min(y.scale, x.scale * MOST_STRETCH) };
  }

  toBoard(city) {
    const along = (axis) => (city[axis] - this.middle[axis]) * this.scale[axis] + this.size[axis] / 2;
    return { x: along("x"), y: along("y") };
  }

  // The place in the graph for a point of the board, kept clear of the edge.
  toGraph(point) {
    const along = (axis) => {
      const inside = clamp(point[axis], MARGIN, this.size[axis] - MARGIN);
      return Math.round((inside - this.size[axis] / 2) / this.scale[axis] + this.middle[axis]);
    };
    return { x: along("x"), y: along("y") };
  }

  shows(city) {
    const point = this.toBoard(city);
    return ["x", "y"].every((axis) => point[axis] >= RADIUS && point[axis] <= this.size[axis] - RADIUS);
  }

  // A point near the middle with room around it.
  freePoint(spots) {
    const middle = { x: this.size.x / 2, y: this.size.y / 2 }, points = [];
    for (let x = MARGIN; x <= this.size.x - MARGIN; x += 20) {
      for (let y = MARGIN; y <= this.size.y - MARGIN; y += 20) points.push({ x, y });
    }
    return best(points, (p) => Math.min(130, ...spots.map((spot) => gapTo(spot, p))) - distance(p, middle) / 10);
  }
}

// A function from [0, 1] to points. It bows to pass other cities, and to its left if an arc comes back.
function curveBetween(from, to, others, twoWay) {
  const length = distance(from, to) || 1, left = { x: (to.y - from.y) / length, y: (from.x - to.x) / length };
  const bowed = (bow) => (t) => {
    const along = (axis) => from[axis] + t * (to[axis] - from[axis]) + 4 * t * (1 - t) * bow * left[axis];
    return { x: along("x"), y: along("y") };
  };
  const samples = Array.from({ length: 19 }, (_, k) => (k + 1) / 20);
  const room = (curve) => Math.min(8, ...samples.flatMap((t) => others.map((spot) => gapTo(spot, curve(t)))));
  return best((twoWay ? [17, 36, 52] : [0, 20, -20, 40, -40]).map(bowed), room);
}

// The SVG paths of an arrow that ends at the rim of a city.
function arrowPaths(curve, to) {
  let last = 1;
  while (last > 0.1 && gapTo(to, curve(last)) < 2) last -= 0.004;
  const end = curve(last), before = curve(last - 0.04), angle = Math.atan2(end.y - before.y, end.x - before.x);
  const back = (turn, far) => ({ x: end.x - far * Math.cos(angle + turn), y: end.y - far * Math.sin(angle + turn) });
  const shaft = Array.from({ length: 24 }, (_, k) => curve((k / 24) * last)).filter((p) => distance(p, end) > TIP);
  const path = (points) => `M${points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`;
  return { shaft: path([...shaft, back(0, TIP / 2)]), tip: `${path([end, back(0.42, TIP + 1), back(-0.42, TIP + 1)])}Z` };
}

// The point of a curve, near its middle, that keeps clear of the cities and of the labels so far.
function labelPoint(curve, spots, labels) {
  const room = (p) => Math.min(32, ...spots.map((spot) => gapTo(spot, p) + 8), ...labels.map((label) => distance(label, p)));
  return best([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74].map(curve), room);
}
