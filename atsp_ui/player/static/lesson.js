// A lesson takes over Forward and Back. Its places are the opening question (-1), each stop, and
// the summary (after the last stop). The other controls still go anywhere.

class Lesson {
  constructor(player, { title, question, stops, summary }) {
    Object.assign(this, { player, title, question, stops, summary });
    this.place = player.step ? stops.findIndex(([step]) => step === player.step) : -1;
  }

  stepAt(place) {
    return place < 0 ? 0 : this.stops[Math.min(place, this.stops.length - 1)][0];
  }

  get astray() {
    return this.player.step !== this.stepAt(this.place);
  }

  get finished() {
    return this.place === this.stops.length && !this.astray;
  }

  // The place that Forward (1) or Back (-1) leads to. From elsewhere, both resume the lesson.
  next(direction) {
    return this.astray ? this.place : Math.max(-1, Math.min(this.place + direction, this.stops.length));
  }

  show() {
    const { place, stops, astray, player: { find, root } } = this;
    const card = !astray && (place < 0 || place === stops.length);
    root.dataset.lesson = astray ? "astray" : place < 0 ? "question" : card ? "summary" : place + 1;
    find(".remark").hidden = false;
    find(".remark b").textContent = card || astray ? this.title : `${place + 1} of ${stops.length}`;
    find(".remark span").innerHTML = astray ? "You have left the lesson. Forward takes you back." : card ? "" : stops[place][1];
    find(".card").hidden = !card;
    find(".card h3").textContent = place < 0 ? "The question" : "Summary";
    find(".card p").innerHTML = place < 0 ? this.question : this.summary;
    find(".card button").hidden = place >= 0;
  }
}
