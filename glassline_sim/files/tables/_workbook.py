"""The table in a workbook, with its cells as a spreadsheet program shows them.

openpyxl reads .xlsx, for it alone gives number formats. Calamine reads the kinds that it cannot.
"""

from __future__ import annotations

import html
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import chain, islice
from typing import Any, NamedTuple

from ...model.values import _limits
from ...model.values._errors import InputError, Place, commas, quote, suggest, warn
from .._source import Source
from ._cells import Formula, shown
from ._headers import Headers
from ._raw import RawTable, Row, find_heading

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
            f"with {headers.how_to_give('sheet')}.",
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


# What openpyxl passes over when it streams a sheet is taken from the XML.
_MERGE = re.compile(rb"mergeCell\s[^>]*?\bref=[\"']([A-Z]+\d+:[A-Z]+\d+)")
_HIDDEN = re.compile(rb"hidden=[\"'](?:1|true)")
_ROW = re.compile(rb"<(?:\w+:)?row\s[^>]*?\br=[\"'](\d+)")
_FORMULA = re.compile(
    rb"<(?:\w+:)?c\s(?P<cell>[^>]*)>\s*<(?:\w+:)?f\b[^>]*?(?:/>|>(?P<text>[^<]*)</[^>]*>)"
    rb"\s*(?:<(?:\w+:)?v>(?P<value>[^<]*))?"
)
_CELL = re.compile(rb"\br=[\"']([A-Z]+\d+)")


class Merge(NamedTuple):
    """Rows count from 1 and columns from 0. The last ones are included."""

    top: int
    bottom: int
    left: int
    right: int


class Sheet(NamedTuple):
    visible: bool
    rows: Callable[[], Iterator[list[Any]]]  # from the first on, empty ones too
    merges: Sequence[Merge]
    hidden: frozenset[int] = frozenset()


def sheets_of(source: Source) -> dict[str, Sheet]:
    kind = _kind(source)
    with _reading(source, kind):
        sheets = _xlsx_sheets(source) if kind == "xlsx" else _other_sheets(source, kind)
        if not sheets:
            raise ValueError("it has no sheet")
    return sheets


@contextmanager
def _reading(source: Source, kind: str) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, GeneratorExit):
        raise
    except BaseException as error:  # zip's, XML's and the libraries' own, down to Rust's panics
        raise source.error(
            f"not a readable {kind} workbook ({error}). Save it again as .xlsx or .csv, with no "
            "password."
        ) from None


def _kind(source: Source) -> str:
    if not source.content.startswith(b"PK"):
        return "xls"
    with _reading(source, "xlsx"), zipfile.ZipFile(io.BytesIO(source.content)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > _limits.WORKBOOK_BYTES:
            raise ValueError(f"unzipped, past the limit of {_limits.WORKBOOK_BYTES >> 20} MiB")
        names = archive.namelist()
        if "xl/workbook.xml" in names and b"purl.oclc.org" in archive.read("xl/workbook.xml"):
            return "strict xlsx"
        return "ods" if "content.xml" in names else "xlsb" if "xl/workbook.bin" in names else "xlsx"


def _xlsx_sheets(source: Source) -> dict[str, Sheet]:
    from openpyxl.reader.excel import ExcelReader

    reader: Any = ExcelReader(io.BytesIO(source.content), read_only=True, data_only=True)
    with warnings.catch_warnings(action="ignore"):  # of styles and the like
        reader.read()
        parts = {sheet.name: relation.target for sheet, relation in reader.parser.find_sheets()}
    # A program that calculates nothing may store 0 for each formula, and ask Excel to do the work.
    stale = b"fullCalcOnLoad" in reader.archive.read(reader.parser.workbook_part_name)
    sheets = {}
    for sheet in reader.wb.worksheets:
        xml = reader.archive.read(parts[sheet.title])
        rows = partial(_xlsx_rows, source, sheet, _unsaved_formulas(xml, stale))
        visible = sheet.sheet_state == "visible"
        sheets[sheet.title] = Sheet(visible, rows, _merges(xml), _hidden_rows(xml))
    return sheets


def _xlsx_rows(
    source: Source, sheet: Any, formulas: dict[int, dict[int, Formula]]
) -> Iterator[list[Any]]:
    with _reading(source, "xlsx"):
        sheet.reset_dimensions()  # some programs write wrong ones
        for line, cells in enumerate(sheet.iter_rows(), 1):
            row = [shown(cell.value, cell.number_format or "") for cell in cells]
            for position, formula in formulas.get(line, {}).items():
                row[position] = formula
            yield row


def _merges(xml: bytes) -> list[Merge]:
    from openpyxl.utils.cell import coordinate_to_tuple

    corners = (map(coordinate_to_tuple, cells.decode().split(":")) for cells in _MERGE.findall(xml))
    return [Merge(top, bottom, left - 1, right - 1) for (top, left), (bottom, right) in corners]


def _hidden_rows(xml: bytes) -> frozenset[int]:
    tags = (xml.rfind(b"<", 0, mark.start()) for mark in _HIDDEN.finditer(xml))
    return frozenset(int(row[1]) for tag in tags if (row := _ROW.match(xml, tag)))


def _unsaved_formulas(xml: bytes, stale: bool) -> dict[int, dict[int, Formula]]:
    """By row and position."""
    from openpyxl.utils.cell import coordinate_to_tuple

    found: dict[int, dict[int, Formula]] = {}
    for match in _FORMULA.finditer(xml) if b"f>" in xml else ():
        saved = match["value"] or b"str" in match["cell"]  # text may be empty
        if (not saved or (stale and match["value"] == b"0")) and (
            at := _CELL.search(match["cell"])
        ):
            row, column = coordinate_to_tuple(at[1].decode())
            text = html.unescape((match["text"] or b"...").decode(errors="replace"))
            found.setdefault(row, {})[column - 1] = Formula(f"={text}")
    return found


def _other_sheets(source: Source, kind: str) -> dict[str, Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(source.content))
    sheets, unseen = {}, "hidden rows and units in number formats"
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name)
            ranges = sheet.merged_cell_ranges
            if ranges is None:
                unseen = "merged cells, hidden rows and units in number formats"
            sheets[about.name] = Sheet(
                about.visible == SheetVisibleEnum.Visible,
                partial(_other_rows, sheet.to_python(skip_empty_area=False)),
                [Merge(a[0] + 1, b[0] + 1, a[1], b[1]) for a, b in ranges or ()],
            )
    warn(
        Place(source.name),
        f"{unseen} are not seen in {kind} files, and error cells such as #REF! are read as empty. "
        "If it has any, save it as a plain .xlsx workbook.",
    )
    return sheets


def _other_rows(rows: list[list[Any]]) -> Iterator[list[Any]]:
    return ([shown(value, "") for value in row] for row in rows)
