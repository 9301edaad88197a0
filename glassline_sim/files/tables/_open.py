"""The table in a file of any kind: a workbook, delimited text, or records in JSON or YAML."""

from __future__ import annotations

import re

from .._document import Document, parse_document
from .._source import Source
from ._headers import Headers
from ._options import TableFile
from ._records import document_table
from ._table import Table

_LOOKS_LIKE_DATA = re.compile(r"([ \t]*(#.*|---)?\n)*+\s*([\[{]|- (?!- )|jobs:)")


def open_table(source: Source, options: TableFile, headers: Headers) -> Table | Document:
    """Data that is no table comes back as it is."""
    text = None if source.is_workbook() else source.text(options.encoding)
    if text is not None and not text.strip():
        raise source.error("the file is empty. Export the table again.")
    if text is None or not _LOOKS_LIKE_DATA.match(text[:2000]):
        return Table(options.raw(source, text, headers), headers, options)
    document = parse_document(source.name, text)
    raw = document_table(document, headers)
    return document if raw is None else Table(raw, headers, options)
