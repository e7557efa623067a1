"""What several algorithms tell in the same way, and how a handler's words join an engine's."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from cesviz.algorithms.events import Fate, Fates, Remark, Snapshot
from cesviz.algorithms.handler import Handler, Ranking
from cesviz.algorithms.lineage import Lineage, padded, pooled
from cesviz.algorithms.operators import places
from cesviz.algorithms.reasons import give_reasons
from cesviz.algorithms.search import Search
from cesviz.algorithms.shapes import renumbered
from cesviz.arrays import Flags, Indices
from cesviz.handling.points import Points

EVALUATED = (
    "Evaluating {evaluated:point|points} gives f and the violations: "
    "{feasible} feasible, {infeasible} infeasible."
)
EVALUATION = Remark("evaluation", ("evaluate",), EVALUATED)
PARENTS = Remark(
    "parents",
    ("repeat",),
    "The generation starts with {parents:parent|parents}, {feasible_parents} of them feasible.",
)
UNDEFINED = Fate("discarded", "f or a constraint cannot be worked out here, so it ranks last.")
IF_UNDEFINED = {
    "undefined": UNDEFINED,
    "undefined but kept": Fate(
        "kept", "It is undefined, and stays only for want of a point that is defined."
    ),
}
RETIRED = Fate(
    "retired", "It was drawn to breed in the last generation, and its children now take its place."
)
FIRST = Fate("kept", "It belongs to the first population, in which everyone becomes a parent.")


def head_counts(feasible: Flags, parent_count: int) -> dict[str, float]:
    """The numbers that PARENTS and EVALUATION name, from the rows of a snapshot."""
    new, inside = len(feasible) - parent_count, int(np.count_nonzero(feasible[parent_count:]))
    parents = {"parents": parent_count, "feasible_parents": int(np.count_nonzero(feasible)) - inside}
    return {**parents, "evaluated": new, "feasible": inside, "infeasible": new - inside}


def account(
    search: Search, rows: Lineage, fates: Fates, fate_of: Indices, leader: int, story: Sequence[Remark]
) -> Snapshot:
    """What every generation tells. The caller adds its own facts, and any ranks, rivals or shapes."""
    return Snapshot(
        x=rows.x,
        parent_count=len(rows.parents),
        feasible=rows.feasible,
        origins=rows.origins,
        fates=fates.table,
        fate_of=fate_of,
        leader=leader,
        tolerance=search.tolerance,
        story=story,
        facts=head_counts(rows.feasible, len(rows.parents)),
    )


def first_account(
    search: Search, points: Points, leader: int, more: str = "", fate: Fate = FIRST
) -> Snapshot:
    """A first population that is kept whole. `more` goes on with the sentence that places it."""
    fate_of, story = np.zeros(len(points), dtype=np.intp), (opening(search, more), EVALUATION)
    return account(search, pooled(points), Fates({"first": fate}), fate_of, leader, story)


def unless_undefined(points: Points, stays: Flags, fate_of: Indices, fates: Fates) -> Indices:
    """These fates, but for the points that cannot be worked out, whose fates are those of IF_UNDEFINED."""
    if np.count_nonzero(defined := points.defined) == len(points):
        return fate_of
    return np.where(defined, fate_of, np.where(stays, fates["undefined but kept"], fates["undefined"]))


def rivals_at_the_cut(order: Indices, kept: int, stays: Flags) -> Indices:
    """Those who stay are measured against the first one out, and the others against the last one in."""
    return np.where(stays, order.item(min(kept, len(order) - 1)), order.item(kept - 1))


def opening(search: Search, more: str = "") -> Remark:
    """How the first population was placed."""
    where = "placed at random"
    if search.parameters["start"]:
        is_spread = search.parameters["start_spread"] is not None
        where = "around your starting point" if is_spread else "at random, but for your starting point"
    return Remark("offspring", ("start",), f"The run starts with {{evaluated:point|points}} {where}{more}.")


def with_handler(snapshot: Snapshot, handler: Handler, points: Points, ranking: Ranking) -> Snapshot:
    """An engine's account, completed by the handler's ranks, reasons, sentence and shapes.

    The ranked points are the last of the rows. Their reasons fill the `{why}` of their fates.
    """
    count = len(snapshot.x)
    first = count - len(points)
    rivals = snapshot.rivals
    if rivals is not None and first:
        rivals = np.maximum(rivals[first:] - first, 0)
    reasons, told = handler.reasons(points, ranking, rivals), handler.tell()
    give_reasons(snapshot, reasons)
    snapshot.story = _story(
        tuple(snapshot.story), handler.lines, told.text, told.others, bool(handler.obstacle)
    )
    snapshot.facts.update(told.facts)
    snapshot.ranks = padded(places(ranking.order), first, 0)
    snapshot.penalties = ranking.penalties
    if ranking.penalty_of is not None:
        snapshot.penalty_of = padded(ranking.penalty_of, first, 0)
    if (fitness := ranking.fitness if told.fitness is None else told.fitness) is not None:
        snapshot.fitness = padded(fitness, first, np.nan)
    if told.shapes:
        snapshot.shapes += tuple(renumbered(shape, np.arange(first, count), count) for shape in told.shapes)
    return snapshot


@lru_cache(maxsize=256)
def _story(
    engines: tuple[Remark, ...], lines: tuple[str, ...], text: str, others: tuple[Remark, ...], stops: bool
) -> tuple[Remark, ...]:
    """The handler speaks right after the evaluation. Frames that are told alike share one story."""
    own = {remark.phase: remark for remark in others}
    story = [own.get(remark.phase, remark) for remark in engines]
    at = 1 + [remark.phase for remark in story].index("evaluation")
    return *story[:at], Remark("adaptation", lines, text), *(() if stops else story[at:])
