// The player owns the step. It gets a whole film from film.py, and never asks the server again.

const KEYS = {
  ArrowRight: "forward", PageDown: "forward", ArrowLeft: "back", PageUp: "back", Home: "first", End: "last",
  p: "play", o: "over", i: "into", u: "out", d: "detail", f: "fit", c: "enlarge", l: "unfold",
  q: "predict", s: "present",
};
const GLYPHS = {
  line: '<path d="M1 8h22" stroke-width="3.5"/>',
  blob: '<rect x="1" y="2" width="22" height="12" rx="6"/>',
  dot: '<circle cx="12" cy="8" r="6"/>',
  square: '<rect x="6" y="2" width="12" height="12"/>',
  diamond: '<path d="M12 1l7 7-7 7-7-7z"/>',
  hexagon: '<path d="M5 8l3.5-6h7L19 8l-3.5 6h-7z"/>',
};

// Browsers limit how often the address may change, so a burst of calls ends in just one more.
function throttled(write) {
  let timer;
  return (value) => {
    const waiting = timer;
    clearTimeout(timer);
    if (!waiting) write(value);
    timer = setTimeout(() => {
      timer = null;
      if (waiting) write(value);
    }, 120);
  };
}

class Player {
  // `plotly` is a promise, so that the first picture need not wait for that large bundle.
  constructor(parent, { film, template, plotly, step, onStep }) {
    this.root = make("div", { className: "atsp-player", innerHTML: template, tabIndex: -1 });
    Object.assign(this.root.dataset, { testid: "player", steps: film.scenes.length });
    parent.append(this.root);
    const find = (selector) => this.root.querySelector(selector);
    Object.assign(this, { film, find, onStep, last: film.scenes.length - 1, listeners: new AbortController() });
    this.root.player = this;
    this.graph = new Graph(find(".canvas"), (mark, point) => this.describe(mark, point), (mark, point) =>
      this.quiz && mark ? this.quiz.pick(mark) : this.describe(mark, point));
    this.panel = new Panel(find, plotly);
    this.buildScrubber();
    this.listen();
    this.fill();
    this.step = step;
    this.lesson = film.lesson && new Lesson(this, film.lesson);
    this.retheme();
  }

  destroy() {
    this.listeners.abort();
    this.observer.disconnect();
    clearTimeout(this.autoplay);
    this.graph.destroy();
    this.panel.destroy();
    this.root.remove();
  }

  // The page's text colour tells whether its theme is dark.
  retheme() {
    const [r, g, b] = getComputedStyle(this.root).color.match(/[\d.]+/g).map(Number);
    this.root.dataset.theme = r + g + b > 384 ? "dark" : "light";
    const palette = this.film.palettes[this.root.dataset.theme];
    if (palette === this.palette) return;
    this.palette = palette;
    for (const [tone, colour] of Object.entries(palette)) this.root.style.setProperty(`--${tone}`, colour);
    this.go(this.step);
  }

  // Take the height that the window has left, so that nothing needs scrolling.
  fill() {
    let top = this.root.getBoundingClientRect().top;
    for (let element = this.root; element; element = element.parentElement) top += element.scrollTop;
    this.root.style.setProperty("--room", `${Math.floor(innerHeight - top - 6)}px`);
  }

