"""The containers of numpy and pandas, described without importing either."""

from collections.abc import Iterable, Iterator
from typing import Protocol, TypeGuard


class Array(Protocol):
    """A numpy array, or a pandas Series or Index."""

    @property
    def ndim(self) -> int: ...
    @property
    def dtype(self) -> object: ...


class Frame(Protocol):
    """A pandas DataFrame."""

    @property
    def index(self) -> object: ...
    @property
    def columns(self) -> object: ...


class Indexed(Protocol):
    """What we use of a Series, whose items are its values, and of a DataFrame, whose are its columns."""

    @property
    def index(self) -> Iterable[object]: ...
    @property
    def array(self) -> Iterable[object]: ...
    def __iter__(self) -> Iterator[object]: ...
    def isna(self) -> Iterable[bool]: ...


class Table(Protocol):
    """What we use of a DataFrame."""

    @property
    def index(self) -> Iterable[object]: ...
    @property
    def columns(self) -> Iterable[object]: ...
    @property
    def dtypes(self) -> Iterable[object]: ...
    def items(self) -> Iterable[tuple[object, Indexed]]: ...
    def to_numpy(self) -> object: ...


def is_series(value: object) -> TypeGuard[Indexed]:
    return _has_index(value) and getattr(value, "ndim", 0) == 1


def is_frame(value: object) -> TypeGuard[Table]:
    return _has_index(value) and getattr(value, "ndim", 0) == 2


def has_labels(value: object) -> bool:
    """Whether it is a Series, a DataFrame, or a list with a Series in it."""
    return _has_index(value) or (isinstance(value, list | tuple) and any(map(_has_index, value)))


def _has_index(value: object) -> bool:
    return hasattr(value, "isna") and hasattr(value, "index")
