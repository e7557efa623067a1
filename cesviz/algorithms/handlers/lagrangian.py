"""`lagrangian`: a price for each constraint, learnt as the search goes."""

import math

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.engines.cma.engine import Pacer
from cesviz.algorithms.events import Series
from cesviz.algorithms.handler import Ranking, Telling, rank_by_fitness
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.parameters import Parameters, number
from cesviz.algorithms.search import Search
from cesviz.arrays import Floats
from cesviz.handling.penalty import LARGEST_COEFFICIENT, Penalty, bounded
from cesviz.handling.points import Candidate, Points
from cesviz.problems import Problem

# Once the centre moves less than this share of the ranges, what it shows is mostly rounding.
_SETTLED = 1e-8


class Lagrangian(Pacer):
    def __init__(self, search: Search) -> None:
        super().__init__(search)
        count = len(search.problem.constraints)
        self._is_equality = np.arange(count) >= search.problem.inequality_count
        self.multipliers, self.weights = np.zeros(count), np.ones(count)
        self._settled = _SETTLED * search.width
        self._centre: Candidate | None = None
        self._previous: Candidate | None = None

    def centre_on(self, mean: Floats) -> None:
        # Only a later generation can use what the centre teaches, so its points go first.
        if self.search.remaining > self.search.parameters["population"] and len(self.weights):
            self._centre = self.search.evaluate(mean[None]).candidate(0)

    def rank(self, points: Points, generation: int) -> Ranking:
        centre, old = self._centre, self.multipliers
        if generation == 1:
            self.weights = self._first_weights(points)
        if centre is not None and centre.f < math.inf:
            if self._previous is not None:
                self._learn(centre, self._previous)
            self._previous, self._centre = centre, None
        self._rises = self.multipliers - old

        least, most = np.minimum.reduce(points.violations), np.maximum.reduce(points.violations)
        self.wants_longer_steps = bool(np.count_nonzero(least > most - least))

        fitness = self._augmented(points.f, points.constraints)
        fitness[~np.isfinite(fitness)] = math.inf
        ranking = rank_by_fitness(points, fitness)
        ranking.penalties = {"": Penalty(self.weights, multipliers=self.multipliers)}
        ranking.series = (*self.multipliers.tolist(), *self.weights.tolist())
        return ranking

    def _augmented(self, f: Floats, constraints: Floats) -> Floats:
        """H = f + Σ(λ·ĝ + μ·ĝ²/2)."""
        lam, mu = self.multipliers, self.weights
        g = np.maximum(constraints, -lam / mu)
        if self.search.problem.equality_count:
            g = np.where(self._is_equality, constraints, g)
        augmented: Floats = f + np.add.reduce(g * (lam + mu * g / 2), axis=-1)
        return augmented

    def _first_weights(self, points: Points) -> Floats:
        """10 times the interdecile range of f over that of g², or 1 where either is 0."""
        if not points.defined.any():
            return self.weights
        values = np.column_stack((points.f, points.constraints**2))[points.defined]
        low, high = np.percentile(values, [10, 90], axis=0)
        weights = 10 * (high - low)[0] / (high - low)[1:]
        return bounded(np.where((weights > 0) & (weights < math.inf), weights, 1.0))

    def _learn(self, centre: Candidate, previous: Candidate) -> None:
        """A constraint at a time, in plain floats, as NumPy is slow on so few numbers."""
        search, n = self.search, len(self.search.lower)
        both = np.array([centre.constraints, previous.constraints])
        now, before = self._augmented(np.array([centre.f, previous.f]), both).tolist()
        has_moved = np.count_nonzero(np.abs(np.subtract(centre.x, previous.x)) > self._settled)
        chi, damping, learnt = 2 ** (1 / math.sqrt(n)), search.parameters["damping"], []
        columns = self._is_equality.tolist(), self.multipliers.tolist(), self.weights.tolist(), *both.tolist()
        for is_equality, lam, mu, g, old_g in zip(*columns, strict=True):
            lowest = -LARGEST_COEFFICIENT if is_equality else 0.0
            lam = min(max(lam + mu * g / damping, lowest), LARGEST_COEFFICIENT)
            if is_equality or mu * g > -lam:
                is_stuck = 5 * abs(g - old_g) < abs(old_g)
                if not (is_stuck or mu * g * g < 10 * abs(now - before) / n):
                    mu = max(mu / chi, 1 / LARGEST_COEFFICIENT)
                elif is_stuck or has_moved:
                    mu = min(mu * chi**0.25, LARGEST_COEFFICIENT)
            learnt.append((lam, mu))
        self.multipliers, self.weights = np.array(learnt).T

    def tell(self) -> Telling:
        if not len(self.weights):
            return Telling("There are no constraints, so nothing has a price.")
        rises, highest = self._rises.tolist(), max(map(abs, self.multipliers.tolist()))
        facts = {
            "rose": sum(each > 0 for each in rises),
            "fell": sum(each < 0 for each in rises),
            "highest": highest,
        }
        if not any(rises):
            return Telling("The prices λ stay as they are. The largest is {highest}.", facts)
        text = (
            "A price λ rises where the centre is beyond its constraint, and falls where it is short of it: "
            "{rose} up, {fell} down. The largest is now {highest}."
        )
        return Telling(text, facts)


