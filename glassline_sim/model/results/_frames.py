"""Results as pandas DataFrames. pandas is optional, and is imported only here and only on use."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from importlib import import_module
from typing import Any

from ..values._errors import InputError


def frame_of(records: Iterable[Mapping[str, Any]]) -> Any:
    """A row for each record of JSON data, with its keys as columns.

    The keys of a nested object are joined with an underscore, as in `scrap_total`.
    """
    try:
        pandas = import_module("pandas")
    except ImportError:
        raise InputError(
            "to_frame() needs pandas. Install it with 'pip install pandas', or use to_dict()."
        ) from None
    frame = pandas.DataFrame([dict(_flat(record)) for record in records])
    # An interval that is null in some rows leaves an empty column beside those of its keys.
    empty = [key for key in frame if frame[key].isna().all()]
    return frame.drop(columns=[key for key in empty if f"{key}_mean" in frame])


def _flat(record: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in record.items():
        if isinstance(value, Mapping):
            yield from _flat(value, f"{prefix}{key}_")
        else:
            yield f"{prefix}{key}", value
