"""`python -m fbsm`."""

import sys

from fbsm.cli import main

sys.exit(main())
