"""Text and numbers as LaTeX. Whatever a label holds, it stays text."""

import re
import unicodedata
from itertools import groupby
from types import MappingProxyType

from fbsm.formats.containers.latex_words import ACCENTS
from fbsm.renderers.document.blocks import Label, Line, Maths, Reference, Span, Spans, text_of

SCRIPT = r"\fbsmscript"
"""Wraps the letters that pdflatex cannot set."""

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho "
    "varsigma sigma tau upsilon varphi chi psi omega"
)
_CAPITALS = (
    r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P ? \Sigma T \Upsilon \Phi X \Psi \Omega"
)
_MATHS = MappingProxyType(
    {chr(ord("α") + k): name if name == "o" else f"\\{name}" for k, name in enumerate(_GREEK.split())}
    | {
        chr(ord("Α") + k): rf"\mathrm{{{name}}}" if len(name) == 1 else name
        for k, name in enumerate(_CAPITALS.split())
        if name != "?"
    }
    | {
        "→": r"\to",
        "←": r"\leftarrow",
        "×": r"\times",
        "−": "-",
        "≤": r"\le",
        "≥": r"\ge",
        "∞": r"\infty",
        "≠": r"\ne",
        "≈": r"{\approx}",
    }
)
_TEXT = MappingProxyType(
    {sign: f"\\{sign}" for sign in "&%$#_{}"}
    | {sign: f"{{{sign}}}" for sign in "[]*"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", '"': r"\textquotedbl{}", "`": r"\textasciigrave{}"}
    | {"–": "--", "—": "---", "\xa0": "~", "\xad": ""}
)
_ACCENTS = MappingProxyType({mark: macro for macro, mark in ACCENTS.items()})
# What LaTeX's own UTF-8 support sets in the T1 and TS1 encodings.
_NATIVE = "[ -~¡-ÿĀ-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț‘’‚“”„†‡•…‰€№™]"
_LONGEST_UNBROKEN_WORD = 16
_LONGEST_UNBROKEN_NUMBER = 24
# Widths are in em.
_WIDTHS_IN_MATHS = MappingProxyType({" ": 0, ",": 0.3, "-": 0.78, "+": 0.78, "=": 1.34})
_WIDTHS = MappingProxyType(
    dict.fromkeys(".,[]il'", 0.28)
    | dict.fromkeys("() ", 0.39)
    | dict.fromkeys("/εθ", 0.5)
    | dict.fromkeys("w#_~Δ", 0.8)
    | dict.fromkeys("MWm@%&+=<>", 1.05)
)


def needs_xelatex(source: str) -> bool:
    return SCRIPT in source


def running_text(spans: Spans, prefix: str) -> str:
    """Returns a paragraph, which may break between the levels of a long number and inside a long word."""
    source = "".join(_span(span, prefix, breakable=True) for span in spans)
    # A cell's name, such as (S1, D3), stays on one line.
    return re.sub(r"(\(\$S_\{[0-9]+\}\$,) ", r"\1~", source)


def cell_text(spans: Spans) -> str:
    return "".join(_span(span, "", breakable=False) for span in spans)


def maths_text(spans: Spans) -> str:
    """Returns the spans for use inside a formula."""
    pieces = []
    for is_maths, group in groupby(spans, _is_maths):
        sources = [cell_text((span,)) for span in group]
        if is_maths:
            pieces += [source.strip("$") for source in sources]
        else:
            words = "".join(sources)
            pieces.append(words if words in ("(", ")", ", ") else rf"\text{{{words}}}")
    return "".join(pieces)


def _is_maths(span: Span) -> bool:
    return isinstance(span, Maths) or (isinstance(span, Label) and span.as_maths is not None)


def _span(span: Span, prefix: str, breakable: bool) -> str:
    if isinstance(span, Reference):
        return rf"Table~\ref{{{prefix}:table{span.number}}}"
    if isinstance(span, Label) and span.as_maths:
        return "${}_{{{}}}$".format(*span.as_maths)
    if isinstance(span, Maths):
        return _formula(span.text, breakable)
    if isinstance(span, Label) and breakable and len(span.text) < _LONGEST_UNBROKEN_WORD:
        return escaped(span.text.replace(" ", "\xa0"))
    return escaped(text_of((span,)), breakable)


def _formula(text: str, breakable: bool) -> str:
    maths = "".join(f"{_MATHS[char]} " if char in _MATHS else char for char in text)
    if breakable:
        has_long_number = max(map(len, maths.split())) > _LONGEST_UNBROKEN_NUMBER
        comma = "," if has_long_number else ", "
        maths = maths.replace(comma, r",\allowbreak ")
    return f"${maths}$"


def escaped(words: str, breakable: bool = True) -> str:
    words = unicodedata.normalize("NFC", words)
    pieces = []
    word_length = 0
    for k, char in enumerate(words):
        word_length = 0 if char == " " else word_length + 1
        piece = _char(char)
        # These pairs would become dashes, guillemets or inverted marks.
        if words[k : k + 2] in ("--", ",,", "''"):
            piece += "{}"
        is_break_due = word_length > 0 and word_length % _LONGEST_UNBROKEN_WORD == 0
        if breakable and is_break_due and not piece.startswith(SCRIPT):
            piece += r"\allowbreak{}"
        pieces.append(piece)
    return re.sub(rf"(?:{re.escape(SCRIPT)}\{{.\}})+", _by_script, "".join(pieces))


def _by_script(run: re.Match[str]) -> str:
    """Groups a run of letters by script, or they would not join. Each group gets one font."""
    letters = re.findall(r"\{(.)\}", run[0])
    scripts = groupby(letters, lambda letter: unicodedata.name(letter, "?").split()[0])
    return "".join(f"{SCRIPT}{{{''.join(group)}}}" for _, group in scripts)


def _char(char: str) -> str:
    if char in _TEXT:
        return _TEXT[char]
    if char in _MATHS:
        return rf"\ensuremath{{{_MATHS[char]}}}"
    if re.match(_NATIVE, char):
        return char
    if char.isspace() or unicodedata.category(char) == "Cc":
        return " "
    return _accented(char) or f"{SCRIPT}{{{char}}}"


def _accented(char: str) -> str | None:
    """Builds a Greek or Latin letter from its base and its accents. Returns None if pdflatex cannot."""
    base, *marks = list(unicodedata.normalize("NFD", char))
    if not marks:
        return None
    if base in _MATHS and set(marks) <= {"\u0301", "\u0308"}:
        accent = r"\acute" if "\u0301" in marks else r"\ddot"
        return rf"\ensuremath{{{accent}{{{_MATHS[base]}}}}}"
    if base.isascii() and all(mark in _ACCENTS for mark in marks):
        for mark in marks:
            base = rf"\{_ACCENTS[mark]}{{{base}}}"
        return base
    return None


def line_width(line: Line) -> float:
    """Estimates the width in em, on the generous side."""
    total = sum(_width(char, isinstance(span, Maths)) for span in line.spans for char in text_of((span,)))
    scale = {"shipment": 1.16, "loop": 1.16, "note": 0.92}.get(line.role, 1)
    mark = {"chosen": 0.5, "closed": 1.2}.get(line.role, 0)
    return total * scale + mark


def _width(char: str, maths: bool) -> float:
    if maths and char in _WIDTHS_IN_MATHS:
        return _WIDTHS_IN_MATHS[char]
    if char.isdigit():
        return 0.5
    if char in _WIDTHS:
        return _WIDTHS[char]
    # Greek, and the scripts that come after it in Unicode, count as wide.
    if char >= "\u0370":
        return 1.05
    return 0.8 if char.isupper() else 0.56
