"""The narrow seam: a method that only chooses coefficients from the population."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from cesviz.algorithms.events import Series, plain
from cesviz.algorithms.handler import Handler, Ranking, Telling, rank_by_penalty
from cesviz.algorithms.parameters import Parameters
from cesviz.algorithms.search import Search
from cesviz.handling.penalty import Penalty
from cesviz.handling.points import Points
from cesviz.handling.population import Population
from cesviz.problems import Problem

Choose = Callable[[Population], Penalty]
Narrate = Callable[[Population, Penalty], Telling]


@dataclass(frozen=True)
class Chart:
    """A method's series, and their values in one generation."""

    series: Callable[[Problem, Parameters], tuple[Series, ...]]
    values: Callable[[Population, Penalty], Sequence[float]]


def one_weight(title: str, caption: str) -> Chart:
    """The series `penalty` for a method whose `weights` is a single number."""
    series = (Series("penalty", title, caption, scale="log"),)
    return Chart(
        lambda problem, parameters: series, lambda population, penalty: np.ravel(penalty.weights).tolist()
    )


def weight_per_constraint(title: str, caption: str) -> Chart:
    """The series `penalty` with a line for each constraint. An infinite weight leaves a gap."""

    def series(problem: Problem, parameters: Parameters) -> tuple[Series, ...]:
        lines = tuple(constraint.id for constraint in problem.constraints)
        return (Series("penalty", title, caption, lines=lines, scale="log"),) if lines else ()

    def values(population: Population, penalty: Penalty) -> list[float]:
        weights = np.zeros(population.violations.shape[1]) + penalty.weights
        return [weight if weight < np.inf else np.nan for weight in weights.tolist()]

    return Chart(series, values)


def population_of(
    search: Search, points: Points, generation: int, memory: dict[str, Any]
) -> Population | None:
    """The defined points as a penalty method sees them, or None if there are none."""
    if points.f[points.f.argmax()] == np.inf:
        points = points.take(points.defined.nonzero()[0])
    if not len(points):
        return None
    return Population(
        points.f, points.violations, points.feasible, generation, memory, search.parameters, search.sense
    )


class PenaltyHandler(Handler):
    def __init__(self, choose: Choose, chart: Chart, narrate: Narrate, search: Search) -> None:
        super().__init__(search)
        self._choose, self._chart, self._narrate = choose, chart, narrate
        self.memory: dict[str, Any] = {}
        self._population: Population | None = None
        self._penalty = Penalty()
        series = chart.series(search.problem, search.parameters)
        self._values: Sequence[float] = [0.0] * sum(len(each.columns) for each in series)

    def rank(self, points: Points, generation: int) -> Ranking:
        self._population = population_of(self.search, points, generation, self.memory)
        if self._population is not None:
            self._penalty = self._choose(self._population)
            self._values = self._chart.values(self._population, self._penalty)
        ranking = rank_by_penalty(points, self._penalty)
        ranking.series = self._values
        return ranking

    def tell(self) -> Telling:
        constraints = self.search.problem.constraints
        if self._population is None:
            return Telling("Every point is undefined, so there is nothing to weigh.")
        if not constraints:
            return Telling("There are no constraints, so nothing is penalised.")
        told = self._narrate(self._population, self._penalty)
        if "constraint" not in told.facts:
            return told
        title = constraints[int(told.facts["constraint"])].title
        return Telling(told.text.replace("{constraint}", plain(title)), told.facts)


def by_penalty(choose: Choose, chart: Chart, narrate: Narrate) -> Callable[[Search], Handler]:
    """A handler that ranks by the coefficients from `choose`.

    `narrate` is called for kept frames only, and gives the adaptation's sentence with its facts. If one of
    them is `constraint`, a position, `{constraint}` stands for that constraint's name.
    """
    return partial(PenaltyHandler, choose, chart, narrate)
