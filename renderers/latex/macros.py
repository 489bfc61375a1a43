"""The macros and the packages that our LaTeX uses. A source gets only those that it needs."""

import re
from types import MappingProxyType

_PACKAGES = MappingProxyType(
    {
        "amsmath": r"\\begin\{align",
        "array": r"\\fbsmtableau",
        "booktabs": r"\\toprule",
        "float": r"\[H\]",
        "graphicx": r"\\fbsmtable|\\fbsmfigure|\\fbsmshrink",
        "longtable": r"\\begin\{longtable",
        "tikz": r"\\begin\{tikzpicture|\\fbsmtableau|\\fbsmturn|\\fbsmgrey",
    }
)

# Our reader would take `\begin{tabular}` in a macro for a table, so the macros say `\csname tabular`.
_TABLES = r"""\providecommand{\fbsmstyle}{\small\setlength{\tabcolsep}{0.45em}\setlength{\fboxsep}{1.5pt}%
  \renewcommand{\arraystretch}{1.4}\thinmuskip=0mu\relax}
\providecommand{\fbsmtable}[1]{\par{\fbsmstyle\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}}
\providecommand{\fbsmcell}[2][c]{{\renewcommand{\arraystretch}{1.05}%
  \csname tabular\endcsname[t]{@{}#1@{}}#2\rule[-0.55em]{0pt}{0pt}\csname endtabular\endcsname}}
\providecommand{\fbsmold}[1]{{\sbox0{#1}\rlap{\kern-1.5pt\rule[0.5ex]{\dimexpr\wd0+3pt}{0.4pt}}\usebox0}}
\providecommand{\fbsmtitle}[1]{#1\par\smallskip}
\providecommand{\fbsmcontinued}[1]{\fbsmtitle{#1 (continued)}}"""

# The panels flow in one box, of width #1 on a wide line and #2 on a narrow one. It shrinks to fit a slide.
_FIGURE = r"""\providecommand{\fbsmshrink}[2]{\resizebox{\ifdim\width>#1 #1\else\width\fi}{!}{#2}}
\providecommand{\fbsmfigure}[3]{{\sbox0{\fbsmshrink{\linewidth}{%
  \parbox[b]{\ifdim\linewidth>10cm #1\else#2\fi}{\centering\lineskip=3pt #3}}}%
  \ifdim\ht0>0.66\textheight\resizebox{!}{0.66\textheight}{\usebox0}\else\usebox0\fi\par}}"""

# All squares have one size, so the first of them can draw for all, under their text, in a single run.
# The loop keeps to a lane along the left and the bottom of the squares, where no number stands.
_TABLEAU = r"""% \fbsmtableau{settings}{rows} is a tabular of squares: \fbsmsquare[turn]{corner}{middle}.
% In the settings, 2/3 is the square in row 2 and column 3. If you add text, raise the width or the height.
\ifnum0\ifdefined\tikz\ifdefined\newcolumntype1\fi\fi=0
  \errmessage{A drawn tableau needs the packages array and tikz: load them in your preamble}\fi
\pgfkeys{/fbsm/.cd, rows/.initial, columns/.initial, width/.initial, height/.initial, corner/.initial,
  framed/.initial=, loop/.initial=, grey rows/.initial=, grey columns/.initial=,
  covered rows/.initial=, covered columns/.initial=}
\providecolor{fbsmline}{rgb}{0.05,0.2,0.55}
\providecommand{\fbsmzoom}{1}
\providecommand{\fbsmget}[1]{\pgfkeysvalueof{/fbsm/#1}}
\providecommand{\fbsmeach}[3]{\pgfkeysgetvalue{/fbsm/#2}{\fbsmlist}\foreach #1 [count=\k] in \fbsmlist {#3}}
\providecommand{\fbsmtableau}[2]{{\pgfkeys{/fbsm/.cd, #1}\gdef\fbsmonce{\gdef\fbsmonce{}\fbsmpicture}%
  \edef\fbsmlane{\if\relax\fbsmget{loop}\relax 0em\else 0.85em\fi}%
  \sbox0{\fbsmtable{\setlength{\extrarowheight}{0pt}\linespread{1}\selectfont\renewcommand{\arraystretch}{1.2}%
    \csname tabular\endcsname{r@{\hspace{\tabcolsep}}*{\fbsmget{columns}}{w{c}{\fbsmget{width}}@{}}
      @{\hspace{\tabcolsep}}*{9}{c}}#2\csname endtabular\endcsname}}%
  \ifdim\fbsmzoom\wd0<0.9\linewidth\sbox0{\scalebox{\fbsmzoom}{\usebox0}}\fi
  \sbox0{\raisebox{\depth}{\usebox0}}\par\ifdim\ht0>0.7\textheight\resizebox{!}{0.7\textheight}{\usebox0}\else\usebox0\fi}}
\providecommand{\fbsmsquare}[3][]{\raisebox{\dimexpr0.3em-\fbsmget{height}/2}{\vbox to\fbsmget{height}{%
  \offinterlineskip\hbox{\fbsmonce}\if\relax\detokenize{#2}\relax\else\fbsmcorner{#1}{#2}\fi\vss
  \hbox to\fbsmget{width}{\kern\fbsmlane\hss\smash{\lower0.3em\hbox{#3}}\hss}\vss\kern\fbsmlane}}}
\providecommand{\fbsmcorner}[2]{\hbox to\fbsmget{width}{\if\relax#1\relax\else\,\smash{\fbsmturn{#1}}\fi\hss
  \textcolor{black!60}{\rule[-0.3em]{0.3pt}{1.2em}\rlap{\rule[-0.3em]{\fbsmget{corner}}{0.3pt}}}%
  \let\fbsmunder\underline\def\underline##1{\fbsmunder{\smash{##1}}}% Apart from the corner's own rule.
  \makebox[\fbsmget{corner}]{\smash{\footnotesize$\vcenter{\hbox{\vphantom{(}#2}}$}}}}
\providecommand{\fbsmship}[1]{{\bfseries\boldmath#1}}
\providecommand{\fbsmclear}[1]{{\setlength{\fboxsep}{1.2pt}\colorbox{white}{#1}}}
\providecommand{\fbsmnote}[1]{{\scriptsize\thickmuskip=1mu #1}}
\providecommand{\fbsmstack}[2][c]{{\renewcommand{\arraystretch}{0}%
  \csname tabular\endcsname{@{}>{\rule[-0.3em]{0pt}{1.1em}}#1@{}}#2\csname endtabular\endcsname}}
\providecommand{\fbsmpicture}{\tikz[overlay, x=\fbsmget{width}, y=-\fbsmget{height}]{%
  \edef\m{\fbsmget{rows}}\edef\n{\fbsmget{columns}}
  \fbsmeach{\i}{grey rows}{\fill[black!13] (0,\i-1) rectangle (\n,\i);}
  \fbsmeach{\j}{grey columns}{\fill[black!13] (\j-1,0) rectangle (\j,\m);}
  \foreach \i in {1,...,\m} \draw[black!60] (0,\i) -- (\n,\i);
  \foreach \j in {1,...,\n} \draw[black!60] (\j,0) -- (\j,\m);
  \draw[line width=0.7pt] (0,0) rectangle (\n,\m);
  \tikzset{cover/.style={fbsmline, line width=1.4pt, shorten <=-0.15em, shorten >=-0.15em}}
  \fbsmeach{\i}{covered rows}{\draw[cover] (0,\i-0.5) -- (\n,\i-0.5);}
  \fbsmeach{\j}{covered columns}{\draw[cover] (\j-0.5,0) -- (\j-0.5,\m);}
  \fbsmeach{\i/\j}{framed}{\draw[line width=1.2pt] (\j-1,\i-1) rectangle (\j,\i);}
  \fbsmeach{\i/\j}{loop}{\node[circle, fill=fbsmline, inner sep=0pt, minimum size=0.85em]
      (corner\k) at ([shift={(0.64em,0.66em)}]\j-1,\i) {};
    \draw[white, thick] (corner\k) +(-0.28em,0) -- +(0.28em,0) \ifodd\k +(0,-0.28em) -- +(0,0.28em)\fi;
    \xdef\fbsmlast{\k}}
  \fbsmeach{\at}{loop}{\draw[fbsmline, line width=0.9pt, -stealth]
    (corner\k) -- (corner\ifnum\k=\fbsmlast\space 1\else\the\numexpr\k+1\relax\fi);}}}"""

