"""Fills the HTML templates in this folder. Every value is escaped, so users' text stays text."""

from __future__ import annotations

import re
from importlib.resources import files

from jinja2 import Environment, FunctionLoader, StrictUndefined
from markupsafe import Markup, escape


def source(name: str) -> str:
    """A template, a style sheet or a script, by its path from this folder."""
    return files(__package__).joinpath(name).read_text("utf-8")


def _commands(sentence: str) -> Markup:
    """What stands between two backticks is set as code."""
    return Markup(re.sub("`([^`]+)`", r"<code>\1</code>", str(escape(sentence))))


_JINJA = Environment(
    loader=FunctionLoader(source),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_JINJA.filters["commands"] = _commands


def fill(template: str, **values: object) -> str:
    return _JINJA.get_template(template).render(values)
