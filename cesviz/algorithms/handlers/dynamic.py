"""`dynamic`: the penalty of Joines and Houck (1994), which grows with time."""

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.by_penalty import by_penalty, one_weight
from cesviz.algorithms.handler import Telling
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.papers import BASELINE_PAPER
from cesviz.algorithms.parameters import number
from cesviz.handling.penalty import Penalty
from cesviz.handling.population import Population


def dynamic_penalty(population: Population) -> Penalty:
    """(C·t)^α·Σv^β. The parameters' ranges keep the weight finite in the longest run."""
    settings = population.parameters
    weight = (settings["scale"] * population.generation) ** settings["time_power"]
    return Penalty(weights=weight, power=settings["violation_power"])


def _narrate(population: Population, penalty: Penalty) -> Telling:
    return Telling(
        "The clock alone sets the weight: this is population number t = {t}, so k = {weight}, "
        "whatever the points are doing.",
        {"t": population.generation, "weight": float(np.max(penalty.weights))},
    )


_CHART = one_weight("Penalty weight k", "It follows the clock: lenient early on, strict later.")
_PARAMETERS = (
    number("scale", "Pace of the clock", "C", 0, 1e6, log=True)
    .means("The generation's number is multiplied by this before it sets the weight.")
    .preset_to(0.5)
    .in_view(0.01, 100),
    number("time_power", "Growth of the weight", "α", 0, 10)
    .means("The power of time in the weight: at 0 the weight stays at 1, and at 2 it grows as a square.")
    .preset_to(2.0)
    .in_view(0, 4),
    number("violation_power", "Power of the violations", "β", 0.1, 10)
    .means("Above 1, small violations cost almost nothing and large ones a great deal.")
    .preset_to(2.0)
    .in_view(0.5, 4),
)

Method(
    id="dynamic",
    name="Dynamic penalty",
    group="penalty on a schedule",
    position=10,
    card=Card(
        idea="The penalty weight starts small and grows with every generation. The population may cut "
        "through infeasible ground early on, and is pushed towards the feasible region later.",
        formula=r"F = f + (C\,t)^{\alpha} \sum_j v_j^{\beta}",
        fails="The schedule knows nothing of the problem's scale. With squared violations the lowest F "
        "stays just outside a boundary that holds the optimum, however long the run.",
        source="Joines and Houck (1994)",
        year=1994,
        line="The weight grows with every generation.",
        when="When the search should cross infeasible ground early on.",
        aliases=("non-stationary penalty",),
        references=("joines-1994",),
        readings=("t is 1 for the first population, which the history calls generation 0.",),
    ),
    rule={"weigh": "raise the weight with time: k = (C·t)^α", "penalise": "F = f + k·Σv^β"},
    handler=by_penalty(dynamic_penalty, _CHART, _narrate),
    series=_CHART.series,
    parameters=_PARAMETERS,
    published=[parameter.name for parameter in _PARAMETERS],
    paper=BASELINE_PAPER,
).register()
