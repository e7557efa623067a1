"""`dominance-tournament`: each constraint counts by itself, as an objective would."""

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.events import Series
from cesviz.algorithms.handler import Handler, Ranking, Telling
from cesviz.algorithms.pairing import ENGINES, Method
from cesviz.algorithms.papers import PaperSettings
from cesviz.algorithms.parameters import number, whole
from cesviz.algorithms.reasons import Reason, Reasons, by_rules, except_where
from cesviz.algorithms.shapes import Arrows, Marks
from cesviz.arrays import Flags, Indices
from cesviz.handling.feasibility import dominates
from cesviz.handling.points import Points

_SPARED = Reason(
    "It is infeasible (violation {violation}), but nobody in the sample is as good in every constraint."
)
_DOMINATED = Reason(
    "It is infeasible (violation {violation}), and someone in the sample is as good in every constraint."
)


class DominanceTournament(Handler):
    _points: Points
    _sample: Indices
    _beaten_by: Flags
    """A row for each member of the sample."""

    def rank(self, points: Points, generation: int) -> Ranking:
        search, self._points = self.search, points
        self._sample = search.rng.permutation(len(points))[: search.parameters["sample"]]
        self._beaten_by = dominates(points.violations[self._sample], points.violations)
        dominated = self._beaten_by.any(axis=0)
        order = np.lexsort((points.f, points.violation, dominated | ~points.defined))
        spared = int(np.count_nonzero(~dominated & ~points.feasible & points.defined))
        series = spared, int(np.count_nonzero(dominated & points.defined))
        return Ranking(order, points.defined_count(), series)

    def duel(self, points: Points, ranking: Ranking, one: Indices, other: Indices) -> Indices:
        is_fair, coin = self.search.rng.random((2, len(one)))
        winners = super().duel(points, ranking, one, other)
        by_coin = np.where(coin < 0.5, one, other)
        return np.where(is_fair < self.search.parameters["selection_ratio"], winners, by_coin)

    def reasons(self, points: Points, ranking: Ranking, rivals: Indices | None) -> Reasons:
        outside, dominated = points.defined & ~points.feasible, self._beaten_by.any(axis=0)
        own = {_SPARED: outside & ~dominated, _DOMINATED: outside & dominated}
        return except_where(by_rules(points, rivals), own)

    def tell(self) -> Telling:
        points, sample = self._points, self._sample
        outside = points.defined & ~points.feasible
        beaten = np.flatnonzero(outside & self._beaten_by.any(axis=0))
        by = sample[self._beaten_by[:, beaten].argmax(axis=0)]
        shapes = Marks("the sample", points.x[sample]), Arrows("is dominated by", beaten, by, beaten)
        facts = {"sample": len(sample), "beaten": len(beaten), "outside": int(np.count_nonzero(outside))}
        text = (
            "A sample of {sample} is drawn. Of the {outside:infeasible point|infeasible points}, it "
            "dominates {beaten}: one of its members is no worse in any constraint. Those lose to all the "
            "others."
        )
        return Telling(text, facts, shapes)


_SERIES = (
    Series(
        "infeasible",
        "Infeasible points, by the sample's verdict",
        "One feasible point in the sample dominates them all.",
        lines=("undominated", "dominated"),
    ),
)
_OPERATORS = {"selection": "tournament", "crossover": "two-point", "crossover_rate": 0.6, "mutate": "all"}

Method(
    id="dominance-tournament",
    name="Dominance tournament",
    group="no penalty",
    position=70,
    card=Card(
        idea="Tournaments go by the feasibility rules, but two infeasible points are first compared "
        "constraint by constraint with a sample. One that nobody there dominates beats one that is "
        "dominated.",
        formula=r"a \text{ dominates } b \iff v_j(a) \le v_j(b) \text{ for all } j, \text{ and } < "
        r"\text{ for one}",
        fails="Once the sample holds a feasible point it dominates every infeasible one, and what is "
        "left is the feasibility rules with an occasional coin.",
        source="Coello Coello and Mezura-Montes (2002), from descriptions in later work",
        readings=(
            "One sample serves all the tournaments of a generation.",
            "Two infeasible points that are both dominated, or both not, go by their total violation.",
            "The settings of the paper preset were not checked against the paper.",
        ),
        year=2002,
        line="Treat each constraint as an objective of its own.",
        when="The constraints have such different units that their sum means little.",
        aliases=("NPGA", "niched-Pareto", "Pareto dominance", "multiobjective"),
        references=("coello-2002",),
    ),
    handler=DominanceTournament,
    series=_SERIES,
    rule={
        "sample": "see which infeasible points a sample dominates",
        "rank": "order: feasible, undominated, then dominated",
    },
    parameters=(
        number("selection_ratio", "Selection ratio", "Sr", 0, 1)
        .means("The share of tournaments that the better point wins. A coin decides the rest.")
        .preset_to(0.99)
        .in_view(0, 1),
        whole("sample", "Size of the sample", "", 1, 1000)
        .means("How many points the infeasible ones are compared with.")
        .preset_to(10)
        .in_view(1, 50),
    ),
    paper=PaperSettings(_OPERATORS | {"population": 200, "generations": 400}),
    classroom=_OPERATORS,
    unfit=dict.fromkeys(ENGINES.keys() - {"gray", "real"}, "that engine holds no tournaments."),
).register()
