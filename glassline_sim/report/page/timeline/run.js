// The run: unpacks what _packing.py wrote, and arranges it so that any stretch is found quickly.
// Times are seconds from the start of the run. The files in this folder share one scope.

const SECOND = 1e9;
const GOOD = -1; // in place of a cause, for a strip

/** The first index that passes a test, or else `length`. All later ones must pass it too. */
function firstWhere(length, test) {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Stretches of time, in order and without overlap. Each has a number that says what it is. */
class Track {
  start = [];
  end = [];
  what = [];
  sums = [0]; // of the lengths before each stretch

  get length() {
    return this.start.length;
  }

  add(start, end, what) {
    this.sums.push(this.sums[this.length] + (end - start));
    this.start.push(start);
    this.end.push(end);
    this.what.push(what);
  }

  get(index) {
    if (index < 0 || index >= this.length) return null;
    return { index, start: this.start[index], end: this.end[index], what: this.what[index] };
  }

  firstEndingAfter(time) {
    return firstWhere(this.length, (index) => this.end[index] > time);
  }

  /** The first stretch that reaches in between two times, or null. */
  between(from, to) {
    const found = this.get(this.firstEndingAfter(from));
    return found && found.start <= to ? found : null;
  }

  /** How much of the time between two times the stretches cover. */
  covered(from, to) {
    const before = (time) => {
      const index = this.firstEndingAfter(time);
      return this.sums[index] + (index < this.length ? Math.max(0, time - this.start[index]) : 0);
    };
    return before(to) - before(from);
  }

  /** The stretches between two times, but no two that end within one `grain`. With a pixel as the
   * grain, the work of drawing depends on the picture's width and not on the run's length. */
  *sample(from, to, grain) {
    let index = this.firstEndingAfter(from);
    while (index < this.length && this.start[index] <= to) {
      yield this.get(index);
      const skipTo = this.end[index] + grain;
      index = this.end[index + 1] > skipTo ? index + 1 : this.firstEndingAfter(skipTo);
    }
  }
}

async function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).json();
}

/** The data, with tracks for the ribbon, for each cause of scrap and for each machine. */
function arrange(data) {
  const run = { ...data, ribbon: new Track(), gaps: new Track(), flaws: new Track() };
  run.scrap = data.causes.map(() => new Track());
  for (const machine of run.machines) {
    machine.offloads = new Track();
    machine.jobs = new Track();
    machine.away = data.reasons.map(() => new Track());
  }
  addPieces(run);
  addAbsences(run);
  addCampaigns(run);
  let time = 0;
  data.defects.step.forEach((step, index) => {
    time += step;
    run.flaws.add(time / SECOND, time / SECOND, data.defects.size[index]);
  });
  return run;
}

/** Fills the tracks that point to a piece by its index, and those of the jobs. A piece is a strip
 * or a gap. A strip has a unit for each job of its layout, and each goes to its job's machine. */
function addPieces(run) {
  const { pieces, layouts, delays, jobs, machines } = run;
  pieces.covey = new Int32Array(pieces.cause.length);
  for (const job of jobs) job.made = 0;
  let [now, covey, unit] = [0, 1, 0]; // `now` stays in whole nanoseconds, so no error builds up
  pieces.cause.forEach((cause, piece) => {
    const layout = layouts[pieces.layout[piece]];
    const start = now / SECOND;
    now += pieces.extra[piece] + (cause === GOOD ? layout.cutTime : 0);
    const end = now / SECOND;
    pieces.covey[piece] = covey += pieces.coveyStep[piece];
    run.ribbon.add(start, end, piece);
    if (cause !== GOOD) {
      run.gaps.add(start, end, piece);
      run.scrap[cause].add(start, end, piece);
      return;
    }
    for (const index of layout.jobs) {
      const job = jobs[index];
      const machine = machines[job.machine];
      if (++job.made === 1) {
        job.firstOffload = machine.offloads.length; // its others follow without a break
        machine.jobs.add(end, job.end, index);
      }
      machine.offloads.add(end, (now + machine.cycleTime + delays[unit++]) / SECOND, piece);
    }
  });
}

/** The jobs that have a unit in a strip; for a gap, in the strip that was next. */
function jobsIn(run, piece) {
  return run.layouts[run.pieces.layout[piece]].jobs.map((index) => run.jobs[index]);
}

/** The job whose unit a machine takes from a strip. */
function jobOn(run, machine, piece) {
  return jobsIn(run, piece).find((job) => run.machines[job.machine] === machine);
}

function addAbsences(run) {
  const { machine, reason, step, length } = run.absences;
  let start = 0;
  step.forEach((_, index) => {
    start += step[index];
    const track = run.machines[machine[index]].away[reason[index]];
    track.add(start / SECOND, (start + length[index]) / SECOND, reason[index]);
  });
}

/** A campaign reaches from the end of the change that leads into it to the end of its last cut. */
function addCampaigns(run) {
  run.thicknessCause = run.causes.findIndex((cause) => cause.name === "thickness");
  run.thicknesses = new Track();
  let lastEnd = 0;
  run.campaigns.forEach((campaign, index) => {
    run.thicknesses.add(lastEnd + campaign.change, campaign.end, index);
    lastEnd = campaign.end;
  });
}
