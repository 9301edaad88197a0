"""What a summary is made of. Nothing in it is markup, so users' text stays text.

A summary is a list of blocks: sentences and tables, with the answer first. It should fit one
screen of about 30 lines, so whatever most readers can do without is marked with `details`.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module

from rich.text import Text

from ._listing import Listing

Shown = str | Text | Listing


@dataclass(frozen=True)
class Either:
    """A part of a summary that depends on whether the reader asked for the details."""

    brief: tuple[Block, ...] = ()
    detailed: tuple[Block, ...] = ()


Block = Shown | Either


def summary(subject: object) -> list[Block]:
    """That of a `Plan` is `of_plan` in `_of_plan.py`, and so on. Only that module is imported."""
    name = f"of_{type(subject).__name__.lower()}"
    blocks: list[Block] = getattr(import_module(f"._{name}", __package__), name)(subject)
    return blocks


def title(name: str | None) -> list[Block]:
    return [Text(name, "bold")] if name else []


def details(*blocks: Block) -> Either:
    """Blocks that are shown only with `--details`."""
    return Either(detailed=blocks)


def first_rows(table: Listing, most: int) -> Block:
    """A table of which only the first rows are shown without `--details`."""
    if len(table.rows) <= most:
        return table
    heading = f"{table.title} (the first {most} of {len(table.rows):,})"
    return Either((table._replace(title=heading, rows=table.rows[:most]),), (table,))


def chosen(blocks: Iterable[Block], detailed: bool) -> list[Shown]:
    """What one reader gets to see. Tables with no rows are left out."""
    shown: list[Shown] = []
    for block in blocks:
        if isinstance(block, Either):
            shown += chosen(block.detailed if detailed else block.brief, detailed)
        elif not isinstance(block, Listing) or block.rows:
            shown.append(block)
    return shown
