"""`feasibility-rules`: the three rules of Deb (2000), written as a fitness."""

import sys

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.by_penalty import Chart, PenaltyHandler
from cesviz.algorithms.events import Series
from cesviz.algorithms.handler import Ranking, Telling
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.reasons import Reasons, by_rules
from cesviz.algorithms.search import Search
from cesviz.arrays import Indices
from cesviz.handling.feasibility import feasibility_order
from cesviz.handling.penalty import Penalty
from cesviz.handling.points import Points
from cesviz.handling.population import Population, finite_mean


def rules_penalty(population: Population) -> Penalty:
    """An infeasible point's f is replaced by the worst feasible f, or by 0 if there is none."""
    feasible_f = population.f[population.feasible]
    worst = float(feasible_f.max()) if len(feasible_f) else 0.0
    return Penalty(weights=1.0, floor=worst, ceiling=worst)


def _narrate(population: Population, penalty: Penalty) -> Telling:
    if not population.feasible.any():
        return Telling("Nobody is feasible, so f is ignored: the less a point violates, the higher it ranks.")
    return Telling(
        "Feasible points go by f. An infeasible one starts from the worst feasible f, {worst_f}, and pays "
        "its violation on top, so its own f never counts.",
        {"worst_f": population.sense * penalty.floor},
    )


def _violations(population: Population, penalty: Penalty) -> tuple[float, float]:
    totals = np.minimum(population.violations.sum(axis=1), sys.float_info.max / 2)
    return float(totals.min()), float(finite_mean(totals))


_SERIES = Series(
    "violation",
    "Violation Σv",
    "The rules drive the least violation to 0 first. Only then does f count.",
    lines=("least", "mean"),
    scale="log",
)
_CHART = Chart(lambda problem, parameters: (_SERIES,), _violations)


class RulesHandler(PenaltyHandler):
    def __init__(self, search: Search) -> None:
        super().__init__(rules_penalty, _CHART, _narrate, search)

    def rank(self, points: Points, generation: int) -> Ranking:
        ranking = super().rank(points, generation)
        # The same order as F's, but a tiny violation is not lost by being added to a large f.
        ranking.order = feasibility_order(points)
        return ranking

    def reasons(self, points: Points, ranking: Ranking, rivals: Indices | None) -> Reasons:
        return by_rules(points, rivals)


Method(
    id="feasibility-rules",
    name="Feasibility rules",
    group="no penalty",
    position=30,
    card=Card(
        idea="A feasible point beats an infeasible one, two feasible points go by f, and two infeasible "
        "ones go by their violation. f is never weighed against violation, so there is nothing to tune.",
        formula=r"F = \begin{cases} f & \text{if feasible} \\ "
        r"f_{\text{worst feasible}} + \sum_j v_j & \text{otherwise} \end{cases}",
        fails="The population rushes to the first feasible ground that it finds, and a good point just "
        "outside the region counts for less than the worst one inside.",
        source="Deb (2000)",
        year=2000,
        line="Feasible beats infeasible; then f decides, or else the violation.",
        when="As a first choice with nothing to tune, under inequalities.",
        aliases=("Deb's rules", "constraint domination", "tournament rules"),
        references=("deb-2000",),
        readings=(
            "By default the rules run on the same engine as the penalty methods. The source's own "
            "real-coded operators and niching are the method niched.",
            "While nobody is feasible, the worst feasible f counts as 0.",
            "Constraints are not rescaled, and two points that violate equally go by f.",
        ),
    ),
    rule={"inside": "if feasible, F = f", "outside": "if not, F = the worst feasible f + Σv"},
    handler=RulesHandler,
    series=_CHART.series,
).register()
