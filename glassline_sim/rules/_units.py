"""The rows of a timed schedule, with what only the scenario can add to them."""

from __future__ import annotations

from array import array
from bisect import insort
from collections import Counter
from itertools import groupby

from ..model.instance._cutting import Coveys, split_into_coveys
from ..model.scenario._timetable import BLANK, Timetable, columns_of, lead_column
from ..model.values._errors import InputError, KeyPath, Place, problem_of
from ._findings import Findings
from ._layouts import Asked, Layouts
from ._names import Reading


class Units:
    """Every row gets a start. `rows` and `jobs` are by unit, and `entries` and `starts` by
    strip. All four are in cutting order, and leave out the rows whose jobs are not known."""

    def __init__(
        self,
        table: Timetable,
        sparse: bool,
        reading: Reading,
        layouts: Layouts,
        tolerance: int,
        findings: Findings,
    ) -> None:
        self._findings = findings
        columns = columns_of(table)
        self.times = dict(columns.times)
        self.machine_names = columns.machines or [""] * len(table)
        job_at = list(map(reading.jobs.get, columns.jobs))
        if columns.moments:
            self._read_the_clock(table)
        if "start" not in self.times:
            self._start_before_picks(job_at)
        if sparse and (job := self._left_out(job_at)) is not None:
            job_at.append(job)
            self._add_row_at_zero(job)
        has_layouts = bool(findings.instance.max_jobs or columns.across or columns.turned)
        lead = lead_column(columns.times) if has_layouts else "start"
        self.all_rows = sorted(range(len(job_at)), key=self.times[lead].__getitem__)
        self.rows = [row for row in self.all_rows if job_at[row] is not None]
        self.jobs = [job for row in self.rows if (job := job_at[row]) is not None]
        self.entries, self.first_rows = self.jobs, self.rows
        if has_layouts:
            self._gather_strips(table, job_at, layouts, tolerance)
        labelled = columns.coveys and all(columns.coveys) and len(job_at) == len(table)
        self._labels = columns.coveys if labelled else None

    def _read_the_clock(self, table: Timetable) -> None:
        moments = columns_of(table).moments
        clock = self._findings.instance.clock.knowing(moments.values())
        self.times = {key: array("q", column) for key, column in self.times.items()}
        for (row, key), point in moments.items():
            try:
                self.times[key][row] = clock.read(point)
            except InputError as error:
                place = self._findings.origin(("units", row, key))
                raise InputError(problem_of(error), place=place) from None

    def _start_before_picks(self, job_at: list[int | None]) -> None:
        cut_time = self._findings.instance.cut_time
        picks = zip(self.times["offload_start"], job_at, strict=True)
        self.times["start"] = array(
            "q", (pick if job is None else pick - cut_time[job] for pick, job in picks)
        )

    def _gather_strips(
        self, table: Timetable, job_at: list[int | None], layouts: Layouts, tolerance: int
    ) -> None:
        """Where the line lets a schedule choose layouts, rows that start together are one strip.
        Strips with equal layouts are one entry."""
        columns, may_share = columns_of(table), self._findings.instance.max_jobs is not None
        lead = lead_column(columns.times)
        times, groups = self.times[lead], list[list[int]]()
        for row in self.rows:
            if may_share and groups and times[row] - times[groups[-1][0]] <= tolerance:
                insort(groups[-1], row)
            else:
                groups.append([row])

        def asked(row: int) -> Asked:
            across = columns.across[row] if columns.across and row < len(table) else None
            turned = columns.turned[row] if columns.turned and row < len(table) else None
            return Asked(job_at[row] or 0, across, turned)

        by_picks = {strip.picks: entry for entry, strip in enumerate(layouts.strips)}
        by_words: dict[tuple[Asked, ...], int] = {}
        self.entries = []
        for rows in groups:
            words = tuple(map(asked, rows))
            if words not in by_words:
                picks = layouts.picks_for(words)
                if picks not in by_picks:
                    by_picks[picks] = layouts.add(words, ("units", rows[-1]))
                by_words[words] = by_picks[picks]
            self.entries.append(by_words[words])
            for row in rows if lead != "start" else ():
                self.times["start"][row] = times[row] - layouts.strips[by_words[words]].cut_time
        self.first_rows = [rows[0] for rows in groups]
        self.rows = [row for rows in groups for row in rows]
        self.jobs = [job_at[row] or 0 for row in self.rows]

    def _left_out(self, job_at: list[int | None]) -> int | None:
        """The job of the one unit that is missing, if no other starts at 0."""
        listed, units = Counter(job_at), self._findings.instance.units
        short = [job for job, ordered in enumerate(units) if listed[job] < ordered]
        one = len(short) == 1 and listed[short[0]] + 1 == units[short[0]]
        return short[0] if one and None not in listed and all(self.times["start"]) else None

    def _add_row_at_zero(self, job: int) -> None:
        findings, added = self._findings, ("units", len(self.machine_names))
        origin = findings.origin

        def with_added_row(path: KeyPath) -> Place:
            return origin(() if path[:2] == added else path)

        findings.origin = with_added_row
        findings.notes.append(
            f"One unit of job {findings.instance.ids[job]} has no start. Such a file leaves out "
            "zeros, so it starts at 0."
        )
        self.machine_names = [*self.machine_names, ""]
        for key, column in self.times.items():
            self.times[key] = column + array("q", [0 if key == "start" else BLANK])

    @property
    def starts(self) -> list[int]:
        return list(map(self.times["start"].__getitem__, self.first_rows))

    @property
    def has_coveys(self) -> bool:
        return self._labels is not None

    def coveys(self) -> Coveys:
        """Those of the covey column, or else our own split."""
        if (labels := self._labels) is None:
            return split_into_coveys(self.entries)
        strips = zip(self.first_rows, self.entries, strict=True)
        stretches = groupby(strips, lambda strip: labels[strip[0]])
        return [_in_rotation([entry for _, entry in stretch]) for _, stretch in stretches]


def _in_rotation(jobs: list[int]) -> tuple[tuple[int, ...], int]:
    """The shortest list that gives these units when it is repeated, and how often."""
    size = next(n for n in range(1, len(jobs) + 1) if len(jobs) % n == 0 and jobs[n:] == jobs[:-n])
    return tuple(jobs[:size]), len(jobs) // size
