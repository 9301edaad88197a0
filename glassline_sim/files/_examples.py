"""The example scenarios that ship with the package."""

from __future__ import annotations

import re
from pathlib import Path

from ..model.values._errors import InputError, Place, quote, suggest
from ._output import write_bytes
from ._source import StrPath

STANDARD_SET = "benchmark"
"""The example that is a whole folder: instances, with their best known schedules."""


def _folder() -> Path:
    package = Path(__file__).parent.parent
    packed = package / "_scenarios"  # in a wheel; a checkout keeps them beside the package
    return packed if packed.is_dir() else package.parent / "scenarios"


def examples() -> dict[str, str]:
    """The name and first line of each example scenario."""
    return {
        path.stem: path.read_text("utf-8").partition("\n")[0].lstrip("# ")
        for path in sorted(_folder().glob("*.yaml"))
    }


def example_text(name: str) -> str:
    name = name.removesuffix(".yaml")
    if name == STANDARD_SET:
        raise InputError(f"{name} is a set of many files. Give a folder for them.")
    if name not in examples():
        remedy = suggest(name, [*examples(), STANDARD_SET])
        raise InputError(f"there is no example {quote(name)}. {remedy}")
    return (_folder() / f"{name}.yaml").read_text("utf-8")


def write_example(name: str, path: StrPath = ".") -> Path:
    """Write an example and any table that it reads, and return the scenario's path.

    Args:
        name: One of those that `glassline example` lists. `benchmark` is the standard set of
            instances, which fills the folder, or else a new folder `benchmark`; that is returned.
        path: A folder or a YAML file. A file that differs is never overwritten.

    >>> gl.write_example("shift", "mine").name
    'shift.yaml'
    """
    target = Path(path)
    is_file = target.suffix.lower() in (".yaml", ".yml")
    if name == STANDARD_SET and not is_file:
        if target == Path("."):
            target /= name
        files = _standard_set(target)
    else:
        if not is_file:
            target /= f"{name.removesuffix('.yaml')}.yaml"
        files = _with_its_tables(example_text(name), target)
    for file, content in files.items():
        if file.is_file() and file.read_bytes() not in (content, b""):
            raise InputError(
                "this file exists already. Move it, or choose another place with -o.",
                place=Place(str(file)),
            )
    for file, content in files.items():
        write_bytes(file, content)
    return target


def _with_its_tables(text: str, target: Path) -> dict[Path, bytes]:
    files = {target: text.encode()}
    for table in re.findall(r"^[^#]*?([\w-]+\.(?:csv|xlsx))", text, re.MULTILINE):
        files[target.parent / table] = (_folder() / table).read_bytes()
    return files


def _standard_set(target: Path) -> dict[Path, bytes]:
    source = _folder() / STANDARD_SET
    files = sorted(file for file in source.rglob("*") if file.is_file())
    return {target / file.relative_to(source): file.read_bytes() for file in files}
