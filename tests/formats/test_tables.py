import pytest

import fbsm
from fbsm import InputError
from fbsm.formats.containers import delimited
from tests.formats.samples import CLEAN, CSV, numbers_of, read

SAME = {
    "semicolons": CSV.replace(",", ";"),
    "tabs": CSV.replace(",", "\t"),
    "bars": CSV.replace(",", "|"),
    "padded": CSV.replace(",", "  ,  "),
    "comma and tab": CSV.replace(",", ",\t"),
    "all quoted": "\n".join('"' + line.replace(",", '","') + '"' for line in CSV.split()),
    "sep line": "sep=:\n" + CSV.replace(",", ":"),
    "aligned": (
        "        D1  D2  D3  Supply\nS1       4   6   9      20\nS2       5   3   7      "
        "30\nDemand  10  25  15\n"
    ),
    "tightly aligned": "       D1 D2 D3 Supply\nS1      4  6  9 20\nS2      5  3  7 30\nDemand 10 25 15\n",
    "aligned with tabs": "\t\tD1\tD2\tD3\tSupply\nS1\t\t4\t6\t9\t20\nS2\t\t\t5\t3\t7\t30\nDemand\t10\t25\t15",
    "from a PDF": "Table 2 Unit costs\nD1 D2 D3 Supply\nS1 4 6 9 20\nS2 5 3 7 30\nDemand 10 25 15 50\n12\n",
    "boxed": (
        "┌──┬──┐\n│ │ D1 │ D2 │ D3 │ Supply │\n├──┼──┤\n│ S1 │ 4 │ 6 │ 9 │ 20 │\n│ S2 │ 5 │ 3 │ "
        "7 │ 30 │\n+----+\n│ Demand │ 10 │ 25 │ 15 │ │"
    ),
    "markdown": (
        "# Plan\n\n|a|b|\n|-|-|\n|c|d|\n\n| | D1 | D2 | D3 | **Supply** "
        "|\n|:--|--:|:-:|---|---|\n| $S_1$ | 4 | `6` | 9 | 20 |\n| S2 | 5 | 3 | 7 | 30 |\n| "
        "**Demand** | 10 | 25 | 15 | |\n\nA note."
    ),
    "latex": r"""\begin{table}\caption{Costs}
        \begin{tabular*}{\linewidth}{@{}l*{3}{c}|p{1cm}@{}} \toprule
        & \multicolumn{3}{c}{Destinations} & \\ \cmidrule(lr){2-4}
        & $D_1$ & $D_{2}$ & \(D_3\) & \textbf{Supply} $(a_i)$ \\[2pt] \midrule % 1 & 2 \\
        $S_1$ & 4 & $\frac{12}{2}$ & \cellcolor{gray!20}9 & 20 \\
        $S_2$ & \$5 & 3 & \multicolumn{1}{c|}{7} & 30 \\ \cline{1-4}
        $b_j$ & 10 & 25 & 15 & \\ \bottomrule \end{tabular*}\end{table}""",
    "latex rows alone": CSV.strip().replace(",", " & ").replace("\n", " \\\\\n"),
    "titles and notes": "Plan,2026\nSupply and demand, in tonnes\n\n"
    + CSV
    + "\nTotal demand,50\nSource: survey,2025\n",
    "empty rows and columns": ",,,,,,,\n" + "".join(f",,{line},,\n,,,,,,,\n" for line in CSV.split()),
    "no labels": "4,6,9,20\n5,3,7,30\n10,25,15,\n",
    "no labels, ragged": "4 6 9 20\n5 3 7 30\n10 25 15\n",
    "only a header": "D1,D2,D3,Supply\n4,6,9,20\n5,3,7,30\n10,25,15\n",
    "only row labels": CSV.partition("\n")[2],
    "no corner cell": CSV[1:],
    "unnamed margins": CSV.replace("Supply", "").replace("Demand", ""),
    "unknown names": CSV.replace("Supply", "Tarjonta").replace("Demand", "Kysyntä"),
    "other languages": CSV.replace("Supply", "KAPAZITÄT")
    .replace("Demand", "Потребности")
    .replace("15,\n", "15,50\n"),
    "units": CSV.replace("Supply", '"Capacity\n(tons)"').replace("Demand", "Total requirement in tons"),
    "symbols": CSV.replace("Supply", "a_i").replace("Demand", "b_j").replace("15,\n", "15,50/50\n"),
    "totals as names": CSV.replace("Supply", "Total").replace("Demand", "Total").replace("15,\n", "15,50\n"),
    "remarks": ",D1,D2,D3,Supply,Year\nS1,4,6,9,20,2025\nS2,5,3,7,30,new\nDemand,10,25,15,,\n",
    "an index column": ",,D1,D2,D3,Supply\n0,S1,4,6,9,20\n1,S2,5,3,7,30\n2,Demand,10,25,15,\n",
    "transposed": ",S1,S2,Demand\nD1,4,5,10\nD2,6,3,25\nD3,9,7,15\nSupply,20,30,\n",
    "margins first": ",Supply,D1,D2,D3\nDemand,,10,25,15\nS1,20,4,6,9\nS2,30,5,3,7\n",
    "two header rows": "Source,Destination,,,Supply\n,D1,D2,D3,\n" + CSV.partition("\n")[2],
    "two columns of labels": ",,D1,D2,D3,Supply\nSource,S1,4,6,9,20\n,S2,5,3,7,30\nDemand,,10,25,15,\n",
    "both margins are capacities": CSV.replace("Supply", "Factory capacity").replace(
        "Demand", "Warehouse capacity"
    ),
    "transposed, one name": ",S1,S2,Demand\nD1,4,5,10\nD2,6,3,25\nD3,9,7,15\nOutput,20,30,\n",
    "long names, single spaces": "D1 D2 D3 Fuzzy Supply (ai)\n"
    "S1 4 6 9 20\nS2 5 3 7 30\nTotal Demand (bj) 10 25 15",
    "sentences, single spaces": "Table 3: Costs, supply and demand\nA firm has 2 plants and 3 stores.\n"
    + CSV.replace(",", " ")
    + "There are 2 plants and 3 stores.",
    "a title with commas": "Table 1: Costs, supply, demand\n" + CSV,
    "a first row with single spaces": "4 6 9 20\n5  3  7  30\n10  25  15\n",
    "a title as wide as the table": "Worked example 1\n4 6 9 20\n5 3 7 30\n10 25 15\n",
    "markdown with a gap": "| |D1|D2|D3|Supply|\n|-|-|-|-|-|\n|S1|4|6|9|20|\n\n"
    "|S2|5|3|7|30|\n|Demand|10|25|15||",
    "latex after other tables": r"\iffalse \begin{tabular}{ll}1 & 2\\ 2 & \end{tabular} \fi"
    r"\begin{tabular}{ll}Year & Sales \\ 2020 & 5 \\ 2021 & 6\end{tabular} \begin{tabular}{lllll}"
    + CSV.replace(",", " & ").replace("\n", r" \\ ")
    + r"\end{tabular}",
    "a repeated header": CSV.replace("S2", ",D1,D2,D3,Supply\nS2"),
}


