"""What the genetic engines share: the draw for parents, and one generation told in words."""

from functools import cache
from typing import NamedTuple

import numpy as np

from cesviz.algorithms.algorithm import per_point
from cesviz.algorithms.events import Fate, Fates, Remark, Snapshot
from cesviz.algorithms.handler import Handler, Ranking
from cesviz.algorithms.lineage import Mating, lineage
from cesviz.algorithms.narration import EVALUATION, RETIRED, UNDEFINED, account, opening, with_handler
from cesviz.algorithms.parameters import Parameters
from cesviz.arrays import Indices
from cesviz.handling.feasibility import best_row
from cesviz.handling.points import Points

cost = per_point("population", "population", with_parents="population")


def elite_place(ranking: Ranking, points: Points, settings: Parameters) -> int:
    """The feasibility rules overrule neither a method's restart nor its rejection of a point."""
    if settings["elite"] != "rules" or ranking.restart or not ranking.eligible:
        return 0
    return best_row(points.take(ranking.order[: ranking.eligible]))


def tournaments(handler: Handler, points: Points, ranking: Ranking) -> Indices:
    """A parent for each child. Everyone who may breed enters about equally many tournaments of two."""
    size, rng = len(points), handler.search.rng
    if ranking.restart:
        return ranking.order[:1].repeat(size)
    allowed = ranking.eligible or points.defined_count() or size
    one, other = (ranking.order[rng.permutation(size) % allowed] for _ in range(2))
    return handler.duel(points, ranking, one, other) if ranking.eligible else one


class Brood(NamedTuple):
    """How a population was bred."""

    mating: Mating
    restarted: bool


_RANKED = "Rank {rank} of {evaluated}. {why} "
_FATES = Fates(
    {
        "retired": RETIRED,
        "fittest": Fate("kept", _RANKED + "The fittest is always copied into the next generation."),
        "rules": Fate("kept", _RANKED + "The best by the feasibility rules is always copied."),
        "drawn": Fate("kept", _RANKED + "It is drawn to breed: the nearer the top, the better the chance."),
        "missed": Fate("discarded", _RANKED + "The draw for parents favours the fitter, and it missed this."),
        "rejected": Fate(
            "discarded", "Rejected for its violation of {violation}: it may not breed, however good its f."
        ),
        "lucky": Fate("kept", "Every point is rejected, so parents are drawn blindly, and this was lucky."),
        "unlucky": Fate("discarded", "Every point is rejected, so parents are drawn blindly: not this one."),
        "restarted": Fate("discarded", _RANKED + "The search restarts from the fittest point alone."),
        "undefined": UNDEFINED,
    }
)
_PARENTS = Remark(
    "parents",
    ("repeat", "parents"),
    "The last draw picked {parents:point|different points} to breed, {feasible_parents} of them feasible.",
)
_RESTART = "The search restarts: all {evaluated} points come from the fittest, by mutation."
_DRAW = "draw that favours the fitter brings the next parents to {drawn:point|different points}."
_SELECTIONS = {
    "feasible": "The fittest is feasible, with f = {leader_f}. It goes on, and a " + _DRAW,
    "infeasible": "The fittest is infeasible, with f = {leader_f}. It goes on, and a " + _DRAW,
    "overruled": "The fittest has f = {leader_f}, but the feasibility rules prefer another, which goes on. A "
    + _DRAW,
    "no elite": "The fittest has f = {leader_f}, and nobody is sure of a place. A " + _DRAW,
    "blind": "Every point is rejected, so nothing guides the search: {drawn:point|points} will breed.",
    "restart": "Only the fittest goes on, with f = {leader_f}: the next generation starts again from it.",
}
_SELECTED = {name: Remark("selection", ("select",), text) for name, text in _SELECTIONS.items()}


@cache
def _breeding(birth: str) -> tuple[Remark, ...]:
    return _PARENTS, Remark("offspring", ("vary", "elite"), birth)


def explain(
    handler: Handler, birth: str, brood: Brood | None, points: Points, ranking: Ranking, drawn: Indices
) -> Snapshot:
    """`birth` is the engine's sentence on its variation. The engine adds any facts of its own in it."""
    search, rows = handler.search, lineage(brood and brood.mating, points)
    elite, leader = search.parameters["elite"], ranking.order.item(0)
    bred = (opening(search),) if brood is None else _breeding(_RESTART if brood.restarted else birth)
    story = *bred, EVALUATION, _SELECTED[_selection(points, ranking, drawn, elite)]
    fate_of = rows.padded(_fates(points, ranking, drawn, elite), _FATES["retired"])
    snapshot = account(search, rows, _FATES, fate_of, len(rows.parents) + leader, story)
    snapshot.facts.update(crossed=rows.crossed, drawn=len(set(drawn.tolist())))
    if ranking.eligible:
        snapshot.facts["leader_f"] = search.sense * points.f.item(leader)
    return with_handler(snapshot, handler, points, ranking)


def _selection(points: Points, ranking: Ranking, drawn: Indices, elite: str) -> str:
    if not ranking.eligible:
        return "blind"
    if ranking.restart:
        return "restart"
    if elite == "none":
        return "no elite"
    if drawn[0] != ranking.order[0]:
        return "overruled"
    return "feasible" if points.feasible[ranking.order[0]] else "infeasible"


def _fates(points: Points, ranking: Ranking, drawn: Indices, elite: str) -> Indices:
    fate_of = np.empty(len(points), dtype=np.intp)
    fate_of[ranking.order[: ranking.eligible]] = _FATES["restarted" if ranking.restart else "missed"]
    if ranking.eligible < len(points):
        fate_of[ranking.order[ranking.eligible :]] = _FATES["rejected" if ranking.eligible else "unlucky"]
        fate_of[~points.defined] = _FATES["undefined"]
    fate_of[drawn] = _FATES["drawn" if ranking.eligible else "lucky"]
    if ranking.eligible and elite != "none":
        fate_of[drawn[0]] = _FATES["fittest" if ranking.restart else elite]
    return fate_of
