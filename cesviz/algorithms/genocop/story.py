"""One generation of `genocop`, told in words."""

import numpy as np

from cesviz.algorithms.events import Fate, Fates, Remark, Snapshot
from cesviz.algorithms.genocop.operators import Brood, Operator
from cesviz.algorithms.genocop.region import Region
from cesviz.algorithms.lineage import pooled
from cesviz.algorithms.narration import EVALUATION, PARENTS, account, first_account, opening
from cesviz.algorithms.operators import places
from cesviz.algorithms.search import Search
from cesviz.algorithms.shapes import Moves
from cesviz.arrays import Indices
from cesviz.handling.feasibility import best_row, feasibility_order
from cesviz.handling.points import Points

PSEUDO_CODE = {
    "eliminate": "use each equality to eliminate a variable",
    "start": "scatter N points inside the region",
    "repeat": "repeat each generation:",
    "parents": "  draw parents at random",
    "mutate": "  move one variable, in the room that it has",
    "cross": "  or move on the line through two parents",
    "evaluate": "  evaluate f; nothing can be outside",
    "select": "  the children replace parents, mostly poor ones",
}
_BIRTHS = {
    Operator.UNIFORM: "Uniform mutation drew one variable anywhere in the room that the others leave it.",
    Operator.BOUNDARY: "Boundary mutation sent one variable to an end of the room that the others leave it.",
    Operator.NON_UNIFORM: "Non-uniform mutation moved one variable by a share of its room that fades with "
    "time.",
    Operator.ARITHMETICAL: "Arithmetical crossover put it between two parents, which is inside as they are.",
    Operator.SIMPLE: "Simple crossover took the later variables from a mate, as far as the region allows.",
    Operator.HEURISTIC: "Heuristic crossover went on past the better parent, away from the worse.",
}
_FATES = Fates(
    {
        "stays": Fate("kept", "The draw for who makes room spares it. It has rank {rank}."),
        "goes": Fate("discarded", "It is drawn to make room for a child: the worse, the likelier."),
        **{each.name: Fate("kept", f"{text} It joins with rank {{rank}}.") for each, text in _BIRTHS.items()},
    }
)
_OF_CHILDREN = np.array([_FATES[each.name] for each in Operator])
_STORY = (
    PARENTS,
    Remark(
        "offspring",
        ("parents", "mutate", "cross"),
        "Mutation makes {mutants:child|children} and crossover {crossed}. "
        "Each moves along a line, and only as far as the region reaches along it.",
    ),
    EVALUATION,
    Remark(
        "selection",
        ("select",),
        "The {evaluated:child replaces|children replace} parents drawn by lot. The worse are likelier to go, "
        "and the best never does.",
    ),
)
_MUTANTS_DRAWN = 3


def explain_start(search: Search, points: Points, region: Region | None) -> Snapshot:
    more = "" if region is None else ", and pulls any that are outside into the region"
    snapshot = first_account(search, points, best_row(points), more)
    if region is not None and search.problem.equality_count:
        first = opening(search, ", pulled inside. The equalities leave {free:variable|variables} free")
        snapshot.story = first._replace(lines=("eliminate", "start")), EVALUATION
        snapshot.facts["free"] = len(region.free)
    snapshot.ranks = places(feasibility_order(points))
    return snapshot


def explain(search: Search, region: Region, pool: Points, brood: Brood, stay: Indices) -> Snapshot:
    """`stay` holds the rows that go on, best first."""
    size, mutants = len(stay), np.flatnonzero(brood.mates < 0)
    ranks = np.zeros(len(pool), dtype=np.intp)
    ranks[stay] = np.arange(1, size + 1)
    of_parents = np.where(ranks[:size] > 0, _FATES["stays"], _FATES["goes"])
    drawn = mutants[:_MUTANTS_DRAWN]
    ends = search.in_box(region.shares(np.concatenate(brood.ends[:, drawn])))
    fate_of = np.concatenate((of_parents, _OF_CHILDREN[brood.operators]))
    snapshot = account(search, pooled(pool, brood.first, brood.mates), _FATES, fate_of, stay.item(0), _STORY)
    snapshot.facts.update(mutants=len(mutants), crossed=len(brood.z) - len(mutants))
    snapshot.ranks = ranks
    snapshot.shapes = (Moves("the room that a mutant had", np.tile(size + drawn, 2), ends),)
    return snapshot