_TURN = r"""\providecommand{\fbsmturn}[1]{\tikz[baseline=-0.25em]\node[circle, draw, line width=0.3pt,
  inner sep=0pt, minimum size=1em]{\makebox[0pt]{\scalebox{0.85}{\scriptsize#1}}};}"""

_GREY = r"\providecommand{\fbsmgrey}[1]{\textcolor{black!55}{#1}}"

_WORKING = r"""% Working is set in the tables' size, and smaller in a column of less than 25em.
\providecommand{\fbsmworking}[1]{\par\nopagebreak{\small\allowdisplaybreaks\setlength{\jot}{1pt}%
  \ifdim\linewidth<25em\footnotesize\fi\ifdim\linewidth<25em\scriptsize\fi
  \abovedisplayskip=3pt plus 1pt\belowdisplayskip=4pt plus 1pt
  \abovedisplayshortskip=\abovedisplayskip\belowdisplayshortskip=\belowdisplayskip\noindent#1\par}}"""

_SETTLE = r"""% \fbsmsettle ends the column if the floats that wait are twice as high as the room left in it.
% A float across two columns always waits for a new page, so \fbsmflush starts one if they fill half of it.
\providecommand{\fbsmwaiting}{\dimen0=0pt\expandafter\def\csname @elt\endcsname##1{\advance\dimen0\ht##1}%
  \csname @deferlist\endcsname}
\providecommand{\fbsmsettle}{\par{\fbsmwaiting\ifdim0.5\dimen0>\dimexpr\pagegoal-\pagetotal\relax\aftergroup\newpage\fi}}
\providecommand{\fbsmflush}{\par{\fbsmwaiting\ifdim\dimen0>0.55\textheight\aftergroup\clearpage\fi}}"""

# Each is defined only if its pattern is found in the body.
_OPTIONAL = MappingProxyType(
    {
        r"\\fbsmfigure|\\fbsmshrink": _FIGURE,
        r"\\fbsmtableau": _TABLEAU,
        r"\\fbsmturn|\\fbsmsquare\[": _TURN,
        r"\\fbsmgrey": _GREY,
        r"\\fbsmworking": _WORKING,
        r"\\fbsmsettle|\\fbsmflush": _SETTLE,
    }
)


def packages_for(body: str) -> list[str]:
    return [name for name, pattern in _PACKAGES.items() if re.search(pattern, body)]


def macros_for(body: str) -> str:
    used = [macros for pattern, macros in _OPTIONAL.items() if re.search(pattern, body)]
    return "\n".join([_TABLES, *used])
