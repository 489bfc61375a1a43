"""Recognises models and scripts in languages that are not read, so that none is taken for a table."""

import re
from types import MappingProxyType

from fbsm.errors import Fault, InputError
from fbsm.formats.words.names import names_demand

_NAME = r"[a-z_][\w.]*+"
_TERM = rf"[0-9.]*+ *+{_NAME}[\w(),\[\]]*+"
_GAMS_LIST = r"[^;/]{0,200}+/[^;/]++/"
_SUM = rf"[-+]? *+{_TERM}\s*+[-+] *+{_TERM}"
# Each sign starts a line, and no title or head of a table looks like it.
_SIGNS = MappingProxyType(
    {
        "a LINGO model": (
            r"sets *+:[^;]{1,2000}+;(?s:.{0,5000}?)\bendsets\b",
            r"data *+:[^;]{1,5000}+;(?s:.{0,5000}?)\benddata\b",
            r"(?:[^\n@]{0,40}[=\]] *+)?@(?:for|sum) *+\(",
            rf"(?:\[\w++\] *+)?(?:min|max) *+= *+[-0-9. ]++\* *+{_NAME}",
        ),
        "a GAMS model": (
            rf"table\s++{_NAME} *+\( *+[\w*]++(?: *+, *+[\w*]++)++ *+\)[^;]*+;[ \t]*+$",
            rf"(?:sets?|parameters?|scalars?)\s++{_NAME}(?:{_GAMS_LIST})++\s*+;[ \t]*+(?:$|{_NAME} )",
            rf"solve(?: ++{_NAME} ++(?:using|minimi[sz]ing|maximi[sz]ing)){{2}} ",
        ),
        "an R script": (
            rf"(?:library|require)\([\"']?{_NAME}[\"']?\)",
            rf"{_NAME} *+<- *+(?:{_NAME}::)?{_NAME} ?\(",
            rf"{_NAME} *+= *+(?:c|matrix|rbind|cbind|data\.frame)\((?!\[)",
            r"(?:lpSolve::)?lp\.(?:transport|assign) *+\(",
        ),
        "an MPS file": (r"rows *+\n ++[nlge] ++\S",),
        "an LP or LINDO model": (rf"m(?:in|ax)(?:imi[sz]e)?\b:?\s*+(?:\w++ *+:\s*+)?{_SUM}[^<>=]*+[<>=]",),
    }
)
_NUMBERS = r"(?:[ \t,;|]++-?[0-9][0-9.]*+){2,}+[ \t,;|]*+$"
_SIMPLEST = """a table, since this language is not read. Write the costs and the amounts in a file like this:
    ,X,Y,Z,Supply
    A,6,8,7,10
    B,9,5,6,12
    Demand,9,8,5,"""


def refuse_programs(text: str) -> None:
    """Raises InputError for a program. Notes that give a table as well as its model are let through."""
    starts = {
        what: found.start()
        for what, signs in _SIGNS.items()
        if (found := re.search(rf"(?im)^[ \t]*+(?:{'|'.join(signs)})", text))
    }
    if starts and not _is_after_a_table(text, min(starts.values())) and not _only_shows_a_table(text):
        raise InputError(Fault(found=next(iter(starts)), expected=_SIMPLEST))


def _is_after_a_table(text: str, position: int) -> bool:
    return re.search(rf"(?m)(?:^[\w \t]{{0,40}}?{_NUMBERS}\n){{2}}", text[:position]) is not None


def _only_shows_a_table(text: str) -> bool:
    """Whether a table has its row of demands, and the code around it cannot change the costs or the aim."""
    labels = re.findall(rf"(?m)^[ \t]*+([^\W\d][\w ]{{0,40}}?){_NUMBERS}", text)
    return any(map(names_demand, labels)) and not re.search(r"(?i)[\w)] *+\* *+[\w(]|\bscalar|\bmax", text)
