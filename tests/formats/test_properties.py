import io
import re
import warnings

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

import fbsm
from fbsm import InputError, LimitError
from fbsm.formats import limits
from fbsm.formats.cells.number_reader import lone_number
from fbsm.formats.cells.scalars import CellError
from fbsm.fuzzy.draft import draft_of
from fbsm.fuzzy.kinds import KINDS
from fbsm.fuzzy.scalar import spell
from fbsm.model.conditions.catalogue import BY_NAME
from fbsm.renderers import latex, markdown
from tests.formats.samples import CSV, ROWS, ods, read, rows_of, xls, xlsx
from tests.formats.test_tables import SAME
from tests.oracles import Definition
from tests.strategies import LENGTHS, UNITS, long_numbers, long_problems, problems

WORDS = st.sampled_from(
    [
        "Köln",
        "New York",
        "A&B",
        "50%",
        "x_1",
        "[a]",
        "*b",
        "a|b",
        "c,d",
        'say "e"',
        "{f}",
        "αβ",
        "7",
        "M",
        "#1",
        "a\\b",
        "$5~",
        "<i>",
    ]
)
SEEDS = [
    *(text.encode() for text in SAME.values()),
    fbsm.to_csv(fbsm.example()).encode(),
    fbsm.to_json(fbsm.example()).encode(),
    fbsm.to_json(fbsm.solve(fbsm.example("unbalanced"))).encode(),
    latex.render(fbsm.example()).encode(),
    *(book(Data=ROWS) for book in (xlsx, xls, ods)),
]


def joined(delimiter):
    return lambda problem: "\n".join(map(delimiter.join, rows_of(problem)))


@pytest.mark.parametrize(
    "write",
    [
        fbsm.to_json,
        fbsm.to_csv,
        latex.render,
        lambda problem: latex.render(problem, fragment=True, booktabs=True),
        markdown.render,
        *(lambda problem, book=book: book(Data=rows_of(problem)) for book in (xlsx, xls, ods)),
    ],
    ids=["json", "csv", "latex", "fragment", "markdown", "xlsx", "xls", "ods"],
)
@given(problem=problems(labels=WORDS))
def test_problems_round_trip(write, problem):
    assert read(write(problem)) == problem


@pytest.mark.parametrize("delimiter", [",", ";", "\t", "   ", " "])
@given(problem=problems())
def test_unquoted_tables_round_trip(delimiter, problem):
    assert read(joined(delimiter)(problem)) == problem


@pytest.mark.parametrize("fragment", [False, True])
@pytest.mark.parametrize("shape", [(3, 9), (70, 2), (30, 12)])
def test_a_latex_table_that_we_split_reads_back(shape, fragment):
    problem = fbsm.generate(*shape)
    assert read(latex.render(problem, fragment=fragment)) == problem


def test_a_walkthrough_reads_back_as_its_problem(paper):
    assert read(latex.render(fbsm.trace(paper))) == read(markdown.render(fbsm.trace(paper))) == paper


@given(problems(labels=WORDS), st.booleans())
def test_solutions_round_trip(problem, dominance):
    if Definition(problem).programme_score() is None:
        with pytest.raises(fbsm.NoPlanError):
            fbsm.solve(problem, dominance=dominance)
    else:
        solution = fbsm.solve(problem, dominance=dominance)
        assert fbsm.read_solution(io.StringIO(fbsm.to_json(solution))) == solution
        for text in (fbsm.to_json(solution), fbsm.to_csv(solution)):
            assert fbsm.check(problem, fbsm.read_plan(io.StringIO(text), problem)).plan == solution.plan


