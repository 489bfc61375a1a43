"""The tables of Word documents, and the files that are packed like them."""

import io
import zipfile
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fbsm
from fbsm import InputError, LimitError
from fbsm.formats import limits
from fbsm.fuzzy.kinds import KINDS
from fbsm.renderers import docx
from tests.formats.samples import CLEAN, ROWS, read, xlsx
from tests.formats.test_documents import grids, picture

STYLES = """<w:styles>
<w:style w:styleId="Secret"><w:rPr><w:vanish/></w:rPr></w:style>
<w:style w:styleId="Answer"><w:basedOn w:val="Secret"/></w:style>
<w:style w:styleId="Titre1"><w:name w:val="heading 1"/><w:basedOn w:val="Titre1"/></w:style>
</w:styles>"""
RAISED = '<w:vertAlign w:val="superscript"/>'
LOWERED = '<w:vertAlign w:val="subscript"/>'


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def document(*blocks):
    body = f"<w:document><w:body>{''.join(blocks)}</w:body></w:document>"
    return zipped({"word/document.xml": body, "word/styles.xml": STYLES})


def run(text, look=""):
    return f"<w:r><w:rPr>{look}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(*runs):
    return f"<w:p>{''.join(runs)}</w:p>"


def cell(content, properties=""):
    content = content if str(content).startswith("<") else paragraph(run(content))
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content}</w:tc>"


def table(rows):
    def row(cells):
        return "".join(c if str(c).startswith(("<w:tc>", "<w:trPr>")) else cell(c) for c in cells)

    return f"<w:tbl>{''.join(f'<w:tr>{row(cells)}</w:tr>' for cells in rows)}</w:tbl>"


def maths(tag, properties="", **arguments):
    inside = "".join(f"<m:{name}><m:r><m:t>{text}</m:t></m:r></m:{name}>" for name, text in arguments.items())
    return f"<m:oMath><m:{tag}><m:{tag}Pr>{properties}</m:{tag}Pr>{inside}</m:{tag}></m:oMath>"


def cost_of(content):
    rows = [["", "D1", "Supply"], ["S1", content, 2], ["Demand", 2, ""]]
    return read(document(table(rows))).costs[0][0]


def test_the_first_table_that_is_a_problem_is_read_unless_another_is_numbered():
    other = [["", "D1", "Supply"], ["S1", 7, 2], ["Demand", 2, ""]]
    data = document(table([["Name", "Date"]]), table(ROWS), table(other))
    assert read(data) == CLEAN
    assert read(data, sheet="3") == fbsm.Problem([[7]], [2], [2])
    with pytest.raises(InputError, match="from 1 to 3"):
        read(data, sheet="4")


def test_a_plan_after_its_problem():
    data = document(table(ROWS), table([["", "D1", "D2", "D3"], ["S1", 10, 10, ""], ["S2", "", 15, 15]]))
    assert fbsm.check(CLEAN, fbsm.read_plan(io.BytesIO(data), CLEAN)).cost == fbsm.Crisp(250)


@pytest.mark.parametrize(
    ("content", "value"),
    [
        (paragraph(run(1), run(2, "<w:b/>")), 12),
        (paragraph(run("(1,2,")) + paragraph(run("4)")), (1, 2, 4)),
        (paragraph(f"<w:del>{run(4)}</w:del><w:ins>{run(5)}</w:ins>"), 5),
        (paragraph(f"<w:moveFrom>{run(4)}</w:moveFrom>", run(5)), 5),
        (paragraph(run(4), run(9, "<w:vanish/>"), run(1, '<w:vanish w:val="0"/>')), 41),
        (paragraph(run(4), run(9, '<w:rStyle w:val="Answer"/>')), 4),
        (paragraph("<w:r><w:instrText>=2*3</w:instrText></w:r>", run(6)), 6),
        (f"<w:sdt><w:sdtContent>{paragraph(run(6))}</w:sdtContent></w:sdt>", 6),
        (paragraph("<w:r><w:noBreakHyphen/></w:r>", run(6)), -6),
        (
            paragraph(
                run(4), f"<w:r><w:pict><w:txbxContent>{paragraph(run(9))}</w:txbxContent></w:pict></w:r>"
            ),
            4,
        ),
        (paragraph(run("(5,2,1)"), run("LR", LOWERED)), (3, 5, 6)),
        (paragraph(run(2), maths("f", num=1, den=3)), Fraction(7, 3)),
        (paragraph(run("−"), maths("f", num=1, den=2)), -0.5),
        (paragraph(maths("d", e="1,2,4")), (1, 2, 4)),
        (paragraph(maths("d", '<m:begChr m:val="["/><m:endChr m:val="]"/>', e="1,200")), [1, 200]),
        (paragraph('<w:r><w:sym w:font="Symbol" w:char="F0A5"/></w:r>'), None),
    ],
)
def test_a_cell(content, value):
    assert cost_of(content) == (value and fbsm.number(value))