def _series(problem: Problem, parameters: Parameters) -> tuple[Series, ...]:
    lines = tuple(constraint.id for constraint in problem.constraints)
    prices = Series(
        "multiplier",
        "Price of each constraint λ",
        "Each settles at what its constraint costs in f. A slack one costs nothing.",
        lines=lines,
        multipliers=True,
    )
    weights = Series(
        "weight",
        "Weight of the squared term μ",
        "It keeps the search near the boundary while the prices are being learnt.",
        lines=lines,
        scale="log",
    )
    return (prices, weights) if lines else ()


Method(
    id="lagrangian",
    name="Augmented Lagrangian",
    group="penalty that adapts",
    position=90,
    card=Card(
        idea="Each constraint has a price λ, which rises while the search's centre breaks it and falls while "
        "it does not. At the right prices the optimum is the bottom of a smooth bowl, with no wall.",
        formula=r"F = f + \sum_j \left(\lambda_j \hat g_j + \tfrac{1}{2}\mu_j \hat g_j^2\right),\quad "
        r"\hat g_j = \max(g_j, -\lambda_j/\mu_j)",
        fails="It is a local search, so it can settle in the wrong valley, and it needs smooth constraints "
        "and continuous variables. It nears a boundary from both sides, so its last point may be outside.",
        source="Atamna, Auger and Hansen (2016), with the constants of Dufossé and Hansen (2021), "
        "as pycma has them",
        readings=(
            "λ starts at 0, and μ at 10 times the first population's interdecile range of f over that of g².",
            "For an equality ĝ is h itself, and λ may be negative.",
            "The centre is evaluated in each generation, and that counts as an evaluation.",
            "Once the centre moves by less than 1e-8 of the ranges, changes in F no longer raise μ.",
            "While every point breaks a constraint by more than the points differ in it, σ grows by a tenth "
            "in each generation. Otherwise the steps collapse outside, and λ overshoots a hundredfold.",
        ),
        year=2016,
        line="Learn a price for each constraint.",
        when="The problem is smooth, evaluations are costly, or you want to know what each constraint costs.",
        aliases=("AL-CMA-ES", "CMA-ES", "method of multipliers", "Lagrange multipliers"),
        references=("atamna-2016", "dufosse-2021", "hansen-2016"),
    ),
    handler=Lagrangian,
    series=_series,
    rule={
        "prices": "at the centre: λ ← λ + μ·g/d; adapt μ",
        "rank": "rank by F = f + Σ(λ·ĝ + μ·ĝ²/2)",
    },
    parameters=(
        number("damping", "Damping of the prices", "d", 1, 1e6, log=True)
        .means("A price moves by μ·g divided by this. Higher is steadier, and slower.")
        .preset_to(5.0)
        .in_view(1, 500),
    ),
    published=("damping",),
    engine="cma",
    only="it learns its prices at the centre of the search, and only cma has one.",
).register()
