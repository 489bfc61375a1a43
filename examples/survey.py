"""How often each method finishes, how often it is optimal, and its mean gap, on seeded problems."""

import argparse
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from statistics import fmean
from typing import Literal

import fbsm

METHODS = [method for method in fbsm.METHODS if method not in ("exact", "zero-point")]
NAMES = ["fbsm, repaired", *METHODS]


def gaps(size: int, spreads: Literal["equal", "free"], seed: int) -> list[float | None]:
    """Each method's gap as a share of the optimum, or None where it is stuck."""
    problem = fbsm.generate(size, size, spreads=spreads, seed=seed)
    comparison = fbsm.compare(problem, methods=METHODS)
    attempts = (*fbsm.compare(problem, methods=["fbsm"], repair=True).attempts, *comparison.attempts)
    return [None if a.gap is None else float(a.gap / comparison.optimum.score) for a in attempts]


def summary(results: tuple[float | None, ...]) -> str:
    finished = [gap for gap in results if gap is not None]
    return f"{len(finished)} / {finished.count(0)} / {f'{fmean(finished):.1%}' if finished else '–'}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--problems", type=int, default=200)
    parser.add_argument("--sizes", type=int, nargs="+", default=[3, 5, 8, 12])
    options = parser.parse_args()
    with ProcessPoolExecutor() as pool:
        for spreads in ("equal", "free"):
            columns = []
            for size in options.sizes:
                by_seed = pool.map(partial(gaps, size, spreads), range(options.problems))
                columns.append(map(summary, zip(*by_seed, strict=True)))
            print(f"| {spreads} spreads |", " | ".join(f"{size}×{size}" for size in options.sizes), "|")
            print("|---" * (len(columns) + 1) + "|")
            for row in zip(NAMES, *columns, strict=True):
                print("|", " | ".join(row), "|")
            print()


if __name__ == "__main__":
    main()
