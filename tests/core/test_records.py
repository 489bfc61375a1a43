"""The records of the side conditions agree with all that is written apart from them."""

from typing import get_args

import attrs
import pytest
from hypothesis import Phase, find, settings

import fbsm
from fbsm.exact import terms
from fbsm.formats.words.heads import conditions_named
from fbsm.model.conditions.catalogue import CHARGES, CONDITIONS, CONVEYANCES, LIMITS, NUMERIC, LimitName
from fbsm.model.problem import Conditions
from fbsm.model.routes import Route, Routes
from tests.core.brute_conditions import conditioned
from tests.release.surface import DOCUMENTED

SEARCH = settings(max_examples=2000, phases=[Phase.generate])


def each(records):
    return pytest.mark.parametrize("record", records, ids=lambda record: record.name)


def test_each_record_is_a_field_and_a_keyword_of_problem():
    names = [record.name for record in CONDITIONS]
    assert [field.name for field in attrs.fields(fbsm.Problem) if field.kw_only] == [
        *names,
        "ranked",
        "left_out",
    ]
    assert list(Conditions.__annotations__) == names
    assert list(get_args(LimitName)) == [record.name for record in LIMITS]
    assert DOCUMENTED.issuperset(names)


@each([record for record in CONDITIONS if record is not CONVEYANCES])
def test_the_search_by_exhaustion_knows_each_condition(record):
    """Otherwise the engines could ignore it unnoticed. Conveyances have their own search."""
    data, _ = find(conditioned(), lambda case: record.name in case[0], settings=SEARCH)
    assert record.name in data


@each(NUMERIC)
def test_the_title_that_we_write_is_a_head_that_we_read(record):
    assert [other for other in conditions_named(record.title) if other.along == record.along] == [record]


def test_a_route_is_charged_only_for_its_use():
    assert {record.per for record in CHARGES if record.along == "route"} == {"use"}


@pytest.mark.parametrize(
    "misreading", [{"unit_charge": None}, {"leftover_charge": None}, {"is_due": (False,)}]
)
def test_the_proof_does_not_share_a_mistake_of_the_engines(misreading, monkeypatch):
    problem = fbsm.Problem([[0], [2], [3]], [4, 4, 4], [4], source_cost=[5, 0, 0], holding=[0, 0, 2])
    assert fbsm.solve(problem).cost == 12
    place = terms.Place
    monkeypatch.setattr(terms, "Place", lambda **fields: place(**fields | misreading))
    with pytest.raises(fbsm.VerificationError):
        fbsm.solve(problem)


def test_the_tables_of_conveyances_stand_one_below_another():
    routes = Routes(("A", "B"), ("X", "Y", "Z"), ("rail", "road"))
    assert routes.at((2, 1)) == Route(source=0, destination=1, conveyance=1)
    assert routes.cell_of(Route(source=1, destination=2, conveyance=1)) == (3, 2)
    assert routes.ends((1, 2)) == ("B", "Z", "rail")
    assert routes.tables(routes.row_names()) == [("A by rail", "B by rail"), ("A by road", "B by road")]


def test_a_route_without_conveyances_is_its_cell():
    routes = Routes(("A", "B"), ("X", "Y", "Z"))
    assert routes.at((1, 2)).places == routes.cell_of(Route(1, 2)) == (1, 2)
    assert routes.ends((1, 2)) == ("B", "Z")
