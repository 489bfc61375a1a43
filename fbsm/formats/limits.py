"""The limits on input, and the checks that refuse before the work is done."""

from fbsm.errors import Fault, LimitError

MOST_BYTES = 512 * 2**20
MOST_UNPACKED_BYTES = 1024 * 2**20
MOST_HTML_CHARACTERS = 20_000_000
MOST_WORD_BYTES = 64 * 2**20
MOST_CELLS = 6_000_000
MOST_CELLS_ONE_BY_ONE = 2000
MOST_BLOCK_ROWS = 50_000
MOST_FORMULA_CELLS = 2_000_000
MOST_NESTED_NAMES = 1000
MOST_LINES = 1_100_000
MOST_DIGITS = 500
LARGEST_EXPONENT = 100
LONGEST_CELL = 10_000
DEEPEST_JSON = 8
DEEPEST_LATEX = 50

_CHUNK = 2**20


def past_limit(expected: str, row: int | None = None) -> LimitError:
    return LimitError(Fault(expected=expected, row=row))


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise past_limit(f"a file of at most {MOST_BYTES // 2**20} MiB")


def check_cells(count: int) -> None:
    if count > MOST_CELLS:
        raise past_limit(f"at most {MOST_CELLS:,} cells")


def check_cells_roughly(data: bytes) -> None:
    """Refuses text whose punctuation alone shows that it has too many cells, long before a parser would."""
    if len(data) <= MOST_CELLS:
        return
    # Text that starts well within the limit is left to the exact count.
    sample = data[:_CHUNK]
    if _fewest_cells(sample) * len(data) < 0.9 * MOST_CELLS * len(sample):
        return
    cells = 0
    for start in range(0, len(data), _CHUNK):
        cells += _fewest_cells(data[start : start + _CHUNK])
        check_cells(cells)


def _fewest_cells(chunk: bytes) -> int:
    """Returns a low estimate of how many cells the text holds."""
    brackets = chunk.translate(bytes.maketrans(b"[]", b"()"), bytes(set(range(256)) - set(b"[]()")))
    commas, spaces = chunk.count(b","), chunk.count(b" ")
    if len(brackets) * 50 > commas + spaces:
        # A fuzzy interval has three pairs of brackets, and opens two of them together.
        return max(0, brackets.count(b"(") - 2 * brackets.count(b"(("))
    other_delimiters = sum(map(chunk.count, b';\t|&"'))
    # A comma or a space is inside a number unless nothing else is there to separate the cells.
    inside_numbers = b".'/eE+-\0"
    if other_delimiters * 4 > commas + spaces:
        inside_numbers += b", "
    elif spaces * 4 > commas:
        inside_numbers += b","
    zeros_and_spaces = bytes(ord("0") if byte in b"0123456789" else ord(" ") for byte in range(256))
    return chunk.translate(zeros_and_spaces, inside_numbers).count(b"0 ")
