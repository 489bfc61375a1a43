import re
import subprocess
from xml.etree import ElementTree

import pytest

import fbsm
from fbsm.renderers import latex, plot
from fbsm.renderers.latex import pdf
from fbsm.renderers.latex.text import SCRIPT, escaped
from fbsm.renderers.narration.parts import figures
from tests.output.cases import NAMES, labelled, walks

TROUBLE = r"Overfull|too large|undefined|multiply defined|Missing character|^!"
# Each scaled table writes its line's width and its own to the log.
SPY = (
    r"\let\plainresize\resizebox\renewcommand{\resizebox}[3]{\sbox2{#3}\typeout{FIT "
    r"\the\linewidth/\the\wd2}\plainresize{#1}{#2}{#3}}"
)


def compiled(engine, folder, source):
    (folder / "main.tex").write_text(source, encoding="utf-8")
    for _ in range(3):
        run = subprocess.run(
            [engine, "-interaction=nonstopmode", "-no-shell-escape", "main"],
            cwd=folder,
            capture_output=True,
            check=False,
        )
        log = (folder / "main.log").read_text(errors="replace")
        if "Rerun" not in log:
            break
    assert run.returncode == 0 and re.findall(rf"(?m).*(?:{TROUBLE}).*", log) == []
    assert "Output written" in log
    return log


def host(options, *fragments):
    """An article with just the packages that the fragments name."""
    needs = [line for fragment in fragments for line in re.findall(r"(?m)^% Needs (.*)", fragment)]
    return "\n".join(
        [
            rf"\documentclass[{options}]{{article}}\usepackage{{lmodern}}",
            *needs,
            r"\begin{document}",
            SPY,
            *fragments,
            r"\end{document}",
        ]
    )


@pytest.mark.parametrize("name", NAMES)
def test_documents_compile_cleanly(name, pdflatex, tmp_path):
    subject, tables = walks()[name]
    compiled(
        pdflatex,
        tmp_path,
        latex.render(subject, tables=tables, proof=True, booktabs=name in ("crisp", "labels")),
    )


@pytest.mark.parametrize("options", ["onecolumn", "twocolumn"])
@pytest.mark.parametrize("name", NAMES)
def test_fragments_fit_and_stay_readable(name, options, pdflatex, tmp_path):
    subject, tables = walks()[name]
    log = compiled(
        pdflatex, tmp_path, host(options, latex.render(subject, tables=tables, fragment=True, proof=True))
    )
    scales = [float(line) / float(table) for line, table in re.findall(r"FIT ([\d.]+)pt/([\d.]+)pt", log)]
    assert min(scales) >= 7 / 9


def test_two_problems_share_a_paper(paper, pdflatex, tmp_path):
    fragments = [
        latex.render(fbsm.trace(paper), fragment=True, label_prefix=prefix, tables=range(3, 8))
        for prefix in "ab"
    ]
    compiled(pdflatex, tmp_path, host("12pt,twocolumn", *fragments))
    labels = re.findall(r"newlabel\{(\w:table\d)\}\{\{(\d+)\}", (tmp_path / "main.aux").read_text())
    assert labels[0] == ("a:table3", "1") and labels[-1] == ("b:table7", "10")


@pytest.mark.parametrize("shape", [(3, 3), (40, 9)])
def test_a_document_keeps_our_table_numbers(shape, pdflatex, tmp_path):
    compiled(
        pdflatex, tmp_path, latex.render(fbsm.trace(fbsm.generate(*shape), improve=False), tables=[1, 2, 5])
    )
    labels = re.findall(r"newlabel\{fbsm:table(\d)\}\{\{(\d+)\}", (tmp_path / "main.aux").read_text())
    assert labels == [("1", "1"), ("2", "2"), ("5", "5")]


