"""Word documents, read back."""

import io
import re
import sys

import pytest
from docx import Document

import fbsm
from fbsm.renderers import docx
from tests.output.cases import LABELS, labelled, walks
from tests.output.paper_tables import EXPECTED
from tests.output.test_paper import contents


def opened(subject, **options):
    return Document(io.BytesIO(docx.render(subject, **options)))


def captions(document):
    return [p.text for p in document.paragraphs if p.style.name == "Caption"]


def test_the_paper_has_its_tables_captions_and_figures(cli):
    assert cli("walk", "paper.csv", "-o", "out.docx") == (0, "", "")
    document = Document("out.docx")
    titles = [caption for caption in captions(document) if caption.startswith("Table")]
    grids = [[[contents(c.text) for c in row.cells] for row in t.rows] for t in document.tables]
    expected = [(f"Table {k}. {caption}", rows) for k, (caption, rows) in enumerate(EXPECTED, 1)]
    assert list(zip(titles, grids, strict=True))[:13] == expected
    assert titles[13:] == ["Table 14. Shipments and their cost"] and len(document.inline_shapes) == 2
    cited = set(re.findall(r"REF (\w+)", document.element.xml))
    assert len(cited) == 14 and cited <= set(document.element.xpath("//w:bookmarkStart/@w:name"))


def test_a_chosen_table_keeps_its_number_and_its_marks(paper):
    document = opened(fbsm.trace(paper), tables=[4], sentences=False)
    (table,) = document.tables
    assert (
        captions(document) == ["Table 4. Modified reduced table"] and r"ARABIC \r 4" in document.element.xml
    )
    (zero,), (chosen, shipment), (old, new) = (
        [p.runs[0] for p in table.cell(1, j).paragraphs] for j in (1, 3, 4)
    )
    assert zero.underline and chosen.element.xpath(".//w:bdr") and shipment.bold
    assert (old.text, old.font.strike, new.text, new.font.strike) == ("(15,16,17)", True, "(6,6,6)", None)


def test_labels_stay_text():
    labels = [*LABELS[:-1], "北京"]
    rows = opened(labelled(labels, "crisp")).tables[0].rows[1:-1]
    found = ["".join(row.cells[0].text.split()) for row in rows]
    assert found == ["".join(label.split()) for label in labels]


@pytest.mark.parametrize("name", ["crisp", "3x9", "long numbers", "comparison", "check"])
def test_no_table_is_wider_than_the_line(name):
    document = opened(walks()[name][0], proof=True, tables=[1, 2])
    page = document.sections[0]
    widest = max(sum(column.width for column in table.columns) for table in document.tables)
    assert widest <= page.page_width - page.left_margin - page.right_margin


@pytest.mark.parametrize("missing", ["docx.document", "matplotlib"])
def test_without_the_extra_it_says_what_to_install_and_keeps_the_old_file(
    cli, monkeypatch, tmp_path, missing
):
    monkeypatch.setitem(sys.modules, missing, None)
    (tmp_path / "out.docx").write_text("old")
    status, _, err = cli("solve", "paper.csv", "-o", "out.docx")
    assert status == 2 and "pip install python-docx" in err and (tmp_path / "out.docx").read_text() == "old"
