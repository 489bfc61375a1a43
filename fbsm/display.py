"""Hooks for Jupyter, `rich.print` and `print`. They load a renderer only when called."""

import sys


def as_html(subject: object) -> str:
    from fbsm.renderers.html import notebook

    return notebook(subject)


def as_rich(subject: object) -> object:
    from fbsm.renderers.terminal import renderable

    return renderable(subject)


class Displayable:
    """Gives a core type its tables in a notebook and in a rich console."""

    __slots__ = ()

    def _repr_html_(self) -> str:
        return as_html(self)

    def __rich__(self) -> object:
        return as_rich(self)


class Printable(Displayable):
    """Gives a result its tables in `print` as well."""

    __slots__ = ()

    def __str__(self) -> str:
        from fbsm.renderers.terminal import render

        # On a legacy code page, `print` would raise at the first line of a table.
        encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
        # The subclasses are subjects, but this module is below them and cannot name them.
        return render(self, encoding=encoding).strip("\n")  # type: ignore[arg-type]
