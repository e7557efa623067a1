"""`stochastic-ranking`: the bubble sort of Runarsson and Yao (2000), which tosses a coin before comparing."""

from typing import NamedTuple

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.events import Series
from cesviz.algorithms.handler import Handler, Ranking, Telling
from cesviz.algorithms.operators import places
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.papers import PaperSettings
from cesviz.algorithms.parameters import Parameters, number
from cesviz.algorithms.reasons import Reason, Reasons, by_rules, except_where
from cesviz.arrays import Indices
from cesviz.errors import InputError
from cesviz.handling.points import Points
from cesviz.problems import Problem

# The sort takes up to N² comparisons in each generation.
_MOST_POINTS = 1000
_LIFTED = Reason(
    "Its violation of {violation} would put it behind, but the coins favoured its f of {f}.", True
)
_SQUARES = Reason("Both are infeasible, and the sum of their squared violations decides.")
_SPARED = Reason("The other would come first, but the coins let more points pass that one on f.")
_PASSED = Reason("It would come first without the coins, but they let others pass it on f.")


class Sorting(NamedTuple):
    order: Indices
    """The rows, best first."""
    strict_order: Indices
    """What the order would be if the coin never fell on f."""


def stochastic_sort(rng: np.random.Generator, points: Points, pf: float) -> Sorting:
    """Neighbours are compared by f if both are feasible or with chance `pf`, and otherwise by Σv²."""
    if np.count_nonzero(points.feasible) == len(points):
        by_f = points.f.argsort(kind="stable")
        return Sorting(by_f, by_f)
    strict = np.lexsort((points.f, np.add.reduce(points.violations**2, axis=1), ~points.feasible))
    # Each point goes by its place in the strict order, which already compares two feasible points by f.
    line, f = strict.argsort().tolist(), points.f[strict].tolist()
    for coins in (rng.random((len(line), len(line) - 1)) < pf).tolist():
        before = line.copy()
        sweep(line, f, coins)
        if line == before:
            break
    return Sorting(strict[line], strict)


def sweep(line: list[int], f: list[float], coins: list[bool]) -> None:
    """One pass, in which the worse of each two neighbours moves back. Lists are faster than arrays here."""
    carried, at = line[0], 0
    for by_f in coins:
        behind = at + 1
        neighbour = line[behind]
        if f[carried] > f[neighbour] if by_f else carried > neighbour:
            line[at] = neighbour
            line[behind] = carried
        else:
            carried = neighbour
        at = behind


class StochasticHandler(Handler):
    def rank(self, points: Points, generation: int) -> Ranking:
        order, strict = stochastic_sort(self.search.rng, points, self.search.parameters["pf"])
        self._all_feasible = order is strict
        if self._all_feasible:
            return Ranking(order, len(order), (0,))
        self._place, self._strict_place = places(order), places(strict)
        self._lifted = int(np.count_nonzero((self._place < self._strict_place) & ~points.feasible))
        # A coin can leave an undefined point ahead of the last defined one.
        defined = points.defined[order].nonzero()[0]
        return Ranking(order, defined.item(-1) + 1 if len(defined) else 0, (self._lifted,))

    def reasons(self, points: Points, ranking: Ranking, rivals: Indices | None) -> Reasons:
        if rivals is None or self._all_feasible:
            return by_rules(points, rivals)
        ahead, due = (place < place[rivals] for place in (self._place, self._strict_place))
        lucky = ahead & ~due & points.defined
        own = {_PASSED: due & ~ahead, _SPARED: lucky, _LIFTED: lucky & ~points.feasible}
        both_infeasible = (
            ~(points.feasible | points.feasible[rivals]) & points.defined & points.defined[rivals]
        )
        return except_where(by_rules(points, rivals), {_SQUARES: both_infeasible, **own})

    def tell(self) -> Telling:
        if self._all_feasible:
            return Telling("Every point is feasible, so the coins do not matter: f alone sorts them.")
        return Telling(
            "Each comparison ignores the violations with a chance of {pf_percent}%. That lifts "
            "{lifted:infeasible point|infeasible points} to a better place.",
            {"pf_percent": 100 * self.search.parameters["pf"], "lifted": self._lifted},
        )


def _check(problem: Problem, parameters: Parameters) -> None:
    name = "offspring" if "offspring" in parameters else "population"
    if parameters[name] > _MOST_POINTS:
        raise InputError(f"{name} must be at most {_MOST_POINTS:,}: the time to sort grows with its square.")


_SERIES = Series(
    "lifted", "Infeasible points that the coins lift", "They pass others on f. More as Pf grows."
)

Method(
    id="stochastic-ranking",
    name="Stochastic ranking",
    group="no penalty",
    position=40,
    card=Card(
        idea="The children are sorted by comparing neighbours, and a coin decides whether each "
        "comparison looks at the violations or only at f. Infeasible points with a good f then survive "
        "now and then, with no weight to tune.",
        formula=r"a \text{ before } b \iff \begin{cases} f(a) < f(b) & \text{both feasible, or with "
        r"chance } P_f \\ \sum_j v_j(a)^2 < \sum_j v_j(b)^2 & \text{otherwise} \end{cases}",
        fails="With Pf above one half, f wins most comparisons and the population leaves the feasible "
        "region. Even at 0.45 it often stalls outside a thin region such as g06's.",
        source="Runarsson and Yao (2000)",
        year=2000,
        line="A coin decides whether each comparison looks at f or at the violation.",
        when="When the rules are too greedy, as with equalities or separate regions.",
        aliases=("SR", "SRES"),
        references=("runarsson-2000",),
        readings=("Two points that violate equally are compared by f.",),
    ),
    rule={
        "sort": "bubble sort the points, comparing neighbours",
        "by f": "  by f if both are feasible, or with chance Pf",
        "by violation": "  and otherwise by Σv²",
    },
    handler=StochasticHandler,
    series=(_SERIES,),
    parameters=(
        number("pf", "Chance of comparing by f", "Pf", 0, 1)
        .means("How often a comparison ignores the violations.")
        .preset_to(0.45)
        .in_view(0, 1),
    ),
    published=("pf",),
    check=_check,
    engine="es",
    paper=PaperSettings(published=frozenset({"parents", "offspring", "generations", "tolerance"})),
    classroom={"parents": 15, "offspring": 100},
).register()
