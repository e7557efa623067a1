"""`levels`: the penalty of Homaifar, Lai and Qi (1994), with a weight for each band of violation."""

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.by_penalty import Chart, by_penalty
from cesviz.algorithms.events import Series
from cesviz.algorithms.handler import Telling
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.parameters import Parameter, Parameters
from cesviz.errors import InputError
from cesviz.handling.penalty import Penalty
from cesviz.handling.population import Population
from cesviz.problems import Problem

_MOST_LEVELS = 8


def level_penalty(population: Population) -> Penalty:
    settings = population.parameters
    return Penalty(weights=1.0, power=2, edges=settings["edges"], factors=settings["weights"])


def _violations_in_each_level(population: Population, penalty: Penalty) -> list[int]:
    violations = population.violations[population.violations > 0]
    counts = np.bincount(np.searchsorted(penalty.edges, violations), minlength=len(penalty.factors))
    return list(counts.tolist())


def _narrate(population: Population, penalty: Penalty) -> Telling:
    counts = _violations_in_each_level(population, penalty)
    if not any(counts):
        return Telling("Nothing adapts, and nobody violates a constraint, so F is simply f.")
    level = counts.index(max(counts))
    return Telling(
        "Nothing adapts: the size of a violation picks its weight. Level {level}, with the weight {weight}, "
        "holds {in_level} of this generation's {violations:violation|violations}.",
        {
            "level": level + 1,
            "weight": penalty.factors[level],
            "in_level": counts[level],
            "violations": sum(counts),
        },
    )


def _series(problem: Problem, parameters: Parameters) -> tuple[Series, ...]:
    lines = tuple(f"level{place + 1}" for place in range(len(parameters["weights"])))
    return (
        Series(
            "penalty",
            "Penalty weights k, one for each level",
            "Flat: the weights are fixed, and a violation's size picks one of them.",
            lines=lines,
            scale="log",
        ),
        Series(
            "violations",
            "Violations in each level",
            "Level 1 holds the smallest. They move down as the search nears the boundary.",
            lines=lines,
        ),
    )


def _check(problem: Problem, parameters: Parameters) -> None:
    edges, weights = parameters["edges"], parameters["weights"]
    if len(edges) >= _MOST_LEVELS:
        raise InputError(f"edges makes {len(edges) + 1} levels, and the limit is {_MOST_LEVELS}.")
    if list(edges) != sorted(set(edges)):
        raise InputError("edges must rise: each number must be larger than the one before it.")
    if len(weights) != len(edges) + 1:
        raise InputError(
            f"weights needs one number more than edges, which makes {len(edges) + 1}, but has {len(weights)}."
        )


_CHART = Chart(
    _series, lambda population, penalty: (*penalty.factors, *_violations_in_each_level(population, penalty))
)
_PARAMETERS = (
    Parameter("weights", "Weight of each level", "k", "", "floats", low=0, high=1e30, prominent=True)
    .means(
        "What a unit of squared violation costs in each level, from the smallest violations to the largest."
    )
    .preset_to((100.0, 1000.0, 10000.0)),
    Parameter("edges", "Edges between the levels", "", "", "floats", low=0, high=1e30, prominent=True)
    .means("The violations at which one level ends and the next begins: one number fewer than the weights.")
    .preset_to((0.1, 10.0)),
)

Method(
    id="levels",
    name="Penalty in levels",
    group="fixed penalty",
    position=20,
    card=Card(
        idea="Violations are sorted by size into a few levels, and each level has its own fixed weight. "
        "A near miss is then treated gently and a wild one harshly.",
        formula=r"F = f + \sum_j k_{\operatorname{level}(v_j)}\, v_j^2",
        fails="There are several numbers to guess in place of one. Where they are too light, as these "
        "are for g06, the population settles outside the feasible region.",
        source="Homaifar, Lai and Qi (1994)",
        year=1994,
        line="Each size of violation has its own fixed weight.",
        when="When near misses and wild ones should cost differently.",
        aliases=("multi-level penalty", "Homaifar's method"),
        references=("homaifar-1994",),
        readings=(
            "All constraints share one set of edges and weights, and the defaults are our choice.",
            "A violation exactly on an edge belongs to the level below it.",
        ),
    ),
    rule={
        "weigh": "find the level that each violation v falls in",
        "penalise": "F = f + Σ (that level's weight k)·v²",
    },
    handler=by_penalty(level_penalty, _CHART, _narrate),
    series=_CHART.series,
    parameters=_PARAMETERS,
    check=_check,
).register()