EVERY_KIND = pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
FEWER = settings(max_examples=settings().max_examples // 3)


def assert_reads_back(problem):
    assert read(fbsm.to_json(problem)) == problem
    assert read(fbsm.to_csv(problem)) == problem


def assert_solution_reads_back(problem):
    try:
        solution = fbsm.solve(problem)
    except (fbsm.NoPlanError, LimitError):
        reject()
    assert fbsm.read_solution(io.StringIO(fbsm.to_json(solution))) == solution
    shipped = {shipment.ends: shipment.amount for shipment in solution.shipments}
    for text in (fbsm.to_json(solution), fbsm.to_csv(solution)):
        plan = fbsm.read_plan(io.StringIO(text), problem)
        assert {route: fbsm.number(amount) for route, amount in plan.items()} == shipped


@EVERY_KIND
@FEWER
@given(data=st.data())
def test_a_number_of_any_length_reads_back_in_every_spelling(kind, data):
    number = data.draw(long_numbers(kind, data.draw(LENGTHS), data.draw(UNITS), data.draw(st.booleans())))
    levels = dict(zip("abcdefghijkl", map(spell, number.levels), strict=False))
    for spelling in (kind.notation, *kind.spellings):
        text = re.sub("[a-l]", lambda letter: levels[letter[0]], spelling)
        try:
            assert draft_of(lone_number(text)) == draft_of(number)
        except CellError as error:
            assert spelling.startswith("((") and "if it is a fuzzy interval" in str(error)


@EVERY_KIND
@FEWER
@given(data=st.data())
def test_numbers_of_any_length_round_trip(kind, data):
    problem = data.draw(long_problems(kind))
    assert_reads_back(problem)
    assert_solution_reads_back(problem)


@pytest.mark.parametrize("name", BY_NAME)
@FEWER
@given(kind=st.sampled_from(list(KINDS.values())), data=st.data())
def test_conditions_with_numbers_of_any_length_round_trip(name, kind, data):
    problem = data.draw(long_problems(kind, [name]))
    assert_reads_back(problem)


@pytest.mark.parametrize("name", BY_NAME)
@FEWER
@given(kind=st.sampled_from([kind for kind in KINDS.values() if kind.depth <= 5]), data=st.data())
def test_solutions_under_conditions_round_trip(name, kind, data):
    assert_solution_reads_back(data.draw(long_problems(kind, [name])))


@st.composite
def mutated(draw):
    data = draw(st.sampled_from(SEEDS))
    pieces = st.binary(max_size=3) | st.sampled_from(
        [b",", b"\n", b'"', b"(", b"]", b"{", b"\\", b"-", b"9", b"null", b"Demand", b"Supply", b"&", b"  "]
    )
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        data = data[:start] + draw(pieces) + data[start + draw(st.sampled_from([0, 1, 1, 3, 12])) :]
    return data


@settings(max_examples=settings().max_examples * 15)
@given(st.binary(max_size=60) | mutated())
def test_any_bytes_give_a_result_or_our_own_error(data):
    readers = {
        fbsm.read: fbsm.Problem,
        fbsm.read_solution: fbsm.Solution,
        lambda s: fbsm.read_plan(s, read(CSV)): dict,
    }
    for reader, result in readers.items():
        with warnings.catch_warnings(action="ignore", category=UnicodeWarning):
            try:
                assert isinstance(reader(io.BytesIO(data)), result)
            except InputError as error:
                assert error.faults and str(error).replace("\n", "").isprintable()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CSV.replace("4", "4" * 501), "characters"),
        (CSV.replace("4", "4e101"), "exponent"),
        (CSV.replace("4", "4" * 200), "no larger than"),
        ("1," * (limits.MOST_CELLS + 1), "cells"),
        ("\n" * (limits.MOST_LINES + 1), "lines"),
        ('{"costs": ' + "[" * 100_000, "nested"),
        ('{"costs": ' + "[1," * 20 + "1" + "]" * 20 + "}", "nested"),
        ('{"costs": [[1e999999999]]}', "exponents"),
        ('{"costs": [[' + "1" * 5000 + "]]}", "digits"),
        ("\\begin{tabular}{l}" + "{" * 100, "nested"),
    ],
    ids=lambda value: value[:12],
)
def test_limits(text, words):
    with pytest.raises(LimitError, match=words):
        read(text)


def test_file_size_is_checked_before_reading(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MOST_BYTES", 20)
    (tmp_path / "big.csv").write_text(CSV)
    for source in (tmp_path / "big.csv", io.BytesIO(CSV.encode())):
        with pytest.raises(LimitError, match="MiB"):
            fbsm.read(source)


@pytest.mark.parametrize(
    ("cell", "delimiter"),
    [
        ("12", ","),
        ("1.5", " "),
        ("1,5", "  "),
        ("1 200,5", ";"),
        ('"1,200,000"', ","),
        ("(1,2,3)", ","),
        ("[ (1; 2; 3), (4; 5; 6)]", "\t"),
        ("[[1,2,3],[4,5,6]]", ","),
    ],
)
def test_the_quick_count_of_cells_is_close_and_never_too_high(cell, delimiter, monkeypatch):
    data = (delimiter.join([cell] * 100) + "\n").encode() * 10
    monkeypatch.setattr(limits, "MOST_CELLS", 1000)
    limits.check_cells_roughly(data)
    monkeypatch.setattr(limits, "MOST_CELLS", 990)
    with pytest.raises(LimitError):
        limits.check_cells_roughly(data)
