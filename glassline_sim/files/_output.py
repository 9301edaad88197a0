"""Writing files: each appears whole or not at all, and so do a folder's files together."""

from __future__ import annotations

import csv
import json
import os
import re
import stat
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from contextvars import ContextVar
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import yaml

from ..model.values._errors import InputError, Place
from ..model.values._time import Seconds, exact_text
from ._inputs import is_input
from ._source import StrPath
from .tables._cells import protect

_Drafts = dict[Path, Path | None]
"""By target, the file that is to take its place; None if the target is to be removed."""

_WAITING: ContextVar[_Drafts | None] = ContextVar("waiting", default=None)


@contextmanager
def writing(path: StrPath) -> Iterator[None]:
    """Turn the system's refusals into our own errors."""
    try:
        yield
    except OSError as error:
        raise InputError(
            f"cannot write it: {error.strerror or error}. Choose another path, or close the "
            "program that has it open.",
            place=Place(os.fspath(path)),
        ) from None


@contextmanager
def whole_file(path: StrPath) -> Iterator[Path]:
    """A path to write to, which takes the place of `path` if all goes well."""
    target = Path(path)
    destination: AbstractContextManager[Path]
    _refuse_input(path)
    with writing(path):
        if (descriptor := _descriptor(target)) is not None:
            destination = _sent_to(descriptor)
        elif target.exists() and not target.is_file() and not target.is_dir():
            destination = nullcontext(target)  # a device or a pipe cannot be replaced
        else:
            destination = _replacing(target.resolve())
        with destination as draft:
            yield draft


def _descriptor(target: Path) -> int | None:
    """The open stream that a path such as /dev/stdout stands for."""
    if numbered := re.fullmatch(r"/(?:dev|proc/self)/fd/(\d{1,9})", target.as_posix()):
        return int(numbered[1])
    for descriptor in 1, 2:
        with suppress(OSError):
            if os.path.samestat(target.stat(), os.fstat(descriptor)):
                return descriptor
    return None


@contextmanager
def _sent_to(descriptor: int) -> Iterator[Path]:
    """Opening the stream anew would empty the file behind it."""
    with TemporaryDirectory() as folder:
        draft = Path(folder, "draft")
        yield draft
        with suppress(BrokenPipeError), open(descriptor, "wb", closefd=False) as stream:
            stream.write(draft.read_bytes())


@contextmanager
def _replacing(target: Path) -> Iterator[Path]:
    """The new file gets the permissions of the old, and its owners where we may set them."""
    if target.is_dir():
        raise OSError("it is a folder")
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = _hidden_beside(target, "part")
    old = target.stat() if target.is_file() else None
    with together() as drafts:
        drafts[target] = draft
        if old:
            draft.touch(0o600)
        yield draft
        if old:
            for owners in (-1, old.st_gid), (old.st_uid, -1):
                with suppress(OSError, AttributeError):  # Windows has no owners
                    os.chown(draft, *owners)
            with suppress(OSError):  # nor has every file system permissions
                draft.chmod(stat.S_IMODE(old.st_mode))


def remove_file(path: Path) -> None:
    if path.is_file():
        _refuse_input(path)
        with together() as drafts:
            drafts[path] = None


@contextmanager
def together() -> Iterator[_Drafts]:
    """The files that are written in the block take their places at its end. After an error or
    Ctrl-C, all the old files are as they were. A block inside another is part of that one."""
    drafts = _WAITING.get()
    if drafts is not None:
        yield drafts
        return
    drafts = {}
    token = _WAITING.set(drafts)
    try:
        yield drafts
        _put_in_place(drafts)
    finally:
        _WAITING.reset(token)
        _discard(draft for draft in drafts.values() if draft)


def _put_in_place(drafts: _Drafts) -> None:
    """Of several files, the old ones are first moved aside, so that they can be brought back."""
    aside = {t: _hidden_beside(t, "old") for t in drafts if len(drafts) > 1 and t.exists()}
    fresh = [target for target in drafts if not target.exists()]
    try:
        for target, old in aside.items():
            with writing(target):
                os.replace(target, old)
        for target, draft in drafts.items():
            with writing(target):
                if draft is None:
                    target.unlink(missing_ok=True)
                else:
                    os.replace(draft, target)
    except BaseException:
        _discard(fresh)
        for target, old in aside.items():
            with suppress(OSError):  # it was not moved yet
                os.replace(old, target)
        raise
    _discard(aside.values())


def _hidden_beside(target: Path, ending: str) -> Path:
    return target.parent / f".{target.name[:100]}.{os.getpid()}.{ending}"


def _discard(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()


def _refuse_input(path: StrPath) -> None:
    if is_input(Path(path)):
        raise InputError(
            "cannot write it: it is one of the input files, and would be lost. Choose another "
            "name or folder.",
            place=Place(os.fspath(path)),
        )


def check_writable(path: StrPath) -> None:
    """Fail now rather than after long work."""
    target = Path(path)
    _refuse_input(path)
    with writing(path):
        if target.is_dir():
            raise OSError("it is a folder")
        nearest = next(folder for folder in target.resolve().parents if folder.exists())
        if not nearest.is_dir() or not (target.exists() or os.access(nearest, os.W_OK)):
            raise OSError(f"{nearest} is no folder that can be written to")


def write_text(path: StrPath, text: str) -> None:
    with whole_file(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")


def write_bytes(path: StrPath, content: bytes) -> Path:
    with whole_file(path) as draft:
        draft.write_bytes(content)
    return Path(path)


def write_csv(path: StrPath, header: Sequence[str], rows: Iterable[Iterable[Any]]) -> None:
    """Times are exact decimals, and text is never a formula."""

    def cell(value: Any) -> Any:
        if type(value) is Seconds:
            return exact_text(value.ns)
        return protect(value) if type(value) is str else value

    with whole_file(path) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(map(cell, header))
        writer.writerows(map(cell, row) for row in rows)


def json_text(data: Any, indent: str = "") -> str:
    """JSON with a line per key, and a line per record in lists of them."""
    inner = indent + "  "
    if isinstance(data, dict) and data:
        lines = (f"{json.dumps(key)}: {json_text(value, inner)}" for key, value in data.items())
    elif isinstance(data, list) and data and all(isinstance(row, dict) for row in data):
        lines = (json_text(row, inner) if "result" in row else json.dumps(row) for row in data)
    else:
        return json.dumps(data)
    opening, closing = "{}" if isinstance(data, dict) else "[]"
    text = f"{opening}\n{inner}" + f",\n{inner}".join(lines) + f"\n{indent}{closing}"
    return text if indent else text + "\n"


class _Dumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):  # type: ignore[misc]
    """Writes each record of a list on one line."""


def _represent_mapping(dumper: Any, data: dict[str, Any]) -> Any:
    flow = True if "rotations" in data or "id" in data or list(data) == ["jobs"] else None
    return dumper.represent_mapping("tag:yaml.org,2002:map", data.items(), flow_style=flow)


_Dumper.add_representer(dict, _represent_mapping)


def yaml_text(data: Any) -> str:
    text: str = yaml.dump(
        data,
        Dumper=_Dumper,
        allow_unicode=True,
        sort_keys=False,
        default_flow_style=None,
        width=100,
    )
    return text
