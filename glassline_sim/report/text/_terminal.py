"""Shows a summary's blocks in the terminal."""

from __future__ import annotations

from collections.abc import Iterable

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ._blocks import Block
from ._listing import Listing


def show(blocks: Iterable[Block], stderr: bool = False) -> None:
    console = Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = 160  # a file or a pipe has no edge to wrap at
    for block in blocks:
        if not isinstance(block, Listing):
            console.print(block, soft_wrap=True)
        elif block.rows:
            console.print(Text(f"\n{block.title}", "bold"))
            console.print(_table(block))


def _table(block: Listing) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, header_style="dim", collapse_padding=True)
    for title, words in block.columns:
        table.add_column(Text(title), justify="left" if words else "right", overflow="fold")
    for row in block.rows:
        table.add_row(*map(Text, row))
    return table
