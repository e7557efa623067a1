"""The coefficients that a penalty method chooses."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass

import numpy as np

from cesviz.arrays import Floats
from cesviz.handling.points import Points

LARGEST_COEFFICIENT = 1e150
"""Where a growing coefficient stops, so that it and its products stay finite."""


@dataclass(frozen=True, eq=False)
class Penalty:
    """Coefficients that turn f, taken as minimised, into the penalised F.

    A feasible point has F = objective_weight·f. An infeasible one has

        F = objective_weight·clip(f, floor, ceiling) + offset
            + Σ (weights[j]·factor(v[j])·v[j]^power + per_violation)

    over the constraints j that it violates. An undefined point has F = ∞.
    """

    weights: float | Sequence[float] | Floats = 0.0
    """One for all constraints, or one each. An infinite weight rejects whatever violates it."""
    _: KW_ONLY
    power: float = 1.0
    floor: float = -math.inf
    ceiling: float = math.inf
    offset: float = 0.0
    per_violation: float = 0.0
    edges: Sequence[float] = ()
    factors: Sequence[float] = (1.0,)
    """factor(v) is factors[k], where k is the number of edges that v exceeds."""
    objective_weight: float = 1.0
    barrier: float = 0.0
    """Above 0, F is instead f − barrier·Σlog(−g) strictly inside the region, and ∞ elsewhere."""
    multipliers: Sequence[float] | Floats | None = None
    """With these λ, F is instead f + Σ(λ·ĝ + weights·ĝ²/2), where ĝ is max(g, −λ/weights), or h."""


def bounded(coefficients: Floats) -> Floats:
    """Never 0 or ∞, from which no factor could bring them back."""
    return np.minimum(np.maximum(coefficients, 1 / LARGEST_COEFFICIENT), LARGEST_COEFFICIENT)


def penalised(penalty: Penalty, points: Points) -> Floats:
    """F for each point. Callers silence NumPy's warnings, as a run does: what overflows becomes ∞."""
    f, v = points.f, points.violations
    terms = v if penalty.power == 1.0 else v**penalty.power
    if len(penalty.edges):
        terms = terms * np.asarray(penalty.factors)[np.searchsorted(penalty.edges, v)]
    terms = terms * penalty.weights
    if penalty.per_violation:
        terms += penalty.per_violation
    charge = np.add.reduce(np.where(v > 0.0, terms, 0.0), axis=1)
    if penalty.offset:
        charge += penalty.offset
    if penalty.floor > -math.inf:
        f = np.maximum(f, penalty.floor)
    if penalty.ceiling < math.inf:
        f = np.minimum(f, penalty.ceiling)
    weight = penalty.objective_weight
    fitness = np.where(points.feasible, weight * points.f, weight * f + charge)
    if not math.isfinite(np.add.reduce(fitness + points.f)):
        fitness[np.isnan(fitness) | ~points.defined] = math.inf
    return fitness
