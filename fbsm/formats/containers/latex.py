"""The tables of a LaTeX text. Nothing is expanded, and a macro we do not know stays in its cell as text."""

import re
import unicodedata
from collections.abc import Sequence
from types import MappingProxyType

from fbsm.errors import Fault, InputError
from fbsm.formats.containers.documents import (
    MARKUP,
    Line,
    Merge,
    cover,
    odd_strip,
    side_by_side,
    strips_of,
    titled,
    without_markup,
)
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
_FLOAT = "(?:(?:sub)?table|figure|minipage)"
_END_OF_FLOAT = rf"\\end\{{{_FLOAT}\*?\}}"
_CAPTION = rf"\\(?:caption\*?|captionof\{{table\}}|fbsmtitle){_OPTION}({_BRACED})"
_HEADING = rf"\\(?:(?:sub)*section|paragraph|chapter|frametitle)\*?{_OPTION}({_BRACED})\s*+$"
# These may stand between a title and its table.
_PLACING = (
    rf"\\(?:begin|label|vspace)\*?{_BRACED}{_OPTION}|\\resizebox{_BRACED}{_BRACED}|\\\[|\$\$|\{{\s*+\Z"
    r"|\\(?:centering|noindent|par|small|(?:small|med|big)skip|fbsmtable)\b"
)
_FURTHEST_TITLE = 2000
_ACTIVE_SIGNS = MappingProxyType({"~": " "} | dict.fromkeys("{}$_", ""))
_IGNORED = r"(?s)\\iffalse\b.*?(?:\\fi\b|\Z)|\\begin\{comment\}.*?(?:\\end\{comment\}|\Z)"
_ROW_END = r"\\(?:\\|tabularnewline)\*?(?:\[ *+-?[0-9.]++ *+[a-z]{2} *+\])?"
_STRUCTURE = rf"(?P<open>{_OPENING}|\{{)|(?P<close>\\end{_TABLES}|\}})|(?P<row>{_ROW_END})|\\end[a-z]+|\\.|&"
_WORD = rf"(?P<gap>{_OPENING}|\\end{_TABLES}|{_ROW_END})|\\(?P<name>[A-Za-z]+|.)|[^\\{{}}$~_]++|."


def is_latex(text: str) -> bool:
    return "\\" in text and re.search(rf"\\begin{_TABLES}|&[^\n&\\]*+\\\\\s", text) is not None


def grids(text: str) -> list[Grid]:
    """Returns the tables. A large one that our own renderer split into parts is joined again."""
    text = re.sub(r"(\\.)|%[^\n]*", lambda found: found[1] or "", text)
    text = re.sub(_IGNORED, lambda found: "\n" * found[0].count("\n"), text)
    if not re.search(rf"\\begin{_TABLES}", text):
        text = rf"\begin{{tabular}}{{l}}{text}\end{{tabular}}"
    tables: list[tuple[Line, list[list[Row]]]] = []
    opening = re.compile(_OPENING)
    position = 0
    line = 1
    while found := opening.search(text, position):
        rows, end = _table(text, found.end(), line + text.count("\n", position, found.end()))
        # The title stands before a tabular, but just inside a longtable.
        if tables and r"\fbsmcontinued" in text[position : found.end() + len(_LONG_TITLE)]:
            _, parts = tables[-1]
            parts.append(rows)
        else:
            after = text[end : end + _FURTHEST_TITLE]
            tables.append((_title(text[position : found.start()], text[found.end() : end], after), [rows]))
        line += text.count("\n", position, end)
        position = end
    return [titled([title, Grid(_joined(parts), "point")])[0] for title, parts in tables]


def _title(before: str, inside: str, after: str) -> Line:
    """Returns the caption in the table or in its float, or else the last line of text before it."""
    before = re.split(_END_OF_FLOAT, before[-_FURTHEST_TITLE:])[-1]
    below, *rest = re.split(_END_OF_FLOAT, after)
    is_last_of_float = rest and not re.search(rf"\\begin\{{{_FLOAT}|{_OPENING}", below)
    for text in (inside, before, below if is_last_of_float else ""):
        if captions := re.findall(_CAPTION, text):
            return Line(plain_text(captions[-1]), is_heading=True)
    lines = re.sub(_PLACING, "", before).strip().split("\n")
    heading = re.search(_HEADING, lines[-1])
    text = plain_text(heading[1] if heading else lines[-1])
    return Line("" if "\\" in text else text, heading is not None)


