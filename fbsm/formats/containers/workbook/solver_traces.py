"""What Solver leaves in a workbook besides a model that we read: its reports, and models out of reach."""

import re
from collections.abc import Iterator, Sequence

from fbsm.errors import quote
from fbsm.formats.containers.grid import Grid, Unfollowed
from fbsm.formats.containers.workbook.hidden import Hidden

_REPORT = (
    r"(?i)(?:answer|sensitivity|limits?|feasibility|linearity|population)[ _-]?report"
    r"|(?:antwort|sensitivitäts|grenzwert|grenzen)bericht|(?:antwoord|gevoeligheids|grenzen)rapport"
    r"|(?:rapport|informe|relatório) d\w+ (?:la )?(?:r[ée]s?p[ou]|sensibili|l[ií]mites)"
    r"|rapporto (?:valori|sensibilità|limiti)|отч[её]т \w+ (?:результат|устойчивост|предел)"
)
# A report opens with this in every language, also where its sheet has been renamed.
_BANNER = r"Microsoft Excel [0-9]+\.[0-9]\w* +\w"


def is_named_as_report(sheet: str) -> bool:
    return bool(re.search(_REPORT, sheet))


def is_report(grid: Grid) -> bool:
    title = next(filter(None, grid.rows[0].cells), "") if grid.rows else ""
    return is_named_as_report(grid.sheet or "") or bool(re.match(_BANNER, title))


def unread_models(hidden: Hidden, grids: Sequence[Grid], *, is_chosen: bool) -> Iterator[Unfollowed]:
    """Yields the models that may bind these sheets. One on another sheet does not bind a chosen sheet."""
    shown = [grid.sheet for grid in grids]
    if any(sheet in (None, *shown) or not is_chosen for sheet in hidden.unread_models):
        cause = "a Solver model can be read only from an xlsx file; save the workbook as xlsx"
        yield Unfollowed(name="Solver", text="the Solver model of this workbook", cause=cause)
    if not is_chosen:
        yield from _hidden_models(hidden, grids)


def _hidden_models(hidden: Hidden, grids: Sequence[Grid]) -> Iterator[Unfollowed]:
    shown = [grid.sheet for grid in grids]
    for sheet, name in hidden.names:
        if name == "solver_adj" and sheet and sheet not in shown and _draws_on(hidden, sheet, grids):
            text = f"the Solver model of sheet {quote(sheet)}"
            yield Unfollowed(name="Solver", text=text, cause="that sheet is hidden")


def _draws_on(hidden: Hidden, sheet: str, grids: Sequence[Grid]) -> bool:
    formulas = {formula.text for formula in hidden.formulas.get(sheet, {}).values()}
    names = (text for (owner, _), text in hidden.names.items() if owner in (None, sheet))
    written = " ".join([*formulas, *names]).replace("'", "")
    return any(f"{grid.sheet}!".replace("'", "") in written for grid in grids)
