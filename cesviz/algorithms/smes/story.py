"""One generation of `smes`, told in words."""

import numpy as np

from cesviz.algorithms.events import Fate, Fates, Remark, Snapshot
from cesviz.algorithms.lineage import pooled
from cesviz.algorithms.narration import (
    EVALUATED,
    EVALUATION,
    PARENTS,
    account,
    first_account,
    rivals_at_the_cut,
)
from cesviz.algorithms.operators import places, sigma_spread, typical_step, widest
from cesviz.algorithms.reasons import by_rules, give_reasons
from cesviz.algorithms.search import Search
from cesviz.algorithms.smes.steps import Family, Selection
from cesviz.arrays import Floats, Indices
from cesviz.handling.feasibility import feasibility_order
from cesviz.handling.points import Points, Tolerance

PSEUDO_CODE = {
    "start": "scatter μ parents, each with its own step sizes σ",
    "repeat": "repeat each generation:",
    "cross": "  cross parents over to make λ children",
    "mutate": "  mutate each child's σ, then step by that σ",
    "evaluate": "  evaluate f and the violations",
    "narrow": "  narrow the tolerance ε of any equalities",
    "rank": "  rank all: feasible by f, then by violation",
    "select": "  give the μ places to the best, but now and then",
    "rescue": "    to a copy of the best infeasible point",
    "inherit": "  the survivors pass on their σ",
}

_RESCUED = (
    "Rank {rank} would lose, but among the infeasible {kin} it best combines a good f with a small "
    "violation, so the diversity rule keeps it."
)
_FATES = Fates(
    {
        "stays": Fate("kept", "Rank {rank}, so it stays, ahead of the first one out. {why}"),
        "goes": Fate("discarded", "Rank {rank}, so it goes, behind the last one in. {why}"),
        "rescued parent": Fate("rescued", _RESCUED.replace("{kin}", "parents")),
        "rescued child": Fate("rescued", _RESCUED.replace("{kin}", "children")),
        "no place": Fate("discarded", "Rank {rank}, but the diversity rule gave every place away."),
    }
)
_NARROWED = Remark(
    "evaluation", ("evaluate", "narrow"), EVALUATED + " An equality now counts as met within ε = {tolerance}."
)
_CROSSED = Remark(
    "offspring",
    ("cross", "mutate"),
    "Crossover makes {evaluated:child|children}, with a fresh second parent for each variable. "
    "Each then changes its σ and takes a random step of about that size.",
)
_COPIED = Remark(
    "offspring",
    ("cross", "mutate"),
    "Parents are copied to make {evaluated:child|children}. "
    "Each changes its σ and takes a random step of about that size.",
)
_BY_RULES = Remark(
    "selection",
    ("rank", "select"),
    "The rules fill every place, with {children_in:child|children} and {parents_in:parent|parents}. "
    "The diversity rule adds nobody this time.",
)
_WITH_COPIES = Remark(
    "selection",
    ("rank", "select", "rescue"),
    "The rules keep {children_in:child|children} and {parents_in:parent|parents}. The diversity rule gives "
    "{copies:place|places} to infeasible points with a good f and a small violation.",
)


def explain_start(search: Search, points: Points, sigma: Floats, epsilon: Tolerance) -> Snapshot:
    order = feasibility_order(points)
    snapshot = first_account(
        search, points, order.item(0), ", each with steps of {sigma_percent}% of every range"
    )
    snapshot.facts["sigma_percent"] = 100 * sigma.item(0)
    snapshot.tolerance, snapshot.ranks, snapshot.sigma = epsilon, places(order), typical_step(search, sigma)
    return snapshot


def explain(
    search: Search,
    pool: Points,
    family: Family,
    chosen: Selection,
    sigmas: tuple[Floats, Floats],
    epsilon: Tolerance,
) -> Snapshot:
    """`sigmas` are those of the parents, and of the survivors."""
    mu, ranks = len(chosen.survivors), places(chosen.order)
    old, new = (100 * sigma_spread(search, sigma)[0] for sigma in sigmas)
    story = (
        PARENTS,
        _COPIED if search.parameters["crossover"] == "none" else _CROSSED,
        _NARROWED if search.problem.equality_count else EVALUATION,
        _WITH_COPIES if chosen.by_rules < mu else _BY_RULES,
        _adaptation(old, new),
    )
    fate_of, rivals = _fates(chosen, ranks)
    leader = chosen.survivors.item(ranks[chosen.survivors].argmin())
    rows = pooled(pool, family.first, _chief_mates(family))
    snapshot = account(search, rows, _FATES, fate_of, leader, story)
    give_reasons(snapshot, by_rules(pool, rivals))
    children = int(np.count_nonzero(chosen.order[: chosen.by_rules] >= mu))
    snapshot.facts.update(
        children_in=children, parents_in=chosen.by_rules - children, copies=mu - chosen.by_rules
    )
    snapshot.facts.update(old_sigma_percent=old, sigma_percent=new, tolerance=widest(epsilon))
    snapshot.tolerance, snapshot.sigma = epsilon, typical_step(search, sigmas[1])
    snapshot.ranks, snapshot.rivals = ranks, rivals
    return snapshot


def _chief_mates(family: Family) -> Indices:
    """For each child the mate that gave it most, or -1."""
    most = np.arange(len(family.first)), family.x_share.argmax(axis=1)
    return np.where(family.x_share[most] > 0, family.mates[most], -1)


def _fates(chosen: Selection, ranks: Indices) -> tuple[Indices, Indices]:
    stays = ranks <= chosen.by_rules
    rivals = rivals_at_the_cut(chosen.order, chosen.by_rules, stays)
    fate_of = np.where(stays, _FATES["stays"], _FATES["goes"])
    if not chosen.by_rules:
        fate_of[:], rivals[:] = _FATES["no place"], -1
    copies = chosen.survivors[chosen.by_rules :]
    rescued = copies[~stays[copies]]
    is_parent = rescued < len(chosen.survivors)
    fate_of[rescued] = np.where(is_parent, _FATES["rescued parent"], _FATES["rescued child"])
    return fate_of, rivals


def _adaptation(old: float, new: float) -> Remark:
    change = (
        "stays at" if new == old else ("rises" if new > old else "falls") + " from {old_sigma_percent}% to"
    )
    text = f"Step sizes survive with their owners: the median σ {change} {{sigma_percent}}% of the range."
    return Remark("adaptation", ("inherit",), text)
