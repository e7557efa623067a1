"""`geneas`: the mixed chromosome of Deb (1997), under a fixed penalty."""

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.by_penalty import PenaltyHandler
from cesviz.algorithms.engines.real import bit_counts
from cesviz.algorithms.handler import Ranking, Telling
from cesviz.algorithms.handlers.static import CHART, WEIGHT, narrate, static_penalty
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.papers import PaperSettings
from cesviz.algorithms.search import Search
from cesviz.algorithms.shapes import Marks
from cesviz.arrays import Floats
from cesviz.handling.points import Points

_MOST_FLIPS_DRAWN = 24


class MixedHandler(PenaltyHandler):
    """It ranks as `static` does, and shows where the bits of the chromosome can lead."""

    def __init__(self, search: Search) -> None:
        super().__init__(static_penalty, CHART, narrate, search)

    def rank(self, points: Points, generation: int) -> Ranking:
        ranking = super().rank(points, generation)
        self._fittest = points.x[ranking.order[0]]
        return ranking

    def tell(self) -> Telling:
        search, told = self.search, super().tell()
        if search.parameters["stepped"] != "bits" or not search.problem.steps.any():
            return Telling(f"{told.text} No variable is spelt in bits here.", told.facts)
        shares, flipped = search.shares_of(self._fittest), list[Floats]()
        for at, bits in zip(np.flatnonzero(search.problem.steps), bit_counts(search).tolist(), strict=True):
            for bit in range(min(bits, _MOST_FLIPS_DRAWN - len(flipped))):
                flipped.append(shares.copy())
                flipped[-1][at] = (round(shares[at] * (2**bits - 1)) ^ (1 << bit)) / (2**bits - 1)
        marks = Marks(
            "one flipped bit from the fittest", search.problem.snap(search.in_box(np.array(flipped)))
        )
        text = f"{told.text} Stepped variables are bits, so one flip can jump far."
        return Telling(text, told.facts, (marks,))


_MIXED = {"stepped": "bits"}

Method(
    id="geneas",
    name="GeneAS: bits and real numbers together",
    group="fixed penalty",
    position=40,
    card=Card(
        idea="Stepped variables are spelt in bits and the others are real numbers, each with its own "
        "crossover and mutation, so only allowed values are ever tried. The other constraints carry a "
        "fixed penalty.",
        formula=r"F = f + k \sum_j v_j^2",
        fails="The weight has to be guessed, as for any fixed penalty. Without stepped variables it is "
        "just the static penalty on the real-coded engine.",
        source="Deb (1997)",
        readings=(
            "The squared penalty, its weight and the engine's settings are our choice: we had only an "
            "outline of the method.",
            "A stepped variable has the fewest plain binary digits that can spell all its values.",
        ),
        year=1997,
        line="Stepped variables are bits and the others real numbers, under a fixed penalty.",
        when="To see a design with both catalogue sizes and free dimensions encoded as it is.",
        aliases=("GeneAS", "genetic adaptive search", "mixed-variable GA"),
        references=("deb-1997",),
    ),
    rule={"penalise": "F = f + k·Σv², with the same k every time"},
    handler=MixedHandler,
    series=CHART.series,
    parameters=(WEIGHT.preset_to(1e6),),
    engine="real",
    paper=PaperSettings(_MIXED | {"population": 100, "generations": 500}),
    classroom=_MIXED,
    only="its chromosome belongs to the real-coded engine. On another it is the method static.",
).register()
