"""How each mark looks in LaTeX. Some look different in a tableau that is too large to be drawn."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType

from fbsm.renderers.document.blocks import Block, Legend, Role, TableauTable
from fbsm.renderers.document.marks import legend_text
from fbsm.renderers.latex.style import Style
from fbsm.renderers.latex.tableaux import drawn
from fbsm.renderers.latex.tables import rooms

_LOOKS: Mapping[Role, str] = MappingProxyType(
    {
        "zero": r"is \underline{underlined}",
        "chosen": r"is {\setlength{\fboxsep}{1.5pt}\fbox{framed}}",
        "closed": r"is marked $\times$",
        "shipment": r"is \textbf{bold}",
        "superseded": r"is \fbsmold{struck out}",
        "turn": r"is shown as \fbsmturn{1}, \fbsmturn{2} and so on",
        "exhausted": "is grey",
    }
)
_DRAWN_OR_STACKED: Mapping[Role, tuple[str, str]] = MappingProxyType(
    {
        "entry": ("is in its top right corner", "is on its first line"),
        "loop": (
            "is drawn with arrows, and has $+$ or $-$ at each corner",
            "has its corners numbered [1], [2] and so on",
        ),
        "covered": (
            "is drawn through its row or column",
            "is marked ``(line)'' beside the name of its row or column",
        ),
    }
)


def legend_source(legend: Legend, document: Sequence[Block], style: Style) -> str:
    """Returns the legend, true of every tableau in the document and of every line that it may be set in."""
    looks = dict(_LOOKS)
    for role, _ in legend.meanings:
        if role in _DRAWN_OR_STACKED:
            tableaux = [block for block in document if isinstance(block, TableauTable) and _has(block, role)]
            are_drawn = [drawn(each, room) is not None for each in tableaux for room in rooms(style)]
            if_drawn, if_stacked = _DRAWN_OR_STACKED[role]
            if all(are_drawn):
                looks[role] = if_drawn
            elif any(are_drawn):
                looks[role] = f"{if_drawn}, but in a large table it {if_stacked}"
            else:
                looks[role] = if_stacked
    return legend_text(legend, looks)


def _has(tableau: TableauTable, role: Role) -> bool:
    parts = {"entry": tableau.has_corner_entries, "loop": tableau.loop, "covered": tableau.covered}
    return bool(parts[role])
