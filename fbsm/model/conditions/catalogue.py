"""The record of each side condition. docs/architecture.md says how to add one."""

from types import MappingProxyType
from typing import Literal, TypeAlias

from fbsm.model.conditions.record import (
    ChargeCondition,
    Condition,
    LimitCondition,
    NumericCondition,
    RelationCondition,
)

LimitName: TypeAlias = Literal["route_min", "route_max"]

_OF_A_SHIPMENT = "( shipments?| flows?| qty| quantity)?"

HUBS = Condition(name="hubs", along="hub", title="Hubs", heads="hubs", needs_crisp_amounts=True, folds=True)
CONVEYANCES = Condition(
    name="conveyances", along="conveyance", title="Conveyance", heads="conveyances?|modes?|vehicles?"
)

# Files and documents list a problem's conditions in this order.
CONDITIONS: tuple[Condition, ...] = (
    LimitCondition(
        name="route_min",
        along="route",
        is_least=True,
        title="Route minimum",
        heads=f"(route |lane )?min(imums?)?{_OF_A_SHIPMENT}|lower bounds?",
        folds=True,
    ),
    LimitCondition(
        name="route_max",
        along="route",
        is_least=False,
        title="Route maximum",
        heads=f"(route |lane )?max(imums?)?{_OF_A_SHIPMENT}|upper bounds?"
        "|(route|lane) (capacit(y|ies)|limits?)",
        may_be_endless=True,
    ),
    ChargeCondition(
        name="route_fixed",
        along="route",
        per="use",
        title="Route fixed cost",
        heads="(route|lane) fixed( costs?| charges?)?",
    ),
    RelationCondition(name="supply_is", along="source", title="Supply", unmarked="<="),
    RelationCondition(name="demand_is", along="destination", title="Demand", unmarked="="),
    ChargeCondition(
        name="source_cost",
        along="source",
        per="unit",
        title="Production cost",
        heads="(unit )?(production|manufacturing|processing|purchase|source) costs?( per unit)?",
        may_be_negative=True,
        folds=True,
    ),
    ChargeCondition(
        name="source_fixed",
        along="source",
        per="use",
        title="Fixed cost",
        heads="source fixed( costs?)?|opening costs?",
    ),
    ChargeCondition(
        name="holding",
        along="source",
        per="unit left",
        title="Holding cost",
        heads="holding( costs?)?|storage costs?",
        may_be_negative=True,
        may_be_endless=True,
        needs_crisp_amounts=True,
        folds=True,
    ),
    ChargeCondition(
        name="penalty",
        along="destination",
        per="unit left",
        title="Penalty",
        heads="(shortage |unit )?penalt(y|ies)( costs?)?|shortage costs?",
        may_be_negative=True,
        may_be_endless=True,
        needs_crisp_amounts=True,
        folds=True,
    ),
    HUBS,
    CONVEYANCES,
)

FIXED_HEADS = "fixed( costs?| charges?)?|set ?up costs?"
"""These heads name a source's fixed charge or a route's. Their place in the file tells which."""

BY_NAME = MappingProxyType({record.name: record for record in CONDITIONS})
NUMERIC = tuple(record for record in CONDITIONS if isinstance(record, NumericCondition))
LIMITS = tuple(record for record in CONDITIONS if isinstance(record, LimitCondition))
CHARGES = tuple(record for record in CONDITIONS if isinstance(record, ChargeCondition))
RELATIONS = tuple(record for record in CONDITIONS if isinstance(record, RelationCondition))

# The readers of files go by name.
OF_ROUTES = tuple(record.name for record in NUMERIC if record.along == "route")
OF_SOURCES = tuple(record.name for record in NUMERIC if record.along == "source")
OF_DESTINATIONS = tuple(record.name for record in NUMERIC if record.along == "destination")
OF_PLACES = tuple(record.name for record in CONDITIONS if record.along not in ("route", "conveyance"))
NEVER_ENDLESS = tuple(record.name for record in NUMERIC if not record.may_be_endless)
