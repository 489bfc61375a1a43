"""The labels of places, and how they are matched."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence

from fbsm.errors import quote
from fbsm.model.intake.labels import tidy_label


def continues(label: str, others: Iterable[str]) -> bool:
    """Whether the label is one more of a series, as S3 is after S1 and S2, or C after A and B."""

    def stem(text: str) -> str:
        return re.sub(r"[0-9]+|\b(?:[A-Z]|[IVX]+)$", "#", text)

    return "#" in stem(label) and any(stem(other) == stem(label) for other in others)


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells are 1, 2, 3 and so on, or the same from 0."""
    return len(cells) > 1 and all(cell == str(k) for k, cell in enumerate(cells, 0 if cells[0] == "0" else 1))


def label_key(label: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", label).casefold().split()).rstrip(".:")


class Places:
    """Finds a label among some, as it is written or else regardless of case."""

    def __init__(self, labels: Sequence[str]) -> None:
        self._labels = labels
        self._exact = {tidy_label(label): k for k, label in enumerate(labels)}
        keys = Counter(map(label_key, labels))
        self._loose = {key: k for k, key in enumerate(map(label_key, labels)) if keys[key] == 1}

    def find(self, label: str) -> int | None:
        return self._exact.get(tidy_label(label), self._loose.get(label_key(label)))

    @property
    def such_as(self) -> str:
        return f"such as {', '.join(map(quote, self._labels[:3]))}"
