"""Runs LaTeX on one of our documents, in a temporary folder and without shell escape."""

import re
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from fbsm.errors import RenderError
from fbsm.renderers.latex.text import needs_xelatex

_MOST_RUNS = 4
_DEBIAN = "texlive-latex-base texlive-latex-recommended texlive-pictures lmodern"


def typeset(source: str) -> bytes:
    engine = "xelatex" if needs_xelatex(source) else "pdflatex"
    packages = f"{_DEBIAN} texlive-xetex fonts-dejavu-core" if engine == "xelatex" else _DEBIAN
    advice = (
        f"Install TeX Live, MacTeX or MiKTeX (on Debian or Ubuntu: apt install {packages}), or "
        "write a .tex file."
    )
    program = shutil.which(engine)
    if program is None:
        raise RenderError(f"a PDF needs {engine}, which was not found. {advice}")
    with TemporaryDirectory(prefix="fbsm-") as folder:
        document = Path(folder, "document.tex")
        document.write_text(source, encoding="utf-8")
        command = [program, "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", document.name]
        for _ in range(_MOST_RUNS):
            run = subprocess.run(
                command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=False
            )
            log = run.stdout.decode(errors="replace")
            if run.returncode or not document.with_suffix(".pdf").exists():
                raise RenderError(_failure(engine, log, advice))
            if "Rerun" not in log:
                break
        return document.with_suffix(".pdf").read_bytes()


def _failure(engine: str, log: str, advice: str) -> str:
    if missing := re.search(r"Missing character: There is no (\S+)", log):
        return (
            f"no font was found that has the letter {missing[1]}; install a Noto font for "
            "its script, or write HTML"
        )
    cause = re.search(r"(?m)^! (.*)", log)
    failure = f"{engine} failed: {cause[1] if cause else 'it made no PDF.'}"
    return f"{failure} {advice}" if "not found" in log else failure
