"""Fragments in the classes of journals, and on slides."""

import os
import re
import subprocess

import pytest

import fbsm
from fbsm.renderers import latex, plot
from fbsm.renderers.document.blocks import TableauTable
from fbsm.renderers.narration.pages import pages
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


def crisp_walks():
    """Vogel and MODI at two sizes, a degenerate plan, and covering lines."""
    degenerate = fbsm.Problem([[4, 7], [6, 3]], [10, 20], [10, 20])
    walks = [
        (fbsm.example("textbook"), "north-west"),
        (fbsm.generate(6, 8, kind="crisp", seed=3), "vogel"),
        (degenerate, "north-west"),
        (fbsm.example("textbook"), "zero-point"),
    ]
    return [list(fbsm.trace(problem, method=method)) for problem, method in walks]


@pytest.mark.parametrize("journal", JOURNALS)
def test_crisp_tableaux_are_drawn_in_a_journal(typeset, journal):
    parts = [
        latex.render(walk, fragment=True, label_prefix=f"p{k}", booktabs=k == 0)
        for k, walk in enumerate(crisp_walks())
    ]
    typeset(journal, *parts)
    assert "loop={" in parts[0] and "loop={" in parts[1] and "covered rows={" in parts[3]
    assert not any(r"\fbsmcell{" in part for part in parts)


def test_a_slide_holds_a_drawn_tableau(typeset):
    slides = []
    for walk in crisp_walks():
        tableaux = [each for page in pages(walk) for each in page if isinstance(each, TableauTable)]
        numbers = [each.number for each in tableaux if each.loop or each.covered]
        slides += [
            latex.render(
                walk, fragment=True, tables=[number], sentences=False, label_prefix=f"p{len(slides)}"
            )
            for number in numbers[:1]
        ]
    log = typeset("{beamer}", *slides, frames=True)
    assert len(slides) >= 3 and f"({len(slides)} pages" in log.replace("\n", "")


@pytest.mark.parametrize("journal", ["{IEEEtran}", "{llncs}"])
def test_floats_stay_within_a_page_of_the_sentence_that_names_them(paper, typeset, tmp_path, journal):
    walks = [fbsm.trace(paper), *crisp_walks()[:2]]
    parts = [
        latex.render(walk, fragment=True, floats=True, label_prefix=f"p{k}") for k, walk in enumerate(walks)
    ]
    # This label marks the place in the text at which the table was written.
    opening = r"(\\begin\{table\*?\}.*\n.*\n.*\\label\{(\w+:table\d+)\})"
    typeset(journal, *(re.sub(opening, r"\\label{at:\2}\1", part) for part in parts))
    page = dict(re.findall(r"newlabel\{([\w:]+)\}\{\{[^}]*\}*\{(\d+)\}", (tmp_path / "main.aux").read_text()))
    drifts = [int(page[name[3:]]) - int(page[name]) for name in page if name.startswith("at:")]
    assert len(drifts) > 30 and max(drifts) <= 1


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


def test_only_floats_leave_their_place_and_only_those_too_wide_to_stay_whole_span(paper):
    fixed, floating = (latex.render(fbsm.trace(paper), fragment=True, floats=f) for f in (False, True))
    assert set(re.findall(r"begin\{(?:table|figure)\*?\}(.*)", fixed)) == {"[H]"} and "[H]" not in floating
    wide = latex.render(fbsm.trace(fbsm.generate(2, 5)), fragment=True, floats=True, tables=[1])
    assert "table*" not in floating and wide.count(r"\begin{table*}") == 1


def test_more_floats_than_latex_can_hold_at_once(typeset):
    trace = fbsm.trace(fbsm.generate(6, 14), method="north-west", improve=False)
    source = latex.render(trace, fragment=True, floats=True, sentences=False)
    assert source.count("[!htbp]") > 52 and "Output written" in typeset("{llncs}", source)
