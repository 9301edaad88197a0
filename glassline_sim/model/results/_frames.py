"""Results as pandas DataFrames. pandas is optional, and is imported only here and only on use."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from importlib import import_module
from typing import Any

from ..values._errors import InputError
from ._result import plain


def frame_of(records: Iterable[object]) -> Any:
    """A row for each record, with the keys of its JSON as columns.

    The keys of a nested object are joined with an underscore, as in `scrap_total`.
    """
    try:
        pandas = import_module("pandas")
    except ImportError:
        raise InputError(
            "to_frame() needs pandas. Install it with 'pip install pandas', or use to_dict()."
        ) from None
    return pandas.DataFrame([dict(_flat(plain(record))) for record in records])


def _flat(record: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in record.items():
        if isinstance(value, Mapping):
            yield from _flat(value, f"{prefix}{key}_")
        else:
            yield f"{prefix}{key}", value
