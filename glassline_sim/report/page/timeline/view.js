// What the reader sees of the run: the stretch in view, and the thing that is pointed at.

class View {
  constructor(root, run) {
    this.run = run;
    this.clock = new Clock(run.clock);
    this.guide = new Guide(run, this.clock);
    this.canvas = root.querySelector("canvas");
    this.tip = root.querySelector(".tip");
    this.status = root.querySelector(".status");
    this.chart = new Chart(this.canvas, [...root.querySelectorAll(".lane")], run, this.clock);
    this.answer = null;
    const shortest = run.layouts.reduce((least, one) => Math.min(least, one.cutTime), Infinity);
    this.narrowest = Math.min(run.end, Math.max(0.01, shortest / SECOND / 4));
    const cycle = Math.max(...run.machines.map((machine) => machine.cycleTime)) / SECOND;
    this.closeUp = 4 * Math.max(cycle, shortest / SECOND); // a few units on each machine
  }

  get length() {
    return this.chart.to - this.chart.from;
  }

  get isWhole() {
    return this.chart.from === 0 && this.chart.to === this.run.end;
  }

  resize() {
    if (!this.canvas.clientWidth) return; // hidden, as on paper
    this.chart.measure();
    this.show(this.chart.from, this.length, this.answer);
  }

  /** Shows `length` seconds, moved and clipped to lie within the run. */
  show(from, length, answer = null) {
    const { chart, run } = this;
    length = this.allowed(length);
    chart.from = Math.max(0, Math.min(run.end - length, from));
    chart.to = Math.min(run.end, chart.from + length);
    Object.assign(this.canvas.dataset, { from: chart.from, to: chart.to });
    const lost = span(Math.max(0, run.gaps.covered(chart.from, chart.to)));
    const ends = [chart.from, chart.to].map((time) => (length < 30 ? time : Math.round(time)));
    this.status.textContent = `In view: ${this.clock.range(...ends)}, with ${lost} of scrap.`;
    this.tell(answer);
  }

  allowed(length) {
    return Math.min(this.run.end, Math.max(this.narrowest, length));
  }

  /** A factor below 1 zooms in. The time at `x` stays where it is. */
  zoom(factor, x = this.chart.width / 2) {
    const length = this.allowed(this.length * factor);
    this.show(this.chart.timeAt(x) - (length * x) / this.chart.width, length);
  }

  pan(pixels) {
    this.show(this.chart.timeAt(pixels), this.length);
  }

  /** Shows a stretch with a little of what is around it. */
  goTo(from, to, answer = null) {
    const length = 1.1 * (to - from) + this.closeUp;
    this.show((from + to - length) / 2, length, answer);
  }

  point(x, y) {
    this.tell(this.guide.at(this.chart, x, y), x);
  }

  /** Points at the next (1) or the previous (-1) stretch of a track of pieces, and goes there. */
  step(track, direction) {
    const { chart } = this;
    const [held] = this.answer?.marks ?? [];
    const here = held ?? { start: chart.to, end: chart.from };
    const index =
      direction > 0
        ? track.firstEndingAfter(here.end)
        : firstWhere(track.length, (i) => track.start[i] >= here.start) - 1;
    const piece = track.get(index);
    if (!piece) return;
    const answer = this.guide.piece(piece);
    const plain = !chart.bin && piece.start >= chart.from && piece.end <= chart.to;
    if (plain) this.tell(answer);
    else this.goTo(piece.start, piece.end, answer);
  }

  /** Outlines what an answer of the guide is about, and shows its text below that. */
  tell(answer, x = null) {
    const { chart, tip } = this;
    this.answer = answer;
    chart.draw(answer?.marks ?? []);
    tip.hidden = !answer;
    if (!answer) return;
    const line = (text) => Object.assign(document.createElement("div"), { textContent: text });
    tip.replaceChildren(...[answer.title, ...answer.lines].map(line));
    const [{ start, end }] = answer.marks;
    const lowest = chart.lanes[Math.max(...answer.marks.map(({ lane }) => lane))];
    const first = chart.lanes[answer.marks[0].lane];
    const lane = lowest.top - first.top < 400 ? lowest : first; // keep it on the screen
    tip.style.left = "0";
    const middle = x ?? (chart.x(start) + chart.x(end)) / 2;
    const left = Math.min(middle - tip.offsetWidth / 2, chart.width - tip.offsetWidth);
    tip.style.left = `${Math.max(0, left)}px`;
    tip.style.top = `${lane.top + lane.height + 8}px`;
  }
}