  listen() {
    const { find, root } = this, options = { signal: this.listeners.signal };
    document.addEventListener("keydown", (event) => this.press(event), { ...options, capture: true });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.present(false), options);
    addEventListener("resize", () => this.fill(), options);
    this.observer = new ResizeObserver(() => {
      this.fill();
      if (this.scene && !find(".pane.chart").hidden) this.panel.chart();
    });
    // What appears above the player moves it, and that resizes only the elements around both.
    for (let around = root.parentElement; around; around = around.parentElement) this.observer.observe(around);
    this.observer.observe(find(".plot"));
    root.addEventListener("click", ({ target }) => {
      const { action, go } = target.closest("button")?.dataset ?? {};
      if (action) this.act(action);
      if (go) this.jump(Number(go));
    });
    root.addEventListener("mouseover", ({ target }) => target.closest(".canvas") || this.explain(target));
    root.addEventListener("mouseleave", () => this.explain(root));
    find("input").oninput = ({ target }) => this.jump(Number(target.value));
    for (const select of root.querySelectorAll("select")) select.onchange = () => this.showControls();
  }

  press(event) {
    const [target] = event.composedPath(), action = KEYS[event.key] ?? KEYS[event.key?.toLowerCase()];
    if (event.key === "Escape") this.present(false);
    const typing = target.closest?.("input, textarea, [role=listbox], [role=menu], [role=dialog]");
    if (!action || event.ctrlKey || event.metaKey || event.altKey || (typing && !this.root.contains(target))) return;
    event.preventDefault();
    event.stopPropagation();
    this.act(action);
  }

  stops() {
    return this.film.stops[this.find(".detail").value] ?? [...this.film.scenes.keys()];
  }

  // Forward and Back: to the lesson's next place, or else to the next stop at this detail.
  advance(direction) {
    const { lesson, quiz, step } = this;
    if (quiz) return direction > 0 ? quiz.proceed() : this.go(step);
    const place = lesson?.next(direction);
    const stop = direction > 0 ? (this.stops().find((k) => k > step) ?? this.last) : (this.stops().findLast((k) => k < step) ?? 0);
    const target = lesson ? lesson.stepAt(place) : stop, { question } = this.film.scenes[target];
    const proceed = () => {
      if (lesson) lesson.place = place;
      this.go(target);
    };
    const predicting = this.find(".predict").ariaPressed === "true";
    if (question && predicting && direction > 0 && target !== step) this.ask(question, proceed);
    else if (lesson || target !== step) proceed();
  }

  get finished() {
    return this.lesson ? this.lesson.finished : this.step === this.last;
  }

  ask(question, proceed) {
    const picture = unpack(this.film.pool, question.picture);
    this.pause();
    this.panel.enlarge(false);
    this.root.dataset.asking = true;
    this.quiz = new Quiz(this, { ...question, picture }, proceed);
    this.draw(picture);
  }

  present(on) {
    if (on === this.root.classList.contains("presenting")) return;
    this.find(".present").ariaPressed = this.root.classList.toggle("presenting", on);
    // Where full screen is refused, the player still fills the window.
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.graph.bold = on ? 1.5 : 1;
    this.go(this.step);
  }

  act(action) {
    const { find, scene, step } = this;
    ({
      first: () => this.jump(0),
      last: () => this.jump(this.last),
      forward: () => (this.pause(), this.advance(1)),
      back: () => (this.pause(), this.advance(-1)),
      predict: () => {
        find(".predict").ariaPressed = find(".predict").ariaPressed !== "true";
        if (this.quiz) this.go(step);
      },
      present: () => this.present(!this.root.classList.contains("presenting")),
      svg: () => saveStill(this.graph, "svg", `step-${step}`),
      png: () => saveStill(this.graph, "png", `step-${step}`),
      into: () => this.jump(Math.min(step + 1, this.last)),
      over: () => this.jump(scene.over),
      out: () => this.jump(scene.out),
      fit: () => this.graph.follow(true),
      play: () => (this.autoplay ? this.pause() : this.play()),
      detail: () => {
        find(".detail").selectedIndex = (find(".detail").selectedIndex + 1) % 3;
        this.showControls();
      },
      enlarge: () => {
        this.panel.enlarge(!this.panel.enlarged && scene.chart && !this.quiz);
        this.panel.show(scene, this.palette);
      },
      unfold: () => {
        find(".unfold").ariaExpanded = this.root.classList.toggle("unfolded");
        this.showCode();
      },
    })[action]();
  }

  play() {
    this.autoplay = setTimeout(() => this.play(), Number(this.find(".speed").value));
    if (!this.finished) this.advance(1);
    else {
      if (this.lesson) this.lesson.place = -1;
      this.go(0);
    }
    if (this.finished) this.pause();
  }

  pause() {
    clearTimeout(this.autoplay);
    this.autoplay = null;
    this.showControls();
  }

  jump(step) {
    this.pause();
    if (step !== this.step || this.quiz) this.go(step);
  }

  go(step) {
    const { find } = this, scene = unpack(this.film.pool, this.film.scenes[step]);
    Object.assign(this, { step, scene, quiz: null });
    this.root.dataset.asking = false;
    for (const key of ["title", "what", "why"]) find(`.caption .${key}`).innerHTML = scene[key];
    find(".source").textContent = scene.source;
    find(".new").innerHTML = scene.new.map(([symbol, meaning]) => `<span>${symbol}: ${meaning}.</span>`).join(" ");
    find(".canvas").setAttribute("aria-label", `${textOf(scene.title)}. The Data tab lists what is drawn.`);
    find(".tip").hidden = true;
    this.panel.enlarge(false);
    this.showPlace();
    this.lesson?.show();
    this.showControls();
    this.panel.show(scene, this.palette);
    this.draw(scene);
    this.showCode();
    Object.assign(this.root.dataset, { step, kind: scene.kind });
    this.onStep?.(step);
  }

  linkTo(step, text) {
    const button = make("button", { disabled: step === null }, text);
    if (step !== null) button.dataset.go = step;
    return button;
  }

  showPlace() {
    const { find, scene } = this, chain = find(".chain");
    this.film.stages.forEach(([name, tone], k) => {
      const button = chain.children[k] ?? chain.appendChild(this.linkTo(0, name));
      button.disabled = scene.targets[k] === null;
      button.dataset.go = scene.targets[k] ?? "";
      button.style.setProperty("--tone", `var(--${tone})`);
      button.setAttribute("aria-current", k === scene.stage && "step");
    });
    const crumbs = [["Run", 0], ...scene.crumbs].map(([name, step]) => this.linkTo(step, name));
    find(".crumbs").replaceChildren(...crumbs, make("span", {}, textOf(scene.title)));
    find(".account").hidden = !scene.account;
    if (!scene.account) return;
    find(".account").dataset.tip = scene.account.parts;
    find(".spent").textContent = scene.account.text;
    find(".account .meter span").style.width = `${scene.account.share * 100}%`;
  }

  showCode() {
    const [name, current] = this.scene.line, list = this.find(".code ol");
    if (list.dataset.name !== name) {
      list.dataset.name = name;
      this.find(".unfold").textContent = `All of ${name}`;
      list.innerHTML = this.film.listings[name]
        .map(([number, indent, text]) => `<li><span class="number">${number}</span><span style="padding-left:${indent}em">${text}</span></li>`)
        .join("");
    }
    list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    list.children[current].ariaCurrent = "step";
    const line = list.children[current];
    list.scrollTop = line.offsetTop - (list.clientHeight - line.offsetHeight) / 2;
  }

  draw(picture) {
    const entries = picture.legend.map(([glyph, tone, dashed, meaning]) => {
      const style = `stroke:var(--${tone});stroke-dasharray:${dashed ? "5 3" : "none"}`;
      const innerHTML = `<svg viewBox="0 0 24 16" style="${style}" aria-hidden="true">${GLYPHS[glyph]}</svg><span>${meaning}</span>`;
      return make("li", { innerHTML, meaning });
    });
    this.find(".legend").replaceChildren(...entries);
    this.graph.show(picture, this.palette, !matchMedia("(prefers-reduced-motion: reduce)").matches);
  }

  showControls() {
    const { find, step, last } = this, range = find("input");
    range.value = step;
    range.setAttribute("aria-valuetext", `Step ${step} of ${last}: ${textOf(this.scene.title)}`);
    find(".count").textContent = `${step} / ${last}`;
    find(".play").textContent = this.autoplay ? "Pause" : "Play";
    for (const button of find(".controls").querySelectorAll("[data-action]:not(.play)")) {
      const ends = { first: step === 0, back: step === 0 && !this.quiz && !(this.lesson?.place >= 0), forward: this.finished };
      button.ariaDisabled = ends[button.dataset.action] ?? step === last;
    }
  }

  buildScrubber() {
    const { find, film, last } = this, share = (step) => `${(100 * step) / last}%`;
    const bands = film.scenes.map(({ stage }, k) => `var(--${film.stages[stage][1]}) 0 ${share(k + 0.5)}`);
    find(".track").style.background = `linear-gradient(to right, ${bands})`;
    find("input").max = last;
    for (const [step, name] of film.events) {
      const marker = find(".events").appendChild(this.linkTo(step, ""));
      marker.style.left = share(step);
      marker.dataset.tip = marker.ariaLabel = `${name}, step ${step}`;
    }
  }

  // Pointing at a name, a coloured word or a legend entry lights it up; a symbol gets its meaning.
  explain(target) {
    const { cities, arc, tone } = target.closest("[data-cities], [data-arc], [data-tone]")?.dataset ?? {};
    const meaning = target.closest(".legend li")?.meaning, named = new Set(cities?.split(",").map(Number));
    this.graph.light(
      cities ? (mark) => mark.cities?.some((city) => named.has(city))
      : arc ? (mark) => String(mark.arc) === arc
      : tone ? (mark) => mark.tone === tone
      : meaning ? (mark) => mark.meaning === meaning
      : null,
    );
    const explained = target.closest("[data-symbol], [data-tip]"), { symbol, tip } = explained?.dataset ?? {};
    this.tell(explained && [tip ?? this.film.symbols[symbol]], explained?.getBoundingClientRect());
  }

  describe(mark, point) {
    const canvas = this.find(".canvas").getBoundingClientRect();
    const lines = mark?.facts.map(([name, value], k) => make(k ? "div" : "b", {}, k ? `${name} = ${value}` : `${name} ${value}`));
    this.graph.light(mark && ((other) => other === mark));
    this.tell(lines, mark && new DOMRect(canvas.left + point.x + 12, canvas.top + point.y - 8, 0, 20));
  }

  tell(content, near) {
    const tip = this.find(".tip"), root = this.root.getBoundingClientRect();
    tip.hidden = !content;
    if (!content) return;
    tip.replaceChildren(...content);
    const below = near.bottom + 6 + tip.offsetHeight < root.bottom;
    tip.style.left = `${Math.max(0, Math.min(near.left - root.left, root.width - tip.offsetWidth))}px`;
    tip.style.top = `${(below ? near.bottom + 6 : near.top - 6 - tip.offsetHeight) - root.top}px`;
  }
}
