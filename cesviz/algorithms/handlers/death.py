"""`death`: infeasible points are thrown away."""

import math

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.by_penalty import Chart, by_penalty
from cesviz.algorithms.events import Series
from cesviz.algorithms.handler import Telling
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.papers import BASELINE_PAPER
from cesviz.handling.penalty import Penalty
from cesviz.handling.population import Population


def death_penalty(population: Population) -> Penalty:
    return Penalty(weights=math.inf)


def _rejected(population: Population) -> int:
    return len(population.f) - int(np.count_nonzero(population.feasible))


def _narrate(population: Population, penalty: Penalty) -> Telling:
    return Telling(
        "Nothing adapts. The rule rejects {rejected:point|points}, and a near miss counts the same "
        "as a wild one.",
        {"rejected": _rejected(population)},
    )


_SERIES = Series(
    "rejected", "Points rejected", "While the whole population is rejected, the search is blind."
)
_CHART = Chart(lambda problem, parameters: (_SERIES,), lambda population, penalty: (_rejected(population),))

Method(
    id="death",
    name="Death penalty",
    group="reject",
    position=10,
    card=Card(
        idea="An infeasible point is never chosen to breed, however close it came. There is nothing to "
        "tune, but nothing points the way to the feasible region either.",
        formula=r"F = \begin{cases} f & \text{if feasible} \\ \infty & \text{otherwise} \end{cases}",
        fails="Where the feasible region is tiny, as in g06, it searches blindly and mostly finds nothing.",
        source="A baseline in Mezura-Montes, Coello Coello and Landa-Becerra (2003)",
        line="Infeasible points are thrown away.",
        when="When most of the box is feasible, or as a baseline.",
        aliases=("death penalty", "rejection"),
        references=("mezura-montes-2003",),
        readings=("While nobody is feasible, parents are drawn evenly.",),
    ),
    rule={"reject": "reject every infeasible point: F = ∞"},
    handler=by_penalty(death_penalty, _CHART, _narrate),
    series=_CHART.series,
    paper=BASELINE_PAPER,
).register()
