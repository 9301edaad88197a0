"""Keeps compiled code for next time, and never lets that stand in the way of a run.

Numba's own cache trusts its files, and notices changes only to the file of the function that Python
calls. Here a cache is named after all the sources that can go into it, and is used only if its
checksum holds. One that is damaged is compiled again, and one that cannot be written is done
without.
"""

from __future__ import annotations

import os
import zlib
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any

from numba.core import config
from numba.core.caching import FunctionCache

_PACKAGE = Path(__file__).parents[2]
_SOURCES = ("model", "rules", "engine", "planning")  # that compiled functions call or read


@cache
def fingerprint(package: Path = _PACKAGE) -> str:
    return _checksum(path for folder in _SOURCES for path in (package / folder).rglob("*.py"))


def _checksum(paths: Iterable[Path]) -> str:
    checksum = 0
    for path in sorted(paths):
        checksum = zlib.crc32(path.read_bytes(), checksum)
    return f"{checksum:08x}"


def cache_for(function: FunctionType) -> FunctionCache | None:
    """It is beside the source, or else in the user's cache folder, if either can be written."""
    beside = Path(function.__code__.co_filename).parent
    if (beside / "__pycache__").is_dir():
        beside /= "__pycache__"
    has_home = os.path.expanduser("~") != "~"  # without one, Numba would make a folder called ~
    if not (has_home or vars(config)["CACHE_DIR"] or os.access(beside, os.W_OK)):
        return None
    try:
        return _CheckedCache(function)
    except RuntimeError:  # no folder at all can be written to
        return None


def is_still_to_be_kept(compiled: Any) -> bool:
    """Whether a function has a cache, but neither that nor this process has code for it."""
    kept = getattr(compiled, "_cache", None)
    return isinstance(kept, _CheckedCache) and not compiled.signatures and not kept.is_whole()


class _CheckedCache(FunctionCache):
    def __init__(self, function: FunctionType) -> None:
        self._stem = f"{Path(function.__code__.co_filename).stem}.{function.__qualname__}_"
        function.__qualname__ += f"_{fingerprint()}"  # which Numba names its files after
        super().__init__(function)  # type: ignore[no-untyped-call]
        self._folder = Path(self.cache_path)
        self._seal = self._folder / f"{self._stem}{fingerprint()}.crc"

    def _checksum(self) -> str:
        return _checksum(self._folder.glob(f"{self._seal.stem}-*.nb[ic]"))

    def is_whole(self) -> bool:
        try:
            return self._seal.read_bytes() == self._checksum().encode()
        except OSError:
            return False

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        if self.is_whole():
            with suppress(Exception):  # whatever went wrong, compiling mends it
                return super().load_overload(sig, target_context)  # type: ignore[no-untyped-call]
        return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):  # such as a full disk
            if not self.is_whole():  # so remove what is damaged, and what older sources left
                for path in self._folder.glob(f"{self._stem}{'[0-9a-f]' * 8}[-.]*"):
                    path.unlink()
            super().save_overload(sig, data)  # type: ignore[no-untyped-call]
            self._seal.write_bytes(self._checksum().encode())
