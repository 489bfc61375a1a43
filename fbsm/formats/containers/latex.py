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
# This character stands where markup was.
_MARKUP = "\uffff"
_ACTIVE_SIGNS = MappingProxyType({"~": " "} | dict.fromkeys("{}$_", ""))
_IGNORED = r"(?s)\\iffalse\b.*?(?:\\fi\b|\Z)|\\begin\{comment\}.*?(?:\\end\{comment\}|\Z)"
_ROW_END = r"\\(?:\\|tabularnewline)\*?(?:\[ *+-?[0-9.]++ *+[a-z]{2} *+\])?"
_STRUCTURE = rf"(?P<open>{_OPENING}|\{{)|(?P<close>\\end{_TABLES}|\}})|(?P<row>{_ROW_END})|\\end[a-z]+|\\.|&"
_WORD = rf"(?P<gap>{_OPENING}|\\end{_TABLES}|{_ROW_END})|\\(?P<name>[A-Za-z]+|.)|[^\\{{}}$~_]++|."


def is_latex(text: str) -> bool:
    return "\\" in text and re.search(rf"\\begin{_TABLES}|&[^\n&\\]*+\\\\\s", text) is not None


def grids(text: str) -> Iterator[Grid]:
    """Yields each table. A large one that our own renderer split into parts is joined again."""
    text = re.sub(r"(\\.)|%[^\n]*", lambda found: found[1] or "", text)
    text = re.sub(_IGNORED, lambda found: "\n" * found[0].count("\n"), text)
    if not re.search(rf"\\begin{_TABLES}", text):
        text = rf"\begin{{tabular}}{{l}}{text}\end{{tabular}}"
    parts: list[tuple[Row, ...]] = []
    opening = re.compile(_OPENING)
    position = 0
    line = 1
    while found := opening.search(text, position):
        # The title stands before a tabular, but just inside a longtable.
        if parts and r"\fbsmcontinued" not in text[position : found.end() + len(_LONG_TITLE)]:
            yield Grid(_joined(parts), "point")
            parts = []
        rows, end = _table(text, found.end(), line + text.count("\n", position, found.end()))
        line += text.count("\n", position, end)
        position = end
        parts.append(tuple(rows))
    if parts:
        yield Grid(_joined(parts), "point")


class _Body:
    """The rows of one table, as far as they have been read."""

    def __init__(self, line: int) -> None:
        self.rows: list[Row] = []
        self.line = line
        self._row_line = line
        self._cells: list[str] = []
        self._count = 0
        self._head_size: int | None = None

    def add_cell(self, source: str) -> None:
        self.line += source.count("\n")
        if not self._cells:
            self._row_line = self.line
        span = re.search(r"\\multicolumn\s*\{ *([0-9]{1,4}) *\}", source)
        width = int(span[1]) if span else 1
        self._cells += [plain_text(source), *[""] * (width - 1)]
        self._count += width
        check_cells(self._count)

    def end_row(self) -> None:
        self.rows.append(Row(self._row_line, self._cells))
        self._cells = []

    def keep_first_head(self) -> None:
        """Drops a longtable's later heads and its feet, which it lists before its body."""
        if self._head_size is None:
            self._head_size = len(self.rows)
        del self.rows[self._head_size :]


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
        elif token[0] == "&" or token["row"]:
            body.add_cell(text[start : token.start()])
            start = token.end()
            if token["row"]:
                body.end_row()
        elif token["close"] not in (None, "}"):
            body.add_cell(text[start : token.start()])
            body.end_row()
            return body.rows, token.end()
    raise InputError(Fault(expected="the table's braces to close, and its \\end", row=body.line))


def _joined(parts: Sequence[tuple[Row, ...]]) -> tuple[Row, ...]:
    """Joins the parts of a table. Its strips go side by side, and their first column is kept once."""
    if len(parts) == 1:
        return parts[0]
    strips = _strips(parts)
    for strip in strips:
        if [row.at(0) for row in strip] != [row.at(0) for row in strips[0]]:
            raise InputError(Fault(expected="the same rows in each part of the table", row=strip[0].number))
    return tuple(
        Row(across[0].number, [across[0].at(0), *(cell for row in across for cell in row.cells[1:])])
        for across in zip(*strips, strict=True)
    )


def _strips(parts: Sequence[tuple[Row, ...]]) -> list[list[Row]]:
    """Puts consecutive parts with the same head one below the other, which makes a strip of columns."""
    strips: list[list[Row]] = []
    for part in parts:
        rows = [row for row in part if any(row.cells)]
        if not rows:
            continue
        if strips and rows[0].cells == strips[-1][0].cells:
            strips[-1] += rows[1:]
        else:
            strips.append(rows)
    return strips


def plain_text(source: str) -> str:
    """Returns what a cell shows, without its markup."""
    if "{,}" in source:
        # That is a decimal comma, so any plain comma separates the levels.
        source = re.sub(r"(?<![{\\]),", ";", source)
    source = re.sub(r"\\[dt]?frac\s*+(?:\{([^{}]*+)\}|(\d))\s*+(?:\{([^{}]*+)\}|(\d))", r" \1\2/\3\4", source)
    # Markup between digits separates two numbers, as in 4\boxed{10}, and must not join them.
    marked = re.sub(rf"(?<=[0-9]) *+{_MARKUP}[ {_MARKUP}]*+(?=[0-9])", " | ", _marked_text(source))
    shown = marked.replace(_MARKUP, "")
    return trimmed(unicodedata.normalize("NFC", " ".join(shown.split())))


def _marked_text(source: str) -> str:
    """Returns the text with its accents and symbols written out, and with _MARKUP for other markup."""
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
            piece = _MARKUP + " "
        else:
            piece = _ACTIVE_SIGNS.get(token[0], token[0])
        if accent and (letters := piece.lstrip()):
            piece = letters[0].replace("ı", "i") + accent + letters[1:]
            accent = ""
        if piece:
            pieces.append(piece)
        elif token[0] != "$" and not accent:
            pieces.append(_MARKUP)
    return "".join(pieces)


def _macro(name: str, source: str, position: int) -> tuple[str, int]:
    """Returns what the macro whose name ends at this position shows, and the position to read on from."""
    if name not in ARGUMENTS_TO_DROP:
        return ("" if name in WRAPPERS else SYMBOLS.get(name, f"\\{name}")), position
    count = ARGUMENTS_TO_DROP[name]
    arguments = rf"\*?{_OPTION * 2}(?:\([lr]*\))?(?:{_BRACED}){{{count}}}" if count else _SHORT_OPTION
    dropped = re.compile(arguments).match(source, position)
    return ("", dropped.end()) if dropped else (f"\\{name}", position)
