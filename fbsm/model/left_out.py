"""What a file held beside its problem."""

from attrs import frozen


@frozen
class LeftOut:
    """A column, a row, a table or a constraint of a file that is no part of the problem."""

    name: str
    """Its head as the file writes it, such as "Distance (km)". Empty where it has none."""
    where: str
    """Such as "D2:D7", "Sheet2!A1:B2", "param f" or "sheet 'Old'". Empty where the name says it all."""
