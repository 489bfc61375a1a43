"""Results in `print`, `format`, rich and a notebook."""

import io
from contextlib import redirect_stdout
from decimal import Decimal
from fractions import Fraction

import pytest
from jupyter_client.manager import start_new_kernel
from rich.console import Console

import fbsm
from fbsm import Crisp, steps


def test_a_trace_displays_in_a_real_kernel():
    manager, client = start_new_kernel()

    def shown(code):
        messages = []
        reply = client.execute_interactive(code, output_hook=messages.append, timeout=60)
        assert reply["content"]["status"] == "ok"
        (data,) = (m["content"]["data"] for m in messages if m["msg_type"] == "execute_result")
        return data

    try:
        page = shown("import fbsm; steps = fbsm.trace(fbsm.example()); steps")["text/html"]
        assert "Table 13" in page and "<table" in page
        assert shown("type(next(steps)).__name__")["text/plain"] == "'Stated'"
        assert shown("steps")["text/html"] == page
        large = shown("fbsm.trace(fbsm.generate(60, 60))")
        assert list(large) == ["text/plain"] and "too long to display" in large["text/plain"]
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def test_rich_shows_a_trace_and_leaves_its_steps():
    trace, text = fbsm.trace(fbsm.example()), io.StringIO()
    Console(file=text, width=100).print(trace)
    assert "Table 13" in text.getvalue()
    assert list(trace) == list(fbsm.trace(fbsm.example()))


def test_a_trace_is_lazy_and_closes():
    trace = fbsm.trace(fbsm.example(), method=lambda tableau: pytest.fail("the rule ran"))
    assert iter(trace) is trace and isinstance(next(trace), steps.Stated)
    trace.close()
    assert list(trace) == []


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "ascii"])
def test_print_is_readable(encoding):
    problem = fbsm.example("unbalanced")
    solution = fbsm.solve(problem)
    for result in (solution, solution.plan, fbsm.check(problem, solution), fbsm.compare(problem)):
        with redirect_stdout(io.TextIOWrapper(io.BytesIO(), encoding)) as stream:
            print(result)
        stream.seek(0)
        text = stream.read()
        assert "325" in text and "Crisp(" not in text and "Crisp(325)" in repr(result)


@pytest.mark.parametrize(
    ("value", "layout", "text"),
    [
        (5, ".2f", "5.00"),
        (2.675, ".2f", "2.68"),
        (10**20 + 1, ",.1f", "100,000,000,000,000,000,001.0"),
        (Fraction(1, 3), ".1%", "33.3%"),
        (1234, ".2e", "1.23e+03"),
        (1234, ",", "1,234"),
        (5, "03", "005"),
        (5, "+d", "+5"),
        (2.5, "f", "2.500000"),
        (Fraction(1, 3), ">5", "  1/3"),
        (5, "3", "5  "),
        (5, "*^3s", "*5*"),
        (0.1, "", "0.1"),
    ],
)
def test_crisp_formats(value, layout, text):
    assert format(Crisp(value), layout) == text


def test_a_crisp_number_is_a_number():
    assert (float(Crisp(0.1)), int(Crisp(-2.5))) == (0.1, -2)
    assert Crisp(5) == 5 == Crisp(5) and Crisp(5) != 6 and Crisp(5) != "5"
    assert len({Crisp(2.5), 2.5, Fraction(5, 2), Decimal("2.5")}) == 1
    assert Crisp(5) != fbsm.Triangular(5, 5, 5) != 5
