"""Fragments in the classes of journals, and on slides."""

import os
import re
import subprocess

import pytest

import fbsm
from fbsm.renderers import latex, plot
from tests.output.cases import LABELS, labelled
from tests.output.test_latex import compiled

JOURNALS = ["{IEEEtran}", "[5p]{elsarticle}", "[preprint,12pt]{elsarticle}", "{llncs}"]


@pytest.fixture
def typeset(pdflatex, tmp_path):
    """Compiles a body in a class, with only the packages that its fragments name. Gives the log."""

    def run(document_class, *parts, frames=False):
        name = document_class.partition("{")[2][:-1]
        for file in (f"{name}.cls", *(["ptmr8t.tfm"] if name == "IEEEtran" else [])):
            if subprocess.run(["kpsewhich", file], capture_output=True, check=False).returncode:
                (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{file} is not installed")
        body = []
        for k, part in enumerate(parts):
            (tmp_path / f"part{k}.tex").write_text(part, encoding="utf-8")
            body.append(
                rf"\begin{{frame}}{{Title}}\input{{part{k}}}\end{{frame}}"
                if frames
                else rf"\input{{part{k}}}"
            )
        needs = [line for part in parts for line in re.findall(r"(?m)^% Needs (.*)", part)]
        # beamer keeps its own fonts, since those are the ones that lose their bold.
        fonts = "" if name in ("IEEEtran", "beamer") else r"\usepackage{lmodern}"
        lines = [
            rf"\documentclass{document_class}{fonts}",
            *needs,
            r"\begin{document}",
            *body,
            r"\end{document}",
        ]
        return compiled(pdflatex, tmp_path, "\n".join(lines))

    return run


@pytest.mark.parametrize("floats", [False, True])
@pytest.mark.parametrize("journal", JOURNALS)
def test_the_paper_and_its_comparison_fit_a_journal(paper, typeset, tmp_path, journal, floats):
    comparison = fbsm.compare(paper, methods=["fbsm", "level-by-level"])
    typeset(
        journal,
        latex.render(fbsm.trace(paper), fragment=True, floats=floats),
        latex.render(comparison, fragment=True, floats=floats, booktabs=True, label_prefix="methods"),
    )
    labels = re.findall(r"newlabel\{(\w+:\w+)\}", (tmp_path / "main.aux").read_text())
    assert [label for label in labels if "table" in label] == [
        *(f"fbsm:table{k}" for k in range(1, 15)),
        "methods:table1",
    ]
    assert "fbsm:figure2" in labels


def test_slides_hold_a_whole_figure_and_bold_shipments(paper, typeset):
    solutions = [fbsm.solve(each) for each in (paper, labelled(LABELS), fbsm.generate(18, 18))]
    figures = [plot.tikz(each, fragment=True, label_prefix=f"p{k}") for k, each in enumerate(solutions)]
    tables = [
        latex.render(fbsm.trace(paper), fragment=True, tables=[k], sentences=False, floats=k == 1)
        for k in (1, 4)
    ]
    log = typeset("{beamer}", *figures, *tables, frames=True)
    assert [figure.count(r"\begin{figure}") for figure in figures] == [1, 1, 1]
    assert "(5 pages" in log.replace("\n", "")
    # These are the bold sans digits, as a bitmap or in outline.
    assert re.search("ecsx|sfsx", log.replace("\n", ""))


def test_only_floats_leave_their_place_and_only_wide_ones_span(paper):
    fixed, floating = (latex.render(fbsm.trace(paper), fragment=True, floats=f) for f in (False, True))
    assert set(re.findall(r"begin\{(?:table|figure)\*?\}(.*)", fixed)) == {"[H]"} and "[H]" not in floating
    assert re.findall(r"begin\{table\*\}.*\n.*\n.*fbsm:table(\d+)", floating) == ["1", "14"]


def test_more_floats_than_latex_can_hold_at_once(typeset):
    trace = fbsm.trace(fbsm.generate(6, 14), method="north-west", improve=False)
    source = latex.render(trace, fragment=True, floats=True, sentences=False)
    assert source.count("[!htbp]") > 52 and "Output written" in typeset("{llncs}", source)
