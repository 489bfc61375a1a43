"""The tables of a LaTeX text. Nothing is expanded, and a macro we do not know stays in its cell as text."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from types import MappingProxyType

from fbsm.errors import Fault, InputError
from fbsm.formats.containers.grid import Grid, Row, trimmed
from fbsm.formats.containers.latex_words import ACCENTS, ARGUMENTS_TO_DROP, SYMBOLS, WRAPPERS
from fbsm.formats.limits import DEEPEST_LATEX, check_cells, past_limit

_TABLES = r"\s*+\{(?:tabular[x*y]?|longtable|array|tblr)\}"
_BRACED = r"\s*+\{(?:[^{}]++|\{(?:[^{}]++|\{[^{}]*+\})*+\})*+\}"
_OPTION = r"(?:\[[^\[\]]*+\])?"
_OPENING = rf"\\begin{_TABLES}{_OPTION}(?:(?:(?<=[x*y]\}}){_BRACED}{_OPTION})?{_BRACED})"
# A rule or a stack takes a short option, but not the [2,5] that may follow it.
_SHORT_OPTION = r"(?:\[(?:[a-z]{1,2}|[0-9.]+[a-z]{2})\])?"
_LONG_TITLE = "\n\\caption*{\\fbsmcontinued"
_MARKUP = "\uffff"
_ACTIVE_SIGNS = MappingProxyType({"~": " "} | dict.fromkeys("{}$_", ""))
_IGNORED = r"(?s)\\iffalse\b.*?(?:\\fi\b|\Z)|\\begin\{comment\}.*?(?:\\end\{comment\}|\Z)"
_ROW_END = r"\\(?:\\|tabularnewline)\*?(?:\[ *+-?[0-9.]++ *+[a-z]{2} *+\])?"
_STRUCTURE = rf"(?P<open>{_OPENING}|\{{)|(?P<close>\\end{_TABLES}|\}})|(?P<row>{_ROW_END})|\\end[a-z]+|\\.|&"
_WORD = rf"(?P<gap>{_OPENING}|\\end{_TABLES}|{_ROW_END})|\\(?P<name>[A-Za-z]+|.)|[^\\{{}}$~_]++|."


def is_latex(text: str) -> bool:
    return "\\" in text and re.search(rf"\\begin{_TABLES}|&[^\n&\\]*+\\\\\s", text) is not None


def grids(text: str) -> Iterator[Grid]:
    """Each table, with the parts that our own renderer splits a large one into joined again."""
    text = re.sub(r"(\\.)|%[^\n]*", lambda found: found[1] or "", text)
    text = re.sub(_IGNORED, lambda found: "\n" * found[0].count("\n"), text)
    if not re.search(rf"\\begin{_TABLES}", text):
        text = rf"\begin{{tabular}}{{l}}{text}\end{{tabular}}"
    parts: list[tuple[Row, ...]] = []
    opening, position, line = re.compile(_OPENING), 0, 1
    while found := opening.search(text, position):
        # The title stands before a tabular, but just inside a longtable.
        if parts and r"\fbsmcontinued" not in text[position : found.end() + len(_LONG_TITLE)]:
            yield Grid(_joined(parts), "point")
            parts = []
        rows, end = _table(text, found.end(), line + text.count("\n", position, found.end()))
        position, line = end, line + text.count("\n", position, end)
        parts.append(tuple(rows))
    if parts:
        yield Grid(_joined(parts), "point")


def _table(text: str, start: int, line: int) -> tuple[list[Row], int]:
    """The rows of the table whose body starts here, and where it ends."""
    rows: list[Row] = []
    cells: list[str] = []
    depth, count, head, row_line = 0, 0, None, line
    for token in re.compile(_STRUCTURE).finditer(text, start):
        ends_table = not depth and token["close"] not in (None, "}")
        depth = max(0, depth + bool(token["open"]) - bool(token["close"]))
        if depth > DEEPEST_LATEX:
            raise past_limit(f"braces nested at most {DEEPEST_LATEX} deep", line)
        if not depth and (ends_table or token["row"] or token[0] == "&"):
            source, start = text[start : token.start()], token.end()
            line += source.count("\n")
            row_line = row_line if cells else line
            span = re.search(r"\\multicolumn\s*\{ *([0-9]{1,4}) *\}", source)
            cells += [plain_text(source), *[""] * (int(span[1]) - 1 if span else 0)]
            check_cells(count := count + (int(span[1]) if span else 1))
            if token[0] != "&":
                rows.append(Row(row_line, cells))
                cells = []
            if ends_table:
                return rows, token.end()
        elif token[0] in (r"\endfirsthead", r"\endhead", r"\endfoot", r"\endlastfoot"):
            # A longtable lists its later heads and its feet before its body.
            head = len(rows) if head is None else head
            del rows[head:]
    raise InputError(Fault(expected="the table's braces to close, and its \\end", row=line))


def _joined(parts: Sequence[tuple[Row, ...]]) -> tuple[Row, ...]:
    """Parts with the same head go one below the other, and those strips go side by side."""
    if len(parts) == 1:
        return parts[0]
    strips: list[list[Row]] = []
    for part in parts:
        rows = [row for row in part if any(row.cells)]
        if rows and strips and rows[0].cells == strips[-1][0].cells:
            strips[-1] += rows[1:]
        elif rows:
            strips.append(rows)
    for strip in strips:
        if [row.at(0) for row in strip] != [row.at(0) for row in strips[0]]:
            raise InputError(Fault(expected="the same rows in each part of the table", row=strip[0].number))
    return tuple(
        Row(across[0].number, [across[0].at(0), *(cell for row in across for cell in row.cells[1:])])
        for across in zip(*strips, strict=True)
    )


def plain_text(source: str) -> str:
    """What a cell shows, without its markup."""
    if "{,}" in source:
        # That is a decimal comma, so any plain comma parts the levels.
        source = re.sub(r"(?<![{\\]),", ";", source)
    source = re.sub(r"\\[dt]?frac\s*+(?:\{([^{}]*+)\}|(\d))\s*+(?:\{([^{}]*+)\}|(\d))", r" \1\2/\3\4", source)
    word, text, accent, position = re.compile(_WORD, re.DOTALL), [], "", 0
    while token := word.match(source, position):
        name, position = token["name"], token.end()
        piece = _MARKUP + " " if token["gap"] else _ACTIVE_SIGNS.get(token[0], token[0])
        if name in ARGUMENTS_TO_DROP:
            arguments = rf"\*?{_OPTION * 2}(?:\([lr]*\))?(?:{_BRACED}){{{ARGUMENTS_TO_DROP[name]}}}"
            if dropped := re.compile(arguments if ARGUMENTS_TO_DROP[name] else _SHORT_OPTION).match(
                source, position
            ):
                piece, position = "", dropped.end()
        elif name in ACCENTS:
            piece, accent = "", ACCENTS[name]
        elif name:
            piece = "" if name in WRAPPERS else SYMBOLS.get(name, f"\\{name}")
        if accent and (letters := piece.lstrip()):
            piece, accent = letters[0].replace("ı", "i") + accent + letters[1:], ""
        text.append(piece or _MARKUP * (token[0] != "$" and not accent))
    # Markup between digits parts two numbers, as in 4\\boxed{10}, and must not join them.
    shown = re.sub(rf"(?<=[0-9]) *+{_MARKUP}[ {_MARKUP}]*+(?=[0-9])", " | ", "".join(text)).replace(
        _MARKUP, ""
    )
    return trimmed(unicodedata.normalize("NFC", " ".join(shown.split())))
