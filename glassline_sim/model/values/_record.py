"""Frozen classes to and from the plain mappings of a file.

A class's fields are its keys and their converters are its checks, so a scenario gets the same
verdict whether it was loaded or built in code.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from keyword import iskeyword
from typing import Any, TypeVar

import attrs

from ._errors import InputError, quote, suggest, under
from ._time import SECOND, Seconds, exact_text

T = TypeVar("T")
Data = Mapping[str, Any]

_NOTHING = (None, "", "null", "~")
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def key_of(field_name: str) -> str:
    """The field `for_` is the key `for`."""
    return field_name[:-1] if iskeyword(field_name[:-1]) else field_name


def at(key: str | int, convert: Callable[[Any], T], value: object) -> T:
    """Convert a value, and name its key in any error."""
    try:
        return convert(value)
    except InputError as error:
        raise under(error, key) from None


def keyed(_: type, fields: list[Any]) -> list[Any]:
    """An attrs field transformer: each converter's errors name its field."""

    def naming(key: str, convert: Callable[[Any], Any]) -> Callable[[Any], Any]:
        return lambda value: at(key, convert, value)

    return [
        field.evolve(converter=naming(key_of(field.name), field.converter))
        if field.converter
        else field
        for field in fields
    ]


@cache
def keys_of(cls: type) -> dict[str, attrs.Attribute[Any]]:
    return {key_of(field.name): field for field in attrs.fields(cls) if field.init}


def is_nothing(value: object) -> bool:
    return (value is None or isinstance(value, str)) and value in _NOTHING


def mapping(value: object, known: Iterable[str] | None = None) -> Data:
    """`value` as a mapping, with none but the `known` keys."""
    if not isinstance(value, Mapping):
        wanted = f" with keys such as {', '.join(list(known)[:3])}" if known else ""
        raise InputError(f"expected a mapping{wanted}, found {quote(value)}. Write 'key: value'.")
    for key in value if known is not None else ():
        if known is not None and key not in known:
            split_number = value[key] is None and str(key)[:1].isdigit()
            remedy = (
                "Inside { } a comma ends a value: write numbers with a point and no commas."
                if split_number
                else suggest(str(key), known)
            )
            raise InputError(f"unknown key {quote(key)}. {remedy}", (str(key),))
    return value


def build(cls: type[T], value: object) -> T:
    """An instance of `cls` from a mapping of its keys. One that is built already passes."""
    if isinstance(value, cls):
        return value
    fields = keys_of(cls)  # type: ignore[arg-type]
    data = mapping(value, fields)
    given = {}
    for key, field in fields.items():
        if key in data:
            if not (field.default is None and is_nothing(data[key])):
                given[field.name] = data[key]
        elif field.default is attrs.NOTHING:
            raise InputError(f"the key {key!r} is missing. Add it.")
    return cls(**given)


def each(convert: Callable[[Any], T], values: object) -> tuple[T, ...]:
    """Convert every item of a list."""
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
        raise InputError(f"expected a list, found {quote(values)}. Write it as [a, b].")
    return tuple([at(index, convert, value) for index, value in enumerate(values)])


def label(value: str | int) -> str:
    """An id or a name: text, spelled as typed."""
    if type(value) is str and value.isalnum():
        return value
    if value is None or isinstance(value, Mapping | list | tuple) or not str(value).strip():
        raise InputError(f"expected a name, found {quote(value)}. Write one, in quotes if need be.")
    text = str(value).strip()
    if _UNPRINTABLE.search(text):
        raise InputError(f"{quote(text)} holds a control character. Remove it.")
    return text


def labels(values: Iterable[str | int]) -> tuple[str, ...]:
    """One name or more."""
    names = each(label, [values] if isinstance(values, str) else values)
    if not names:
        raise InputError("the list is empty. Name at least one, or leave the entry out.")
    return names


def one_of(value: object, *choices: str) -> str:
    word = str(value).strip().lower()
    if word not in choices:
        raise InputError(f"{quote(value)} is not a choice here. {suggest(word, choices)}")
    return word


def yes_or_no(value: bool | str) -> bool:
    return one_of(value, "true", "false", "yes", "no", "1", "0") in ("true", "yes", "1")


def to_data(value: Any, skip: tuple[str, ...] = (), notes: bool = False) -> Any:
    """The plain data that `build` reads back to an equal object. Defaults are left out, and so
    are the keys in `skip`. Fields that take no part in comparisons come only with `notes`."""
    if text := getattr(value, "as_written", None):  # a number whose spelling says more
        return text
    if isinstance(value, Seconds):
        if value.ns % SECOND == 0:
            return value.ns // SECOND
        text = exact_text(value.ns)
        return float(value) if repr(value) == text else text
    if isinstance(value, float):
        return int(value) if value.is_integer() else value
    if isinstance(value, str | int):
        return value
    if isinstance(value, Mapping):
        return {key: to_data(item, notes=notes) for key, item in value.items()}
    if attrs.has(type(value)):
        fields = keys_of(type(value))  # type: ignore[arg-type]
        return {
            key: to_data(item, notes=notes)
            for key, field in fields.items()
            if (item := getattr(value, field.name)) != field.default
            and key not in skip
            and (field.eq or notes)
        }
    return [to_data(item, notes=notes) for item in value]
