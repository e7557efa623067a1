"""`near-feasible`: the penalty of Coit, Smith and Tate (1996), with a threshold that shrinks."""

import math
import sys
from dataclasses import replace

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.by_penalty import Chart, by_penalty, weight_per_constraint
from cesviz.algorithms.events import Series
from cesviz.algorithms.handler import Telling
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.parameters import Parameters, number
from cesviz.arrays import Floats
from cesviz.handling.penalty import LARGEST_COEFFICIENT, Penalty
from cesviz.handling.population import Population, finite_mean
from cesviz.problems import Problem


def near_feasible_penalty(population: Population) -> Penalty:
    """(best feasible f − best f)·Σ(vⱼ/Tⱼ)², both of them the best so far."""
    memory = population.memory
    if not memory:
        mean_v = finite_mean(population.violations)
        memory.update(first=np.where(mean_v > 0, mean_v, 1.0), best=math.inf, best_feasible=math.inf)
    feasible_f = float(population.f.min(where=population.feasible, initial=math.inf))
    memory["best_feasible"] = min(memory["best_feasible"], feasible_f)
    memory["best"] = min(memory["best"], float(population.f.min()))
    if memory["best_feasible"] == math.inf:
        return Penalty(weights=1.0, objective_weight=0.0)
    thresholds = _thresholds(population)
    weights = _gap(population) / thresholds / thresholds
    return Penalty(weights=np.minimum(weights, LARGEST_COEFFICIENT), power=2)


def _gap(population: Population) -> float:
    return float(min(population.memory["best_feasible"] - population.memory["best"], sys.float_info.max))


def _thresholds(population: Population) -> Floats:
    """Tⱼ = T0ⱼ / (1 + Λt), kept above zero."""
    first: Floats = population.memory["first"]
    shrunk = first / float(1 + population.parameters["shrink"] * population.generation)
    return np.maximum(shrunk, sys.float_info.min)


def _narrate(population: Population, penalty: Penalty) -> Telling:
    if population.memory["best_feasible"] == math.inf:
        return Telling(
            "No point has been feasible yet, so f is ignored and the points go by their violation."
        )
    if not _gap(population):
        return Telling("The best f so far belongs to a feasible point, so violating costs nothing for now.")
    return Telling(
        "Ignoring the constraints has so far gained {gap} in f. That is the price of a violation as large as "
        "its threshold T, now {threshold_percent}% of the first one.",
        {
            "gap": _gap(population),
            "threshold_percent": 100 / (1 + population.parameters["shrink"] * population.generation),
        },
    )


_WEIGHTS = weight_per_constraint(
    "Penalty coefficients k",
    "They rise as the thresholds shrink, and fall as better feasible points turn up.",
)


def _series(problem: Problem, parameters: Parameters) -> tuple[Series, ...]:
    return tuple(
        each
        for weights in _WEIGHTS.series(problem, parameters)
        for each in (
            weights,
            replace(
                weights,
                id="threshold",
                title="Thresholds T of near feasibility",
                caption="A violation below its threshold is cheap, and one above it is dear.",
            ),
        )
    )


_CHART = Chart(
    _series,
    lambda population, penalty: (*_WEIGHTS.values(population, penalty), *_thresholds(population).tolist()),
)

Method(
    id="near-feasible",
    name="Near-feasibility threshold",
    group="penalty that adapts",
    position=40,
    card=Card(
        idea="Each constraint has a threshold within which a violation counts as nearly feasible, and "
        "the thresholds shrink with time. A violation of that size costs as much as breaking the "
        "constraints has ever gained.",
        formula=r"F = f + (f_{\text{best feasible}} - f_{\text{best}}) \sum_j (v_j / T_j)^2, "
        r"\qquad T_j = \frac{T_{0,j}}{1 + \Lambda t}",
        fails="If the thresholds shrink too slowly for the problem, the population settles outside the "
        "region. One infeasible point with a wild f makes the penalty harsh for the rest of the run.",
        source="Coit, Smith and Tate (1996)",
        year=1996,
        line="Violations are priced against thresholds that shrink.",
        when="When constraints differ in scale and feasible points are easy to find.",
        aliases=("NFT", "near-feasibility threshold"),
        references=("coit-1996",),
        readings=(
            "Until a point has been feasible, points go by their total violation alone.",
            "A threshold starts from the first population's mean violation, or from 1 if that is 0.",
        ),
    ),
    rule={
        "gap": "gap = best feasible f − best f, both so far",
        "shrink": "shrink each threshold T with time",
        "penalise": "F = f + gap·Σ(v/T)²; Σv until one is feasible",
    },
    handler=by_penalty(near_feasible_penalty, _CHART, _narrate),
    series=_CHART.series,
    parameters=(
        number("shrink", "Pace of the shrinking", "Λ", 0, 1e9, log=True)
        .means("After 1/Λ generations the thresholds have halved. At 0 they never shrink.")
        .preset_to(0.04, 100.0)
        .in_view(0.001, 1e4),
    ),
).register()
