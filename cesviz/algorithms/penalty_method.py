"""`penalty_method`: a user's function becomes an algorithm."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeVar

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.by_penalty import Choose, by_penalty, weight_per_constraint
from cesviz.algorithms.handler import Telling
from cesviz.algorithms.own.identity import check_id, idea_of
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.registry import register
from cesviz.errors import InputError, quote
from cesviz.handling.penalty import Penalty
from cesviz.handling.population import Population

ChooseT = TypeVar("ChooseT", bound=Choose)

_CHART = weight_per_constraint(
    "Penalty coefficients k", "The weight that your function gave each constraint."
)


def penalty_method(id: str) -> Callable[[ChooseT], ChooseT]:
    """Register a function from a Population to a Penalty as an algorithm with this id.

    It runs on any engine, by default that of `apm`, and is called once in each generation. Its weights are
    charted, and the first paragraph of its docstring becomes its card.
    """
    check_id(id, "penalty")

    def add(choose: ChooseT) -> ChooseT:
        method = Method(
            id=id,
            name=id,
            group="your own",
            position=0,
            card=Card(idea=idea_of(choose, "A penalty method of your own.")),
            rule={
                "weigh": "your function chooses the coefficients k",
                "penalise": "F = f + the penalty that they give",
            },
            handler=by_penalty(partial(_ask, id, choose), _CHART, _narrate),
            series=_CHART.series,
            origin=choose,
        )
        # Not method.register(), whose extra frame would point a warning here and not at the user's line.
        register(method.paired())
        return choose

    return add


def _ask(id: str, choose: Choose, population: Population) -> Penalty:
    """Call a user's function on copies, so that it cannot alter the run, and check what it returns."""
    copy = replace(
        population,
        f=population.f.copy(),
        violations=population.violations.copy(),
        feasible=population.feasible.copy(),
        parameters=dict(population.parameters),
    )
    where = f"The penalty method {quote(id)} failed in generation {population.generation}"
    try:
        penalty = choose(copy)
    except Exception as error:
        raise InputError(f"{where}: {type(error).__name__}: {error}") from error
    try:
        return _checked(penalty, population.violations.shape[1])
    except (TypeError, ValueError) as error:
        raise InputError(f"{where}: {error}") from error


def _checked(penalty: object, constraints: int) -> Penalty:
    if not isinstance(penalty, Penalty):
        raise TypeError(f"it must return a cesviz.Penalty, not {type(penalty).__name__}.")
    # A copy, because a function may well change the same array in the next generation.
    weights = np.array(penalty.weights, dtype=float)
    if weights.shape not in ((), (constraints,)):
        raise ValueError(f"weights must be one number, or one for each of the {constraints} constraints.")
    if not (weights >= 0).all():
        raise ValueError("a weight is negative or not a number (NaN), as after dividing 0 by 0.")
    if penalty.multipliers is not None or penalty.barrier:
        raise ValueError("barrier and multipliers are for the built-in methods of those kinds.")
    edges, factors = tuple(map(float, penalty.edges)), tuple(map(float, penalty.factors))
    if len(factors) != len(edges) + 1 or list(edges) != sorted(edges):
        raise ValueError("edges must rise, and factors must have one number more than edges.")
    names = ("power", "floor", "ceiling", "offset", "per_violation", "objective_weight")
    numbers = {name: float(getattr(penalty, name)) for name in names}
    for name, number in numbers.items():
        if math.isnan(number):
            raise ValueError(f"{name} is not a number (NaN).")
    return Penalty(
        weights if weights.ndim else float(weights), edges=edges, factors=factors, multipliers=None, **numbers
    )


def _narrate(population: Population, penalty: Penalty) -> Telling:
    weights = np.ravel(penalty.weights)
    facts = {"lightest": float(weights.min()), "heaviest": float(weights.max())}
    if facts["heaviest"] == math.inf:
        return Telling(
            "Your function chooses an infinite weight, which rejects the points that it applies to."
        )
    if facts["lightest"] == facts["heaviest"]:
        return Telling("Your function gives every constraint the weight {heaviest}.", facts)
    return Telling("Your function gives the constraints weights from {lightest} to {heaviest}.", facts)
