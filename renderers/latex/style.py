"""The choices that shape LaTeX output."""

from attrs import frozen


@frozen
class Style:
    prefix: str
    booktabs: bool
    fragment: bool
    floats: bool = False

    @property
    def placement(self) -> str:
        return "[!htbp]" if self.floats else "[H]"
