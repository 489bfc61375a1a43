"""Reads a table's cells under one decimal mark, and keeps their faults to report together."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property

from fbsm.errors import Fault, InputError, LimitError, refuse
from fbsm.formats.cells.numbers import as_printed, cell_readings, parse_cell, settle_mark
from fbsm.formats.cells.scalars import AmbiguousError, CellError, CellLimitError, DecimalMark
from fbsm.formats.cells.spans import Span, has_a_dash, looks_like_a_span, may_be_a_date
from fbsm.formats.cells.suspects import suspects
from fbsm.fuzzy.draft import ZERO, Draft, NumberLike, Printed, printed
from fbsm.fuzzy.scalar import spell

_MOST_FAULTS_COUNTED = 1000


class NumberReader:
    def __init__(
        self, cells: Iterable[str], chosen: DecimalMark | None, suggested: DecimalMark | None
    ) -> None:
        self._cells = cells
        self._chosen = chosen
        self.suggested = suggested
        self._faults: dict[Fault, None] = {}
        self._past_limit = False
        self._seen: dict[Callable[[str], Fault], tuple[str, Draft]] = {}

    @cached_property
    def mark(self) -> DecimalMark | None:
        """The table's decimal mark. It is found only when needed, since that may mean reading every cell."""
        return self._chosen or settle_mark(self._cells)

    def read(self, text: str, fault: Callable[[str], Fault]) -> Draft:
        """Returns the number in a cell. For a faulty cell, it notes the fault and returns zero."""
        try:
            draft = _unless_backwards(text, self._parsed(text))
        except CellError as error:
            self._past_limit = self._past_limit or isinstance(error, CellLimitError)
            return self.note(fault(str(error)))
        if not text.isdigit() or len(text) > 6:
            self._seen[fault] = text, draft
        return draft

    def read_in_order(self, text: str, fault: Callable[[str], Fault]) -> Draft:
        draft = self.read(text, fault)
        if draft.in_order:
            return draft
        from fbsm.fuzzy.ranking import suggestion

        return self.note(fault(draft.kind.rule + suggestion(printed(draft))))

    def read_printed(self, text: str, fault: Callable[[str], Fault]) -> Printed:
        """Reads a cell for a ranking, which needs neither a known notation nor levels in order."""
        with suppress(CellError):
            cell = as_printed(text)
            is_known = bool(cell_readings(text))
            if cell and (not is_known or cell.text.endswith("LR")):
                return cell
        return printed(self.read(text, fault))

    def _parsed(self, text: str) -> Draft:
        with suppress(AmbiguousError):
            return parse_cell(text, self._chosen, strict=self._chosen is not None)
        return parse_cell(text, self.mark or (None if re.search(",[0-9]", text) else self.suggested))

    def note_suspects(self) -> None:
        """Notes a fault for each cell that, compared with the others, probably means another number."""
        for fault, expected in suspects(self._seen, lambda: self.mark):
            self.note(fault(expected))

    def note(self, fault: Fault) -> Draft:
        self._faults[fault] = None
        if len(self._faults) >= _MOST_FAULTS_COUNTED:
            self.finish()
        return ZERO

    def finish(self) -> None:
        """Raises the faults in the order of the file."""
        faults = sorted(self._faults, key=lambda fault: (fault.row or 0, fault.column or 0))
        refuse(faults, LimitError if self._past_limit else InputError)


def lone_number(text: str, decimal: DecimalMark | None = None) -> NumberLike:
    """Reads a number outside a table, where no other cell can settle the decimal mark."""
    if looks_like_a_span(text) and not may_be_a_date(text):
        text = Span(text)
    return _unless_backwards(text, parse_cell(text, decimal or (None if "," in text else "point"))).plain


def _unless_backwards(text: str, draft: Draft) -> Draft:
    """Not even a ranking, which takes levels in any order, takes 220-150 for an interval."""
    if not isinstance(text, Span) or draft.in_order:
        return draft
    if has_a_dash(text):
        low, high = map(spell, sorted(draft.levels))
        raise CellError(f"a clear value, but this may be a difference; write an interval as [{low},{high}]")
    if len(draft.levels) == 3:
        raise CellError("a likeliest value that lies between the low end and the high end")
    raise CellError("a low end that is not above the high end")
