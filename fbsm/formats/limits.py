"""The limits on input, and the checks that refuse before the work is done."""

from fbsm.errors import Fault, LimitError

MOST_BYTES = 512 * 2**20
MOST_UNPACKED_BYTES = 1024 * 2**20
MOST_CELLS = 4_200_000
MOST_LINES = 1_100_000
MOST_DIGITS = 500
LARGEST_EXPONENT = 100
LONGEST_CELL = 10_000
DEEPEST_JSON = 8
DEEPEST_LATEX = 50


def past_limit(expected: str, row: int | None = None) -> LimitError:
    return LimitError(Fault(expected=expected, row=row))


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise past_limit(f"a file of at most {MOST_BYTES // 2**20} MiB")


def check_cells(count: int) -> None:
    if count > MOST_CELLS:
        raise past_limit(f"at most {MOST_CELLS:,} cells")


def check_cells_roughly(data: bytes) -> None:
    """Refuses text whose punctuation alone shows that it has too many cells."""
    if len(data) <= MOST_CELLS:
        return
    brackets = data.count(b"(") + data.count(b"[")
    check_cells(brackets // 3)
    delimiters = [data.count(mark) for mark in (b";", b"\t", b"|", b"&")]
    commas = data.count(b",")
    if brackets * 100 < max(commas, *delimiters):
        commas_split_cells = not any(delimiters) and data.count(b'"') * 100 < commas
        check_cells(commas if commas_split_cells else max(delimiters[0], *delimiters[2:]))
    check_cells(commas // 24)
