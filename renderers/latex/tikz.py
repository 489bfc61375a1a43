"""Neutral figures as TikZ."""

from fbsm.renderers.document.blocks import Figure, Panel, shortened
from fbsm.renderers.latex.text import cell_text, escaped

_PANELS_A_FLOAT = 4


def figure_source(figure: Figure, prefix: str) -> str:
    """Panels stand side by side where they fit. Several floats let a tall figure break across pages."""
    pictures = list(map(_picture, figure.panels))
    floats = ["\n".join(pictures[k : k + _PANELS_A_FLOAT]) for k in range(0, len(pictures), _PANELS_A_FLOAT)]
    floats[-1] += f"\n\\caption{{{escaped(figure.caption)}}}\\label{{{prefix}:figure{figure.number}}}"
    return "\n".join(f"\\begin{{figure}}[H]\n\\centering\n{content}\n\\end{{figure}}" for content in floats)


def _picture(panel: Panel) -> str:
    lines = [
        r"\begin{tikzpicture}[x=5.6cm, y=1.6cm, font=\scriptsize, baseline=0pt]",
        r"\path (-0.1,0) (1.08,1.65);",
        r"\draw[->] (0,0) -- (1.03,0) node[right] {$x$};",
        r"\draw[->] (0,0) node[left] {$0$} -- (0,1) node[left] {$1$} -- (0,1.25) node[left] {$\mu$};",
        rf"\node[font=\small, overlay] at (0.5,1.35) {{{cell_text(shortened(panel.title))}}};",
    ]
    for curve in panel.curves:
        path = " -- ".join(f"({x:.3f},{y:g})" for x, y in curve.points)
        dots = ", dotted" if curve.dotted else ""
        lines.append(rf"\draw[thick, line join=round{dots}] {path};")
    for tick in panel.ticks:
        label = rf" node[below={8 * tick.row}pt, inner sep=1.5pt] {{{_tick(tick.text)}}}" if tick.text else ""
        lines.append(rf"\draw ({tick.x:.3f},0) -- ++(0,-2pt){label};")
    return "\n".join([*lines, r"\end{tikzpicture}"])


def _tick(text: str) -> str:
    digits, _, exponent = text.partition("e")
    return rf"${digits}{{\cdot}}10^{{{int(exponent)}}}$" if exponent else f"${digits}$"
