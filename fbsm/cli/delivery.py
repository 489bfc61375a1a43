"""From the output options to bytes in the right place."""

import os
import shutil
import sys
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path
from types import MappingProxyType
from typing import TypeAlias

from attrs import frozen

from fbsm.cli.files import check_target, write
from fbsm.cli.messages import computing, progress, tell
from fbsm.cli.options import DASH, Format, Output
from fbsm.errors import Fault, InputError
from fbsm.formats.csv_writer import to_csv
from fbsm.formats.json.writer import to_json
from fbsm.fuzzy.number import Number
from fbsm.model.compromise import Compromise
from fbsm.model.problem import Problem
from fbsm.model.provenance import Provenance
from fbsm.model.results import Comparison, RankingComparison, Report, Solution
from fbsm.model.steps import Step

Result: TypeAlias = (
    Provenance
    | RankingComparison
    | Compromise
    | Problem[Number]
    | Solution[Number]
    | Report[Number]
    | Comparison[Number]
    | Iterable[Step[Number]]
)

_ENDINGS: MappingProxyType[str, Format] = MappingProxyType(
    {
        ".txt": "terminal",
        ".tex": "latex",
        ".pdf": "latex",
        ".html": "html",
        ".htm": "html",
        ".md": "markdown",
        ".docx": "docx",
        ".json": "json",
        ".csv": "csv",
    }
)
_NARROWEST, _FILE_WIDTH = 40, 100


@frozen
class Delivery:
    """Output options that have been checked."""

    options: Output
    format: Format
    path: Path | None
    tables: Collection[int] | None

    @property
    def is_pdf(self) -> bool:
        return self.path is not None and self.path.suffix.lower() == ".pdf"

    def send(self, result: Result, proof: bool = False) -> None:
        if self.format == "terminal" and self.path is None:
            for page in self.terminal_pages(result, proof):
                sys.stdout.write(page)
                sys.stdout.flush()
            return
        if self.format == "docx":
            from fbsm.renderers import docx

            with computing("Writing"):
                content = docx.render(
                    result, proof=proof, tables=self.tables, sentences=not self.options.no_sentences
                )
            write(self.path, content)
            return
        with computing("Writing"):
            text = self._text(result, proof)
        if self.is_pdf:
            from fbsm.renderers.latex.pdf import typeset

            with progress("Running LaTeX"):
                content = typeset(text)
        else:
            content = text.encode()
            if self.format == "latex":
                _advise_on_engine(text)
        write(self.path, content)

    def terminal_pages(self, result: Result, proof: bool) -> Iterator[str]:
        from fbsm.renderers.narration.pages import pages
        from fbsm.renderers.terminal import page_text

        width = max(shutil.get_terminal_size().columns, _NARROWEST)
        wanted = sys.stdout.isatty() and os.environ.get("TERM") != "dumb"
        color = bool(wanted or os.environ.get("FORCE_COLOR")) and not os.environ.get("NO_COLOR")
        remaining = pages(result, proof=proof, tables=self.tables, sentences=not self.options.no_sentences)
        while True:
            with computing("Working"):
                page = next(remaining, None)
                text = "" if page is None else page_text(page, width, color, sys.stdout.encoding)
            if page is None:
                return
            yield text

    def _text(self, result: Result, proof: bool) -> str:
        options, tables, sentences = self.options, self.tables, not self.options.no_sentences
        match self.format:
            case "csv" if isinstance(result, Provenance):
                return to_csv(result.problem)
            case "csv" if isinstance(result, Problem | Solution):
                return to_csv(result)
            case "latex":
                from fbsm.renderers import latex

                return latex.render(
                    result,
                    proof=proof,
                    tables=tables,
                    sentences=sentences,
                    fragment=options.fragment,
                    booktabs=options.booktabs,
                    label_prefix=options.label_prefix,
                    floats=options.floats,
                )
            case "html":
                from fbsm.renderers import html

                return html.render(
                    result, proof=proof, tables=tables, sentences=sentences, fragment=options.fragment
                )
            case "markdown":
                from fbsm.renderers import markdown

                return markdown.render(result, proof=proof, tables=tables, sentences=sentences)
            case "terminal":
                from fbsm.renderers import terminal

                return terminal.render(
                    result, proof=proof, tables=tables, sentences=sentences, width=_FILE_WIDTH
                )
        return to_json(result.problem if isinstance(result, Provenance) else result)


def delivery(options: Output, *inputs: str, csv: bool = False, default: Format = "terminal") -> Delivery:
    """`csv` says whether this command's result has a CSV form."""
    path = None if options.output in (None, Path(DASH)) else options.output
    implied = _ENDINGS.get(path.suffix.lower()) if path else default
    chosen = options.format or implied
    if chosen is None:
        raise InputError(
            Fault(file=str(path), expected=f"--format, or a name that ends in {', '.join(_ENDINGS)}")
        )
    checked = Delivery(options, chosen, path, options.table_numbers())
    is_data = chosen in ("json", "csv")
    clashes = {
        "another format: only a problem or a solution can be CSV": chosen == "csv" and not csv,
        "a whole LaTeX document for a .pdf file": checked.is_pdf and (chosen != "latex" or options.fragment),
        "--fragment only with LaTeX, HTML or Markdown": options.fragment
        and (is_data or chosen in ("terminal", "docx")),
        "-o and a file's name for a Word document": chosen == "docx" and path is None,
        "--floats only with LaTeX": options.floats and chosen != "latex",
        "--booktabs and --label-prefix only with LaTeX": chosen != "latex"
        and (options.booktabs or options.label_prefix != "fbsm"),
        "--tables and --no-sentences only with a format that has tables": is_data
        and (options.tables or options.no_sentences),
    }
    if faults := [Fault(expected=expected) for expected, clash in clashes.items() if clash]:
        raise InputError(*faults)
    if path:
        check_target(path, *inputs)
    return checked


def _advise_on_engine(source: str) -> None:
    from fbsm.renderers.latex.text import needs_xelatex

    if needs_xelatex(source):
        tell("note: some labels have letters that pdflatex cannot set, so compile this with xelatex")
