"""How results show themselves in a notebook."""

from importlib import import_module


class Displayed:
    """Gives IPython short tables in place of a long `repr`.

    IPython asks the object itself, so this is the one place where the model calls on the report.
    """

    __slots__ = ()

    def _repr_html_(self) -> str:
        return str(import_module("...report.page._notebook", __package__).notebook_html(self))
