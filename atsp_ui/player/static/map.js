/* exported ProofMap, constantSum */
/* global make */
// The proof as a whole: the map of what rests on what, and the constant as a sum.

class ProofMap {
  constructor(element, { statements, chapters }) {
    Object.assign(this, { element, statements, chapters, arrows: [] });
    new ResizeObserver(() => this.connect()).observe(element);
  }

  box(number, tone, dataset, before = "", after = "") {
    const { label, name } = this.statements[number];
    const box = make(dataset ? "button" : "div", { className: "box", innerHTML: `${before}<span><b>${label}.</b> ${name}</span>${after}` });
    Object.assign(box.dataset, { number, ...dataset });
    box.style.setProperty("--tone", `var(--${tone})`);
    return box;
  }

  // Without a chapter, the main results stand over the four reductions. A `brief` map, for a lesson,
  // only names the theorem.
  show(chapter, brief) {
    const row = (boxes) => make("div", { className: "row" }, ...boxes);
    let rows;
    if (chapter) {
      const [name, tone, numbers, arrows] = this.chapters[chapter];
      const back = make("button", { className: "up" }, "‹ The whole map");
      back.dataset.chapter = 0;
      rows = [make("h2", {}, back, name), ...numbers.map((own) => row(own.map((n) => this.box(n, tone, { open: n }))))];
      this.arrows = arrows;
    } else {
      const [[, tone, results, arrows, main], ...reductions] = this.chapters.filter((own) => !own[5]);
      const cards = reductions.map(([name, own, , , n], k) =>
        this.box(n, own, { chapter: k + 1 }, `<strong>${k + 1}. ${name}</strong>`, `<small>${this.statements[n].idea}</small><u>Open its lemmas</u>`));
      const top = brief ? [[main]] : results;
      rows = [make("h2", {}, "What rests on what"), ...top.map((own) => row(own.map((n) => this.box(n, tone, !brief && { open: n })))), row(cards)];
      if (!brief) rows.push(this.beyond());
      const below = reductions.map((own) => own[4]).filter((n) => this.statements[main].restsOn.includes(n));
      this.arrows = [...(brief ? [] : arrows), ...below.map((n) => [main, n])];
    }
    this.element.replaceChildren(make("div", { className: "arrows", ariaHidden: true }), ...rows);
    requestAnimationFrame(() => this.connect());
  }

  beyond() {
    const row = make("div", { className: "row beyond" }, "Derived here:");
    this.chapters.forEach(([name, tone, , , , derived], chapter) => {
      if (!derived) return;
      const box = row.appendChild(make("button", { className: "box" }, name));
      box.dataset.chapter = chapter;
      box.style.setProperty("--tone", `var(--${tone})`);
    });
    return row;
  }

  // Each arrow leads up from a statement to one that uses it.
  connect() {
    const { element } = this, origin = element.getBoundingClientRect(), layer = element.querySelector(".arrows");
    const [ends, boxes] = [new Map(), element.querySelectorAll(".box")];
    if (!layer) return;
    for (const box of boxes) ends.set(Number(box.dataset.number), box.getBoundingClientRect());
    const towards = (box, other) => {
      const middle = box.left + box.width / 2, lean = (other.left + other.width / 2 - middle) / 5;
      return middle + Math.max(-box.width / 2.4, Math.min(lean, box.width / 2.4)) - origin.left;
    };
    const paths = this.arrows.map(([user, used]) => {
      const [top, bottom] = [ends.get(user), ends.get(used)];
      const [x0, y0, x1, y1] = [towards(bottom, top), bottom.top - origin.top, towards(top, bottom), top.bottom - origin.top];
      const bend = Math.min(30, (y0 - y1) / 2);
      return `<path data-ends="${user} ${used}" d="M${x0} ${y0}C${x0} ${y0 - bend} ${x1} ${y1 + bend + 4} ${x1} ${y1 + 6}m-4 1l4 -7l4 7z"/>`;
    });
    layer.innerHTML = `<svg>${paths.join("")}</svg>`;
    for (const box of boxes) {
      box.onmouseenter = box.onfocus = () => {
        for (const path of layer.querySelectorAll("path")) path.classList.toggle("lit", path.dataset.ends.split(" ").includes(box.dataset.number));
      };
    }
  }
}

const FACTORS = [
  ["alpha", "α", 6, "visits to a vertex in a loose component"],
  ["kappa", "κ", 4, "the doubling before rounding"],
  ["beta", "β", 4, "the repair paths"],
];
const TERMS = [
  ["3κ", "upper", "a set is in at most three LP bills", ({ kappa }) => 3 * kappa],
  ["2", "backbone", "the backbone, there and back", () => 2],
  ["β", "olive", "repair paths", ({ beta }) => beta],
  ["2α", "held", "the purse for the start", ({ alpha }) => 2 * alpha],
  ["2α", "focus", "the purse for covers", ({ alpha }) => 2 * alpha],
  ["1", "cycle", "the purse for a cheap cycle", () => 1],
];

// Theorems 13 and 35 as one sum, with a slider for each factor of Subtour Cover.
function constantSum(proved) {
  const values = { ...proved }, sum = make("div", { className: "sum" });
  const math = (tex, text, classes = "") => `<span class="math ${classes}" data-tex="${tex}">${text}</span>`;
  const update = () => {
    const amounts = TERMS.map((term) => term[3](values)), total = amounts.reduce((a, b) => a + b);
    const own = FACTORS.every(([key]) => values[key] === proved[key]);
    const rows = TERMS.map(([term, tone, reason], k) => `<tr style="--tone:var(--${tone})"><th scope="row">${math(term, term)}</th>
      <td>${amounts[k]}</td><td><span class="bar" style="width:${amounts[k] * 0.7}em"></span></td><td>${reason}</td></tr>`);
    sum.innerHTML = `${math("3κ + 2 + \\underbrace{β + 2α + 2α + 1 + ε}_{η}", "3κ + 2 + β + 2α + 2α + 1 + ε", "display")}
      <table>${rows.join("")}</table>
      <p class="total" role="status" data-total="${total}">${math(`= ${total} + ε`, `= ${total} + ε`)}
      ${own ? "as the paper proves" : "if Subtour Cover had these factors"}</p>`;
  };
  const sliders = FACTORS.map(([key, letter, max, reason]) => {
    const shown = make("b", {}, `${letter} = ${values[key]}`);
    const input = make("input", { type: "range", min: key === "beta" ? 0 : 1, max, value: values[key], ariaLabel: letter });
    input.oninput = () => {
      values[key] = Number(input.value);
      shown.textContent = `${letter} = ${input.value}`;
      update();
    };
    return make("label", {}, shown, input, reason);
  });
  update();
  return make("section", { className: "constant" }, make("h2", {}, "The constant as a sum"), sum, ...sliders);
}
