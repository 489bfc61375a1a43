"""The command as a real process, in pipes and in a pseudo-terminal."""

import os
import re
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pexpect
import pytest

import fbsm
from tests.benchmarks.problems import overlapping
from tests.benchmarks.ranges import doubled

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")

FBSM = f"{shlex.quote(sys.executable)} -m fbsm"
PAPER = shlex.quote(str(Path(fbsm.__file__).with_name("examples") / "paper.csv"))


def environment(**changes):
    kept = {
        name: value
        for name, value in os.environ.items()
        if name not in ("NO_COLOR", "FORCE_COLOR", "COLUMNS")
    }
    return kept | {"TERM": "xterm", "PYTHONIOENCODING": "utf-8"} | changes


def hear_ctrl_c():
    """A test run that was started in the background would pass on its deafness."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def in_terminal(command, **changes):
    return pexpect.spawn(
        "sh",
        ["-c", command],
        encoding="utf-8",
        env=environment(**changes),
        dimensions=(24, 64),
        timeout=60,
        preexec_fn=hear_ctrl_c,
    )


def ending(child):
    child.expect(pexpect.EOF)
    child.close()
    return child.exitstatus if child.signalstatus is None else 128 + child.signalstatus


@pytest.mark.parametrize("source", [f"{FBSM} walk {PAPER}", f"{FBSM} example paper | {FBSM} walk -"])
def test_step_pages_forward_and_back_and_quits(source):
    child = in_terminal(f"export LINES=60; {source} --step")
    for page, keys in ((1, "b?n"), (2, " "), (3, "b"), (2, "\x1b[D"), (1, "\x1b[C"), (2, "q")):
        child.expect_exact(f"Page {page}: ")
        assert f"Table {page}. " in child.before and f"Table {page + 1}. " not in child.before
        child.send(keys)
    assert ending(child) == 0 and "Table" not in child.before


def test_step_runs_to_the_end():
    child = in_terminal(f"{FBSM} walk {PAPER} --step")
    child.expect_exact("Page 1: ")
    child.send("n" * 40)
    assert ending(child) == 0
    assert max(page.count("\n") for page in child.before.split("[q]uit")) < 24
    assert "The total cost is [(74,123,183), (275,348,421)]" in child.before


def test_ctrl_c_in_the_pager_restores_the_terminal():
    child = in_terminal(f"trap : INT; {FBSM} walk {PAPER} --step; echo status $?; stty -a")
    child.expect_exact("Page 1: ")
    child.sendintr()
    ending(child)
    assert "status 130" in child.before and " icanon" in child.before and "Traceback" not in child.before


def test_long_work_shows_progress_and_ctrl_c_ends_it(tmp_path):
    (tmp_path / "hard.csv").write_text(fbsm.to_csv(overlapping(250).problem()))
    child = in_terminal(f"exec {FBSM} solve {shlex.quote(str(tmp_path / 'hard.csv'))} --time-limit 600")
    child.expect(r"Solving\.\.\. \d+ s")
    child.sendintr()
    assert ending(child) == 128 + signal.SIGINT and "Traceback" not in child.before


def test_a_long_search_shows_the_worst_so_far(tmp_path):
    (tmp_path / "hard.csv").write_text(fbsm.to_csv(fbsm.Problem(*doubled(16, seed=0))))
    child = in_terminal(f"exec {FBSM} range {shlex.quote(str(tmp_path / 'hard.csv'))} --time-limit 600")
    child.expect(r"Searching: the worst so far is \d+\.\.\. \d+ s")
    child.sendintr()
    assert ending(child) == 128 + signal.SIGINT and "Traceback" not in child.before


@pytest.mark.parametrize(
    ("changes", "coloured"), [({}, True), ({"NO_COLOR": "1"}, False), ({"TERM": "dumb"}, False)]
)
def test_colour_and_width_follow_the_terminal(changes, coloured):
    child = in_terminal(f"{FBSM} walk {PAPER}", **changes)
    assert ending(child) == 0 and ("\x1b" in child.before) == coloured
    assert 58 < max(map(len, re.sub(r"\x1b\[[0-9;?]*[A-Za-z]", "", child.before).splitlines())) <= 64


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437"])
def test_a_pipe_in_a_legacy_code_page(encoding):
    run = subprocess.run(
        f"{FBSM} walk {PAPER} --method north-west",
        shell=True,
        capture_output=True,
        env=environment(PYTHONIOENCODING=encoding),
        check=True,
    )
    assert b"theta = " in run.stdout and b"(+)" in run.stdout
    assert b"\x1b" not in run.stdout and not run.stderr


@pytest.mark.parametrize("format", ["terminal", "latex"])
def test_a_closed_pipe_is_quiet(format):
    reader, writer = os.pipe()
    os.close(reader)
    run = subprocess.run(
        f"{FBSM} walk {PAPER} --format {format}",
        shell=True,
        stdout=writer,
        stderr=subprocess.PIPE,
        check=False,
    )
    os.close(writer)
    assert (run.returncode, run.stderr) == (141, b"")


def shell(command, folder):
    return subprocess.run(command, shell=True, cwd=folder, capture_output=True, text=True, check=False)


def test_the_file_behind_standard_input_is_not_replaced(tmp_path):
    text = fbsm.to_csv(fbsm.example())
    (tmp_path / "in.csv").write_text(text)
    run = shell(f"{FBSM} solve - -o in.csv < in.csv", tmp_path)
    assert run.returncode == 2 and "not also the input" in run.stderr
    assert (tmp_path / "in.csv").read_text() == text


@pytest.mark.parametrize("output", ["/dev/stdout >> log", "/dev/fd/3 3>> log", "log >> log"])
def test_a_log_that_the_shell_opened_is_added_to(tmp_path, output):
    (tmp_path / "log").write_text("earlier\n")
    assert shell(f"{FBSM} solve {PAPER} --format csv -o {output}", tmp_path).returncode == 0
    assert (tmp_path / "log").read_text().startswith("earlier\nsource,destination")


@pytest.mark.parametrize("stderr", ["2>&-", "2>/dev/full"])
def test_a_run_needs_no_standard_error(tmp_path, stderr):
    (tmp_path / "noted.csv").write_text("Year,2024\n\n,X,Supply\nA,3,5\nDemand,5,\n")
    assert "note" in shell(f"{FBSM} solve noted.csv", tmp_path).stderr
    run = shell(f"{FBSM} solve noted.csv {stderr}", tmp_path)
    assert run.returncode == 0 and "total cost is 15" in run.stdout and "note" not in run.stdout


# Splitting a market evenly is far too hard for branch and bound, so only the interrupt can end this.
ENDLESS = """
import numpy as np
from fbsm.exact.integer.highs import Columns, Programme
shares = np.random.default_rng(0).integers(1, 100, (70, 7)).astype(float)
programme = Programme(shares.sum(0) // 2, shares.sum(0) // 2)
programme.add(Columns(np.ones(70), np.full(70, 7), np.tile(np.arange(7), 70), shares.ravel()))
programme.require_integers()
import os, signal, threading
threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    programme.run(float("inf"))
except KeyboardInterrupt:
    print("stopped")
"""


def test_ctrl_c_stops_highs_in_the_library():
    run = subprocess.run(
        [sys.executable, "-c", ENDLESS], capture_output=True, timeout=60, preexec_fn=hear_ctrl_c, check=True
    )
    assert run.stdout == b"stopped\n"


def test_the_core_and_a_small_trace_load_no_renderer_and_no_engine():
    program = "import sys, fbsm; list(fbsm.trace(fbsm.example())); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "fbsm.questions.solve" in loaded
    assert not {"fbsm.renderers", "rich", "pylatex", "numpy", "pylmcf", "highspy", "matplotlib"} & set(loaded)