class _Body:
    """The rows of one table, as far as they have been read."""

    def __init__(self, line: int) -> None:
        self.line = line
        self._rows: list[list[str]] = []
        self._lines: list[int] = []
        self._cells: list[str] = []
        self._merges: list[Merge] = []
        self._count = 0
        self._head_size: int | None = None

    def add_cell(self, source: str) -> None:
        self.line += source.count("\n")
        row, column = len(self._rows), len(self._cells)
        if not column:
            self._lines[row:] = [self.line]
        width, height = _spans(source)
        if (width, height) != (1, 1):
            # A negative height reaches upwards.
            rows = range(row, row + height) if height > 0 else range(row + height + 1, row + 1)
            self._merges.append(Merge(rows, range(column, column + width)))
        self._cells += [plain_text(source), *[""] * (width - 1)]
        self._count += width
        check_cells(self._count)

    def end_row(self) -> None:
        self._rows.append(self._cells)
        self._cells = []

    def keep_first_head(self) -> None:
        """Drops a longtable's later heads and its feet, which it lists before its body."""
        if self._head_size is None:
            self._head_size = len(self._rows)
        del self._rows[self._head_size :]
        self._merges = [merge for merge in self._merges if merge.rows.start < self._head_size]

    def finished(self) -> list[Row]:
        cover(self._rows, self._merges)
        return list(map(Row, self._lines, self._rows))


def _spans(source: str) -> tuple[int, int]:
    """Returns how many columns and rows a cell takes."""
    columns = re.search(r"\\multicolumn\s*\{ *([0-9]{1,4}) *\}", source)
    rows = re.search(rf"\\multirow\s*{_OPTION}\s*\{{ *(-?[0-9]{{1,4}})[0-9.]*+ *\}}", source)
    return int(columns[1]) if columns else 1, int(rows[1]) if rows else 1


def _table(text: str, start: int, line: int) -> tuple[list[Row], int]:
    """Returns the rows of the table whose body starts here, and the position where it ends."""
    body = _Body(line)
    depth = 0
    for token in re.compile(_STRUCTURE).finditer(text, start):
        if token["open"]:
            depth += 1
            if depth > DEEPEST_LATEX:
                raise past_limit(f"braces nested at most {DEEPEST_LATEX} deep", body.line)
        elif token[0] in (r"\endfirsthead", r"\endhead", r"\endfoot", r"\endlastfoot"):
            body.keep_first_head()
        elif depth:
            if token["close"]:
                depth -= 1
        elif token[0] == "&":
            body.add_cell(text[start : token.start()])
            start = token.end()
        elif token["row"]:
            body.add_cell(text[start : token.start()])
            body.end_row()
            start = token.end()
        elif token["close"] not in (None, "}"):
            body.add_cell(text[start : token.start()])
            body.end_row()
            return body.finished(), token.end()
    raise InputError(Fault(expected="the table's braces to close, and its \\end", row=body.line))


def _joined(parts: Sequence[list[Row]]) -> tuple[Row, ...]:
    if len(parts) == 1:
        return tuple(parts[0])
    strips = strips_of(parts)
    if odd := odd_strip(strips):
        raise InputError(Fault(expected="the same rows in each part of the table", row=odd[0].number))
    return side_by_side(strips)


def plain_text(source: str) -> str:
    """Returns what a cell shows, without its markup."""
    if "{,}" in source:
        # That is a decimal comma, so any plain comma separates the levels.
        source = re.sub(r"(?<![{\\]),", ";", source)
    source = re.sub(r"\\[dt]?frac\s*+(?:\{([^{}]*+)\}|(\d))\s*+(?:\{([^{}]*+)\}|(\d))", r" \1\2/\3\4", source)
    return trimmed(unicodedata.normalize("NFC", without_markup(_marked_text(source))))


def _marked_text(source: str) -> str:
    """Returns the text with its accents and symbols written out, and with MARKUP for other markup."""
    word = re.compile(_WORD, re.DOTALL)
    pieces = []
    accent = ""
    position = 0
    while token := word.match(source, position):
        position = token.end()
        if token["name"] in ACCENTS:
            accent = ACCENTS[token["name"]]
            continue
        if token["name"]:
            piece, position = _macro(token["name"], source, position)
        elif token["gap"]:
            piece = MARKUP + " "
        else:
            piece = _ACTIVE_SIGNS.get(token[0], token[0])
        if accent and (letters := piece.lstrip()):
            piece = letters[0].replace("ı", "i") + accent + letters[1:]
            accent = ""
        if piece:
            pieces.append(piece)
        elif token[0] != "$" and not accent:
            pieces.append(MARKUP)
    return "".join(pieces)


def _macro(name: str, source: str, position: int) -> tuple[str, int]:
    """Returns what the macro whose name ends at this position shows, and the position to read on from."""
    if name not in ARGUMENTS_TO_DROP:
        return ("" if name in WRAPPERS else SYMBOLS.get(name, f"\\{name}")), position
    count = ARGUMENTS_TO_DROP[name]
    arguments = rf"\*?{_OPTION * 2}(?:\([lr]*\))?(?:{_BRACED}){{{count}}}" if count else _SHORT_OPTION
    dropped = re.compile(arguments).match(source, position)
    return ("", dropped.end()) if dropped else (f"\\{name}", position)
