"""The usual names of a problem's parts."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from typing import Literal, TypeAlias

from fbsm.model.conditions.catalogue import CONVEYANCES, FIXED_HEADS, HUBS, NUMERIC

Role: TypeAlias = Literal["supply", "demand", "cost", "plan"]
Names: TypeAlias = Callable[[str], bool]


def _folded(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


def _names(listing: str) -> frozenset[str]:
    return frozenset(_folded(listing).split())


_SUPPLY = _names(
    "supply supplies capacity capacities availability availabilities available stock stocks production "
    "ai si dispo angebot kapazität vorrat bestand offre disponibilité disponibilités capacité oferta ofertas "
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
_COST = _names(
    "cost costs costing rate rates price prices freight tariff tariffs profit profits cij unitcost kosten "
    "transportkosten coût coûts costo costos coste costes custo custos costi koszt koszty maliyet biaya "
    "стоимость тарифы тариф затраты 运价 运费 成本 費用 비용"
)
_PLAN = _names(
    "plan shipment shipments shipped sent flow flows allocation allocations solution decision decisions "
    "qty quantity quantities amount amounts xij"
)
_SOURCE = _names(
    "source sources from origin origins src i plant plants factory factories supplier suppliers warehouse "
    "warehouses depot von origen origem"
)
_DESTINATION = _names(
    "destination destinations to dest dst j market markets customer customers store stores retailer client "
    "sink warehouse warehouses nach ziel destino"
)
_AVERAGE = _names("average avg mean")
_REMARKS = _names("remark remarks note notes comment comments")
_MAXIMISE = _names("max maximize maximise maximization maximisation")
_HEADS = {record.name: record.heads for record in (*NUMERIC, HUBS)} | {"fixed": FIXED_HEADS}
_CONDITIONS = re.compile("|".join(f"(?P<{name}>{heads})" for name, heads in _HEADS.items()))


def condition_named(label: str) -> str | None:
    """The keyword of a side condition, or "fixed" for a fixed charge that may be a source's or a route's."""
    if not label[:1].isalpha() or len(label) > 60:
        return None
    found = _CONDITIONS.fullmatch(" ".join(re.sub(r"[(\[].*|[_:.-]", " ", label.casefold()).split()))
    return found.lastgroup if found else None


@lru_cache(maxsize=1024)
def _words(label: str) -> frozenset[str]:
    """The words of a label, without a unit in brackets or after `in`."""
    text = re.sub(r"\(([^()]*)\)|\[[^\[\]]*\]| in .*", " ", _folded(label[:100]).replace("_", ""))
    return frozenset(re.findall(r"[^\s,.:;/\\(){}$→↓*-]+", text if text.strip() else label[:100]))


def _is(label: str, names: frozenset[str]) -> bool:
    if not label.strip("0123456789()[], ."):
        return False
    words = _words(label)
    return bool(words & names) and words <= names | _TOTAL | _FILLERS


def names_supply(label: str) -> bool:
    return _is(label, _SUPPLY)


def names_demand(label: str) -> bool:
    return _is(label, _DEMAND)


def names_conveyance(label: str) -> bool:
    words = _all_words(label) if len(label) < 30 and label[:1].isalpha() else frozenset()
    nouns = words - {"of", "transport", "type"}
    return bool(nouns) and all(re.fullmatch(CONVEYANCES.heads, noun) for noun in nouns)


def names_total(label: str) -> bool:
    return _is(label, _TOTAL)


def names_margin(label: str) -> bool:
    """Whether the line under this label is no source and no destination."""
    return _is(label, _SUPPLY | _DEMAND | _TOTAL | _AVERAGE)


def names_corner(label: str) -> bool:
    return "/" in label or "\\" in label or _is(label, _CORNER | _MAXIMISE)


def _all_words(title: str) -> frozenset[str]:
    """Also those of a name such as unitCost or supply_per_week."""
    return _words(title) | _words(re.sub(r"(?<=[a-z])(?=[A-Z])|[_=]", " ", title[:100]))


def role_of(title: str) -> Role | None:
    """What a title or a head says that its numbers are."""
    words = _all_words(title)
    supply, demand = bool(words & _SUPPLY), bool(words & _DEMAND)
    if words & _COST:
        return "cost"
    if supply != demand:
        return "supply" if supply else "demand"
    return "plan" if words & _PLAN else None


def says_source(head: str) -> bool:
    return bool(_all_words(head) & _SOURCE)


def says_destination(head: str) -> bool:
    return bool(_all_words(head) & _DESTINATION)


def names_profit(title: str) -> bool:
    return bool(_all_words(title) & {"profit", "profits"})


def names_remarks(head: str) -> bool:
    return _is(head, _REMARKS)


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
