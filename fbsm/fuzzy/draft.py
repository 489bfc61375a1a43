"""Numbers from plain values. A draft is a number as it was given, before its order is checked."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import TypeAlias, cast

from attrs import frozen

from fbsm.errors import NumberError, quote
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import BY_GROUPS, CRISP, kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import ScalarLike, to_scalar

NumberLike: TypeAlias = Number | ScalarLike | Sequence[ScalarLike] | Sequence[Sequence[ScalarLike]]

LIST_FORMS = "5, [a,b], [a,b,c], up to 12 points, [[b,c],[a,d]] or [[a,b,c],[d,e,f]]"


@frozen
class Draft:
    kind: Kind
    levels: Levels

    @property
    def in_order(self) -> bool:
        return self.kind.in_order(self.levels)

    @property
    def written(self) -> Levels:
        """The levels as they stand in the notation."""
        return tuple(self.levels[k] for k in self.kind.written_order)

    @property
    def plain(self) -> NumberLike:
        """A value for `Problem` or `check`, which also take the draft of a kind that has no list form."""
        plain = self.kind.plain(self.levels)
        return cast(NumberLike, self) if isinstance(plain, str) else plain

    def lifted(self, wider: Kind) -> Levels:
        """Returns the levels of the same number in a kind that holds it. Raises NumberError."""
        return self.levels if wider is self.kind else tuple(self.levels[k] for k in wider.fillers(self.kind))

    def __str__(self) -> str:
        """Writes it for a message. Unlike `str` of a number, it never mixes fractions and decimals."""
        return self.kind.spell(self.levels)


ZERO = Draft(CRISP, (0,))


def drafted(kind: Kind, written: Levels) -> Draft | None:
    """Returns the number written with these scalars, or None if a repeated level is given two values."""
    draft = Draft(kind, kind.levels_from(written))
    return draft if draft.written == written else None


@frozen
class Printed:
    """A cell as a paper prints it, which may be in a notation that no kind has."""

    text: str
    numbers: Levels
    draft: Draft | None

    def __str__(self) -> str:
        return self.text


def printed(draft: Draft) -> Printed:
    return Printed(str(draft), draft.written, draft)


def look_like_grades(costs: Iterable[Draft]) -> bool:
    """Whether every cost is a pair or a triple within [0,1], as grades of membership are."""
    return all(
        cost.kind.groups in ((1, 1), (1, 1, 1)) and 0 <= min(cost.levels) <= max(cost.levels) <= 1
        for cost in costs
    )


def draft_of(value: object) -> Draft:
    """Makes a draft of anything that `number` takes, whether or not its levels are in order."""
    if type(value) is int:
        return Draft(CRISP, (value,))
    if isinstance(value, Draft):
        return value
    if isinstance(value, Number):
        return Draft(kind_of(value), value.levels)
    parts = parts_of(value)
    if parts is None:
        return Draft(CRISP, (to_scalar(value),))
    if draft := from_groups([(part,) if type(part) is int else _scalars(part) for part in parts]):
        return draft
    raise NumberError(f"expected {LIST_FORMS}, found {quote(str(value))}")


def from_groups(groups: Sequence[Levels]) -> Draft | None:
    """Returns the number that is written as these groups of scalars, or None if no kind is written so."""
    kind = BY_GROUPS.get(tuple(map(len, groups))) if groups else None
    return None if kind is None else Draft(kind, kind.levels_from(tuple(chain(*groups))))


def _scalars(value: object) -> Levels:
    if isinstance(value, Number):
        return value.levels
    parts = parts_of(value)
    return tuple(v if type(v) is int else to_scalar(v) for v in ([value] if parts is None else parts))


def parts_of(value: object) -> Sequence[object] | None:
    """Returns the items of a list, tuple or numpy array, and None for anything else."""
    if isinstance(value, list | tuple):
        return value
    if isinstance(value, str | bytes):
        return None
    is_array = getattr(value, "ndim", 0) > 0 and hasattr(value, "dtype")
    return list(cast(Iterable[object], value)) if is_array or isinstance(value, Sequence) else None
