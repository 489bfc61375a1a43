"""What Word shows of its paragraphs and equations, as plain text."""

import re
from collections.abc import Iterable, Iterator
from types import MappingProxyType
from xml.etree.ElementTree import Element

from fbsm.formats.containers.documents import MARKUP, without_markup
from fbsm.formats.containers.grid import trimmed
from fbsm.formats.containers.word.package import UNSEEN, children, setting

_GAP = f"{MARKUP} "
_PICTURE = " (a picture) "
# Word splits its runs anywhere, even inside a number. Only a change in one of these parts two numbers.
_LOOKS = ("vertAlign", "position", "strike", "dstrike", "bdr")
_OFF = frozenset({None, "0", "false", "off", "none", "nil", "baseline"})
_SIGNS = MappingProxyType(
    dict.fromkeys(("br", "cr", "tab", "ptab"), _GAP)
    | dict.fromkeys(("object", "inline"), _PICTURE)
    | dict.fromkeys(("anchor", "pict", "pPr", "rPr", "phant", *UNSEEN), "")
    | {"noBreakHyphen": "-"}
)
_SYMBOL_FONT = MappingProxyType({"F02D": "-", "F0A5": "∞", "F0A3": "≤", "F0B3": "≥", "F0B4": "×"})
_OPERATORS = MappingProxyType({"rad": "√", "nary": "∑"})
_MATHS_ARGUMENTS = frozenset({"e", "sub", "sup", "deg", "lim"})
_DEEPEST_STYLE = 20


class Text:
    """Reads paragraphs under the styles of one document."""

    def __init__(self, styles: Element) -> None:
        self._styles = {style.get("styleId", ""): style for style in styles.iter("style")}
        self._style: str | None = None
        self._look: set[str] = set()

    def of(self, blocks: Iterable[Element]) -> str:
        """Returns the paragraphs on one line. A nested table is left out, since it is read by itself."""
        text = _GAP.join(self._paragraph(block) for block in blocks if block.tag == "p")
        # Spaces may push a second number aside, and a dash with a footnote is no minus sign.
        text = re.sub(r"\s{2,}", _GAP, text)
        text = re.sub(rf"^[\s{MARKUP}]*+([-−–—])\s*+{MARKUP}[\s{MARKUP}]*+(?=[0-9])", r"\1 | ", text)
        return trimmed(without_markup(text))

    def is_heading(self, paragraph: Element) -> bool:
        names = (setting(style, "name") or "" for style in self._lineage(setting(paragraph, "pPr/pStyle")))
        return any(name.casefold().startswith(("heading", "caption", "title")) for name in names)

    def _paragraph(self, paragraph: Element) -> str:
        self._style = setting(paragraph, "pPr/pStyle")
        return self._inside(paragraph)

    def _inside(self, element: Element) -> str:
        return "".join(map(self._shown, element))

    def _shown(self, element: Element) -> str:
        match element.tag:
            case tag if tag in _SIGNS:
                return _SIGNS[tag]
            case "t":
                return element.text or ""
            case "sym":
                return _SYMBOL_FONT.get(element.get("char", "").upper(), "?")
            case "r":
                return self._run(element)
        return self._maths(element)

    def _run(self, run: Element) -> str:
        owners = [run, *self._lineage(setting(run, "rPr/rStyle")), *self._lineage(self._style)]
        # The run's own setting outranks that of its style, so it is written last.
        settings = {
            item.tag: item.get("val", "") for owner in reversed(owners) for item in owner.findall("rPr/*")
        }
        look = {name + settings[name] for name in _LOOKS if settings.get(name) not in _OFF}
        text = self._inside(run)
        if not text or settings.get("vanish") not in _OFF:
            return ""
        has_changed = look != self._look
        self._look = look
        return MARKUP + text if has_changed else text

    def _maths(self, element: Element) -> str:
        """Returns a part of an equation. Any other element shows what is inside it."""
        if element.tag == "f":
            bar = " | " if setting(element, "fPr/type") == "noBar" else "/"
            return f" {bar.join(map(self._inside, children(element, 'num', 'den')))}{MARKUP}"
        if element.tag == "d":
            inside = _sign(element, "sep", "|").join(map(self._inside, children(element, "e")))
            return _sign(element, "beg", "(") + inside + _sign(element, "end", ")")
        if element.tag in _MATHS_ARGUMENTS:
            return MARKUP + self._inside(element) + MARKUP
        return _OPERATORS.get(element.tag, "") + self._inside(element)

    def _lineage(self, name: str | None) -> Iterator[Element]:
        """Yields a style, and then the styles that it is based on."""
        for _ in range(_DEEPEST_STYLE):
            if name is None or name not in self._styles:
                return
            yield self._styles[name]
            name = setting(self._styles[name], "basedOn")


def _sign(brackets: Element, name: str, usual: str) -> str:
    """Returns the opening, the separator or the closing of an equation's brackets. It may be set to none."""
    sign = setting(brackets, f"dPr/{name}Chr")
    return usual if sign is None else sign
