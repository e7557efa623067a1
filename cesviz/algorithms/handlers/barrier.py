"""`barrier`: a wall inside the region, which sinks towards its edge."""

import math

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.events import Series
from cesviz.algorithms.handler import Handler, Ranking, Telling
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.parameters import Parameters, number
from cesviz.algorithms.reasons import Reason, Reasons, by_rules, except_where
from cesviz.algorithms.search import Search
from cesviz.arrays import Indices
from cesviz.errors import InputError
from cesviz.handling.penalty import LARGEST_COEFFICIENT, Penalty
from cesviz.handling.points import Points
from cesviz.problems import Problem

_INSIDE = Reason("It is inside, with f = {f}, which the wall makes F = {fitness}.")
_BOTH_INSIDE = Reason("Both are inside, so f with the wall decides: F = {fitness} against {rival_fitness}.")
_ON_THE_EDGE = Reason("It is right on the boundary, where the wall is infinitely high.")
_OTHER_ON_THE_EDGE = Reason("The other is right on the boundary, where the wall is infinitely high.")


class Barrier(Handler):
    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._scale: float | None = None
        self._sunk = 1.0
        self._mu, self._inside = 0.0, 0

    def rank(self, points: Points, generation: int) -> Ranking:
        settings = self.search.parameters
        inside = points.defined & (points.constraints < 0).all(axis=1)
        if self._scale is None and points.defined.any():
            low, high = np.percentile(points.f[points.defined], [10, 90])
            self._scale = float(high - low) or 1.0
        if self._inside:
            self._sunk *= settings["decay"]
        mu = settings["height"] * (self._scale or 1.0) * self._sunk
        self._mu = mu = min(max(mu, 1 / LARGEST_COEFFICIENT), LARGEST_COEFFICIENT)
        self._inside = int(np.count_nonzero(inside))

        fitness = np.where(inside, points.f - mu * np.log(-points.constraints).sum(axis=1), math.inf)
        order = np.lexsort((points.f, points.violation, fitness))
        slack = -points.constraints[order[0]].max(initial=-math.inf)
        series = (mu, slack if 0 < slack < math.inf else 0.0)
        eligible = points.defined_count()
        return Ranking(order, eligible, series, fitness, {"": Penalty(math.inf, barrier=mu)})

    def reasons(self, points: Points, ranking: Ranking, rivals: Indices | None) -> Reasons:
        assert ranking.fitness is not None
        inside = ranking.fitness < math.inf
        on_edge = points.feasible & ~inside
        if rivals is None:
            return except_where(by_rules(points, None), {_INSIDE: inside, _ON_THE_EDGE: on_edge})
        own = {
            _BOTH_INSIDE: inside & inside[rivals],
            _ON_THE_EDGE: on_edge & inside[rivals],
            _OTHER_ON_THE_EDGE: inside & on_edge[rivals],
        }
        return except_where(by_rules(points, rivals), own)

    def tell(self) -> Telling:
        if not self._inside:
            return Telling("No point is inside yet, so the feasibility rules rank them and the wall waits.")
        text = "The wall has sunk to μ = {mu}. Of the {inside:point|points} inside, those near it pay most."
        return Telling(text, {"mu": self._mu, "inside": self._inside})


def _check(problem: Problem, parameters: Parameters) -> None:
    if problem.equality_count:
        raise InputError(
            "barrier takes inequalities only: its wall stands inside the region, and an equality leaves no "
            "inside. Try lagrangian or epsilon-de."
        )


_SERIES = (
    Series(
        "barrier", "Height of the wall μ", "As it sinks, the lowest F creeps up to the boundary.", scale="log"
    ),
    Series(
        "slack",
        "The leader's room to its nearest constraint, −g",
        "Where the optimum is on a boundary, this falls in step with μ.",
        scale="log",
    ),
)

Method(
    id="barrier",
    name="Logarithmic barrier",
    group="stay feasible",
    position=30,
    card=Card(
        idea="A wall rises to infinity at the edge of the region, so the search stays inside. "
        "The wall sinks in each generation, and lets it come ever closer to the boundary.",
        formula=r"F = f - \mu \sum_j \log(-g_j),\quad \mu \leftarrow c\,\mu",
        fails="It needs room inside, so it takes no equalities, and it shuns a point that lies exactly on a "
        "boundary. If the wall sinks slowly the run ends short of the optimum; if quickly, it does little.",
        source="The interior penalty of the textbooks",
        readings=(
            "μ starts at a share of the first population's interdecile range of f.",
            "μ falls only after a generation that had a point inside.",
            "Points outside, or exactly on a boundary, come last and go by the feasibility rules.",
        ),
        year=1968,
        line="Stay inside, behind a wall that sinks.",
        when="The region has room inside, and the search should keep clear of its edge until the end.",
        aliases=("interior penalty", "interior point", "log barrier", "SUMT"),
        references=("fiacco-1968",),
    ),
    handler=Barrier,
    series=_SERIES,
    rule={"sink": "let the wall sink: μ ← c·μ", "rank": "rank by F = f − μ·Σ log(−g); outside, F = ∞"},
    parameters=(
        number("height", "Height of the wall", "μ₀", 1e-12, 1e12, log=True)
        .means("μ starts at this share of the spread of f in the first population.")
        .preset_to(0.01)
        .in_view(1e-6, 100),
        number("decay", "Sinking of the wall", "c", 0, 1)
        .means("Each generation multiplies μ by this; at 1 it stays.")
        .preset_to(0.95)
        .in_view(0.8, 1),
    ),
    check=_check,
    engine="de",
    classroom={"differential_weight": 0.8},
).register()
