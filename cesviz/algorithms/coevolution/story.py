"""One inner generation of `coevolution`, told in words."""

import numpy as np

from cesviz.algorithms.coevolution import sentences
from cesviz.algorithms.coevolution.pairs import Turn
from cesviz.algorithms.coevolution.sentences import FATES
from cesviz.algorithms.events import Snapshot
from cesviz.algorithms.lineage import Mating, lineage
from cesviz.algorithms.narration import account
from cesviz.algorithms.search import Search
from cesviz.algorithms.shapes import Scatter
from cesviz.arrays import Floats, Indices
from cesviz.handling.points import Points


def explain(
    search: Search,
    turn: Turn,
    t: int,
    mating: Mating | None,
    points: Points,
    fitness: Floats,
    leader: int,
    parents: Indices | None,
) -> Snapshot:
    """`parents` are those of the next inner generation, and None when the turn is over."""
    rows, size = lineage(mating, points), turn.round.size
    ranks = 1 + fitness.reshape(-1, size).argsort(kind="stable").argsort().ravel()
    penalties, penalty_of = turn.penalties
    parallel = search.parameters["mode"] == "parallel"
    fate_of = _last_fates(search, points) if parents is None else _fates(points, parents, size)
    story = sentences.story(parallel, _birth(search, turn, t), _ending(search, turn, parents))
    snapshot = account(
        search, rows, FATES, rows.padded(fate_of, FATES["retired"]), len(rows.parents) + leader, story
    )
    snapshot.facts.update(
        _facts(search, turn, parents), crossed=rows.crossed, bred=len(points) - turn.count, inner=t
    )
    snapshot.ranks, snapshot.fitness = rows.padded(ranks, 0), rows.padded(fitness, np.nan)
    snapshot.penalties, snapshot.shapes = penalties, (_pairs(turn),)
    if parallel:
        snapshot.penalty_of = penalty_of[np.append(rows.parents, np.arange(len(points))) // size]
    return snapshot


def _pairs(turn: Turn) -> Scatter:
    weights, scores = turn.round.table[:, :2], turn.round.table[:, 2]
    label, caption = "The pairs of weights", "Larger dots score higher. Hollow ones have not had their turn."
    current = turn.first if turn.count == 1 else -1
    return Scatter(label, caption, weights, (0, 1000), ("w1", "w2"), scores, current, "weight_pairs")


def _birth(search: Search, turn: Turn, t: int) -> str:
    if t > 1:
        return "bred"
    return "random" if (turn.round.number, turn.first) == (1, 0) else str(search.parameters["reuse"])


def _ending(search: Search, turn: Turn, parents: Indices | None) -> str:
    if parents is not None:
        return "goes on"
    if not turn.round.finished:
        return "scored"
    return "last" if turn.round.number == search.parameters["generations"] else "pairs breed"


def _facts(search: Search, turn: Turn, parents: Indices | None) -> dict[str, float]:
    facts = {
        "size": turn.round.size,
        "pairs": len(turn.round.weights),
        "round": turn.round.number,
        "inner_generations": search.parameters["inner_generations"],
    }
    if search.parameters["mode"] == "sequential":
        w1, w2, score = turn.round.table[turn.first].tolist()
        facts.update(pair=turn.first + 1, w1=w1, w2=w2)
        if parents is None:
            facts["score"] = score
    if parents is None:
        w1, w2, score = turn.round.table[turn.round.best].tolist()
        facts.update(best_w1=w1, best_w2=w2, best_score=score)
    else:
        facts["drawn"] = len(set(parents.ravel().tolist()))
    return facts


def _fates(points: Points, parents: Indices, size: int) -> Indices:
    fate_of = np.where(points.defined, FATES["missed"], FATES["undefined"])
    fate_of[parents] = FATES["drawn"]
    fate_of[parents[0, ::size]] = FATES["elite"]
    return fate_of


def _last_fates(search: Search, points: Points) -> Indices:
    if search.parameters["reuse"] == "whole":
        return np.full(len(points), FATES["handed on"])
    fate_of = np.where(points.feasible, FATES["counted"], FATES["not counted"])
    fate_of[~points.defined] = FATES["undefined"]
    fate_of[np.flatnonzero((points.x == search.best.x).all(axis=1))[:1]] = FATES["best so far"]
    return fate_of
