"""One generation of `aschea`, told in words."""

from typing import NamedTuple

import numpy as np

from cesviz.algorithms.aschea.steps import Couples, Selection
from cesviz.algorithms.events import Fate, Fates, Remark, Snapshot
from cesviz.algorithms.lineage import pooled
from cesviz.algorithms.narration import (
    EVALUATION,
    IF_UNDEFINED,
    PARENTS,
    account,
    first_account,
    unless_undefined,
)
from cesviz.algorithms.operators import places, typical_step, widest
from cesviz.algorithms.search import Search
from cesviz.arrays import Floats, Indices
from cesviz.handling.penalty import Penalty
from cesviz.handling.points import Points, Tolerance

PSEUDO_CODE = {
    "start": "scatter μ parents, and set a weight α for each v",
    "repeat": "repeat each generation:",
    "pair": "  pair up; if few are feasible, mate with those",
    "breed": "  blend each pair, mutate σ, and step by that σ",
    "evaluate": "  evaluate f and the violations: F = f + Σ α·v",
    "reserve": "  the best feasible points take reserved places",
    "select": "  the lowest F takes the rest (one to a niche)",
    "relax": "  lower α where enough parents satisfy its",
    "tighten": "    constraint, and raise it everywhere else",
    "narrow": "  narrow the tolerance ε of any equalities",
}


class Contest(NamedTuple):
    """What one generation leaves to be told."""

    pool: Points
    couples: Couples | None
    """None for the first population."""
    penalty: Penalty
    fitness: Floats
    chosen: Selection
    satisfied: Floats
    sigma: Floats
    epsilon: Tolerance


_FATES = Fates(
    {
        "reserved": Fate(
            "kept", "Rank {rank}. It is among the best feasible points, so a place is reserved."
        ),
        "by F": Fate("kept", "Rank {rank}, so it stays: its F of {fitness} wins one of the open places."),
        "out": Fate(
            "discarded",
            "Rank {rank}, so it goes: its F is {fitness}, and the last place went to an F of "
            "{rival_fitness}.",
        ),
        "no place": Fate("discarded", "Rank {rank}, so it goes: better feasible points fill every place."),
        "cleared": Fate(
            "discarded", "Its F is {fitness}, but a point nearby is as good or better, and a niche holds one."
        ),
        "filler": Fate("kept", "It shares a niche, but there are too few niches to fill the places."),
        **IF_UNDEFINED,
    }
)
_BRED = (
    "They make {evaluated:child|children}, {crossed} by blending two parents, and each takes a random step."
)
_STEERED = " Feasible parents are scarce, so an infeasible one is given a feasible mate {steered:time|times}."
_SELECTED = (
    "The best feasible points take {reserved:reserved place|reserved places}, and F fills the other "
    "{open_places}. That keeps {infeasible_kept:infeasible point|infeasible points}."
)
_NICHED = " Niching sends {cleared:crowded point|crowded points} to the back."
_ADAPTED = (
    "The weight α falls for {relaxed:constraint|constraints} that over {target_percent}% of the survivors "
    "satisfy, and rises for {tightened:constraint|constraints} with too few."
)


def explain(search: Search, contest: Contest) -> Snapshot:
    pool, couples, penalty, fitness, chosen, satisfied, sigma, epsilon = contest
    mu, ranks, leader = len(sigma), places(chosen.order), chosen.order.item(0)
    if couples is None:
        snapshot = first_account(search, pool, leader, ", whose f and violations set the first weights α")
    else:
        rows = pooled(pool, couples.first, np.where(couples.mates == couples.first, -1, couples.mates))
        steered, cleared = int(np.count_nonzero(couples.steered)), len(chosen.cleared)
        bred = Remark("offspring", ("pair", "breed"), _BRED + _STEERED if steered else _BRED)
        selected = Remark("selection", ("reserve", "select"), _SELECTED + _NICHED if cleared else _SELECTED)
        fate_of = _fates(pool, chosen, ranks, mu)
        snapshot = account(search, rows, _FATES, fate_of, leader, (PARENTS, bred, EVALUATION, selected))
        snapshot.rivals = np.where(fate_of == _FATES["out"], chosen.order[mu - 1], -1)
        snapshot.facts.update(crossed=rows.crossed, steered=steered, cleared=cleared)
    relaxed = int(np.count_nonzero(satisfied > search.parameters["target"]))
    snapshot.facts.update(
        reserved=chosen.reserved,
        open_places=mu - chosen.reserved,
        infeasible_kept=mu - int(np.count_nonzero(pool.feasible[chosen.order[:mu]])),
        target_percent=100 * search.parameters["target"],
        relaxed=relaxed,
        tightened=len(satisfied) - relaxed,
        tolerance=widest(epsilon),
    )
    snapshot.story, snapshot.tolerance = (*snapshot.story, _adaptation(search)), epsilon
    snapshot.ranks, snapshot.sigma = ranks, typical_step(search, sigma)
    snapshot.penalties, snapshot.fitness = {"": penalty}, fitness
    return snapshot


def _adaptation(search: Search) -> Remark:
    lines = "relax", "tighten"
    if not search.problem.constraints:
        return Remark("adaptation", lines, "There are no constraints, so nothing is penalised.")
    if search.parameters["factor"] == 1:
        return Remark("adaptation", lines, "With a factor of 1, every weight α stays as it is.")
    if search.problem.equality_count:
        return Remark(
            "adaptation", (*lines, "narrow"), _ADAPTED + " Equalities hold to within ε = {tolerance}."
        )
    return Remark("adaptation", lines, _ADAPTED)


def _fates(pool: Points, chosen: Selection, ranks: Indices, mu: int) -> Indices:
    stays = ranks <= mu
    fate_of = np.where(stays, _FATES["by F"], _FATES["no place"] if chosen.reserved == mu else _FATES["out"])
    fate_of[ranks <= chosen.reserved] = _FATES["reserved"]
    fate_of[chosen.cleared] = np.where(stays[chosen.cleared], _FATES["filler"], _FATES["cleared"])
    return unless_undefined(pool, stays, fate_of, _FATES)
