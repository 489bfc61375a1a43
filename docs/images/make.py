"""Remakes the README's pictures from real output. Needs pdflatex and pdftoppm."""

import io
import subprocess
from pathlib import Path

from PIL import Image, ImageOps
from rich.console import Console
from rich.text import Text

import fbsm
from fbsm.renderers import latex, terminal
from fbsm.renderers.latex import pdf

HERE = Path(__file__).parent
# rich's own template fetches a web font.
SVG = """<svg viewBox="0 0 {width} {height}" xmlns="http://www.w3.org/2000/svg">
<style>.{unique_id}-matrix {{ font: {char_height}px "DejaVu Sans Mono", Menlo, Consolas, monospace }}
.{unique_id}-title {{ font: bold 18px sans-serif }}
{styles}</style>
<defs>{lines}</defs>{chrome}
<g transform="translate({terminal_x}, {terminal_y})">{backgrounds}
<g class="{unique_id}-matrix">{matrix}</g></g>
</svg>
"""
MODI_TABLE = 7
MARGIN = 30


def main() -> None:
    paper = list(fbsm.trace(fbsm.example("paper")))
    textbook = list(fbsm.trace(fbsm.example("textbook"), method="vogel"))
    write_terminal(terminal.render(textbook, tables=[MODI_TABLE], sentences=False, width=72, color=True))
    side_by_side(typeset(paper, 4), typeset(textbook, MODI_TABLE)).save(HERE / "table.png", optimize=True)


def write_terminal(text: str) -> None:
    console = Console(file=io.StringIO(), width=72, record=True)
    console.print(Text.from_ansi(text.rstrip()))
    title = "fbsm walk textbook.csv --method vogel"
    capture = console.export_svg(title=title, code_format=SVG, unique_id="walk")
    (HERE / "terminal.svg").write_text(capture, encoding="utf-8")


def typeset(steps: list[fbsm.Step[fbsm.Number]], table: int) -> Image.Image:
    """Returns one table of a walkthrough, cut out of its page."""
    document = pdf.typeset(latex.render(steps, tables=[table], sentences=False))
    run = subprocess.run(
        ["pdftoppm", "-png", "-r", "200", "-H", "1200"], input=document, capture_output=True, check=True
    )
    page = Image.open(io.BytesIO(run.stdout)).convert("RGB")
    return ImageOps.expand(page.crop(ImageOps.invert(page).getbbox()), MARGIN, "white")


def side_by_side(left: Image.Image, right: Image.Image) -> Image.Image:
    both = Image.new("RGB", (left.width + right.width, max(left.height, right.height)), "white")
    both.paste(left)
    both.paste(right, (left.width, 0))
    return both


if __name__ == "__main__":
    main()
