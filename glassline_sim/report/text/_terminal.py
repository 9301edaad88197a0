"""Shows a summary's blocks in the terminal."""

from __future__ import annotations

from collections.abc import Sequence

from rich.console import Console
from rich.table import Table
from rich.text import Text

from ._blocks import Block, chosen
from ._listing import Listing


def show(blocks: Sequence[Block], stderr: bool = False, details: bool = False) -> None:
    """Print a summary. If that leaves details out, its last line says how to get them."""
    shown = chosen(blocks, details)
    if shown != chosen(blocks, detailed=True):
        shown.append(Text("Add --details for more.", "dim"))
    console = Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = 160  # a file or a pipe has no edge to wrap at
    for block in shown:
        if not isinstance(block, Listing):
            console.print(block, soft_wrap=True)
        else:
            console.print(Text(f"\n{block.title}", "bold"))
            console.print(_table(block))


def _table(block: Listing) -> Table:
    table = Table(box=None, header_style="dim underline")
    for title, words in block.columns:
        table.add_column(Text(title), justify="left" if words else "right", overflow="fold")
    for row in block.rows:
        table.add_row(*map(Text, row))
    return table
