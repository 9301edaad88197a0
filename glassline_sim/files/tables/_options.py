"""How a scenario points to another file, and how that file is to be read."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from attrs import field, frozen
from attrs.converters import optional

from ...model.values import _limits
from ...model.values._errors import InputError
from ...model.values._record import at, each, is_nothing, keyed, label, labels, mapping, one_of
from .._source import Source
from ._csv import csv_table
from ._headers import Headers, Titles, Vocabulary
from ._raw import RawTable
from ._units import UNIT
from ._workbook import workbook_table

Names = str | Sequence[str] | None


def _titles(value: Names) -> Titles:
    if isinstance(value, list | tuple):
        return labels(value)
    return None if is_nothing(value) else label(value)  # type: ignore[arg-type]


def _columns(value: Mapping[str, Names]) -> dict[str, Titles]:
    return {key: at(key, _titles, titles) for key, titles in mapping(value).items()}


def _values(value: Names) -> tuple[str, ...]:
    listed = value if isinstance(value, list | tuple) else [value]
    return each(lambda item: "" if is_nothing(item) else label(item), listed)


def _where(value: Mapping[str, Names]) -> dict[str, tuple[str, ...]]:
    return {label(title): at(title, _values, values) for title, values in mapping(value).items()}


def _hidden_rows(value: str) -> str:
    return one_of(value, "keep", "skip")


def _decimal(value: str) -> str:
    mark = one_of(value, ".", ",", "point", "comma")
    return {"point": ".", "comma": ","}.get(mark, mark)


@frozen(field_transformer=keyed)
class TableFile:
    """A table in another file.

    Attributes:
        file: Its path, relative to the scenario.
        sheet: The sheet of a workbook.
        columns: The header for each key that has an unusual one; null to leave a key out. An id
            may be made of several, as in [Order, Line].
        encoding: The code page of a file that is not Unicode, such as cp1250.
        decimal: The decimal mark, point or comma, where the numbers leave it open.
        where: The rows to take: by header, the value or the values that they have there.
        hidden_rows: keep or skip the rows that a workbook hides; kept with a warning if left out.
    """

    file: str = field(converter=label)
    sheet: str | None = field(default=None, converter=optional(label))
    columns: Mapping[str, Titles] | None = field(default=None, converter=optional(_columns))
    encoding: str | None = field(default=None, converter=optional(label))
    decimal: str | None = field(default=None, converter=optional(_decimal))
    where: Mapping[str, tuple[str, ...]] | None = field(
        default=None, converter=optional(_where), kw_only=True
    )
    hidden_rows: str | None = field(default=None, converter=optional(_hidden_rows), kw_only=True)

    def headers(self, vocabulary: Vocabulary) -> Headers:
        name, *others = vocabulary.all_keys()
        columns = at("columns", lambda c: mapping(c, [name, *others, UNIT]), self.columns or {})
        for key, titles in columns.items():
            if key != name and isinstance(titles, tuple) and len(titles) > 1:
                raise InputError(
                    f"only {name} can join several columns. Name one.", ("columns", key)
                )
        return Headers(vocabulary, columns)

    def most_rows(self, headers: Headers) -> int:
        """With `where`, a table may have more rows than can be used."""
        return _limits.ROWS if self.where else min(headers.vocabulary.most_rows, _limits.ROWS)

    def raw(self, source: Source, text: str | None, headers: Headers) -> RawTable:
        """`text` is None for a workbook."""
        if text is None:
            return workbook_table(source, self.sheet, headers)
        if self.sheet is not None:
            raise InputError(f"{source.name} is no workbook. Leave the sheet out.", ("sheet",))
        return csv_table(source.name, text, headers, self.most_rows(headers))
