"""The sentence that names the parts of a file that are not used."""

import re

from fbsm.model.carrying import left_out_of
from fbsm.model.intake.labels import label_fault
from fbsm.model.left_out import LeftOut
from fbsm.model.results.compromise import Compromise
from fbsm.renderers.document.blocks import Paragraph


def left_out_named(subject: object) -> tuple[Paragraph, ...]:
    """Returns the sentence as one paragraph, or no paragraph if nothing was left out."""
    if isinstance(subject, Compromise):
        whole = "input"
        parts = [f"{_named(part)} (objective {o.name})" for o in subject.objectives for part in o.left_out]
    else:
        whole, parts = "file", list(map(_named, left_out_of(subject)))
    if not parts:
        return ()
    opening = f"This part of the {whole} is" if len(parts) == 1 else f"These parts of the {whole} are"
    # It is one plain string, since a label such as D2 would be set as the name of a destination.
    return (Paragraph((f"{opening} not used: {'; '.join(parts)}.",)),)


def _named(part: LeftOut) -> str:
    name, where = _on_one_line(part.name) or "the numbers", _on_one_line(part.where)
    if not where:
        return name
    is_in_words = re.match("[a-z]+ ", where)
    return f"{name} in {where}" if is_in_words else f"{name} at {where}"


def _on_one_line(text: str) -> str:
    """A head may hold line breaks and control characters, which a label may not. They become spaces."""
    return " ".join("".join(" " if label_fault(char) else char for char in text).split())
