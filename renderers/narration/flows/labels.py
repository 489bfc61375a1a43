"""The words and the colours of the places and the links of a drawing."""

from collections.abc import Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from attrs import frozen

from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.levels import Levels, has_spread
from fbsm.fuzzy.number import Number
from fbsm.renderers.document.blocks import text_of
from fbsm.renderers.document.drawing import INK, Run, Runs
from fbsm.renderers.narration.flows.names import short_names
from fbsm.renderers.narration.flows.network import Link, Network, Place
from fbsm.renderers.narration.parts.numerals import in_a_row
from fbsm.renderers.narration.parts.precision import rounded_spans
from fbsm.renderers.narration.parts.words import Piece, in_full, spans

GREY = "5A6577"
RED = "C53030"

# Each is dark enough for text, and unlike its neighbours. Red is kept for unmet demand.
_COLOURS = ("2B6CB0", "C76A00", "2F855A", "805AD5", "0A8799", "B83280", "7A7A00", "4C51BF", "8C564B")


class Detail(NamedTuple):
    """How much a drawing writes."""

    routes: Literal["on the bands", "listed", "listed without names", "not written"]
    """Where the amount of each route stands. A list stands beside its destination."""
    ends_only: bool
    """Whether a fuzzy amount is cut down to its least and its greatest level."""


@frozen
class Labels:
    """A label is a row of phrases, and a line may break between any two of them."""

    network: Network
    kind: Kind
    detail: Detail
    precision: int | None = None

    @cached_property
    def _source_names(self) -> list[str]:
        return _names(self.network.sources, "sources")

    @cached_property
    def _destination_names(self) -> list[str]:
        return _names(self.network.destinations, "destinations")

    @cached_property
    def _conveyances(self) -> dict[str, Run]:
        names = self.network.conveyances
        return {
            name: Run(short, _colour(k))
            for k, (name, short) in enumerate(zip(names, short_names(names), strict=True))
        }

    @property
    def on_both_sides(self) -> list[str]:
        """Returns the names of the places that both ship and receive."""
        receivers = {place.labels for place in self.network.destinations if any(place.shipped)}
        named = zip(self.network.sources, self._source_names, strict=True)
        return [name for place, name in named if any(place.shipped) and place.labels in receivers]

    @property
    def has_remainder_by_level(self) -> bool:
        return any(has_spread(place.left) for place in self.network.sources + self.network.destinations)

    @property
    def has_rounding(self) -> bool:
        places = self.network.sources + self.network.destinations
        amounts = [link.amount for link in self.network.links]
        amounts += [levels for place in places for levels in (place.shipped, place.left)]
        return any(is_rounded(Draft(self.kind, levels), self.precision) for levels in amounts)

    def source_colour(self, position: int) -> str:
        is_group = len(self.network.sources[position].labels) > 1
        return GREY if self._conveyances or is_group else _colour(position)

    def link_colour(self, link: Link) -> str:
        if link.conveyance is None:
            return self.source_colour(link.source)
        return self._conveyances[link.conveyance].colour

    def key(self) -> list[Runs]:
        """Returns the key to the colours of the conveyances, if there are any."""
        names = [(Run(f"[{run.text}]", run.colour, bold=True),) for run in self._conveyances.values()]
        return [(Run("The colours are the conveyances:", GREY),), *names] if names else []

    def on_band(self, link: Link) -> Runs:
        return (Run(self._amount(link.amount) + self._by(link)),)

    def source(self, position: int) -> list[Runs]:
        place = self.network.sources[position]
        phrases: list[Runs] = [(Run(f"{self._source_names[position]}:", bold=True),)]
        if any(place.shipped):
            phrases.append((Run(self._amount(place.shipped)),))
        return phrases + self._left(place, "unused", GREY)

    def destination(self, position: int) -> list[Runs]:
        place = self.network.destinations[position]
        phrases: list[Runs] = [(Run(f"{self._destination_names[position]}:", bold=True),)]
        if self.detail.routes in ("listed", "listed without names"):
            links = [link for link in self.network.links if link.destination == position]
            phrases += [self._listed(link, is_first=link == links[0]) for link in links]
        elif any(place.shipped):
            phrases.append((Run(self._amount(place.shipped)),))
        return phrases + self._left(place, "unmet", RED)

    def _listed(self, link: Link, is_first: bool) -> Runs:
        origin = ""
        if self.detail.routes == "listed":
            origin = f" from {self._source_names[link.source]}{self._by(link)}"
        shipment = Run(self._amount(link.amount) + origin, self.link_colour(link))
        return (shipment,) if is_first else (Run("+ ", INK), shipment)

    def _by(self, link: Link) -> str:
        return "" if link.conveyance is None else f" by {self._conveyances[link.conveyance].text}"

    def _amount(self, levels: Levels) -> str:
        if self.detail.ends_only and has_spread(levels):
            return written(in_a_row((min(levels), max(levels)), "–"), self.precision)
        return written(Draft(self.kind, levels), self.precision)

    def _left(self, place: Place, word: str, colour: str) -> list[Runs]:
        if not any(place.left):
            return []
        # What is left can fall from level to level, so it is never written as a fuzzy number.
        is_by_level = has_spread(place.left) and not self.detail.ends_only
        by_level = written(in_a_row(place.left, " / "), self.precision)
        amount = by_level if is_by_level else self._amount(place.left)
        phrase = f"(and {amount} {word})" if any(place.shipped) else f"{amount} {word}"
        return [(Run(phrase, colour),)]


def written(piece: Piece, precision: int | None) -> str:
    return text_of(spans(piece) if precision is None else rounded_spans(spans(piece), precision))


def is_rounded(number: Number | Draft, precision: int | None) -> bool:
    return written(number, precision) != in_full(number).text


def _colour(position: int) -> str:
    return _COLOURS[position % len(_COLOURS)]


def _names(places: Sequence[Place], role: str) -> list[str]:
    return short_names([place.labels[0] if len(place.labels) == 1 else f"other {role}" for place in places])
