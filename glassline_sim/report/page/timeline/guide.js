// Says what lies at a place on the timeline. An answer has a `title`, `lines` of text, and
// `marks`: the stretches to outline, each with its lane. The first mark is the thing itself.

const DOING = {
  "rack change": "was changing its rack",
  "job change": "was changing over to the next job",
  "planned stop": "had a planned stop",
  breakdown: "was broken down",
};
const ABSENCES_BEHIND = {
  changeover: ["rack change", "job change"],
  stop: ["breakdown", "planned stop"],
};

class Guide {
  constructor(run, clock) {
    this.run = run;
    this.clock = clock;
  }

  /** What the chart has at a point, or null. Slivers are caught from a little way off. */
  at(chart, x, y) {
    const [lane, time, { pixel, bin }] = [chart.laneAt(y), chart.timeAt(x), chart];
    if (lane < 0) return null;
    const near = (track) => {
      const found = track.between(time - 2 * pixel, time + 2 * pixel);
      return found && found.end - found.start < 3 * pixel ? found : track.between(time, time);
    };
    if (lane === RIBBON) {
      if (bin) return this.bin(Math.floor(time / bin) * bin, bin);
      const flaw = y < chart.lanes[RIBBON].top + FLAW_BAND && near(this.run.flaws);
      if (flaw) return this.defect(flaw);
      return this.piece(near(this.run.gaps) ?? this.run.ribbon.between(time, time));
    }
    if (lane > this.run.machines.length) {
      const change = near(this.run.scrap[this.run.thicknessCause]);
      return this.piece(change) ?? this.campaign(lane, this.run.thicknesses.between(time, time));
    }
    const machine = this.run.machines[lane - 1];
    const single = showsOffloads(machine, pixel);
    const absence = machine.away
      .map((track, reason) => {
        const plain = single || this.run.reasons[reason].stop;
        return plain ? near(track) : null; // from afar, a changeover would hide its job
      })
      .findLast(Boolean);
    if (absence) return this.absence(lane, absence);
    const offload = single && machine.offloads.between(time, time);
    if (offload) return this.piece(this.run.ribbon.get(offload.what));
    const job = machine.jobs.between(time, time);
    return job && this.job(job.what);
  }

  /** `piece` is a stretch of a track that points to pieces. */
  piece(piece) {
    if (!piece) return null;
    const jobs = jobsIn(this.run, piece.what);
    const isStrip = this.run.pieces.cause[piece.what] === GOOD;
    return isStrip ? this.strip(piece, jobs) : this.gap(piece, jobs);
  }

  strip(cut, jobs) {
    const { pieces, machines } = this.run;
    const units = jobs.map((job) => {
      const machine = machines[job.machine];
      const offload = lastOffload(machine, cut.what);
      const number = offload.index - job.firstOffload + 1;
      return {
        name: `${figure(number)} of ${figure(job.made)} of job ${job.id}`,
        offloads: `${machine.name} offloads it until ${this.clock.moment(offload.end, cut.start)}.`,
        mark: mark(job.machine + 1, offload),
      };
    });
    const covey = pieces.covey[cut.what];
    const when = `Cut from ${this.clock.range(cut.start, cut.end)}, in covey ${covey}.`;
    const marks = [mark(RIBBON, cut), ...units.map((unit) => unit.mark)];
    if (units.length === 1) {
      return { title: `Unit ${units[0].name}`, lines: [when, units[0].offloads], marks };
    }
    return {
      title: `Strip shared by jobs ${idsOf(jobs)}`,
      lines: [when, ...units.map((unit) => `Unit ${unit.name}: ${unit.offloads}`)],
      marks,
    };
  }

  gap(gap, jobs) {
    const { pieces, causes, machines } = this.run;
    const cause = causes[pieces.cause[gap.what]].name;
    const { machine } = jobs[pieces.waiting[gap.what]];
    const [why, blocker] = this.hindrance(gap, cause, machines[machine]);
    return {
      title: `Gap: ${span(gap.end - gap.start)} of ${cause} scrap`,
      lines: [
        `From ${this.clock.range(gap.start, gap.end)}, in covey ${pieces.covey[gap.what]}.`,
        `${jobs.length === 1 ? "Job" : "The strip of jobs"} ${idsOf(jobs)} waited: ${why}.`,
      ],
      marks: [mark(RIBBON, gap), ...(blocker ? [mark(machine + 1, blocker)] : [])],
    };
  }

