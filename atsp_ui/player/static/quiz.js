// One question of predict mode. questions.py describes the modes and writes the feedback.

class Quiz {
  constructor(player, question, proceed) {
    Object.assign(this, { player, question, proceed, chosen: new Set() });
    const { find } = player, { mode, options } = question;
    this.buttons = options.map(([label], k) => make("button", { innerHTML: label, onclick: () => this.choose(k) }));
    find(".quiz h2").innerHTML = question.title;
    find(".quiz .prompt").innerHTML = question.prompt;
    if (mode === "cut") this.buttons = question.picture.dots.map((dot) => make("button", { onclick: () => this.choose(dot.id) }, dot.name));
    this.keys = mode === "cut" ? question.picture.dots.map((dot) => dot.id) : [...options.keys()];
    find(".quiz .options").replaceChildren(...this.buttons);
    Object.assign(find(".quiz .check"), { hidden: mode === "choice", onclick: () => this.tell(...this[mode]()) });
    this.tell(null, "");
  }

  // A click in the picture chooses the city, or the smallest set that holds what was clicked.
  pick(mark) {
    const { mode, options } = this.question, dots = mark.dots ?? [mark.id];
    if (mode === "cut" && mark.anchor) this.choose(mark.id);
    const option = options.findLastIndex(([, , , own]) => dots.every((id) => own.includes(id)));
    if (mode === "cover" && option >= 0) this.choose(option);
  }

  choose(key) {
    const { chosen, question: { mode, options } } = this;
    if (mode === "choice") chosen.clear();
    if (!chosen.delete(key)) chosen.add(key);
    this.buttons.forEach((button, k) => (button.ariaPressed = chosen.has(this.keys[k])));
    this.player.graph.choose(mode === "cut" ? chosen : this.dotsChosen());
    if (mode === "choice") this.tell(options[key][1], options[key][2]);
    else this.tell(null, "");
  }

  dotsChosen() {
    return new Set([...this.chosen].flatMap((k) => this.question.options[k][3]));
  }

  cover() {
    const { options, praise } = this.question;
    const wrong = options.find(([, right], k) => !right && this.chosen.has(k));
    const lacking = options.find(([, right], k) => right && !this.chosen.has(k));
    return wrong || lacking ? [false, (wrong ?? lacking)[2]] : [true, praise];
  }

  cut() {
    const { chosen, question: { flow: [scale, arcs], picture, praise } } = this;
    if (!chosen.size || chosen.size === picture.dots.length) return [false, "A cut needs some cities inside and some outside."];
    const across = arcs.reduce((sum, [v, w, units]) => sum + (chosen.has(v) === chosen.has(w) ? 0n : BigInt(units)), 0n);
    const whole = BigInt(scale), value = ratioText(across, whole);
    const violated = across < 2n * whole;
    return [violated, `The arcs across its border carry ${value}. ${violated ? praise : "A violated cut carries less than 2."}`];
  }

  tell(right, html) {
    const { find } = this.player, feedback = find(".quiz .feedback");
    feedback.dataset.right = right ?? "";
    feedback.innerHTML = right === null ? "" : `<b>${right ? "✓ Right." : "✗ Not yet."}</b> ${html}`;
    find(".quiz .onward").textContent = right ? "Show the step" : "Skip";
  }
}
