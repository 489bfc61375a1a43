"""The name of a ranking, as a sentence gives it."""

import re

from fbsm.renderers.narration.parts.words import counted


def ranking_title(name: str) -> str:
    """Words a named ranking, a function's description or a formula, as in `the robust ranking`."""
    # Only a ranked problem needs the rankings, so a plain one does not load them.
    from fbsm.fuzzy.ranking.named import NAMES

    family, _, optimism = name.partition(":")
    if family == "liou-wang":
        return f"the Liou-Wang ranking with an index of optimism of {optimism}"
    if name in NAMES:
        return f"the {name} ranking"
    return name if name.startswith("the function ") else f"the formula {name}"


def ranking_described(description: str) -> str:
    """Words the `ranking` of a result, which is text such as `robust: (a + 2b + c)/4`."""
    named, _, rounding = description.partition(", rounded to ")
    name, _, formula = named.partition(": ")
    words = f"{ranking_title(name)}, {formula}" if formula else ranking_title(name)
    digits = re.match("[0-9]{1,2}", rounding)
    return f"{words}, rounded to {decimal_places(int(digits[0]))}" if digits else words


def ranked_by(description: str) -> str:
    return f"Each number is replaced by one value, its rank, using {ranking_described(description)}."


def decimal_places(digits: int) -> str:
    return counted(digits, "decimal place") if digits else "whole numbers"
