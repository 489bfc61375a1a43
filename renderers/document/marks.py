"""The marks of a table: what they mean, and the signs that stand in for styling where there may be none."""

from collections.abc import Mapping
from types import MappingProxyType

from fbsm.renderers.document.blocks import Legend, Role

MARKS: Mapping[Role, str] = MappingProxyType({"zero": "○ ", "chosen": "● ", "closed": "× ", "shipment": "→ "})

SIGNED: Mapping[Role, str] = MappingProxyType(
    {role: f"is marked {sign.strip()}" for role, sign in MARKS.items()}
)

_STACKED_LOOKS: Mapping[Role, str] = MappingProxyType(
    {
        "entry": "is on its first line",
        "turn": "is shown as #1, #2 and so on",
        "loop": "has its corners numbered [1], [2] and so on",
        "covered": 'is marked "(line)" beside the name of its row or column',
        "exhausted": "has 0 left",
    }
)

DRAWN_LOOKS: Mapping[Role, str] = MappingProxyType(
    {
        "entry": "is the small number in its top right corner",
        "turn": "is shown by the numbers in circles",
        "loop": "is drawn with arrows, and each of its corners has +θ or −θ",
        "covered": "is drawn through its row or column, and a cell where two lines cross is darker",
        "exhausted": "is grey",
    }
)
"""The looks of a tableau in HTML and in Word."""


def legend_text(legend: Legend, looks: Mapping[Role, str]) -> str:
    """Returns a short sentence for each role. `looks` ends them, as in "is underlined".

    A back end that draws a tableau by its parts also gives the looks of "entry", "turn", "loop", "covered"
    and "exhausted". Where it gives none, the sentence describes the table that `stacking.stacked` makes.
    """
    looks = {**_STACKED_LOOKS, **looks}
    first, *others = (f"{meaning} {looks[role]}." for role, meaning in legend.meanings)
    return " ".join([f"In the tables, {first}", *(other[0].upper() + other[1:] for other in others)])
