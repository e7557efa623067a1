"""`niched`: the feasibility rules as Deb (2000) ran them, with tournaments only between neighbours."""

import math

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.events import Series
from cesviz.algorithms.handler import Handler, Ranking, Telling
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.papers import PaperSettings
from cesviz.algorithms.parameters import number
from cesviz.algorithms.reasons import Reason, Reasons, by_rules, except_where
from cesviz.algorithms.search import Search
from cesviz.algorithms.shapes import Ellipse
from cesviz.arrays import Flags, Floats, Indices
from cesviz.handling.points import Points

_NUMBERS_AT_A_TIME = 1_000_000


def neighbours(
    rng: np.random.Generator, shares: Floats, feasible: Flags, one: Indices, other: Indices, radius: float
) -> Indices:
    """For feasible pairs, the first within the radius among `other` and N/4 more, or else `one`."""
    allowed, (size, n) = feasible.nonzero()[0], shares.shape
    tried = np.column_stack((other, allowed[rng.integers(len(allowed), size=(len(one), size // 4))]))
    found = one.copy()
    step = max(1, _NUMBERS_AT_A_TIME // (tried.shape[1] * n))
    for rows in (slice(first, first + step) for first in range(0, len(one), step)):
        gaps = shares[tried[rows]] - shares[one[rows], None]
        near = (np.einsum("ijk,ijk->ij", gaps, gaps) < n * radius**2) & (tried[rows] != one[rows, None])
        first_near = tried[rows][np.arange(len(near)), near.argmax(axis=1)]
        found[rows] = np.where(near.any(axis=1), first_near, one[rows])
    return found


class NichedHandler(Handler):
    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._sizes = np.array([abs(each.right_hand_side or 1.0) for each in search.problem.constraints])

    def rank(self, points: Points, generation: int) -> Ranking:
        order = np.lexsort(
            (points.f, np.add.reduce(points.violations / self._sizes, axis=1), ~points.feasible)
        )
        self._shares = shares = self.search.shares_of(points.x)
        self._fittest, self._unopposed = points.x[order[0]], np.zeros(len(points), dtype=bool)
        gaps = shares - shares[order[0]]
        self._crowd = float(np.mean((gaps**2).mean(axis=1) < self.search.parameters["radius"] ** 2))
        return Ranking(order, points.defined_count(), (self._crowd,))

    def duel(self, points: Points, ranking: Ranking, one: Indices, other: Indices) -> Indices:
        both, search = points.feasible[one] & points.feasible[other], self.search
        if both.any():
            other, radius = other.copy(), search.parameters["radius"]
            other[both] = neighbours(
                search.rng, self._shares, points.feasible, one[both], other[both], radius
            )
            self._unopposed[one[both & (one == other)]] = True
        return super().duel(points, ranking, one, other)

    def reasons(self, points: Points, ranking: Ranking, rivals: Indices | None) -> Reasons:
        return except_where(by_rules(points, rivals), {_UNOPPOSED: self._unopposed})

    def tell(self) -> Telling:
        radius, width = self.search.parameters["radius"], self.search.width
        return Telling(
            "Two feasible points compete only within a niche, so {unopposed:point wins|points win} for "
            "want of a neighbour. The fittest's niche holds {crowd_percent}% of the population.",
            {"unopposed": int(np.count_nonzero(self._unopposed)), "crowd_percent": 100 * self._crowd},
            (Ellipse("niche of the fittest", self._fittest, radius * math.sqrt(len(width)) * width),),
        )


_UNOPPOSED = Reason("It is feasible and met no neighbour, so it wins whatever its f.")
_CROWD = Series(
    "crowd", "Share of the population in the fittest's niche", "Niching keeps it from reaching 1 too soon."
)
_DEBS = {
    "elite": "none",
    "crossover_index": 1.0,
    "mutation": "rising",
    "mutations": 1.0,
    "mutation_index": 100.0,
}

Method(
    id="niched",
    name="Feasibility rules with niches",
    group="no penalty",
    position=35,
    card=Card(
        idea="Parents are chosen in tournaments by the feasibility rules, but two feasible points compete "
        "only if they are close together. The first good point then cannot crowd out the others.",
        formula=r"\text{feasible } a, b \text{ compete if } "
        r"\sqrt{\tfrac1n \sum_i \Big(\frac{a_i - b_i}{u_i - l_i}\Big)^2} < d",
        fails="It has no elite, so its best point can be lost. With many variables few points are "
        "neighbours, and f then hardly guides it.",
        source="Deb (2000)",
        readings=(
            "A violation is divided by its constraint's right-hand side, where that is a number other "
            "than 0.",
            "The crossover rate, ηc and the rising mutation were not checked against the paper.",
        ),
        year=2000,
        line="The feasibility rules, but feasible points compete only with their neighbours.",
        when="When the plain rules collapse too early onto one point.",
        aliases=("Deb's rules with niching", "TS-R", "real-coded GA"),
        references=("deb-2000",),
    ),
    rule={
        "rank": "rank: feasible by f, then the rest by Σv",
        "niche": "two feasible points meet only if they are near",
    },
    handler=NichedHandler,
    series=(_CROWD,),
    parameters=(
        number("radius", "Radius of a niche", "d", 0, 1)
        .means("Two feasible points compete only if they are nearer than this share of the ranges.")
        .preset_to(0.1)
        .in_view(0.01, 1),
    ),
    published=("radius",),
    engine="real",
    paper=PaperSettings(
        _DEBS | {"population": 80, "generations": 500}, frozenset({"population", "generations", "elite"})
    ),
    classroom=_DEBS,
    only="its niches act in the tournaments of the real-coded genetic algorithm.",
).register()
