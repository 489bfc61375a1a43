"""The signs that stand in for styling where there may be none: in a terminal and in Markdown."""

from types import MappingProxyType

MARKS = MappingProxyType({"zero": "○ ", "chosen": "● ", "closed": "× ", "shipment": "→ "})

LEGEND = "In the tables, ○ marks a zero, ● the chosen cell and → a shipment."
