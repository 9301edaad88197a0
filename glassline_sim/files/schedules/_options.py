"""How a schedule file is to be read, and what its columns may be called."""

from __future__ import annotations

from decimal import Decimal

from attrs import field, frozen
from attrs.converters import optional

from ...model.scenario._schedule import index_base, positions
from ...model.values._quantities import TIME, time_unit
from ...model.values._record import keyed
from ..tables._headers import Vocabulary
from ..tables._options import TableFile
from ._variables import patterns

SCHEDULES = Vocabulary(
    {
        "job": "jobs jobid jobname order orders orderid orderno task item name id",
        "machine": "machines machineid machinename robot robots robotid stacker offloader resource",
        "start": "starts starttime starttimes cutstart begin from",
        "end": "ends endtime endtimes cutend finish finishtime to",
        "offload_start": "offloadstarts pick picktime pickstart",
        "rotations": "repeats repetitions rounds count quantity qty",
        "kind": "",
    },
    {"start": TIME, "end": TIME, "offload_start": TIME, "rotations": None},
    "index unit rotation cause offloadend duration objective makespan status date datum",
    weak={
        "job": "auftrag commande",
        "machine": "maschine roboter",
        "start": "beginn startzeit début",
        "end": "ende endzeit fin",
        "covey": "covey coveyno coveynumber coveyid",
        "strip": "strip stripid stripno stripname pattern patternid patternno patternname entry "
        "layout muster schnittmuster",
        "across": "across platesacross nacross numacross nebeneinander",
        "turned": "turned isturned turn rotated isrotated rotate gedreht tourné",
        "count": "",  # of strips; the words for it are those of a table of strips
    },
)


@frozen(field_transformer=keyed)
class ScheduleFile(TableFile):
    """A schedule in another file.

    Attributes:
        time_unit: What a bare 1 stands for in its times and claims, such as ms or 0.1 s.
        index_base: Whether positions given in place of names count from 0 or from 1.
        positions: Which of job and machine are given by position, even if they look like names.
        variables: Patterns for the names in a MIP solution, such as start_{job}_{unit}.
    """

    time_unit: Decimal | None = field(default=None, converter=optional(time_unit))
    index_base: int | None = field(default=None, converter=optional(index_base))
    positions: tuple[str, ...] | None = field(default=None, converter=optional(positions))
    variables: tuple[str, ...] | None = field(default=None, converter=optional(patterns))
