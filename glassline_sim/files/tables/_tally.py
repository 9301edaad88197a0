"""The rows of a table that are left out, and those that are wrong."""

from __future__ import annotations

from collections.abc import Iterable

from ...model.values._errors import InputError, Place, commas, warn
from ._raw import RawTable

_MOST_ERRORS = 10
_MOST_LINES = 4  # that a warning lists for one reason


class Tally:
    """Rows go by their numbers in the raw table."""

    def __init__(self, raw: RawTable) -> None:
        self._raw = raw
        self._left_out: dict[str, list[int]] = {}
        self._wrong: dict[int, tuple[str, str]] = {}

    def leave_out(self, number: int, reason: str) -> None:
        """What is wrong in such a row no longer matters."""
        self._left_out.setdefault(reason, []).append(number)
        self._wrong.pop(number, None)

    def refuse(self, number: int, title: str, problem: str) -> None:
        """A row's first problem is the one that is told."""
        self._wrong.setdefault(number, (title, problem))

    def place(self, number: int | None, title: str = "") -> Place:
        place = self._raw.place(number)
        return place._replace(key=": ".join(filter(None, (place.key, title))))

    def lines(self, numbers: Iterable[int]) -> str:
        """A few rows, as their reader would look for them."""
        numbers = sorted(numbers)[: _MOST_LINES + 1]
        if self._raw.delimiter is None:
            return "entry " + commas((str(number + 1) for number in numbers), _MOST_LINES)
        return f"line{'s' * (len(numbers) > 1)} {commas(map(str, numbers), _MOST_LINES)}"

    def close(self, kept: int) -> None:
        """Raise one error for all the wrong rows, or else warn once of those left out."""
        if self._wrong:
            raise self._error()
        if not self._left_out:
            return
        count = sum(map(len, self._left_out.values()))
        reasons = "; ".join(
            f"{len(numbers):,} {reason} ({self.lines(numbers)})"
            for reason, numbers in list(self._left_out.items())[:_MOST_ERRORS]
        )
        place = self.place(None)._replace(line=None)
        if not kept:
            raise InputError(f"every row is left out: {reasons}. Check the table.", place=place)
        warn(place, f"left out {count:,} of {count + kept:,} rows: {reasons}.")

    def _error(self) -> InputError:
        first, *others = sorted(self._wrong)
        lines = [self._wrong[first][1]]
        for number in others[: _MOST_ERRORS - 1]:
            title, problem = self._wrong[number]
            lines.append(self.place(number, title).prefix(problem))
        if len(others) >= _MOST_ERRORS:
            lines.append(f"... and {len(others) + 1 - _MOST_ERRORS:,} more rows.")
        return InputError("\n".join(lines), place=self.place(first, self._wrong[first][0]))
