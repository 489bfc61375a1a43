"""The LaTeX macros that the reader knows."""

import unicodedata
from types import MappingProxyType

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi "
    "chi psi omega"
)
_DECORATIONS = (
    "textbf textit textrm textsf texttt textsc textnormal text emph mathrm mathbf mathit mathsf "
    "boldsymbol bm "
    "mbox hbox fbox boxed underline ensuremath bf it rm bfseries itshape small footnotesize scriptsize "
    "left right big Big bigl bigr centering raggedright tilde widetilde displaystyle strut relax hline "
    "endhead allowbreak endfirsthead endfoot endlastfoot fbsmscript ( ) ! -"
)

WRAPPERS = frozenset(_DECORATIONS.split())
"""Macros that change only the look of what follows."""

ARGUMENTS_TO_DROP = MappingProxyType(
    dict.fromkeys(
        ("toprule", "midrule", "bottomrule", "addlinespace", "shortstack", "makecell", "fbsmcell"), 0
    )
    | dict.fromkeys(("cline", "cmidrule", "hhline", "noalign", "label", "caption", "hspace", "phantom"), 1)
    | dict.fromkeys(("cellcolor", "rowcolor", "color", "textcolor", "parbox"), 1)
    | dict.fromkeys(("multicolumn", "multirow", "rule"), 2)
)
"""For each macro, how many of its arguments are not text of the cell."""

ACCENTS = MappingProxyType(
    dict(
        zip(
            "`'^~=u.\"rHvdck",
            "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328",
            strict=True,
        )
    )
)

# Unicode spells lambda as "lamda".
SYMBOLS = MappingProxyType(
    {sign: sign for sign in "&%$#_{}"}
    | dict.fromkeys((",", ";", ":", " ", "quad", "qquad", "newline"), " ")
    | {name: unicodedata.lookup(f"greek small letter {name.replace('mbd', 'md')}") for name in _GREEK.split()}
    | {
        name.title(): unicodedata.lookup(f"greek capital letter {name.replace('mbd', 'md')}")
        for name in _GREEK.split()
    }
    | {"varepsilon": "ε", "varphi": "φ", "varsigma": "ς", "infty": "∞", "times": "×", "textminus": "-"}
    | {"textendash": "–", "textemdash": "—", "textbackslash": "\\", "backslash": "\\", "textbar": "|"}
    | {
        "textasciitilde": "~",
        "textasciicircum": "^",
        "textless": "<",
        "textgreater": ">",
        "textquotedbl": '"',
    }
    | {"textquotesingle": "'", "textasciigrave": "`", "lbrack": "[", "rbrack": "]"}
    | {"euro": "€", "texteuro": "€", "pounds": "£", "textdollar": "$", "ss": "ß", "i": "ı"}
    | {
        "o": "ø",
        "O": "Ø",
        "l": "ł",
        "L": "Ł",
        "aa": "å",
        "AA": "Å",
        "ae": "æ",
        "AE": "Æ",
        "oe": "œ",
        "OE": "Œ",
    }
)
