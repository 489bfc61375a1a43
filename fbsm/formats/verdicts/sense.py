"""Judges what titles and notes say about maximising. A title settles it, and a longer wish is a doubt."""

import re
from collections.abc import Iterator, Sequence

from attrs import evolve

from fbsm.errors import quote
from fbsm.formats.reading import Line, Reading
from fbsm.formats.verdicts.verdict import Doubtful
from fbsm.formats.words import vocabulary as known
from fbsm.formats.words.names import LONGEST_TITLE, names_profit
from fbsm.formats.words.vocabulary import folded, words_in

_MINIMISES = r"\bminimi[sz]|\bcheapest|\b(?:min|minimum|least|lowest)[ -](?:total )?cost|\bcosts? per\b"
_MAXIMISES = r"\bmaximi[sz]|^(?:objective|goal|sense)\W+max\b|^max(?:imum)? z\b|\bearns? the most"


def with_its_sense(reading: Reading, sentences: Sequence[Line]) -> tuple[Reading, list[Doubtful]]:
    wishes = list(_wishes(reading, sentences))
    if reading.maximise or reading.is_a_model or not wishes:
        return reading, []
    titles = [line.part.name for line in wishes if _is_a_title(line.part.name)]
    if titles and not _says_costs(reading, sentences):
        note = f"the total is maximised, since the file says {quote(titles[0])}"
        return evolve(reading, maximise=True, notes=(*reading.notes, note)), []
    return reading, [
        Doubtful(wishes[0], "it may ask for the largest total. If the numbers are profits, give --maximize")
    ]


def _wishes(reading: Reading, sentences: Sequence[Line]) -> Iterator[Line]:
    """An exercise on costs may go on to ask about a maximum, so beside a minimum only a title counts."""
    asks_for_a_minimum = _any_says(_MINIMISES, sentences)
    says_costs = _says_costs(reading, sentences)
    for line in sentences:
        text = folded(line.part.name[:1000])
        maximises, is_of_profits = (
            re.search(_MAXIMISES, text),
            known.PROFIT.intersection(re.findall(r"\w+", text)),
        )
        if _is_a_title(text):
            is_a_wish = bool(maximises) or names_profit(text)
        else:
            is_a_wish = bool(is_of_profits) and not asks_for_a_minimum and (bool(maximises) or not says_costs)
        if is_a_wish and not re.search(_MINIMISES, text):
            yield line


def _is_a_title(sentence: str) -> bool:
    return len(sentence.split()) <= LONGEST_TITLE


def _says_costs(reading: Reading, sentences: Sequence[Line]) -> bool:
    is_named = (known.COST - known.PROFIT - {"rate", "rates"}).intersection(words_in(reading.costs.name))
    return bool(is_named) or _any_says(_MINIMISES, sentences)


def _any_says(pattern: str, sentences: Sequence[Line]) -> bool:
    return any(re.search(pattern, folded(line.part.name[:1000])) for line in sentences)