  /** Why a gap was cut, and the offload or absence that was in the way. */
  hindrance(gap, cause, machine) {
    const { pieces, layouts, reasons } = this.run;
    if (cause === "defect") return ["the ribbon had a defect. No machine was in the way"];
    if (cause === "idle") return ["the schedule starts it later. No machine was in the way"];
    if (cause === "thickness") return [`the thickness was changing ${this.change(gap)}`];
    const until = (stretch) => `until ${this.clock.moment(stretch.end, gap.start)}`;
    // An absence is in the way if it falls within the cut or the offload that could have been.
    const { cutTime } = layouts[pieces.layout[gap.what]];
    const reach = (cutTime + (cause === "stop" ? machine.cycleTime : 0)) / SECOND;
    const [absence] = (ABSENCES_BEHIND[cause] ?? [])
      .map((name) => machine.away[reasons.findIndex((reason) => reason.name === name)])
      .map((track) => track.between(gap.start, gap.end + reach))
      .filter(Boolean)
      .sort((a, b) => overlap(b, gap) - overlap(a, gap) || a.start - b.start);
    if (absence) {
      return [`${machine.name} ${DOING[reasons[absence.what].name]} ${until(absence)}`, absence];
    }
    const last = lastOffload(machine, gap.what);
    if (!last) return [`${machine.name} was not ready`];
    const other = jobOn(this.run, machine, last.what).id;
    const delayed = cause === "stop" ? ", delayed by a breakdown" : "";
    return [`${machine.name} was offloading ${other} ${until(last)}${delayed}`, last];
  }

  /** From which thickness to which a gap leads. */
  change(gap) {
    const { campaigns, thicknesses } = this.run;
    const index = thicknesses.firstEndingAfter((gap.start + gap.end) / 2);
    const to = `to ${figure(campaigns[index].thickness)} mm`;
    return index ? `from ${figure(campaigns[index - 1].thickness)} mm ${to}` : to;
  }

  campaign(lane, stretch) {
    if (!stretch) return null;
    const { campaigns } = this.run;
    const { thickness, start, end, speed } = campaigns[stretch.what];
    const lines = [`Cut from ${this.clock.range(start, end)}.`];
    if (speed !== null) lines.push(`The ribbon runs at ${figure(speed, 2)} m/min.`);
    return {
      title: `Campaign ${stretch.what + 1} of ${campaigns.length}: ${figure(thickness)} mm`,
      lines,
      marks: [mark(lane, stretch)],
    };
  }

  absence(lane, absence) {
    const { machines, reasons } = this.run;
    return {
      title: `${machines[lane - 1].name}: ${reasons[absence.what].name}`,
      lines: [
        `From ${this.clock.range(absence.start, absence.end)}.`,
        `It takes ${span(absence.end - absence.start)}.`,
      ],
      marks: [mark(lane, absence)],
    };
  }

  job(index) {
    const job = this.run.jobs[index];
    const plates = job.plates === null ? "" : ` (${counted(job.plates, "plate")})`;
    const lines = [
      `${counted(job.made, "unit")}${plates} on ${this.run.machines[job.machine].name}.`,
      `From ${this.clock.range(job.start, job.end)}.`,
    ];
    if (job.due !== null) {
      lines.push(`Due ${job.dueText}: ${job.late ? `${span(job.late)} late` : "on time"}.`);
    }
    return { title: `Job ${job.id}`, lines, marks: [mark(job.machine + 1, job)] };
  }

  defect(flaw) {
    return {
      title: flaw.what === null ? "Defect" : `Defect of ${figure(flaw.what)} mm`,
      lines: [`It reaches the cutter at ${this.clock.moment(flaw.start)}.`],
      marks: [mark(RIBBON, flaw)],
    };
  }

  /** One bar of the ribbon's lane when it is seen from afar. */
  bin(start, width) {
    const { gaps, scrap, causes, ribbon } = this.run;
    const end = Math.min(start + width, ribbon.end.at(-1));
    if (end <= start) return null;
    const lost = gaps.covered(start, end);
    const share = figure((100 * lost) / (end - start), 1);
    const lines = scrap
      .map((track, cause) => [track.covered(start, end), causes[cause].name])
      .filter(([time]) => time > 0)
      .map(([time, name]) => `${name}: ${span(time)}`);
    return {
      title: lost > 0 ? `${span(lost)} of scrap, ${share}% of the ribbon` : "No scrap",
      lines: [`From ${this.clock.range(start, end)}.`, ...lines, "Zoom in to see each gap."],
      marks: [mark(RIBBON, { start, end })],
    };
  }
}

/** A machine's offload of this piece, or else of its last unit before it. */
function lastOffload({ offloads }, piece) {
  return offloads.get(firstWhere(offloads.length, (index) => offloads.what[index] > piece) - 1);
}

function idsOf(jobs) {
  return jobs.map((job) => job.id).join(" and ");
}

function mark(lane, { start, end }) {
  return { lane, start, end };
}

function overlap(a, b) {
  return Math.max(0, Math.min(a.end, b.end) - Math.max(a.start, b.start));
}
