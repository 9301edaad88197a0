"""What a summary is made of. Nothing in it is markup, so users' text stays text."""

from __future__ import annotations

from rich.text import Text

from ._listing import Listing

Block = str | Text | Listing


def title(name: str | None) -> list[Block]:
    return [Text(name, "bold")] if name else []
