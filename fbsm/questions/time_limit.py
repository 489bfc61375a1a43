"""The time that an integer programme may take."""

from fbsm.errors import Fault, InputError

TIME_LIMIT = 60.0


def checked_seconds(time_limit: float) -> float:
    if not time_limit > 0:
        raise InputError(Fault(found=str(time_limit), expected="a time limit of more than 0 seconds"))
    return time_limit
