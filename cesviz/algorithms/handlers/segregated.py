"""`segregated`: the two rankings of Le Riche, Knopf-Lenoir and Haftka (1995)."""

import numpy as np

from cesviz.algorithms.algorithm import Card, in_order
from cesviz.algorithms.events import Series
from cesviz.algorithms.handler import Handler, Ranking, Telling, rank_by_penalty
from cesviz.algorithms.operators import places
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.parameters import number
from cesviz.algorithms.reasons import Reason, Reasons
from cesviz.arrays import Indices
from cesviz.handling.penalty import Penalty
from cesviz.handling.points import Points

_SIDES = ("heavy", "light")
_REASONS = tuple(
    Reason(f"Its place comes from the {side} weight, under which F = {{fitness}}.") for side in _SIDES
)


class SegregatedHandler(Handler):
    def rank(self, points: Points, generation: int) -> Ranking:
        """Deal the two rankings out in turns, heavy first. A point takes the earlier of its two places."""
        weights = [self.search.parameters[f"{side}_weight"] for side in _SIDES]
        penalties = {f"{side} weight": Penalty(k, power=2) for side, k in zip(_SIDES, weights, strict=True)}
        self._heavy, self._light = (rank_by_penalty(points, penalty) for penalty in penalties.values())
        heavy_turn, light_turn = 2 * places(self._heavy.order), 2 * places(self._light.order) + 1
        self._by_light = light_turn < heavy_turn
        self._fittest = points.take(np.array([self._heavy.order[0], self._light.order[0]]))
        violations = np.where(self._fittest.defined, self._fittest.violation, 0.0)
        # No fitness, as F under one weight cannot be set against F under the other.
        return Ranking(
            np.minimum(heavy_turn, light_turn).argsort(),
            points.defined_count(),
            (*weights, *violations.tolist()),
            penalties=penalties,
            penalty_of=self._by_light.astype(np.intp),
        )

    def reasons(self, points: Points, ranking: Ranking, rivals: Indices | None) -> Reasons:
        return _REASONS, self._by_light.astype(np.intp)

    def tell(self) -> Telling:
        assert self._heavy.fitness is not None and self._light.fitness is not None
        fitness = np.where(self._by_light, self._light.fitness, self._heavy.fitness)
        if not self._fittest.defined.all():
            return Telling("Every point is undefined, so there is nothing to weigh.", fitness=fitness)
        text = "The heavy weight's best point violates by {heavy}, and the light weight's by {light}."
        if self._heavy.order[0] == self._light.order[0]:
            text = "They agree on the best point, which violates by {heavy}."
        facts = dict(zip(_SIDES, self._fittest.violation.tolist(), strict=True))
        return Telling(f"The two rankings take turns. {text}", facts, fitness=fitness)


_SERIES = (
    Series(
        "penalty",
        "The two penalty weights k",
        "Flat: both are fixed, and each ranks the whole population.",
        lines=_SIDES,
        scale="log",
    ),
    Series(
        "violation",
        "Violation of each weight's best point",
        "The light weight's best stays outside; the heavy one's nears the boundary.",
        lines=_SIDES,
        scale="log",
    ),
)

Method(
    id="segregated",
    name="Segregated penalties",
    group="fixed penalty",
    position=30,
    card=Card(
        idea="The population is ranked twice, under a light and a heavy weight, and the two rankings "
        "take turns to fill the places. Parents then come from both sides of the boundary, and no "
        "weight has to be just right.",
        formula=r"F_{\text{light}} = f + k_1 \sum_j v_j^2, \quad F_{\text{heavy}} = f + k_2 \sum_j v_j^2",
        fails="There are two weights to guess. If the light one's best points lie far from the feasible "
        "region, half of the search is spent there for nothing.",
        source="Le Riche, Knopf-Lenoir and Haftka (1995)",
        year=1995,
        line="Two rankings, under a light and a heavy weight, take turns.",
        when="When no single weight is right and the answer lies on a boundary.",
        aliases=("SGGA", "segregated GA"),
        references=("le-riche-1995",),
        readings=(
            "The heavy ranking goes first, so its best point is the fittest. A point keeps the earlier of "
            "its two places.",
            "The roulette goes by rank, and the default weights are our choice.",
        ),
    ),
    rule={
        "heavy": "rank by F = f + k·Σv² with a heavy weight k",
        "light": "rank again with a light weight",
        "merge": "merge the two orders in turns",
    },
    handler=SegregatedHandler,
    series=_SERIES,
    parameters=(
        number("light_weight", "Light weight", "k₁", 0, 1e30, log=True)
        .means("The weight of the lenient ranking, which keeps points outside the feasible region.")
        .preset_to(1.0)
        .in_view(0.01, 1e3),
        number("heavy_weight", "Heavy weight", "k₂", 0, 1e30, log=True)
        .means("The weight of the strict ranking, which keeps points in or near the feasible region.")
        .preset_to(1e6)
        .in_view(1e3, 1e12),
    ),
    check=in_order("light_weight", "heavy_weight"),
).register()
