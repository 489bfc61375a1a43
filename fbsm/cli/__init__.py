"""The command line: arguments, exit codes and progress. It is the only code that prints."""

import gc
import os
import sys
import warnings
from collections.abc import Sequence

from cyclopts import CycloptsError

from fbsm.cli.app import make_app
from fbsm.cli.files import DASH
from fbsm.cli.messages import tell
from fbsm.errors import FbsmError, NoPlanError

_INTERRUPTED, _PIPE_CLOSED = 130, 141


def run() -> int:
    """The `fbsm` command: `main`, in a process that is set up for one short job."""
    # No matrix is multiplied that would repay starting BLAS threads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # What the imports made lives to the end, so the collector need not look at it again.
    gc.freeze()
    # A long file makes millions of small lists, and no cycles for the collector to find.
    gc.set_threshold(5_000_000)
    try:
        return main()
    finally:
        gc.freeze()


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit 0: done. 1: no plan exists, or a checked plan fails. 2: bad input or usage."""
    if sys.stdout is None:
        tell("error: standard output is closed")
        return 2
    try:
        return _run_command(sys.argv[1:] if arguments is None else arguments)
    except NoPlanError as error:
        tell(str(error))
        return 1
    except FbsmError as error:
        tell(*(f"error: {line}" for line in str(error).split("\n")))
    except CycloptsError as error:
        from fbsm.cli.mistakes import explained

        tell(*explained(error, make_app()))
    except MemoryError:
        tell("error: there is not enough memory for this problem")
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as error:
        return _give_up_writing(error)
    return 2


def _run_command(words: Sequence[str]) -> int:
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: tell(f"note: {message}")
        status = make_app()([DASH if word == "-" else word for word in words])
    return status if isinstance(status, int) else 0


def _give_up_writing(error: OSError) -> int:
    # Python would flush the dead stream again on its way out, and complain.
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    if isinstance(error, BrokenPipeError):
        return _PIPE_CLOSED
    tell(f"error: the output could not be written ({error.strerror})")
    return 2
