"""A sweep's folder: what the sweep is, and each run as it arrives."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from ..files._output import json_text, write_text, writing
from ..files._source import StrPath
from ..model._errors import InputError, Place
from ..model._result import plain
from ._replicate import Run

_FORMAT = 1
_IDENTITY, _JOURNAL = "sweep.json", "journal.jsonl"
_OUTPUTS = ("runs.csv", "summary.csv", "sweep.png", _JOURNAL)


class Journal:
    """With no folder, it keeps nothing."""

    def __init__(self, folder: StrPath | None, identity: dict[str, Any]) -> None:
        self._path = None if folder is None else Path(folder, _JOURNAL)
        if folder is not None:
            with writing(folder):
                _claim(Path(folder), json.loads(json.dumps({"format": _FORMAT} | identity)))

    def read(self, points: int) -> list[Run]:
        """The saved runs. A line that a crash cut short is dropped, and its run done again."""
        if self._path is None or not self._path.exists():
            return []
        runs = []
        with writing(self._path):
            lines = self._path.read_bytes().splitlines()
        for line in lines:
            try:
                run = Run(**json.loads(line))
                whole = run.reason or "yield" in (run.figures or ())
                if whole and run.point in range(points) and run.replication in range(run.of):
                    runs.append(run)
            except (ValueError, TypeError):
                continue
        self.rewrite(runs)
        return runs

    def add(self, runs: Sequence[Run]) -> None:
        if self._path is not None:
            with writing(self._path), self._path.open("ab") as file:
                file.write(_lines(runs).encode())
                file.flush()
                os.fsync(file.fileno())

    def rewrite(self, runs: Iterable[Run]) -> None:
        if self._path is not None:
            write_text(self._path, _lines(runs))


def _lines(runs: Iterable[Run]) -> str:
    return "".join(json.dumps(plain(run)) + "\n" for run in runs)


def _claim(folder: Path, identity: dict[str, Any]) -> None:
    def refusal(why: str) -> InputError:
        return InputError(f"{why}. Choose another folder with --out.", place=Place(str(folder)))

    if not (folder / _IDENTITY).exists():
        if taken := [name for name in _OUTPUTS if (folder / name).exists()]:
            raise refusal(
                f"this folder has {taken[0]} but no {_IDENTITY}, so it is not this sweep's"
            )
        write_text(folder / _IDENTITY, json_text(identity))
        return
    try:
        stored = dict(json.loads((folder / _IDENTITY).read_bytes()))
    except (ValueError, TypeError):
        raise refusal(f"its {_IDENTITY} is damaged") from None
    if differing := [key for key in identity if stored.get(key) != identity[key]]:
        raise refusal(f"this folder belongs to a different sweep (other {', '.join(differing)})")
