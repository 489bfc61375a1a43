"""`--step`: one page at a time, with next, back and quit."""

import os
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_NEXT = ("n", " ", "\n", "\r", "\x1b[C", "\x1bOC", "\x1b[B", "\x1b[6~", "\xe0M")
_BACK = ("b", "p", "\x7f", "\x08", "\x1b[D", "\x1bOD", "\x1b[A", "\x1b[5~", "\xe0K")
_QUIT = ("q", "\x04", "")


def screens(page: str, height: int) -> Iterator[str]:
    """The page in parts of at most so many lines, parted at empty lines where there are any."""
    lines = page.rstrip("\n").split("\n")
    while len(lines) > height:
        gaps = [k for k in range(1, height + 1) if not lines[k]]
        cut = gaps[-1] if gaps else height
        yield "\n".join(lines[:cut]) + "\n"
        lines = lines[cut + 1 :] if gaps else lines[cut:]
    yield "\n".join([*lines, ""][:height]) + "\n"


def page_through(steps: Iterator[str]) -> None:
    """Shows a page at a time. A step that is taller than the terminal takes several pages."""
    pages = (part for step in steps for part in screens(step, max(2, shutil.get_terminal_size().lines - 1)))
    seen, place = [next(pages, "")], 0
    while True:
        prompt = f"Page {place + 1}: [n]ext, [b]ack, [q]uit "
        with _keyboard() as read_key:
            print(seen[place] + prompt, end="", flush=True)
            while (key := read_key()) not in _NEXT + _QUIT + (_BACK if place else ()):
                pass
        print(f"\r{' ' * len(prompt)}\r", end="", flush=True)
        place += 1 if key in _NEXT else -1
        if key in _QUIT:
            return
        if place == len(seen):
            if (page := next(pages, None)) is None:
                return
            seen.append(page)


if sys.platform == "win32":
    import msvcrt

    @contextmanager
    def _keyboard() -> Iterator[Callable[[], str]]:
        def read_key() -> str:
            key = msvcrt.getwch()
            if key == "\x03":
                raise KeyboardInterrupt
            return key + msvcrt.getwch() if key == "\xe0" else key.lower()

        yield read_key

else:
    import select
    import termios
    import tty

    @contextmanager
    def _keyboard() -> Iterator[Callable[[], str]]:
        """Keys come from the terminal itself, since standard input may have carried the problem."""
        terminal = os.open(os.ttyname(sys.stdout.fileno()), os.O_RDONLY | os.O_NOCTTY)
        settings = termios.tcgetattr(terminal)

        def read_key() -> str:
            key = os.read(terminal, 1)
            while (
                key.startswith(b"\x1b")
                and (len(key) < 3 or key[-1:].isdigit())
                and select.select([terminal], [], [], 0.05)[0]
            ):
                key += os.read(terminal, 1)
            return (key.lower() if len(key) == 1 else key).decode("latin-1")

        try:
            tty.setcbreak(terminal, termios.TCSANOW)
            yield read_key
        finally:
            termios.tcsetattr(terminal, termios.TCSANOW, settings)
            os.close(terminal)
