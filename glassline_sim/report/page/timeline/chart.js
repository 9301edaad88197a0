// Draws a stretch of the run on the canvas: an axis, the ribbon's lane, and a lane per machine.
// Sizes are in CSS pixels. The lanes take their heights from their names beside the canvas.

const [INK, GREY, FAINT, WHITE] = ["#222", "#666", "#e6e6e6", "#fff"];
const FONT = "11px system-ui, sans-serif";
const RIBBON = 0; // the ribbon's lane; machine k has lane k + 1, and the campaigns the last
const FLAW_BAND = 10; // at the top of that lane, for the defects
const BAR = 5; // the least width of a bar of scrap
const SHARES = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1]; // of the ribbon, that fill its lane

function showsOffloads(machine, pixel) {
  return machine.cycleTime / SECOND >= 4 * pixel;
}

/** Dark on a light `#rrggbb`, and white on a dark one. Its green stands for its lightness. */
function inkOn(colour) {
  return parseInt(colour.slice(3, 5), 16) > 0x90 ? INK : WHITE;
}

class Chart {
  constructor(canvas, names, run, clock) {
    Object.assign(this, { canvas, names, run, clock, from: 0, to: run.end });
    this.pen = canvas.getContext("2d");
    this.widths = new Map(); // of labels
  }

  /** Fits the canvas to its place on the page. */
  measure() {
    const box = this.canvas.getBoundingClientRect();
    [this.width, this.height] = [box.width, box.height];
    this.canvas.width = Math.round(box.width * devicePixelRatio);
    this.canvas.height = Math.round(box.height * devicePixelRatio);
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(this.pen, { font: FONT, textBaseline: "middle" });
    this.lanes = this.names.map((name) => {
      const { top, height } = name.getBoundingClientRect();
      const margin = Math.min(4, Math.round(height / 10));
      return { top: top - box.top + margin, height: height - 2 * margin, margin };
    });
  }

  /** The seconds in a pixel. */
  get pixel() {
    return (this.to - this.from) / this.width;
  }

  /** The seconds in a bar of scrap, or 0 where there is room for single units. */
  get bin() {
    const { ribbon } = this.run;
    const pieces = ribbon.firstEndingAfter(this.to) - ribbon.firstEndingAfter(this.from);
    if (pieces <= this.width / 2) return 0;
    const least = BAR * this.pixel;
    return TICK_STEPS.find((step) => step >= least) ?? Math.ceil(least / DAY) * DAY;
  }

  x(time) {
    return Math.max(-5, Math.min(this.width + 5, (time - this.from) / this.pixel));
  }

  timeAt(x) {
    return this.from + x * this.pixel;
  }

  /** -1 outside the lanes. */
  laneAt(y) {
    return this.lanes.findIndex((l) => y >= l.top - l.margin && y < l.top + l.height + l.margin);
  }

  draw(marks) {
    this.pen.clearRect(0, 0, this.width, this.height);
    this.axis();
    if (this.bin) this.scrapBars(this.lanes[RIBBON], this.bin);
    else this.pieces(this.lanes[RIBBON]);
    this.run.machines.forEach((machine, k) => this.machine(this.lanes[k + 1], machine));
    if (this.run.campaigns.length) this.campaigns(this.lanes.at(-1));
    Object.assign(this.pen, { strokeStyle: INK, lineWidth: 2 });
    for (const { lane, start, end } of marks) {
      const { top, height } = this.lanes[lane];
      this.pen.strokeRect(this.x(start) - 1, top - 1, this.x(end) - this.x(start) + 2, height + 2);
    }
  }

  axis() {
    const top = Math.min(...this.lanes.map((lane) => lane.top));
    for (const [time, label] of this.clock.ticks(this.from, this.to, this.width / 95)) {
      const x = Math.round(this.x(time));
      this.fill(FAINT, x, top - 18, 1, this.height);
      if (x + 4 + this.pen.measureText(label).width < this.width) {
        this.write(label, GREY, x + 4, top - 12);
      }
    }
  }

  /** The ribbon from close by: each strip, gap and defect. Two jobs of a strip lie side by side. */
  pieces(lane) {
    const { ribbon, gaps, flaws, pieces, causes } = this.run;
    const strip = { top: lane.top + FLAW_BAND, height: lane.height - FLAW_BAND };
    for (const piece of ribbon.sample(this.from, this.to, 0)) {
      if (pieces.cause[piece.what] !== GOOD) continue;
      const jobs = jobsIn(this.run, piece.what);
      const height = strip.height / jobs.length;
      jobs.forEach((job, place) => {
        const part = { top: strip.top + place * height, height };
        this.bar(part, piece, job.colour, { label: job.id, parted: true });
      });
    }
    for (const gap of gaps.sample(this.from, this.to, 0)) {
      const cause = causes[pieces.cause[gap.what]];
      this.bar(strip, gap, cause.colour, { label: cause.name });
    }
    for (const flaw of this.visible(flaws)) {
      this.fill(INK, this.x(flaw.start) - 1, lane.top, 2, FLAW_BAND - 1);
    }
  }

  /** Each campaign with its thickness, and the changes between them. */
  campaigns(lane) {
    const { thicknesses, campaigns, campaignColour } = this.run;
    for (const bar of this.visible(thicknesses)) {
      const label = `${figure(campaigns[bar.what].thickness)} mm`;
      this.bar(lane, bar, campaignColour, { label, parted: true });
    }
    this.thicknessChanges(lane);
  }

