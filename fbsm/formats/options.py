"""The options for reading a problem. `fbsm.read` and the command line both fill these in."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from attrs import frozen

from fbsm.errors import Fault, InputError, faults_in
from fbsm.formats.building import Spelling
from fbsm.formats.cells.scalars import DecimalMark
from fbsm.model.conditions.catalogue import CONDITIONS, CONVEYANCES

if TYPE_CHECKING:
    from fbsm.fuzzy.ranking import RankingLike

ROLES = (
    *("costs", "supply", "demand", "source", "destination"),
    *(record.name for record in CONDITIONS if record is not CONVEYANCES),
    "ignore",
)


@frozen(kw_only=True)
class FileOptions:
    """How to read a file. Each field is also an option of every command, and this text is its help.

    Parameters
    ----------
    sheet
        The name or number of the sheet to read. In a document, the number of the table.
    encoding
        The text encoding of the file, such as cp1250.
    decimal
        The decimal mark. It decides whether 1,200 means 1200 or 1.2.
    maximize
        Read the costs as profits, and maximise the total.
    costs
        Where the costs are: a range such as B3:E5 or Sheet!B3:E5, or another file.
    supply
        Where the supplies are: a range or another file.
    demand
        Where the demands are: a range or another file.
    assignment
        Read a matrix without supplies and demands, and take each of them as 1.
    """

    sheet: str | None = None
    encoding: str | None = None
    decimal: DecimalMark | None = None
    maximize: bool = False
    costs: str | None = None
    supply: str | None = None
    demand: str | None = None
    assignment: bool = False

    @property
    def places_of_parts(self) -> list[str]:
        """The ranges or files that were given for the costs, the supplies and the demands."""
        return [place for place in (self.costs, self.supply, self.demand) if place]


@frozen(kw_only=True)
class Options(FileOptions):
    """The options for one reading, under one ranking at most. Raises InputError if they clash."""

    roles: Mapping[str, str] | None = None
    rank: "RankingLike | None" = None
    digits: int | None = None

    def __attrs_post_init__(self) -> None:
        if self.decimal not in (None, "point", "comma"):
            raise InputError(Fault(found=str(self.decimal), expected="the decimal mark 'point' or 'comma'"))
        if self.assignment and (self.supply or self.demand):
            raise InputError(Fault(expected="either --assignment, or --supply and --demand"))
        if self.digits is not None and self.rank is None:
            raise InputError(Fault(expected="--round only with --rank"))
        self._check_roles()

    def _check_roles(self) -> None:
        roles = list((self.roles or {}).values())
        for role in roles:
            if role not in ROLES:
                raise InputError(
                    Fault(file="--role", found=str(role), expected=f"a role: {', '.join(ROLES)}")
                )
        for part in ("costs", "supply", "demand"):
            is_given = getattr(self, part) or (self.assignment and part != "costs")
            most = 0 if is_given else 1
            if roles.count(part) > most:
                raise InputError(Fault(file="--role", expected=f"only one option that gives the {part}"))

    @property
    def spelling(self) -> Spelling:
        if self.rank is None:
            return Spelling(self.decimal)
        from fbsm.fuzzy.ranking import ranking_of

        with faults_in("--rank"):
            return Spelling(self.decimal, ranking_of(self.rank, self.digits))
