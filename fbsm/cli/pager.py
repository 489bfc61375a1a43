"""`--step`: one page at a time, with next, back and quit."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_NEXT = ("n", " ", "\n", "\r", "\x1b[C", "\x1bOC", "\x1b[B", "\x1b[6~", "\xe0M")
_BACK = ("b", "p", "\x7f", "\x08", "\x1b[D", "\x1bOD", "\x1b[A", "\x1b[5~", "\xe0K")
_QUIT = ("q", "\x04", "")


def page_through(pages: Iterator[str]) -> None:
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