  thicknessChanges(lane) {
    const { scrap, causes, thicknessCause } = this.run;
    for (const change of this.visible(scrap[thicknessCause])) {
      this.bar(lane, change, causes[thicknessCause].colour);
    }
  }

  /** The ribbon from afar: the share of it that is lost, stacked by cause. A change of thickness
   * loses all of it and would dwarf the rest, so it stays out of the scale and fills the lane. */
  scrapBars(lane, bin) {
    const bars = [];
    for (let n = Math.floor(this.from / bin); n * bin < this.to; n++) {
      const [start, end] = [n * bin, (n + 1) * bin];
      const shares = this.run.scrap.map((track) => track.covered(start, end) / bin);
      shares[this.run.thicknessCause] = 0;
      bars.push({ start, end, shares });
    }
    const most = Math.max(...bars.map(({ shares }) => shares.reduce((a, b) => a + b)));
    const full = SHARES.find((share) => share >= most) ?? 1;
    const [base, room] = [lane.top + lane.height, lane.height - 14];
    for (const { start, end, shares } of bars) {
      let y = base;
      shares.forEach((share, cause) => {
        const [x, height] = [Math.round(this.x(start)), (room * share) / full];
        y -= height;
        this.fill(this.run.causes[cause].colour, x, y, Math.round(this.x(end)) - x, height);
      });
    }
    this.thicknessChanges({ top: base - room, height: room });
    this.fill(GREY, 0, base, this.width, 1);
    this.fill(FAINT, 0, base - room, this.width, 1);
    this.write(`${100 * full}% scrap`, GREY, 4, base - room - 6);
  }

  /** From close by each offload, and from afar each job; then the machine's absences. */
  machine(lane, machine) {
    const { jobs, reasons, lateColour } = this.run;
    const single = showsOffloads(machine, this.pixel);
    const stops = machine.away.filter((_, reason) => reasons[reason].stop);
    const thread = { top: lane.top + lane.height / 2 - 2, height: 4 }; // shows which job is open
    for (const bar of single ? this.visible(machine.jobs) : []) {
      this.bar(thread, bar, jobs[bar.what].colour);
    }
    for (const bar of this.visible(single ? machine.offloads : machine.jobs)) {
      const job = single ? jobOn(this.run, machine, bar.what) : jobs[bar.what];
      this.bar(lane, bar, job.colour, { parted: true });
      if (this.hasRoom(lane, bar)) this.label(lane, this.clearOf(stops, bar), job.id, job.colour);
    }
    // From afar, changeovers are notches at the foot of a job, or they would paint it over.
    const foot = { top: lane.top + 0.8 * lane.height, height: 0.2 * lane.height };
    reasons.forEach(({ name, colour, stop }, reason) => {
      for (const away of this.visible(machine.away[reason])) {
        if (single || stop) this.bar(lane, away, colour, { label: name });
        else this.bar(foot, away, colour, { least: 0 });
      }
    });
    for (const { what } of this.visible(machine.jobs)) {
      const { late, due, start, end } = jobs[what];
      const overdue = { start: Math.max(start, due), end };
      if (late) this.bar({ top: lane.top, height: 3 }, overdue, lateColour, { least: 3 });
    }
  }

  visible(track) {
    return track.sample(this.from, this.to, this.pixel);
  }

  /** The longest part of a stretch that is in view and that none of the tracks covers. */
  clearOf(tracks, stretch) {
    const [from, to] = [Math.max(stretch.start, this.from), Math.min(stretch.end, this.to)];
    const covers = tracks.flatMap((track) => [...track.sample(from, to, this.pixel)]);
    covers.sort((a, b) => a.start - b.start).push({ start: to, end: to });
    let [best, start] = [{ start: from, end: from }, from];
    for (const cover of covers) {
      if (cover.start - start > best.end - best.start) best = { start, end: cover.start };
      start = Math.max(start, cover.end);
    }
    return best;
  }

  /** `parted` leaves a line between neighbours; `least` is the width of the thinnest sliver. */
  bar(lane, stretch, colour, { label = "", parted = false, least = 1 } = {}) {
    const left = this.x(stretch.start);
    const width = this.x(stretch.end) - left;
    const drawn = parted && width > 3 ? width - 1 : Math.max(least, width);
    this.fill(colour, left, lane.top, drawn, lane.height);
    if (label && this.hasRoom(lane, stretch)) this.label(lane, stretch, label, colour);
  }

  /** For one letter, at least. */
  hasRoom(lane, { start, end }) {
    return lane.height >= 10 && end - start >= 10 * this.pixel;
  }

  /** In the middle of what is seen of a stretch, if it fits. */
  label(lane, stretch, text, background) {
    if (!this.widths.has(text)) this.widths.set(text, this.pen.measureText(text).width);
    const width = this.widths.get(text);
    const left = Math.max(0, this.x(stretch.start));
    const right = Math.min(this.width, this.x(stretch.end));
    if (width + 4 > right - left) return;
    this.write(text, inkOn(background), (left + right - width) / 2, lane.top + lane.height / 2);
  }

  fill(colour, x, y, width, height) {
    this.pen.fillStyle = colour;
    this.pen.fillRect(x, y, width, height);
  }

  write(text, colour, x, y) {
    this.pen.fillStyle = colour;
    this.pen.fillText(text, x, y);
  }
}
