"""The usual names of a table's margins."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import TypeAlias

Names: TypeAlias = Callable[[str], bool]


def _folded(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


def _names(listing: str) -> frozenset[str]:
    return frozenset(_folded(listing).split())


_SUPPLY = _names(
    "supply supplies capacity capacities availability availabilities available stock stocks production "
    "ai si angebot kapazität vorrat bestand offre disponibilité disponibilités capacité oferta ofertas "
    "capacidad capacidade disponibilidad disponibilidade offerta disponibilità aanbod podaż nabídka arz "
    "kapasite persediaan kapasitas penawaran запасы запас предложение προσφορά 供应 供应量 供给 产量 供給 "
    "供給量 공급 공급량 आपूर्ति العرض"
)
_DEMAND = _names(
    "demand demands requirement requirements required need needs bj dj nachfrage bedarf demande demandes "
    "besoin besoins demanda demandas procura domanda richiesta vraag popyt poptávka talep permintaan "
    "kebutuhan потребности потребность спрос ζήτηση 需求 需求量 销量 需要 需要量 수요 수요량 मांग الطلب"
)
_TOTAL = _names("total totals sum summe gesamt totale totaal итого σ ∑ 合计 合計")
_FILLERS = _names("fuzzy units plant factory warehouse market source destination daily weekly monthly annual")
_CORNER = _names(
    "from to source sources origin origins destination destinations cost costs plant plants factory "
    "factories warehouse warehouses depot supplier"
)
_MAXIMISE = _names("max maximize maximise maximization maximisation")


def _words(label: str) -> set[str]:
    """The words of a label, without a unit in brackets or after `in`."""
    text = re.sub(r"\(([^()]*)\)|\[[^\[\]]*\]| in .*", " ", _folded(label[:100]).replace("_", ""))
    return set(re.findall(r"[^\s,.:;/\\(){}$→↓*-]+", text if text.strip() else label[:100]))


def _is(label: str, names: frozenset[str]) -> bool:
    words = _words(label)
    return bool(words & names) and words <= names | _TOTAL | _FILLERS


def names_supply(label: str) -> bool:
    return _is(label, _SUPPLY)


def names_demand(label: str) -> bool:
    return _is(label, _DEMAND)


def names_total(label: str) -> bool:
    return _is(label, _TOTAL)


def names_corner(label: str) -> bool:
    return "/" in label or "\\" in label or _is(label, _CORNER | _MAXIMISE)


def asks_to_maximise(label: str) -> bool:
    words = _words(label)
    return bool(words & _MAXIMISE) and words <= _MAXIMISE | {
        "profit",
        "profits",
        "z",
        "the",
        "total",
        "problem",
    }


def continues(label: str, others: Sequence[str]) -> bool:
    """Whether the label is one more of a series, as S3 is after S1 and S2, or C after A and B."""

    def stem(text: str) -> str:
        return re.sub(r"[0-9]+|\b(?:[A-Z]|[IVX]+)$", "#", text)

    return "#" in stem(label) and any(stem(other) == stem(label) for other in others)


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells are 1, 2, 3 and so on."""
    return len(cells) > 1 and all(cell == str(k) for k, cell in enumerate(cells, 1))
