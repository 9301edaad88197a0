"""What is ordered."""

from __future__ import annotations

from collections.abc import Mapping

from attrs import field, frozen
from attrs.converters import optional

from ..values._clock import Moment, moment
from ..values._errors import InputError
from ..values._numbers import Quantity, count, whole
from ..values._quantities import distance, duration, millimetres
from ..values._record import is_nothing, keyed, label, labels, mapping, yes_or_no
from ..values._time import Seconds
from ._plates import Layout, layout, one_or_two


def _done(value: Quantity | None) -> int:
    return 0 if value is None or value == 0 or is_nothing(value) else whole(value)


def _notes(value: Mapping[str, object]) -> dict[str, str]:
    return {str(key): str(note) for key, note in mapping(value).items() if note not in (None, "")}


@frozen(field_transformer=keyed)
class Job:
    """An order for equal units.

    Attributes:
        id: Its name: text, spelled as typed.
        cut_time: The time that one unit of ribbon takes. Give this or length.
        units: How many.
        length: Of one unit along the ribbon, in mm.
        width: Of one unit across the ribbon, in mm. The rest of the ribbon is trim.
        thickness: In mm; the ribbon's, if left out. Another needs the line's thickness_change.
        machines: The machines that may take it; all, if left out.
        rack_size: The units that fill a rack; the plates, for a job in plates.
        plates: The quantity in plates of length x width, in place of units.
        max_across: The most of its plates in one pick, in place of the line's.
        turn: Whether its plates may lie turned, in place of what the line says.
        max_jobs: 1 keeps it out of strips that two jobs share.
        layout: Those three as one mapping, as the line has them.
        max_defect: The largest defect that it accepts, in mm; none, if left out.
        grade: One of the line's grades, in place of max_defect.
        due: When its last offload should have ended. A date alone means the end of that day.
        done: How many of its units, or plates, are already made.
        in_rack: How many are on its rack at time 0; by default what is left over from full racks.
        open_on: The machine on which it is open at time 0.
        notes: Anything else about it, such as the customer, for the work list.
    """

    id: str = field(converter=label)
    cut_time: Seconds | None = field(default=None, converter=optional(duration))
    units: int = field(default=1, converter=count)
    length: float | None = field(default=None, converter=optional(millimetres), kw_only=True)
    width: float | None = field(default=None, converter=optional(millimetres), kw_only=True)
    thickness: float | None = field(default=None, converter=optional(millimetres), kw_only=True)
    machines: tuple[str, ...] | None = field(default=None, converter=optional(labels), kw_only=True)
    rack_size: int | None = field(default=None, converter=optional(count), kw_only=True)
    plates: int | None = field(default=None, converter=optional(count), kw_only=True)
    max_across: int | None = field(default=None, converter=optional(count), kw_only=True)
    turn: bool | None = field(default=None, converter=optional(yes_or_no), kw_only=True)
    max_jobs: int | None = field(default=None, converter=optional(one_or_two), kw_only=True)
    layout: Layout | None = field(default=None, converter=optional(layout), kw_only=True)
    max_defect: float | None = field(default=None, converter=optional(distance), kw_only=True)
    grade: str | None = field(default=None, converter=optional(label), kw_only=True)
    due: Moment | None = field(default=None, converter=optional(moment), kw_only=True)
    done: int = field(default=0, converter=_done, kw_only=True)
    in_rack: int | None = field(default=None, converter=optional(whole), kw_only=True)
    open_on: str | None = field(default=None, converter=optional(label), kw_only=True)
    notes: Mapping[str, str] | None = field(
        default=None, converter=optional(_notes), kw_only=True, eq=False, repr=False
    )

    def __attrs_post_init__(self) -> None:
        if self.cut_time is None and self.length is None:
            raise InputError(f"job {self.id} has neither cut_time nor length. Give one of them.")
        if self.cut_time is not None and self.length is not None:
            raise InputError(f"job {self.id} has both cut_time and length. Give only one of them.")
        if self.plates is not None and self.units != 1:
            raise InputError(f"job {self.id} has both units and plates. Give only one of them.")
        if self.grade is not None and self.max_defect is not None:
            raise InputError(f"job {self.id} has both grade and max_defect. Give only one of them.")
        if self.in_rack and self.rack_size is None:
            raise InputError(f"job {self.id} has no rack_size. Give it one.", ("in_rack",))
        if self.done > quantity_of(self):
            raise InputError(
                f"job {self.id} has {self.done:,} done, but orders only {quantity_of(self):,}. "
                "Correct one of the two.",
                ("done",),
            )


def quantity_of(job: Job) -> int:
    """What it orders, in plates or else in units."""
    return job.plates or job.units
