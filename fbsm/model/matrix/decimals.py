"""Many long decimals, each made exact only when it is asked for. Import it lazily, as it needs numpy."""

from collections.abc import Sequence
from decimal import Decimal
from typing import overload

import numpy as np
from attrs import frozen
from numpy.typing import NDArray


@frozen(eq=False)
class Decimals(Sequence[int]):
    """The numerators of the values over a power of ten.

    Each is worked out when it is asked for, since a million floats would take seconds to convert.
    """

    floats: NDArray[np.float64]
    """The nearest float to each value."""
    digits: NDArray[np.bytes_] | None
    """The values as they were written. None where each is the decimal that its float prints as."""
    denominator: int

    def __len__(self) -> int:
        return len(self.floats)

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[int]: ...
    def __getitem__(self, index: int | slice) -> int | Sequence[int]:
        return self.take(index) if isinstance(index, slice) else self.take([index])[0]

    def take(self, places: slice | list[int] | NDArray[np.int64]) -> list[int]:
        if self.digits is None:
            keys, spell = self.floats[places].tolist(), repr
        else:
            keys, spell = self.digits[places].astype(str).tolist(), str
        ratios = {key: Decimal(spell(key)).as_integer_ratio() for key in set(keys)}
        numerators = {key: top * (self.denominator // bottom) for key, (top, bottom) in ratios.items()}
        return list(map(numerators.__getitem__, keys))
