"""Finds sentences that state a rule, such as "The road from Leeds to Ely is closed"."""

import re
from collections.abc import Iterator

from fbsm.formats.cells.numbers import is_number
from fbsm.formats.reading import Line
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.labelling import joined
from fbsm.formats.survey.parts import Block
from fbsm.formats.verdicts.places import Atlas
from fbsm.formats.verdicts.tables import TAKEN

_CLOSES = (
    r"\b(?:closed|shut|blocked|suspended|unavailable|inactive|discontinued|embargo\w*|forbidden|prohibited"
    r"|banned|cannot|can't|must|only|don't use|no (?:route|road|deliver\w+|shipments?)"
    r"|(?:not|no longer) (?:be )?(?:allowed|available|permitted|possible|use|ship|suppl|serve|deliver)\w*)\b"
)
_LIMITS = (
    r"\b(?:max(?:imum)?|min(?:imum)?|at (?:most|least)|(?:no|not) (?:more|less) than|limit(?:ed)?|up to"
    r"|capped|(?:fixed|setup|opening) (?:cost|charge)s?|penalty|surcharge|discount|budget)"
    r"(?:\W+(?:of|to|at|is))?[\s.:=$€£]+([0-9][0-9.,]*+)(?!\s*(?:km|mile|day|hour|h\b|min|°))"
)
_LONGEST_NAME = 3


def states_a_rule(remark: str) -> bool:
    return re.search(f"{_CLOSES}|{_LIMITS}", remark[:1000].casefold()) is not None


def rules_in(table: Area, atlas: Atlas) -> Iterator[Line]:
    """The rows of words that close something and name a place, or that give a limit or a charge."""
    for row in table.rows:
        columns = [c for c in table.columns[:50] if row.at(c) and row.at(c) != TAKEN]
        cells = Area(table.grid, [row], columns)
        if not columns or (is_number(cells.texts[-1]) and not table.grid.collapsed):
            continue
        is_a_record = atlas.is_a_place(cells.texts[0]) and not table.grid.collapsed
        if not is_a_record and not atlas.holding(cells.texts[1:]) and _is_a_rule(joined(cells.texts), atlas):
            yield Line(Block(cells, name=joined(cells.texts)))


def _is_a_rule(sentence: str, atlas: Atlas) -> bool:
    text, reading = sentence[:1000], atlas.reading
    if re.search(_CLOSES, text.casefold()) and _names_a_place(text, atlas):
        return True
    # A statement of the problem repeats its amounts.
    amounts = [part.cells for part in (reading.supply, reading.demand) if part]
    numbers = (number.rstrip(".,") for number in re.findall(_LIMITS, text.casefold()))
    return any(all(number not in cells.texts for cells in amounts) for number in numbers)


def _names_a_place(text: str, atlas: Atlas) -> bool:
    # The article in "A dash means…" is no place, and neither is a number.
    words = re.findall(
        r"\w+", re.sub(r"(?:^|(?<=[.:] ))A(?= [a-z]{4})(?! (?:cannot|must))|\ba\b|\b[0-9]+\b", "", text)
    )
    runs = (words[k : k + size] for size in range(1, _LONGEST_NAME + 1) for k in range(len(words)))
    return any(atlas.is_a_place(" ".join(run)) for run in runs)
