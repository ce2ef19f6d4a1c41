// The tabs beside the picture: the chart, the checks and the tables.
// Fields that film.py typeset are HTML with users' text escaped. All other text is set as text.

const CHART_DELAY_MS = 180; // Plotly blocks the page, so it waits until the keys have stopped.

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function checkRow(check) {
  const meter = check.share === null ? "" : `<span class="meter"><span style="width:${check.share * 100}%"></span></span>`;
  const row = make("li", { className: check.passed ? "passed" : "failed" });
  row.innerHTML = `<div><b class="verdict">${check.passed ? "✓" : "✗ Failed:"}</b> <b>${check.statement}.</b> ${check.claim}</div>
    <div class="sums">${check.formula}<span class="here">${check.sides} ${check.where} ${meter} ${check.room}</span></div>`;
  return row;
}

function table(caption, [header, ...rows]) {
  const row = (tag, cells) => make("tr", {}, ...cells.map((cell) => make(tag, {}, cell ?? "")));
  const body = make("tbody", {}, ...rows.map((cells) => row("td", cells)));
  return make("table", {}, make("caption", {}, caption), make("thead", {}, row("th", header)), body);
}

function textOf(html) {
  return make("span", { innerHTML: html }).textContent;
}

function markTable(caption, marks) {
  const meanings = new Map([...new Set(marks.map((mark) => mark.meaning))].map((m) => [m, textOf(m)]));
  const rows = marks.map((mark) => {
    const count = /^[×#]/.test(mark.label ?? "") ? ` (${mark.label})` : "";
    return new Map([...mark.facts, ["drawn as", meanings.get(mark.meaning) + count]]);
  });
  const columns = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  return rows.length ? table(caption, [columns, ...rows.map((row) => columns.map((c) => row.get(c)))]) : "";
}

let webgl;
function hasWebgl() {
  return (webgl ??= Boolean(make("canvas").getContext("webgl")));
}

class Panel {
  constructor(find, plotly) {
    Object.assign(this, { find, plotly, chosen: "chart" });
    for (const tab of find(".tabs").querySelectorAll("[role=tab]")) tab.onclick = () => this.choose(tab.dataset.tab);
  }

  choose(tab) {
    this.chosen = tab;
    if (tab === "chart") this.enlarge(false);
    this.show(this.scene, this.palette);
  }

  // An enlarged chart covers the picture, and leaves its tab to the checks.
  enlarge(on) {
    if (Boolean(on) === Boolean(this.enlarged)) return;
    this.enlarged = on;
    this.find(on ? ".stage" : ".panel").append(this.find(".pane.chart"));
    this.find(".enlarge").textContent = on ? "Show the graph" : "Enlarge chart";
  }

  show(scene, palette) {
    Object.assign(this, { scene, palette });
    const { find } = this, failed = scene.checks.filter((check) => !check.passed).length;
    const tab = failed || (this.chosen === "chart" && (!scene.chart || this.enlarged)) ? "proof" : this.chosen;
    for (const name of ["chart", "proof", "data"]) {
      find(`[data-tab=${name}]`).setAttribute("aria-selected", name === tab);
      find(`.pane.${name}`).hidden = name !== tab && !(name === "chart" && this.enlarged);
    }
    find("[data-tab=chart]").disabled = find(".enlarge").disabled = !scene.chart;
    find(".tally").textContent = failed ? `✗ ${failed}` : scene.checks.length ? `✓ ${scene.checks.length}` : "";
    const none = make("li", { className: "none" }, "This step defines or chooses. What rests on it is checked in later steps.");
    const shown = tab === "proof" ? scene.checks : [];
    const checks = shown.toSorted((a, b) => a.passed - b.passed || (a.share === null) - (b.share === null));
    find(".pane.proof").replaceChildren(...(checks.length ? checks.map(checkRow) : [none]));
    if (tab === "proof") find(".pane.proof").scrollTop = 0;
    clearTimeout(this.timer);
    clearTimeout(this.tableTimer);
    if (tab === "data") this.tableTimer = setTimeout(() => this.tabulate(), scene.lines.length > 200 ? CHART_DELAY_MS : 0);
    if (tab === "chart" || this.enlarged) this.chart();
  }

  tabulate() {
    const { dots, lines, blobs, chart } = this.scene;
    this.find(".pane.data").replaceChildren(
      chart?.table.length ? table(textOf(chart.title), chart.table) : "",
      markTable("Arcs", lines.toReversed()),
      markTable("Sets", blobs),
      markTable("Vertices", dots),
    );
  }

  chart() {
    const { scene: { chart }, palette } = this, plot = this.find(".plot");
    this.find(".chart-title").innerHTML = (chart.flat && webgl === false ? chart.flat : chart).title;
    clearTimeout(this.timer);
    const state = [chart, palette, plot.clientWidth, plot.clientHeight];
    plot.dataset.ready = state.every((part, k) => part === this.drawn?.[k]);
    if (plot.dataset.ready === "true") return;
    this.timer = setTimeout(async () => {
      const Plotly = await this.plotly;
      if (chart !== this.scene.chart || !plot.clientWidth) return;
      const shown = chart.flat && !hasWebgl() ? chart.flat : chart;
      this.find(".chart-title").innerHTML = shown.title;
      await Plotly.react(plot, painted(shown.traces, palette), this.layout(shown, plot), { displayModeBar: false });
      this.drawn = state;
      plot.dataset.ready = chart === this.scene.chart;
    }, CHART_DELAY_MS);
  }

  layout(chart, plot) {
    const { palette } = this, layout = painted(chart.layout, palette);
    const axis = { gridcolor: withOpacity(palette.faint, 0.5), zerolinecolor: palette.faint, fixedrange: true };
    return {
      width: plot.clientWidth,
      height: plot.clientHeight,
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      font: { color: palette.ink, size: plot.clientWidth > 700 ? 18 : 13, family: LABEL_FONT },
      legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
      template: { layout: { xaxis: axis, yaxis: axis } },
      ...layout,
      margin: { l: 8, r: 8, t: 6, b: 8, ...layout.margin },
    };
  }

  destroy() {
    clearTimeout(this.tableTimer);
    clearTimeout(this.timer);
    if (this.drawn) this.plotly.then((Plotly) => Plotly.purge(this.find(".plot")));
  }
}