def test_every_letter_that_we_leave_to_pdflatex_compiles(pdflatex, tmp_path):
    letters = [chr(code) for code in (*range(0x20, 0x500), *range(0x1E00, 0x2300))]
    words = [text for letter in letters if SCRIPT not in (text := escaped(letter))]
    compiled(
        pdflatex,
        tmp_path,
        host(
            "a4paper", "% Needs \\usepackage[T1]{fontenc}\\usepackage{graphicx}\n\\sloppy " + " ".join(words)
        ),
    )
    assert len(words) > 600


def test_other_scripts_get_a_unicode_document(xelatex, pdflatex, tmp_path):
    source = latex.render(fbsm.trace(labelled(["Москва", "Київ-2"], "crisp")))
    compiled(xelatex, tmp_path, source)
    assert pdf.typeset(source).startswith(b"%PDF")
    refusal = subprocess.run(
        [pdflatex, "-interaction=nonstopmode", "-halt-on-error", "main"],
        cwd=tmp_path,
        capture_output=True,
        check=False,
    )
    assert b"compile with xelatex" in refusal.stdout


def test_a_letter_that_no_font_has_is_a_clear_error(xelatex):
    with pytest.raises(fbsm.RenderError, match="has the letter"):
        pdf.typeset(latex.render(labelled(["a", "\U0010fffd"], "crisp")))


def test_pdf_output(cli, pdflatex, tmp_path):
    before = set(tmp_path.iterdir())
    assert cli("walk", "paper.csv", "-o", "out.pdf") == (0, "", "")
    assert set(tmp_path.iterdir()) - before == {tmp_path / "out.pdf"}
    assert (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")


def test_without_tex_it_says_what_to_install_and_keeps_the_old_file(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", "")
    (tmp_path / "out.pdf").write_text("old")
    status, _, err = cli("walk", "paper.csv", "-o", "out.pdf")
    assert status == 2 and "texlive-latex-base" in err and (tmp_path / "out.pdf").read_text() == "old"


def test_a_fuzzy_interval_is_two_triangles_and_a_dotted_plateau():
    (panel,) = figures.number_figure(1, fbsm.number([(0, 2, 4), (5, 6, 8)])).panels
    ticks = {round(tick.x, 6): tick.text for tick in panel.ticks}
    drawn = [([(ticks[round(x, 6)], y) for x, y in curve.points], curve.dotted) for curve in panel.curves]
    assert drawn == [
        ([("0", 0), ("2", 1), ("4", 0)], False),
        ([("5", 0), ("6", 1), ("8", 0)], False),
        ([("2", 1), ("6", 1)], True),
    ]


@pytest.mark.parametrize("value", [5, [2, 5], (1, 2, 4, 10**30), [(1, 2, 4), (2, 3, 5)]])
def test_any_number_can_be_drawn(value, pdflatex, tmp_path):
    svg, source = plot.render(fbsm.number(value)), plot.tikz(fbsm.number(value))
    assert ElementTree.fromstring(svg).tag.endswith("svg") and b"Membership function" in svg
    assert r"\draw[thick" in source
    compiled(pdflatex, tmp_path, source)


@pytest.mark.parametrize(
    ("name", "magic"),
    [("a.png", b"\x89PNG"), ("a.pdf", b"%PDF"), ("a.svg", b"<?xml"), ("a.tex", b"\\documentclass")],
)
def test_plot_writes_each_format(cli, tmp_path, name, magic):
    problem = fbsm.to_csv(labelled([r"$\bad{$", "b"]))
    assert cli("plot", "-", "-o", name, stdin=problem) == (0, "", "")
    assert (tmp_path / name).read_bytes().startswith(magic)


def test_large_ticks_stay_apart_and_each_script_has_its_own_group():
    assert "$1000500000$" in plot.tikz(fbsm.number((10**9, 1000500000, 1002000000)))
    assert r"$1.0005{\cdot}10^{20}$" in plot.tikz(fbsm.number((10**20, 10005 * 10**16, 10**21)))
    assert escaped("Москва北京") == rf"{SCRIPT}{{Москва}}{SCRIPT}{{北京}}"
