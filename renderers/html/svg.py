"""A panel as inline SVG, so that an HTML page needs neither matplotlib nor other files."""

from html import escape

from fbsm.renderers.document.blocks import Panel, text_of

_LEFT, _TOP, _WIDTH, _HEIGHT, _ROW = 24, 10, 250, 80, 13


def drawing(panel: Panel) -> str:
    heights = panel.plane.ticks if panel.plane else ((0, "0"), (1, "1"))
    left, tall = _LEFT + 7 * (max(len(text) for _, text in heights) - 1), _HEIGHT * (2 if panel.plane else 1)

    def x(share: float) -> str:
        return f"{left + share * _WIDTH:.1f}"

    base = _TOP + tall
    size = left + _WIDTH + _LEFT, base + _ROW * (2 + max(tick.row for tick in panel.ticks))
    parts = [f'<path d="M{left} {_TOP - 6}V{base}H{x(1)}" fill="none" stroke="gray"/>']
    parts += [
        f'<text x="{left - 6}" y="{base + 4 - y * tall:g}" text-anchor="end">{text}</text>'
        for y, text in heights
    ]
    for curve in panel.curves:
        points = " ".join(f"{x(share)},{base - height * tall:g}" for share, height in curve.points)
        dots = ' stroke-dasharray="2 4"' if curve.dotted else ""
        parts.append(f'<polyline points="{points}" fill="none" stroke="#2b6cb0" stroke-width="2"{dots}/>')
    for tick in panel.ticks:
        parts.append(f'<path d="M{x(tick.x)} {base}v4" stroke="gray"/>')
        parts.append(f'<text x="{x(tick.x)}" y="{base + 3 + _ROW * (tick.row + 1)}">{tick.text}</text>')
    if panel.plane:
        across, up = panel.plane.mark
        parts.append(f'<circle cx="{x(across)}" cy="{base - up * tall:g}" r="4" fill="#c53030"/>')
    name = escape(f"{text_of(panel.title)} {panel.value.text}".strip())
    return (
        f'<svg role="img" aria-label="{name}" width="{size[0]}" height="{size[1]}" font-size="11" '
        f'text-anchor="middle" fill="currentColor">{"".join(parts)}</svg>'
    )
