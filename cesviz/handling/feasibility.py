"""The feasibility rules: feasible beats infeasible, two feasible points go by f, two infeasible by Σv.

Equal violations go by f, and points that are equal in both keep their order.
"""

import math

import numpy as np

from cesviz.arrays import Flags, Floats, Indices
from cesviz.handling.points import Candidate, Points


def beats(challenger: Candidate, holder: Candidate) -> bool:
    if challenger.violation != holder.violation:
        return challenger.violation < holder.violation
    return challenger.f < holder.f


def feasibility_order(points: Points) -> Indices:
    """The rows, best first."""
    return np.lexsort((points.f, points.violation))


def best_row(points: Points) -> int:
    """The first row of `feasibility_order`, without the sort."""
    least = points.violation[points.violation.argmin()]
    return int(np.where(points.violation == least, points.f, math.inf).argmin())


def dominates(violations: Floats, others: Floats) -> Flags:
    """For each of the first and each of the others: no worse in any constraint, and better in one."""
    no_worse = np.ones((len(violations), len(others)), dtype=bool)
    better = ~no_worse
    for own, other in zip(violations.T, others.T, strict=True):
        no_worse &= own[:, None] <= other
        better |= own[:, None] < other
    return no_worse & better
