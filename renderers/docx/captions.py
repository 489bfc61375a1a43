"""Captions that Word numbers, so that they follow an author's own tables when pasted among them."""

from attrs import define, field
from docx.document import Document
from docx.text.paragraph import Paragraph

from fbsm.renderers.docx.text import add_field, bookmark_name, element, writable


@define
class Captions:
    document: Document
    _last: dict[str, int] = field(factory=dict)

    def add(self, kind: str, number: int | None, text: str) -> Paragraph:
        paragraph = self.document.add_paragraph(style="Caption")
        if number:
            # Where some tables are left out, the count jumps to keep our numbers.
            jump = "" if number == self._last.get(kind, 0) + 1 else f" \\r {number}"
            self._last[kind] = number
            key = str(sum(self._last.values()))
            paragraph._p.append(element("bookmarkStart", id=key, name=bookmark_name(kind, number)))
            paragraph.add_run(f"{kind} ")
            add_field(paragraph, f"SEQ {kind} \\* ARABIC{jump}", str(number))
            paragraph._p.append(element("bookmarkEnd", id=key))
            paragraph.add_run(". ")
        paragraph.add_run(writable(text))
        return paragraph
