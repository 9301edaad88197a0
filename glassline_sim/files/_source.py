"""Bytes from a file or from standard input, and their text. The one place that decodes."""

from __future__ import annotations

import codecs
import os
import re
import shlex
import sys
from typing import NamedTuple

from ..model.values import _limits
from ..model.values._errors import InputError, Place, quote, warn
from ._inputs import note_input

StrPath = str | os.PathLike[str]

_MARKS = (  # UTF-32 first: its little-endian mark begins with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_WESTERN = re.compile(r"\ufffd|[\x80-\xff]{4}|[\xc2\xc3][\xa0-\xbf]")


class Source(NamedTuple):
    name: str
    content: bytes

    def error(self, problem: str, line: int | None = None) -> InputError:
        return InputError(problem, place=Place(self.name, line))

    def is_workbook(self) -> bool:
        return self.content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))

    def text(self, encoding: str | None = None) -> str:
        """The text, with plain line ends and no byte-order mark."""
        if self.is_workbook():
            raise self.error(
                "this is a workbook or an archive that cannot be used here. Scenarios are YAML or "
                "JSON; save tables as .xlsx or .csv, with no password."
            )
        text = self._decode(encoding).lstrip("\ufeff").rstrip("\x1a")
        text = text.replace("\r\n", "\n").replace("\r", "\n")
        if "\0" in text:
            line = text.count("\n", 0, text.index("\0")) + 1
            raise self.error("this is not a text file. Save it as UTF-8 text.", line)
        return text

    def _decode(self, encoding: str | None) -> str:
        marked = next((name for mark, name in _MARKS if self.content.startswith(mark)), None)
        known = marked or encoding or self._unmarked_utf16()
        try:
            return self.content.decode(known or "utf-8")
        except LookupError:
            raise self.error(f"unknown encoding {quote(known)}. Use one such as cp1250.") from None
        except UnicodeError as error:
            at = getattr(error, "start", 0)
            line = self.content.count(b"\n", 0, at) + 1
        remedy = "save the file as UTF-8, or name a table's encoding (encoding: cp1250)"
        if known is None and (text := self._western()):
            sample = quote(text[max(0, at - 8) : at + 8])
            warn(
                Place(self.name, line),
                f"not UTF-8, so read as Windows-1252: {sample}. If that looks wrong, {remedy}.",
            )
            return text
        raise self.error(f"these bytes are not {known or 'UTF-8'} text: {remedy}.", line)

    def _western(self) -> str | None:
        """The text in the commonest Windows code page, unless it clearly is in another: whole
        words of accented letters, or UTF-8 with a stray byte."""
        text = self.content.decode("cp1252", "replace")
        words = re.sub(r"(?m)(^|\s)#.*", "", text)  # a comment may be in any
        return None if _NOT_WESTERN.search(words) else text

    def _unmarked_utf16(self) -> str | None:
        head = self.content[:400]
        even, odd = head[0::2].count(0), head[1::2].count(0)
        if max(even, odd) > len(head) // 6 and min(even, odd) * 4 < max(even, odd):
            return "utf-16-le" if odd > even else "utf-16-be"
        return None


def for_shell(path: StrPath) -> str:
    """A path as a suggested command has it. cmd.exe knows double quotes only."""
    text = os.fspath(path)
    if re.fullmatch(r"[\w./:-]+", text):
        return text
    if os.name != "nt" and re.search(r'[$`"\\!]', text):  # these act even within double quotes
        return shlex.quote(text)
    return f'"{text}"'


def read_source(path: StrPath, may_be_replaced: bool = False) -> Source:
    """Read a file, or standard input for `-`.

    A command never writes over it, unless it `may_be_replaced`. That is for a schedule, which a
    command other than `replan` writes back whole.
    """
    name = "<stdin>" if path == "-" else os.fspath(path)
    try:
        if path == "-":
            content = sys.stdin.buffer.read(_limits.FILE_BYTES + 1)
        else:
            with open(path, "rb") as file:
                size = os.fstat(file.fileno()).st_size
                _check_size(name, size)
                content = file.read(size or _limits.FILE_BYTES + 1)  # a pipe has no size
            if not may_be_replaced:
                note_input(name)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot read it: {reason}. Check the path.", place=Place(name)) from None
    _check_size(name, len(content))
    return Source(name, content)


def _check_size(name: str, size: int) -> None:
    if size > _limits.FILE_BYTES:
        raise InputError(
            f"the file is past the limit of {_limits.FILE_BYTES >> 20} MiB. Drop the columns that "
            "are not needed, or give the schedule as coveys.",
            place=Place(name),
        )