@pytest.mark.parametrize(
    "content",
    [
        paragraph(run(4)) + paragraph(run(100)),
        paragraph(run("-")) + paragraph(run(5)),
        paragraph(run(4), "<w:r><w:br/></w:r>", run(100)),
        paragraph(run(4), "<w:r><w:tab/></w:r>", run(100)),
        paragraph(run("4    100")),
        paragraph(run(10), run(3, RAISED)),
        paragraph(run(10, LOWERED), run(3)),
        paragraph(run("–"), run(1, RAISED)),
        paragraph(run(4, "<w:strike/>"), run(5)),
        paragraph(maths("sSup", e=10, sup=3)),
        paragraph(maths("rad", deg="", e=4)),
        paragraph(maths("f", '<m:type m:val="noBar"/>', num=4, den=2)),
        paragraph(maths("f", num=1, den=2), run(3)),
        paragraph(run(4), "<w:r><w:object/></w:r>"),
        paragraph(run("1.200")),
    ],
)
def test_what_is_not_surely_one_number_is_refused(content):
    with pytest.raises(InputError, match=r"\(S1\), column 2"):
        cost_of(content)


def test_labels_with_subscripts():
    labels = [paragraph(run("S"), run(1, LOWERED), run(2, LOWERED)), paragraph(maths("sSub", e="D", sub=1))]
    assert picture(grids(document(table([labels])))[0]) == ["S12 D1"]


def test_merged_skipped_and_deleted_cells():
    rows = [
        [cell("a", '<w:vMerge w:val="restart"/><w:gridSpan w:val="2"/>'), "b"],
        [cell("old", '<w:vMerge/><w:gridSpan w:val="2"/>'), ""],
        ["<w:trPr><w:del/></w:trPr>", 1, 2, 3],
        ['<w:trPr><w:gridBefore w:val="1"/></w:trPr>', cell(9, "<w:cellDel/>"), "c", cell("", "<w:hMerge/>")],
    ]
    assert picture(grids(document(table(rows)))[0]) == ["a ^ b", "^ ^ _", "_ c ^"]


def test_a_table_in_a_cell_or_a_text_box_is_read_once():
    box = f"<w:txbxContent>{table(ROWS)}</w:txbxContent>"
    for holder in (
        table([[paragraph(run("Task")) + table(ROWS)]]),
        paragraph(f"<w:r><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></w:r>"),
    ):
        assert read(document(holder)) == CLEAN
        assert sum(len(grid.rows) > 1 for grid in grids(document(holder))) == 1


def test_titles():
    heading = paragraph('<w:pPr><w:pStyle w:val="Titre1"/></w:pPr>', run("What is fixed?"))
    overs = [heading, paragraph(run("Table 2: Route capacity")) + paragraph(), paragraph(run("It is so."))]
    data = document(*(over + table([[1]]) for over in overs))
    assert [grid.title for grid in grids(data)] == ["What is fixed?", "Route capacity", ""]


@pytest.mark.parametrize("rest", [ROWS[2:], [ROWS[0], *ROWS[2:]]])
def test_a_table_that_is_continued_with_more_rows(rest):
    assert read(document(table(ROWS[:2]), paragraph(run("Table 1 (cont.)")), table(rest))) == CLEAN


@pytest.mark.parametrize("kind", KINDS)
def test_our_own_tables_read_back_however_they_are_split(kind):
    problem = fbsm.generate(2, 24 if kind == "crisp" else 9, kind=kind)
    assert read(docx.render(problem)) == problem


@pytest.mark.parametrize("cost", [1.125, Fraction(-1, 3), [n + 0.125 for n in range(10**6, 10**6 + 12)]])
def test_our_own_decimals_and_fractions_read_back(cost):
    problem = fbsm.Problem([[cost, None]], [2], [2, 0], ["New York"], sense="max")
    assert read(docx.render(problem)) == problem


def test_our_own_walkthrough_reads_back(paper):
    assert read(docx.render(fbsm.trace(paper))) == paper


OLD_OFFICE = b"\xd0\xcf\x11\xe0"


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (document(paragraph(run("4 6 9"))), "no table"),
        (document(table(ROWS))[:300], "damaged Word"),
        (document("<w:tbl>"), "damaged Word"),
        (document("<w:x>" * 5000, "</w:x>" * 5000), "damaged Word"),
        (zipped({"word/document.xml": '<!DOCTYPE d [<!ENTITY e "x">]><d>&e;</d>'}), "damaged Word"),
        (OLD_OFFICE + "WordDocument\0".encode("utf-16-le"), "old Word document"),
        (OLD_OFFICE + "EncryptedPackage\0".encode("utf-16-le"), "password"),
        (zipped({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": "<a/>"}), "odt"),
        (zipped({"ppt/presentation.xml": "<a/>"}), "presentation"),
        (zipped({"costs.xlsx": xlsx(Data=ROWS)}), "unpack"),
        (b"{\\rtf1 4 6 9}", "RTF"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_files_are_named(data, words):
    with pytest.raises(InputError, match=words):
        read(data)


def test_limits(monkeypatch):
    with pytest.raises(LimitError, match="cells"):
        read(document(table([[cell(1, '<w:gridSpan w:val="999999999"/>')]])))
    monkeypatch.setattr(limits, "MOST_WORD_BYTES", 100)
    with pytest.raises(LimitError, match="unpacks"):
        read(document(table(ROWS)))


@settings(max_examples=settings().max_examples * 5)
@given(st.integers(-400, 100), st.binary(min_size=1, max_size=2))
def test_a_damaged_archive_gives_our_own_error(place, noise):
    data = bytearray(document(table(ROWS)))
    data[place : place + len(noise)] = noise
    try:
        assert read(bytes(data)) == CLEAN
    except InputError as error:
        assert error.faults
