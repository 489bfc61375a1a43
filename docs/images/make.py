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


def main() -> None:
    steps = list(fbsm.trace(fbsm.example("paper")))
    console = Console(file=io.StringIO(), width=76, record=True)
    console.print(Text.from_ansi(terminal.render(steps, tables=[4], width=76, color=True).rstrip()))
    capture = console.export_svg(title="fbsm walk paper.csv --tables 4", code_format=SVG, unique_id="walk")
    (HERE / "terminal.svg").write_text(capture, encoding="utf-8")

    document = pdf.typeset(latex.render(steps, tables=[4], sentences=False))
    run = subprocess.run(
        ["pdftoppm", "-png", "-r", "200", "-H", "1200"], input=document, capture_output=True, check=True
    )
    page = Image.open(io.BytesIO(run.stdout)).convert("L")
    ImageOps.expand(page.crop(ImageOps.invert(page).getbbox()), 20, "white").save(
        HERE / "table.png", optimize=True
    )


if __name__ == "__main__":
    main()
