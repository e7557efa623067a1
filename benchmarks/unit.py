"""U, the unit that lets times carry over between machines: g07's formulas alone, written by hand."""

from collections.abc import Callable

import numpy as np

from benchmarks.figures import Result, timed
from cesviz.arrays import Floats


def g07(x: Floats) -> tuple[Floats, Floats]:
    x1, x2, x3, x4, x5, x6, x7, x8, x9, x10 = x.T
    f = x1**2 + x2**2 + x1 * x2 - 14 * x1 - 16 * x2 + (x3 - 10) ** 2 + 4 * (x4 - 5) ** 2 + (x5 - 3) ** 2
    f += 2 * (x6 - 1) ** 2 + 5 * x7**2 + 7 * (x8 - 11) ** 2 + 2 * (x9 - 10) ** 2 + (x10 - 7) ** 2 + 45
    g = [
        4 * x1 + 5 * x2 - 3 * x7 + 9 * x8 - 105,
        10 * x1 - 8 * x2 - 17 * x7 + 2 * x8,
        -8 * x1 + 2 * x2 + 5 * x9 - 2 * x10 - 12,
        3 * (x1 - 2) ** 2 + 4 * (x2 - 3) ** 2 + 2 * x3**2 - 7 * x4 - 120,
        5 * x1**2 + 8 * x2 + (x3 - 6) ** 2 - 2 * x4 - 40,
        x1**2 + 2 * (x2 - 2) ** 2 - 2 * x1 * x2 + 14 * x5 - 6 * x6,
        0.5 * (x1 - 8) ** 2 + 2 * (x2 - 4) ** 2 + 3 * x5**2 - x6 - 30,
        -3 * x1 + 6 * x2 + 12 * (x9 - 8) ** 2 - 7 * x10,
    ]
    return f, np.column_stack(g)


def unit_seconds() -> float:
    """800 calls of 300 points, as they go at this moment."""
    x = np.random.default_rng(1).uniform(-10, 10, (300, 10))
    return timed(lambda: sum(len(g07(x)) for _ in range(800)), repeats=1)[0]


def timed_in_units(work: Callable[[], Result]) -> tuple[float, Result]:
    """The least of three tries over the least U between them, since a machine's speed wanders."""
    tries = [(timed(work, repeats=1), unit_seconds()) for _ in range(3)]
    (seconds, result), _ = min(tries, key=lambda each: each[0][0])
    return seconds / min(unit for _, unit in tries), result
