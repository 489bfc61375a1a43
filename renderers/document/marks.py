"""The marks of a table: what they mean, and the signs that stand in for styling where there may be none."""

from collections.abc import Mapping
from types import MappingProxyType

from fbsm.renderers.document.blocks import Legend, Role

MARKS: Mapping[Role, str] = MappingProxyType({"zero": "○ ", "chosen": "● ", "closed": "× ", "shipment": "→ "})

MEANINGS: Mapping[Role, str] = MappingProxyType(
    {
        "zero": "a zero",
        "chosen": "the chosen cell",
        "closed": "a closed cell, which ships no more,",
        "shipment": "a shipment",
        "superseded": "an amount before the step",
        "exhausted": "an exhausted row or column",
        "turn": "the order of the allocations",
        "loop": "the loop",
        "covered": "a line through the zeros",
    }
)

SIGNED: Mapping[Role, str] = MappingProxyType(
    {role: f"is marked {sign.strip()}" for role, sign in MARKS.items()}
)

_STACKED_LOOKS: Mapping[Role, str] = MappingProxyType(
    {
        "exhausted": "has 0 left",
        "turn": "is #1, #2 and so on",
        "loop": "is numbered [1], [2] and so on",
        "covered": 'is marked "(line)"',
    }
)


def legend_text(legend: Legend, looks: Mapping[Role, str]) -> str:
    """Returns the legend's sentence. `looks` says how a back end shows each role, as in "is underlined"."""
    looks = {**_STACKED_LOOKS, **looks}
    clauses = [f"{meaning} {looks[role]}" for role, meaning in legend.meanings]
    listed = clauses[0] if len(clauses) == 1 else f"{', '.join(clauses[:-1])} and {clauses[-1]}"
    return f"In the tables, {listed}."
