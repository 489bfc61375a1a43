"""One module for each command. `app.py` finds them here, so a new one needs no other change.

A module has a function of its own name, whose docstring is the command's help and whose result is the exit
code. Its `PLACE_IN_HELP` orders the commands in `fbsm --help`.
"""
