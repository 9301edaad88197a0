"""Which summary belongs to which subject."""

from importlib import import_module

from ._blocks import Block


def summary(subject: object) -> list[Block]:
    """That of a `Plan` is `of_plan` in `_of_plan.py`, and so on. Only that one is imported."""
    name = f"of_{type(subject).__name__.lower()}"
    blocks: list[Block] = getattr(import_module(f"._{name}", __package__), name)(subject)
    return blocks
