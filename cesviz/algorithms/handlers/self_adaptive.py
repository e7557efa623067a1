"""`self-adaptive`: a penalty in two steps, both sized by three points of the population."""

import math
from typing import NamedTuple

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.events import Series
from cesviz.algorithms.handler import Handler, Ranking, Telling, rank_by_fitness
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.shapes import Arrows
from cesviz.arrays import Flags, Floats
from cesviz.handling.points import Points

# Keeps e^(2u) finite for a point that is far more infeasible than W.
_LARGEST_U = 100.0


class Charges(NamedTuple):
    fitness: Floats
    best: int
    worst: int
    first: float
    """What the first penalty adds at W."""
    gamma: float


def charges(f: Floats, violations: Floats, feasible: Flags) -> Charges:
    """For defined points, of which at least one is infeasible."""
    largest = violations.max(axis=0)
    infeasibility = (violations / np.where(largest > 0, largest, 1.0)).mean(axis=1)
    best = int(np.lexsort((f, infeasibility, ~feasible))[0])
    tempting = feasible[best] & (f < f[best])
    among = tempting if tempting.any() else ~feasible
    worst = int(np.lexsort((f if tempting.any() else -f, -infeasibility, ~among))[0])

    span = infeasibility[worst] - infeasibility[best]
    u = np.minimum((infeasibility - infeasibility[best]) / span, _LARGEST_U) if span else np.zeros(len(f))
    first = f[best] - f[worst] if tempting.any() or not feasible[best] else 0.0
    lifted, higher = f + u * first, max(f[best], f[worst])
    gamma = (f.max() - higher) / (abs(higher) or 1.0)
    fitness = lifted + gamma * np.abs(lifted) * np.expm1(2 * u) / math.expm1(2)
    return Charges(np.where(feasible, f, fitness), best, worst, float(first), float(gamma))


class SelfAdaptive(Handler):
    _telling: Telling

    def rank(self, points: Points, generation: int) -> Ranking:
        rows, fitness = np.flatnonzero(points.defined), points.f.copy()
        series = 0.0, 0.0
        self._telling = Telling("No point breaks a constraint, so nothing is penalised.")
        if not points.feasible[rows].all():
            found = charges(points.f[rows], points.violations[rows], points.feasible[rows])
            fitness[rows] = np.where(np.isfinite(found.fitness), found.fitness, math.inf)
            series = found.first, found.gamma
            best, worst = rows[[found.best]], rows[[found.worst]]
            arrow = Arrows(
                "from the worst offender W to the best point B", worst, best, worst, ends=("W", "B")
            )
            facts = {"first": found.first, "gamma": found.gamma}
            self._telling = Telling(_BOTH if found.first else _SECOND_ONLY, facts, (arrow,))
        ranking = rank_by_fitness(points, fitness)
        ranking.series = series
        return ranking

    def tell(self) -> Telling:
        return self._telling


_BOTH = (
    "The first penalty levels the worst offender W with the best point B, by adding {first}. "
    "The second, with γ = {gamma}, pushes it on towards the worst f. The less infeasible pay less."
)
_SECOND_ONLY = "No infeasible point has a better f than B, so only the second penalty applies: γ = {gamma}."
_SERIES = (
    Series(
        "lift", "First penalty, at the worst offender", "What it takes to level that point with the best one."
    ),
    Series(
        "gamma",
        "Strength of the second penalty γ",
        "It follows the gap from those two points to the worst f.",
    ),
)

Method(
    id="self-adaptive",
    name="Self-adaptive fitness",
    group="penalty that adapts",
    position=80,
    card=Card(
        idea="One penalty lifts the worst offender level with the best point, and a second lifts it on to "
        "the worst f. Points that are less infeasible pay less, so those with a good f stay in the race.",
        formula=r"f_1 = f + u\,(f_B - f_W),\quad F = f_1 + \gamma\,|f_1|\,\frac{e^{2u} - 1}{e^2 - 1}",
        fails="Slightly infeasible points pay almost nothing, so the population can drift off and stay "
        "outside. The second penalty depends on where f has its zero.",
        source="Wright and Farmani (2001), in their form of 2003 as pagmo has it",
        readings=(
            "u is a point's infeasibility, scaled from 0 at the best point B to 1 at the worst offender W.",
            "γ divides by the size of f, or by 1 if that is 0. With its sign, a negative f would reward "
            "violations.",
            "The engine has the settings of apm.",
        ),
        year=2001,
        line="Size the penalty by the best point and the worst offender.",
        when="You want a penalty with nothing to tune, and the region is not thin.",
        aliases=("SAFF", "Wright and Farmani", "self-adaptive fitness formulation"),
        references=("wright-2001", "farmani-2003"),
    ),
    handler=SelfAdaptive,
    series=_SERIES,
    rule={
        "find": "find the best point B and the worst offender W",
        "lift": "lift the infeasible until W is level with B",
        "rank": "lift them further, W to the worst f; rank by F",
    },
).register()
