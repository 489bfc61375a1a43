"""Hooks for Jupyter and `rich.print`. They load a renderer only when called."""


class Displayable:
    """Gives a core type its tables in a notebook and in a rich console."""

    __slots__ = ()

    def _repr_html_(self) -> str:
        from fbsm.renderers.html import notebook

        return notebook(self)

    def __rich__(self) -> object:
        from fbsm.renderers.terminal import renderable

        return renderable(self)
