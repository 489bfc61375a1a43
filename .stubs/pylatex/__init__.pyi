from collections.abc import Mapping

class NoEscape(str): ...

class Package:
    def __init__(self, name: str) -> None: ...

class Tabular:
    def __init__(self, table_spec: str) -> None: ...
    def append(self, item: NoEscape) -> None: ...
    def dumps(self) -> str: ...

class LongTable(Tabular): ...

class Document:
    packages: list[Package]
    preamble: list[NoEscape]
    def __init__(
        self,
        *,
        document_options: str,
        fontenc: str | None,
        inputenc: str | None,
        lmodern: bool,
        textcomp: bool,
        page_numbers: bool,
        geometry_options: Mapping[str, str],
    ) -> None: ...
    def append(self, item: NoEscape) -> None: ...
    def dumps(self) -> str: ...
