"""The cell of a table as LaTeX: its lines, each in the look of its role."""

from types import MappingProxyType

from fbsm.renderers.document.blocks import Cell, Line, text_of
from fbsm.renderers.latex.text import cell_text

_WRAPS = MappingProxyType(
    {
        "zero": r"\underline{{{}}}",
        "chosen": r"\fbox{{{}}}",
        "closed": r"$\times$~{}",
        "shipment": r"{{\boldmath{}}}",
        "superseded": r"\fbsmold{{{}}}",
        "note": r"{{\footnotesize {}}}",
        "loop": r"{{\bfseries\boldmath {}}}",
        "exhausted": r"\fbsmgrey{{{}}}",
    }
)


def cell_source(cell: Cell, stack: str) -> str:
    """Returns the cell's line, or its lines in the macro `stack`."""
    lines = r" \\ ".join(map(line_source, cell))
    return lines if len(cell) < 2 else f"{stack}{{{lines}}}"


def line_source(line: Line) -> str:
    if line.role == "turn":
        return rf"\fbsmturn{{{text_of(line.spans).lstrip('#')}}}"
    return _WRAPS.get(line.role, "{}").format(cell_text(line.spans))
