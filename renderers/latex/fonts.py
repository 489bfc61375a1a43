"""The preamble of a document whose labels need a Unicode engine."""

import re
import unicodedata

from fbsm.renderers.latex.text import SCRIPT

_FIRST_CHOICES = ("DejaVu Serif", "DejaVu Sans")
_LAST_CHOICES = ("Noto Serif", "Times New Roman", "Arial Unicode MS")
_EAST_ASIAN = ("Noto Serif CJK SC", "Noto Sans CJK SC", "Songti SC", "SimSun", "Yu Gothic", "Malgun Gothic")
_OPENING = r"""\usepackage{iftex}
\iftutex\else\errmessage{Some labels need a Unicode engine: compile with xelatex}\fi
\usepackage{fontspec}
\tracinglostchars=3
% A run of letters takes the first installed font below that has its first letter.
\def\fbsmfirst#1#2\relax{\chardef\fbsmletter=`#1\relax}
\newcommand{\fbsmtry}[1]{\iffontchar\font\fbsmletter\else\IfFontExistsTF{#1}{\fontspec{#1}}{}\fi}
"""


def unicode_preamble(body: str) -> str:
    letters = set(re.findall(rf"{re.escape(SCRIPT)}\{{(.)", body))
    wide = {letter for letter in letters if unicodedata.east_asian_width(letter) in "WF"}
    scripts = {
        unicodedata.name(letter, "?").split()[0].title() for letter in letters - wide if letter.isalpha()
    }
    own = [
        f"Noto Sans {script}"
        for script in sorted(scripts - {"Latin", "Greek", "Cyrillic"})
        if script.isalpha()
    ]
    east_asian = _EAST_ASIAN if wide else ()
    fonts = [*_FIRST_CHOICES, *east_asian, *own, *_LAST_CHOICES]
    tries = "".join(f"  \\fbsmtry{{{font}}}%\n" for font in fonts)
    return f"{_OPENING}\\DeclareRobustCommand{{{SCRIPT}}}[1]{{{{\\fbsmfirst#1\\relax\n{tries}  #1}}}}\n"
