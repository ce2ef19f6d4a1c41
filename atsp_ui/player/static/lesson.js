// A lesson takes over Forward and Back. Its places are the opening question (-1), each slide, and
// the summary (after the last slide). The other controls still go anywhere in the lesson's own run.

class Lesson {
  constructor(player, { name, title, question, slides, summary, next }, start) {
    Object.assign(this, { player, name, title, question, slides, summary, next });
    // A lesson that is only steps of one run is addressed and scrubbed by those steps.
    this.bySteps = slides.every((slide) => slide.ask || this.ownStep(slide) !== null);
    const saved = this.saved();
    this.place = start.step ? slides.findIndex((slide) => this.ownStep(slide) === start.step) : -1;
    this.astray = Boolean(start.step) && this.place < 0;
    if (start.stop !== undefined) this.place = Math.min(start.stop - 1, slides.length);
    else if (start.step === undefined && saved?.place < slides.length) this.place = saved.place;
  }

  ownStep(slide) {
    return slide.run === null && !slide.statement && !slide.versus ? slide.step : null;
  }

  slideAt(place) {
    if (place < 0) return { card: "The problem", text: this.question };
    return this.slides[place] ?? { card: "Summary", text: this.summary, next: this.next };
  }

  get slide() {
    return this.astray ? null : this.slideAt(this.place);
  }

  // The step of the lesson's own run that was shown last.
  stepAt(place) {
    return this.slides.slice(0, place + 1).findLast((slide) => slide.run === null)?.step ?? 0;
  }

  get finished() {
    return this.place === this.slides.length && !this.astray;
  }

  // The place that Forward (1) or Back (-1) leads to. From elsewhere, both resume the lesson.
  following(direction) {
    return this.astray ? this.place : Math.max(-1, Math.min(this.place + direction, this.slides.length));
  }

  get counter() {
    const { place, slides } = this;
    return place < 0 ? "Start" : place === slides.length ? "End" : `${place + 1} of ${slides.length}`;
  }

  saved() {
    try {
      return this.name ? JSON.parse(localStorage.getItem(`atsp-course/${this.name}`)) : null;
    } catch {
      return null;
    }
  }

  show() {
    const { name, place, slides, astray, player: { find, root } } = this;
    root.dataset.lesson = astray ? "astray" : place < 0 ? "question" : place === slides.length ? "summary" : place + 1;
    find(".remark").hidden = !astray;
    const progress = { place, count: slides.length, done: Boolean(this.finished || this.saved()?.done) };
    try {
      if (name) localStorage.setItem(`atsp-course/${name}`, JSON.stringify(progress));
    } catch {} // A browser may refuse to store anything.
  }
}
