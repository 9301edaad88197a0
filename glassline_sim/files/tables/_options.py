"""How a scenario points to another file, and how that file is to be read."""

from __future__ import annotations

from collections.abc import Mapping

from attrs import field, frozen
from attrs.converters import optional

from ...model._errors import InputError
from ...model._record import at, is_nothing, keyed, label, mapping, one_of
from .._source import Source
from ._headers import Headers, Vocabulary
from ._raw import RawTable, csv_table, workbook_table


def _columns(value: Mapping[str, str | None]) -> dict[str, str | None]:
    return {
        key: None if is_nothing(title) else at(key, label, title)
        for key, title in mapping(value).items()
    }


def _decimal(value: str) -> str:
    mark = one_of(value, ".", ",", "point", "comma")
    return {"point": ".", "comma": ","}.get(mark, mark)


@frozen(field_transformer=keyed)
class TableFile:
    """A table in another file.

    Attributes:
        file: Its path, relative to the scenario.
        sheet: The sheet of a workbook.
        columns: The header for each key that has an unusual one; null to leave a key out.
        encoding: The code page of a file that is not Unicode, such as cp1250.
        decimal: The decimal mark, point or comma, where the numbers leave it open.
    """

    file: str = field(converter=label)
    sheet: str | None = field(default=None, converter=optional(label))
    columns: Mapping[str, str | None] | None = field(default=None, converter=optional(_columns))
    encoding: str | None = field(default=None, converter=optional(label))
    decimal: str | None = field(default=None, converter=optional(_decimal))

    def headers(self, vocabulary: Vocabulary) -> Headers:
        at("columns", lambda columns: mapping(columns, vocabulary.synonyms), self.columns or {})
        return Headers(vocabulary, self.columns or {})

    def raw(self, source: Source, text: str | None, headers: Headers) -> RawTable:
        """`text` is None for a workbook."""
        if text is None:
            return workbook_table(source, self.sheet, headers)
        if self.sheet is not None:
            raise InputError(f"{source.name} is no workbook. Leave the sheet out.", ("sheet",))
        return csv_table(source.name, text, headers)
