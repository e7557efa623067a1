"""Evaluated points, and how far each is from satisfying the constraints."""

import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import NamedTuple

import numpy as np

from cesviz.arrays import Flags, Floats, Indices

Tolerance = float | Floats
"""How far an equality may be missed: one number for all, or one for each."""


class Candidate(NamedTuple):
    """One evaluated point. f is minimised; an undefined point has f = violation = ∞."""

    x: Sequence[float] | Floats
    f: float
    violation: float
    constraints: Sequence[float] | Floats


@dataclass(slots=True, eq=False)
class Points:
    """Evaluated points, a row each, judged under one ε. The arrays are shared, so never write to them.

    An undefined point has ∞ for f and for every violation, which puts it last in any order.
    """

    x: Floats
    f: Floats
    """Taken as minimised."""
    constraints: Floats
    """g, then h."""
    violations: Floats
    violation: Floats
    """Σv."""
    feasible: Flags

    def __len__(self) -> int:
        return len(self.f)

    @property
    def defined(self) -> Flags:
        return self.f < math.inf

    def defined_count(self) -> int:
        return int(np.count_nonzero(self.defined))

    def take(self, rows: Indices) -> "Points":
        return Points(
            self.x.take(rows, axis=0),
            self.f[rows],
            self.constraints.take(rows, axis=0),
            self.violations.take(rows, axis=0),
            self.violation[rows],
            self.feasible[rows],
        )

    def followed_by(self, other: "Points") -> "Points":
        return Points(
            np.concatenate((self.x, other.x)),
            np.concatenate((self.f, other.f)),
            np.concatenate((self.constraints, other.constraints)),
            np.concatenate((self.violations, other.violations)),
            np.concatenate((self.violation, other.violation)),
            np.concatenate((self.feasible, other.feasible)),
        )

    def candidate(self, row: int) -> Candidate:
        return Candidate(self.x[row], self.f.item(row), self.violation.item(row), self.constraints[row])

    def feasible_share(self) -> float:
        return int(np.count_nonzero(self.feasible)) / len(self.f)


def joined(batches: Sequence[Points]) -> Points:
    if len(batches) == 1:
        return batches[0]
    return Points(*(np.concatenate([getattr(each, name) for each in batches]) for name in Points.__slots__))


def as_tolerance(setting: float | Sequence[float]) -> Tolerance:
    return np.array(setting) if isinstance(setting, Sequence) else setting


def violations_of(constraints: Floats, inequality_count: int, tolerance: Tolerance) -> Floats:
    """v = max(0, g) for an inequality and max(0, |h| − ε) for an equality."""
    violations = np.maximum(constraints, 0.0)
    if inequality_count < constraints.shape[1]:
        excess = np.abs(constraints[:, inequality_count:]) - tolerance
        violations[:, inequality_count:] = np.maximum(excess, 0.0)
    return violations


def judge(x: Floats, f: Floats, constraints: Floats, inequality_count: int, tolerance: Tolerance) -> Points:
    """Work out the violations of points whose minimised f and constraint values are known."""
    violations = violations_of(constraints, inequality_count, tolerance)
    violation = np.add.reduce(violations, axis=1)
    # One sum shows that everything is finite, as it nearly always is.
    if not math.isfinite(np.add.reduce(f + violation) + np.add.reduce(constraints, axis=None)):
        defined = np.isfinite(f) & np.isfinite(constraints).all(axis=1)
        f = np.where(defined, f, math.inf)
        violations[~defined] = math.inf
        violation = np.where(defined, np.minimum(violation, sys.float_info.max), math.inf)
    return Points(x, f, constraints, violations, violation, violation == 0.0)


def judge_one(
    x: Sequence[float], f: float, constraints: Sequence[float], inequality_count: int, tolerance: Tolerance
) -> Candidate:
    """`judge` on plain floats, for methods that evaluate one point at a time."""
    violation = 0.0
    for g in constraints[:inequality_count]:
        if g > 0.0:
            violation += g
    if inequality_count < len(constraints):
        bands = tolerance.tolist() if isinstance(tolerance, np.ndarray) else repeat(tolerance)
        for h, band in zip(constraints[inequality_count:], bands, strict=False):
            if abs(h) > band:
                violation += abs(h) - band
    if not math.isfinite(f + violation + sum(constraints)):
        if not all(map(math.isfinite, (f, *constraints))):
            return Candidate(x, math.inf, math.inf, constraints)
        violation = min(violation, sys.float_info.max)
    return Candidate(x, f, violation, constraints)