@pytest.mark.parametrize("name", SAME)
def test_each_form_gives_the_clean_problem(name):
    assert read(SAME[name]) == CLEAN


@pytest.mark.parametrize(
    ("text", "sources", "destinations"),
    [
        (",1,2,3,Supply\n1,4,6,9,20\n2,5,3,7,30\nDemand,10,25,15,", "1|2", "1|2|3"),
        (",10,20,30,\n101,4,6,9,20\n205,5,3,7,30\n,10,25,15,", "101|205", "10|20|30"),
        ("Factory,1,2,3,Output\nA,4,6,9,20\nB,5,3,7,30\nDemand,10,25,15", "A|B", "1|2|3"),
        ("1 2 3\n1 4 6 9 20\n2 5 3 7 30\nDemand 10 25 15", "1|2", "1|2|3"),
        (",,1,2,3,Supply\nSource,1,4,6,9,20\n,2,5,3,7,30\nDemand,,10,25,15", "1|2", "1|2|3"),
        ("Factory X 4 6 9 20\nFactory Y 5 3 7 30\nDemand 10 25 15", "Factory X|Factory Y", "D1|D2|D3"),
        ("Cannery,1,2,3,Output\n1,4,6,9,20\n2,5,3,7,30\nAllocation,10,25,15", "1|2", "1|2|3"),
        ("From/To,X,Y,M,\nM,4,6,9,20\nx,5,3,7,30\nDemand,10,25,15,", "M|x", "X|Y|M"),
        ("From / To A B C Supply\nNew York 4 6 9 20\nRio 5 3 7 30\nDemand 10 25 15", "New York|Rio", "A|B|C"),
        (
            "Store 1 Store 2 Store 3 Supply\nPlant 1 4 6 9 20\nPlant 2 5 3 7 30\nDemand 10 25 15",
            "Plant 1|Plant 2",
            "Store 1|Store 2|Store 3",
        ),
        (
            "   Los Angeles  B  C\nSan José  4  6  9  20\nRio  5  3  7  30\n  10  25  15",
            "San José|Rio",
            "Los Angeles|B|C",
        ),
        (
            ',"a,""b""",5" pipe,Supply,Supply\nMill (east, old),4,6,9,20\nDemand,5,3,7,30\nDemand,10,25,15,',
            "Mill (east, old)|Demand",
            'a,"b"|5" pipe|Supply',
        ),
    ],
)
def test_labels(text, sources, destinations):
    problem = read(text)
    assert numbers_of(problem) == numbers_of(CLEAN)
    assert ("|".join(problem.sources), "|".join(problem.destinations)) == (sources, destinations)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (",D1,D2,Supply\nS1,4,6,9\nS2,4,5,9\n", "row 3 .S2.: expected a demand row"),
        (",D1,D2,Supply\nKöln,4,6,9\nBonn,4,5,9\n", "expected a demand row"),
        ("4,6,9\n4,5,9\n", "a 2×3 matrix at A1:C2, and no supplies or demands"),
        (",D1,D2,Supply\nS1,4,6,9\nS2,4,5,\n", "expected a demand row"),
        (",D1,D2,D3\nS1,4,6,5\nS2,5,3,6\nDemand,4,7,11\n", "expected a supply column"),
        (",Ayr,Ely,Rye\nS1,4,6,5\nS2,5,3,6\nDemand,4,7,3\n", "Is the supply column missing"),
        ("4,6,9,20\n5,3,7,30\n,25,15,\n", "expected a demand"),
        ("S1,4,6,9,\nS2,5,3,7,30\nDemand,10,25,15,\n", r"row 1 \(S1\), column 5"),
        (CSV.replace("S1,4,6,9,20", "S1,,,,"), r"row 2 \(S1\), column 2 \(D1\).*mark a forbidden route"),
        (CSV.replace("S1,4,6,9,20", "S1,4,6,9,lots"), r"column 5 \(Supply\): found 'lots'"),
        (CSV.replace("S1,4,6,9,20", "S1,4,6,20"), "found '3 cells', expected 4"),
        (CSV.replace("S1,4,6,9,20", "S1,4,6,9,1,200"), "too many cells"),
        (CSV.replace("10,25,15,", "10,25,1,500"), r"or the total \("),
        (CSV.replace("10,25,15,", "10,,15,"), r"row 4 \(Demand\), column 3 \(D2\): found nothing"),
        (CSV.replace("Demand", "Total,9,9,16,50\nDemand"), "line of totals"),
        (CSV + "S3,1,2,3,4\n", "no more costs after the demand row"),
        (CSV.replace("30", "-"), "found '-'"),
        (CSV.replace("30", "-30"), "not negative"),
        (CSV.replace("S2", "S1"), "row 3, column 1: .*no other source"),
        (CSV.replace("D3", "D1"), "row 1, column 4: found 'D1', expected a label that no other destination"),
        (CSV.replace("S2", "S\x1b[0m"), r"found 'S\\x1b\[0m', expected a label without control"),
        (
            CSV.replace("4,", "(1,2,3,4),").replace("9,", "[(1,2,3),(4,5,6)],"),
            r"row 2 \(S1\), column 2.*do not mix",
        ),
        ("S1      10  20  30 100\nS2      30  40  50 200\nDemand  90  80 130\n", "thousands of a number"),
        ("4 100 | 200\n5 200 | 300\n------+---\n250 250 |\n", "thousands of a number"),
        ("S1: 4, 6, 20\nS2: 5, 3, 30\nDemand: 25, 25\n", "a separator between the label and its number"),
        (",Ayr,Ely,Supply\nParis,4,6,8\nRome,5,3,7\nOslo,5,4,9 t\n", "row 4 .Oslo.: expected a demand row"),
        ("D1 D2 D3 Supply\nS1 4 6 20\nS2 5 3 30\nDemand 25 25\n", "header has one cell too many"),
        ("D1 D2 Supply\nA 4 6 20\nA 5 3 30\nDemand 25 25\n", "header has one cell too many"),
        (
            "Paris;4;6;20\nRome,5,3,30\nOslo,2,1,10\nDemand,25,25\n",
            "row 1: expected the same separator",
        ),
        ("Paris,4,n/a,\nRome,5,3,30\nOslo,2,1,10\nDemand,25,25\n", r"row 1 \(Paris\).*found nothing"),
        ("Factory,1,2,3\nA,4,6,8\nB,5,3,7\nDemand,25,15,\n", "expected a supply column"),
        (",1,2,3\nA,4,6,8\nB,5,3,7\nDemand,25,15\n", "expected a supply column"),
        (CSV + "Oslo,1,,2,10\n", "no more costs"),
        (CSV.replace("4,", "{1,2,3},"), r"row 2 \(S1\).*too many cells"),
        (",Ayr,Ely,Rye\nS1,4,6,8\nS2,5,3,7\nDemand,15,17,15\n", "Is the supply column missing"),
        (",D1,D2,Supply\nS1,4,6,20\nS2,5,3,30\nTotal,9,9,50\n", "named Supply and Demand"),
        ("D1 D2 Supply\nS1 4 6 1 200\nS2 5 3 1 300\nDemand 900 1 600\n", "header is too short"),
        ("", "expected a table"),
        ("Dear colleague,\nhere is the table.", "expected a table"),
        (r"\begin{tabular}{ll} a & {1 \\ b & 2", "braces to close"),
    ],
)
def test_refusals_name_the_place_and_the_cause(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def test_all_bad_cells_are_reported_with_their_fields(tmp_path):
    file = tmp_path / "bad.csv"
    file.write_text("Title\n\n" + CSV.replace("6", "six").replace("5,3", '"(3,2,1)",3'))
    with pytest.raises(InputError) as error:
        fbsm.read(file)
    fields = [(f.file, f.row, f.column, f.row_label, f.column_label, f.found) for f in error.value.faults]
    assert fields == [(str(file), 4, 3, "S1", "D2", "six"), (str(file), 5, 2, "S2", "D1", "(3,2,1)")]


def test_the_list_of_faults_is_kept_short():
    with pytest.raises(InputError, match="and 30 more") as error:
        read(",A,B,Supply\n" + "".join(f"S{k},?,1,1\n" for k in range(50)) + "Demand,1,1")
    assert len(error.value.faults) == 20


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n", "\u2028"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_encodings_and_line_ends(encoding, end):
    problem = read(CSV.replace("S1", "Łódź").replace("\n", end).encode(encoding))
    assert (problem.sources, numbers_of(problem)) == (("Łódź", "S2"), numbers_of(CLEAN))


def test_windows_1252_is_read_with_a_note():
    with pytest.warns(UnicodeWarning, match="Windows-1252"):
        assert read(CSV.replace("S1", "Genève").replace(",4", ",£4").encode("cp1252")).sources[0] == "Genève"


@pytest.mark.parametrize(
    ("label", "encoding"),
    [
        ("Москва", "cp1251"),
        ("Łódź", "cp1250"),
        ("Αθήνα", "cp1253"),
        ("東京", "shift_jis"),
        ("Köln", "cp850"),
        ("Köln", "mac_roman"),
    ],
)
def test_a_doubtful_code_page_must_be_named(label, encoding):
    data = CSV.replace("S1", label).encode(encoding)
    with pytest.raises(InputError, match=r"row 2.*--encoding"):
        read(data)
    assert read(data, encoding=encoding).sources[0] == label


@pytest.mark.parametrize(
    ("encoding", "words"),
    [("klingon", "name of an encoding"), ("hex", "name of an encoding"), ("utf-16", "text in utf-16")],
)
def test_a_wrong_encoding_is_refused(encoding, words):
    with pytest.raises(InputError, match=words):
        read(CSV + "x" * (len(CSV) % 2 + 1), encoding=encoding)


@pytest.mark.parametrize(
    "text", ["Maximise Z" + CSV, "Maximization\n" + CSV, "max\n4 6 9 20\n5 3 7 30\n10 25 15"]
)
def test_the_table_can_ask_for_a_maximum(text):
    assert read(text).sense == "max" and numbers_of(read(text)) == numbers_of(CLEAN)


@pytest.mark.parametrize(
    ("cost", "levels"), [("(100 200 300)", (100, 200, 300)), ("(1; 2; 1 200)", (1, 2, 1200))]
)
def test_spaces_inside_brackets_cannot_part_columns(cost, levels):
    assert read(f"A {cost} 5\nDemand 5") == fbsm.Problem([[levels]], [5], [5], sources=["A"])


def test_spaces_part_thousands_where_that_is_the_only_reading():
    problem = read("A  4  6  1 200\nB  5  3  300\nDemand  900  600")
    assert [amount.value for amount in problem.supply] == [1200, 300]


@pytest.mark.parametrize("text", [*SAME.values(), "a,b\nc\nd,e,f\n", 'a,"b,c","d"\n"e",f\n', "a,b\n\nc,d"])
def test_the_quick_split_of_a_large_text_gives_the_same_rows(text, monkeypatch):
    def rows():
        return [[(row.number, list(row.cells)) for row in grid.rows] for grid in delimited.grids(text)]

    slowly = rows()
    monkeypatch.setattr(delimited, "_LARGE", 5)
    assert any(slowly) and rows() == slowly
