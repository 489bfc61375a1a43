"""The unit in a head: ($000), per week, t, km."""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import prod
from types import MappingProxyType
from typing import NamedTuple

from fbsm.formats.words.vocabulary import folded, words_in


def _by_first(*groups: str) -> Mapping[str, str]:
    """Maps each word of a group to the group's first word."""
    return MappingProxyType({word: group.split()[0] for group in groups for word in group.split()})


_PERIODS = _by_first(
    "hour hourly hr",
    "shift",
    "day daily",
    "week weekly wk",
    "month monthly",
    "quarter quarterly",
    "year yearly annual annually annum yr",
)
_MEASURES = _by_first(
    "tonne tonnes t ton tons tonnage mt 吨",
    "kg kgs kilo kilos kilogram kilograms",
    "lbs pound",
    "cwt",
    "litre litres liter liters l",
    "gallon gallons gal",
    "barrel barrels bbl",
    "m3 cbm",
    "kt",
    "dozen dozens",
    "gwh",
    "kwh",
    "mwh",
    "pallet pallets",
    "case cases box boxes carton cartons crate crates",
    "bag bags sack sacks",
    "truck trucks truckload truckloads lorry lorries load loads trip trips vehicle vehicles ftl",
    "container containers teu",
)
_CURRENCIES = _by_first(
    "$ usd dollar dollars cent cents",
    "€ eur euro euros",
    "£ gbp pence",
    "₹ rs inr rupees",
    "¥ jpy cny",
    "chf",
)
_DIMENSIONS = _by_first(
    "distance distances dist km kms kilometre kilometres kilometer kilometers mile miles mi mileage length",
    "area m2 sqm sqft height width",
    "time times days hours hrs h minutes mins weeks months years duration lead leadtime transit age",
    "temperature temp ° celsius",
    "emissions emission co2 co2e carbon",
    "speed mph kph",
    "% percent percentage pct",
)
_SCALES = (
    (r"(?<![\d.,])000s?\b|thousands?\b|\b1[,.]?000s?\b|[$€£(] ?k\b|\bk ?(?:[$€£]|usd|eur|gbp|units)", 1000),
    (r"millions?\b|\b(?:mn|mio)\b|[$€£] ?mm?\b|\bm ?(?:[$€£]|usd|eur|gbp)", 10**6),
    (r"hundreds?\b|\b100s?\b|['’]00s?\b", 100),
    (r"\bla(?:kh|c)s?\b", 10**5),
    (r"\bcrores?\b", 10**7),
    (r"\bcents\b|\bpence\b|¢", Fraction(1, 100)),
)

UNIT_WORDS = frozenset({*_PERIODS, *_MEASURES, *_CURRENCIES, "/", "per", "in", "unit", "units"})


class Unit(NamedTuple):
    """A field is empty where the head does not say."""

    scale: Fraction
    period: str
    measure: str
    currency: str
    dimension: str
    """What is measured, if that is neither goods nor money: distance, time and so on."""
    is_per_distance: bool

    def clashes_with(self, other: "Unit", *fields: str) -> bool:
        """Whether both units say one of these things, and say it differently."""
        pairs = ((getattr(self, field), getattr(other, field)) for field in fields)
        return any(ours and theirs and ours != theirs for ours, theirs in pairs)


def unit_of(head: str) -> Unit:
    words = words_in(head)
    split = next((k for k, word in enumerate(words) if word in ("per", "/")), len(words))
    return Unit(
        scale=_scale(folded(head[:100])),
        period=_first(_PERIODS, words),
        measure=_first(_MEASURES, words),
        currency=_first(_CURRENCIES, words),
        dimension=_first(_DIMENSIONS, words[:split]),
        is_per_distance=_first(_DIMENSIONS, words[split:]) == "distance",
    )


def _first(known: Mapping[str, str], words: Iterable[str]) -> str:
    return next((known[word] for word in words if word in known), "")


def _scale(text: str) -> Fraction:
    """What one of the numbers stands for. A cost per 100 units is a hundredth of the cost per unit."""
    factors = {
        1 / Fraction(size) if found[1] else size
        for pattern, size in _SCALES
        for found in re.finditer(rf"(per |/ ?)?(?:{pattern})", text)
    }
    return Fraction(prod(factors))
