"""The table in a workbook, with its cells as a spreadsheet program shows them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, islice

from ...model.values._errors import Place, commas, quote, suggest, warn
from .._source import Source
from ._headers import Headers
from ._raw import RawTable, Row, find_heading
from ._sheets import Merge, Sheet, sheets_of

_MOST_ROWS = 2**20
_MOST_COLUMNS = 1000


def workbook_table(source: Source, wanted: str | None, headers: Headers) -> RawTable:
    sheets = sheets_of(source)
    if wanted is not None:
        name = next((name for name in sheets if name.strip().casefold() == wanted.casefold()), None)
        if name is None:
            raise source.error(f"there is no sheet {quote(wanted)}. {suggest(wanted, sheets)}")
        sheets = {name: sheets[name]}
    else:
        sheets = {name: sheet for name, sheet in sheets.items() if sheet.visible} or sheets
    # A title that is merged across two columns names the first of them only.
    found = {name: find_heading(_rows(s, across=False), headers) for name, s in sheets.items()}
    fitting = [name for name in found if found[name].merit[0] >= 2]
    fitting = [name for name in fitting if headers.suffice(found[name].titles)] or fitting
    name = fitting[0] if fitting else max(found, key=lambda name: found[name].merit)
    if len(fitting) > 1:
        warn(
            Place(source.name),
            f"read the first of the sheets {commas(map(quote, fitting))}. To choose, name one "
            "with sheet: or --sheet.",
        )
    table = found[name].over(_rows(sheets[name], across=True), source.name, "\t", name)
    return table._replace(hidden=sheets[name].hidden)


def _rows(sheet: Sheet, across: bool) -> Iterator[Row]:
    """A merged cell's value fills its range downward, and perhaps `across`."""
    beginning: dict[int, list[Merge]] = {}
    for merge in sheet.merges:
        beginning.setdefault(merge.top, []).append(merge)
    under_way: list[tuple[Merge, object]] = []
    for line, cells in enumerate(islice(sheet.rows(), _MOST_ROWS), 1):
        del cells[_MOST_COLUMNS:]
        if under_way or line in beginning:
            begun = [(m, cells[m.left]) for m in beginning.get(line, ()) if m.left < len(cells)]
            under_way = [pair for pair in chain(under_way, begun) if pair[0].bottom >= line]
            for merge, value in under_way:
                end = min(merge.right if across else merge.left, _MOST_COLUMNS) + 1
                cells += [""] * (end - len(cells))
                cells[merge.left : end] = [value] * (end - merge.left)
        yield line, cells
