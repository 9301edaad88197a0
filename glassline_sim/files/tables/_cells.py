"""Text in the cells of a table, written so that it reads back the same."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from typing import Any

from ...model._errors import InputError
from .._document import parse_document

_FORMULA = re.compile(r"'*[=+\-@]")
_SEPARATORS = (",", ";", "|", " + ")


def protect(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    return "'" + text if _FORMULA.match(text) else text


def unprotect(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def join_names(names: Sequence[str]) -> str:
    """Several names in one cell: with spaces between, or as JSON if that would be unclear."""
    if all(re.fullmatch(r"\w[\w.-]*", name) for name in names):
        return " ".join(names)
    return json.dumps(list(names), ensure_ascii=False)


def split_names(cells: Sequence[Any]) -> list[Any]:
    """The names in each cell of a column. Spaces separate them only if nothing else does."""
    listed = [_bracketed(cell) for cell in cells]
    texts = [cell for cell in listed if isinstance(cell, str)]
    mark = next((mark for mark in _SEPARATORS if any(mark in text for text in texts)), None)
    return [
        [name for name in cell.split(mark) if name.strip()] if isinstance(cell, str) else cell
        for cell in listed
    ]


def _bracketed(cell: Any) -> Any:
    """A list as JSON or Python prints it, or else the cell as text."""
    if cell is None or isinstance(cell, list | dict):
        return cell or ""
    text = str(cell)
    if text[:1] + text[-1:] in ("[]", "()"):
        try:
            return parse_document("", f"[{text[1:-1]}]").data
        except InputError:
            pass
    return text
