"""`superiority`: the penalty of Powell and Skolnick (1993), under which feasible points always win."""

import sys

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.by_penalty import Chart, by_penalty
from cesviz.algorithms.events import Series
from cesviz.algorithms.handler import Telling
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.parameters import number
from cesviz.handling.penalty import Penalty
from cesviz.handling.population import Population

# θ passes a tie by a few roundings of the largest term, so that the order holds in floating point too.
_MARGIN = 8 * sys.float_info.epsilon


def superiority_penalty(population: Population) -> Penalty:
    """r·Σv + θ, with the least θ ≥ 0 that puts every infeasible point behind every feasible one."""
    weight, feasible = population.parameters["weight"], population.feasible
    if not feasible.any():
        return Penalty(weights=weight)
    worst, f = population.f[feasible].max(), population.f[~feasible]
    charge = (weight * population.violations[~feasible]).sum(axis=1)
    margin = _MARGIN * (abs(worst) + np.abs(f) + charge) + sys.float_info.min
    offset = float(np.fmax.reduce(worst - (f + charge) + margin, initial=0.0))
    return Penalty(weights=weight, offset=min(offset, sys.float_info.max))


def _narrate(population: Population, penalty: Penalty) -> Telling:
    if not population.feasible.any():
        return Telling(
            "Nobody is feasible, so the surcharge θ is 0, and only the weight pulls towards the region."
        )
    facts = {
        "offset": penalty.offset,
        "worst_f": population.sense * float(population.f[population.feasible].max()),
    }
    if not penalty.offset:
        return Telling(
            "No infeasible point beats the worst feasible one (f = {worst_f}), so the surcharge θ is 0.",
            facts,
        )
    return Telling(
        "The worst feasible point has f = {worst_f}. A surcharge of θ = {offset} on every infeasible point "
        "is just enough to put them all behind it.",
        facts,
    )


_SERIES = Series(
    "penalty",
    "Surcharge θ, and the weight r",
    "θ is whatever keeps every infeasible point behind every feasible one.",
    lines=("surcharge", "weight"),
    scale="log",
)
_CHART = Chart(
    lambda problem, parameters: (_SERIES,),
    lambda population, penalty: (penalty.offset, population.parameters["weight"]),
)

Method(
    id="superiority",
    name="Superiority of feasible points",
    group="penalty that adapts",
    position=60,
    card=Card(
        idea="An infeasible point pays a light penalty, and a surcharge on top. Each generation the "
        "surcharge is set just high enough that no infeasible point beats a feasible one.",
        formula=r"F = f + r \sum_j v_j + \theta, \qquad \theta = \max\Big(0,\ \max_{\text{feasible}} f "
        r"- \min_{\text{infeasible}} \big(f + r \sum_j v_j\big)\Big)",
        fails="Until somebody is feasible it is only a light fixed penalty, so where the region is tiny, "
        "as in g06, a weight of 0.5 may never get there.",
        source="Powell and Skolnick (1993)",
        year=1993,
        line="A surcharge puts every infeasible point behind every feasible one.",
        when="When staying feasible matters most and the region is not tiny.",
        aliases=("SFP", "superiority of feasible points"),
        references=("powell-1993",),
        readings=(
            "θ is 0 while nobody is feasible, and the default weight is our choice.",
            "θ passes a tie by a few rounding errors, so that feasible points win outright.",
        ),
    ),
    rule={
        "surcharge": "find the least θ that puts all feasible first",
        "penalise": "if infeasible, F = f + r·Σv + θ",
    },
    handler=by_penalty(superiority_penalty, _CHART, _narrate),
    series=_CHART.series,
    parameters=(
        number("weight", "Penalty weight", "r", 0, 1e30, log=True)
        .means("What a unit of violation costs. It orders the infeasible points among themselves.")
        .preset_to(0.5, 100.0)
        .in_view(0.01, 1e6),
    ),
).register()
