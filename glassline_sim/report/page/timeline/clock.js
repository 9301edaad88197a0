// Times as people read and write them: on the plant's clock if the run has one, else from time 0.

const [MINUTE, HOUR, DAY] = [60, 3600, 86400];
const TICK_STEPS = [
  ...[0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30],
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR),
];
const WEEKDAYS = "Sun Mon Tue Wed Thu Fri Sat".split(" ");
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** `1,234.5`. The browser's own number formats are too slow for a redraw. */
function figure(value, decimals = 3) {
  const [whole, part] = value.toFixed(decimals).split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, ",") + `.${part}`.replace(/\.?0*$/, "");
}

function counted(number, noun) {
  return `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/** A length of time: `2.5 s`, `17 min 40 s`, `8 h 2 min`. */
function span(seconds) {
  if (seconds < 600) return `${figure(seconds, seconds < 0.001 ? 9 : 3)} s`;
  const [large, small, size] = seconds < HOUR - 0.5 ? ["min", "s", 1] : ["h", "min", MINUTE];
  const count = Math.round(seconds / size);
  const rest = count % 60 ? ` ${count % 60} ${small}` : "";
  return `${figure(Math.floor(count / 60))} ${large}${rest}`;
}

/** Seconds as `7:41:26.676`, with `hourDigits` or more for the hours. */
function digits(seconds, hourDigits, withSeconds = true) {
  const milliseconds = Math.round(seconds * 1000);
  const minutes = Math.floor(milliseconds / 60000);
  const rest = (milliseconds % 60000) / 1000;
  const hours = String(Math.floor(minutes / 60)).padStart(hourDigits, "0");
  const text = `${hours}:${String(minutes % 60).padStart(2, "0")}`;
  return withSeconds ? `${text}:${rest < 10 ? "0" : ""}${rest}` : text;
}

class Clock {
  /** `settings` holds a pair for time 0 and for each change of the clocks: the time in the run,
   * and what to add to it for the seconds on the wall since 1970. It is empty without a clock. */
  constructor(settings) {
    this.dated = settings.length > 0;
    this.settings = this.dated ? settings : [[0, 0]];
  }

  wall(time) {
    const [, offset] = this.settings.findLast(([from]) => from <= time) ?? this.settings[0];
    return Math.round((time + offset) * 1000) / 1000;
  }

  date(time) {
    const day = new Date(this.wall(time) * 1000);
    return `${WEEKDAYS[day.getUTCDay()]} ${day.getUTCDate()} ${MONTHS[day.getUTCMonth()]}`;
  }

  timeOfDay(time, withSeconds = true) {
    const wall = this.wall(time);
    return digits(wall - Math.floor(wall / DAY) * DAY, 2, withSeconds);
  }

  /** A point in time. Its date is left out if it is that of `after`. */
  moment(time, after = null) {
    if (!this.dated) return time < 600 ? `${figure(time)} s` : digits(time, 1);
    const known = after !== null && this.date(after) === this.date(time);
    return (known ? "" : `${this.date(time)} `) + this.timeOfDay(time);
  }

  range(from, to) {
    if (!this.dated && to >= 600) return `${digits(from, 1)} to ${digits(to, 1)}`;
    return `${this.moment(from)} to ${this.moment(to, from)}`;
  }

  /** The times between `from` and `to` at which the clock shows `phase` plus whole `step`s. */
  *every(step, phase, from, to) {
    for (const [index, [since, offset]] of this.settings.entries()) {
      const until = this.settings[index + 1]?.[0] ?? Infinity;
      const shift = (offset - phase) % step;
      for (let n = Math.ceil((Math.max(from, since) + shift) / step); ; n++) {
        const time = n * step - shift;
        if (time > to || time >= until) break;
        yield time;
      }
    }
  }

  /** At most `most` round times for an axis, each with its label. */
  ticks(from, to, most) {
    const least = (to - from) / most;
    const step = TICK_STEPS.find((size) => size >= least) ?? Math.ceil(least / DAY) * DAY;
    const label = (time) => {
      if (this.dated) {
        const midnight = this.wall(time) % DAY === 0;
        return midnight ? this.date(time) : this.timeOfDay(time, step < MINUTE);
      }
      if (to < 600) return `${figure(time + 0)} s`;
      return step < HOUR ? digits(time, 1) : `${figure(time / HOUR + 0)} h`;
    };
    return Array.from(this.every(step, 0, from, to), (time) => [time, label(time)]);
  }

  /** The times up to `end` that a text may mean: `14:10`, `14:10:30`, `90 s`, `20 min`, `6 h`. */
  read(text, end) {
    const face = text.match(/^(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/);
    const length = text.match(/^(\d+(?:\.\d+)?) ?(s|min|h)$/);
    if (!face && !length) return [];
    const time = face
      ? face[1] * HOUR + face[2] * MINUTE + Number(face[3] ?? 0)
      : length[1] * { s: 1, min: MINUTE, h: HOUR }[length[2]];
    if (face && this.dated) return time <= DAY ? [...this.every(DAY, time, 0, end)] : [];
    return time <= end ? [time] : [];
  }
}
