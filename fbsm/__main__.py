"""`python -m fbsm`."""

import sys

from fbsm.cli import run

sys.exit(run())
