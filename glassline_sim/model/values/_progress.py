"""How long work reports on itself."""

from collections.abc import Callable

Progress = Callable[[float], None]
"""Is told, now and then, the share of the work that is done."""
