"""One generation of `ses`, told in words."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from cesviz.algorithms.events import Fate, Remark, Snapshot
from cesviz.algorithms.reasons import rule_between
from cesviz.algorithms.search import Search
from cesviz.algorithms.ses import sentences
from cesviz.algorithms.ses.rules import HIGH_DEVIATION, LOW_DEVIATION, RatioUpdate, SigmaUpdate
from cesviz.algorithms.ses.sentences import FATES
from cesviz.algorithms.ses.walk import Contest, FreeStep
from cesviz.arrays import Floats, Indices
from cesviz.handling.points import Candidate


class _Rows(NamedTuple):
    """The parent, the mutants and any child, with what became of them."""

    x: list[Sequence[float] | Floats]
    feasible: list[bool]
    origins: list[tuple[int, int]]
    fates: list[str]
    rivals: list[int]
    leader: int
    remarks: tuple[str, str, str]
    facts: dict[str, float]


_START_FATES = (Fate("kept", "It is the first current point."),)


def explain_start(search: Search, point: Candidate, sigma: float) -> Snapshot:
    where = "your starting point" if search.parameters["start"] else "one random point"
    return Snapshot(
        x=np.array([point.x]),
        parent_count=0,
        feasible=np.array([point.violation == 0]),
        origins=np.full((1, 2), -1),
        fates=_START_FATES,
        fate_of=np.zeros(1, dtype=np.intp),
        leader=0,
        tolerance=search.tolerance,
        story=(
            Remark("offspring", ("start",), f"The run starts from {where}, with steps of σ = {{sigma}}."),
            Remark("evaluation", ("start",), f"It is {sentences.state(_state(point), 'parent')}."),
        ),
        facts={"sigma": sigma, **_values(search, point, "parent")},
        sigma=np.array([sigma * (step or 1.0) for step in search.problem.steps]),
    )


def explain(
    search: Search,
    units: list[float],
    step: Contest | FreeStep,
    sigma: float,
    ratio: float,
    sigma_update: SigmaUpdate | None,
    ratio_update: RatioUpdate | None,
) -> Snapshot:
    rows = _contest(search, step) if isinstance(step, Contest) else _free_step(search, step)
    old_sigma = sigma_update.old_sigma if sigma_update else sigma
    facts = {
        **rows.facts,
        **_values(search, step.parent, "parent"),
        "mutants": len(step.mutants),
        "window": len(units),
        "old_sigma": old_sigma,
        "sigma": sigma,
        "old_ratio": ratio_update.old_ratio if ratio_update else ratio,
    }
    if sigma_update:
        facts["successes"] = sigma_update.successes
    if ratio_update:
        facts.update(ratio=ratio, deviation=ratio_update.deviation)
    changes = _sigma_change(sigma_update, len(units)), _ratio_change(ratio_update)
    return Snapshot(
        x=np.array(rows.x),
        parent_count=1,
        feasible=np.array(rows.feasible),
        origins=_constant(tuple(rows.origins)),
        fates=FATES.table,
        fate_of=_fate_positions(tuple(rows.fates)),
        leader=rows.leader,
        tolerance=search.tolerance,
        story=sentences.story(
            "selection_ratio" in search.parameters, _state(step.parent), rows.remarks, *changes
        ),
        facts=facts,
        rivals=_constant(tuple(rows.rivals)),
        sigma=np.array([old_sigma * unit for unit in units]),
    )


@lru_cache(maxsize=1024)
def _constant(rows: tuple[object, ...]) -> Indices:
    """Thousands of frames have the same few layouts, and can share their arrays."""
    return np.array(rows)


@lru_cache(maxsize=1024)
def _fate_positions(names: tuple[str, ...]) -> Indices:
    return np.array([FATES[name] for name in names])


def _contest(search: Search, step: Contest) -> _Rows:
    parent, child, count = step.parent, step.child, len(step.mutants)
    donors = [donor + 1 for donor in dict.fromkeys(step.donors)]
    winner, loser = (child, parent) if step.won else (parent, child)
    rule = _deciding_rule(winner, loser)
    parent_fate, child_fate = (f"lost {rule}", f"won {rule}") if step.won else (f"won {rule}", f"lost {rule}")
    return _Rows(
        x=[parent.x, *map(search.problem.snap_point, step.mutants), child.x],
        feasible=[parent.violation == 0, *[False] * count, child.violation == 0],
        origins=[(-1, -1), *[(0, -1)] * count, (donors[0], donors[1] if len(donors) > 1 else -1)],
        fates=[
            parent_fate,
            *("donor" if row in donors else "unused" for row in range(1, count + 1)),
            child_fate,
        ],
        rivals=[count + 1, *[-1] * count, 0],
        leader=count + 1 if step.won else 0,
        remarks=("contest", _state(child), f"{'child' if step.won else 'parent'} {rule}"),
        facts=_values(search, child, "child"),
    )


def _free_step(search: Search, step: FreeStep) -> _Rows:
    parent, winner, count = step.parent, step.winner, len(step.mutants)
    leader = 1 + [mutant is winner for mutant in step.mutants].index(True)
    coin = "by f" if step.by_f else "by rules"
    fates = ["replaced", *(_fate_of_loser(step, mutant) for mutant in step.mutants)]
    fates[leader] = "rescued" if step.by_f and _state(winner) == "infeasible" else f"taken {coin}"
    rivals = [leader] * (count + 1)
    rivals[0] = rivals[leader] = -1
    feasible = [each.violation == 0 for each in (parent, *step.mutants)]
    return _Rows(
        x=[each.x for each in (parent, *step.mutants)],
        feasible=feasible,
        origins=[(-1, -1), *[(0, -1)] * count],
        fates=fates,
        rivals=rivals,
        leader=leader,
        remarks=("free", _state(winner), coin),
        facts={"feasible": sum(feasible[1:]), **_values(search, winner, "child")},
    )


def _fate_of_loser(step: FreeStep, mutant: Candidate) -> str:
    if step.by_f and mutant.f < math.inf:
        return "passed over"
    return f"lost {_deciding_rule(step.winner, mutant)}"


def _deciding_rule(winner: Candidate, loser: Candidate) -> str:
    return "tie" if winner.f == math.inf else rule_between(winner, loser)


def _state(point: Candidate) -> str:
    if point.f == math.inf:
        return "undefined"
    return "infeasible" if point.violation else "feasible"


def _values(search: Search, point: Candidate, who: str) -> dict[str, float]:
    if point.f == math.inf:
        return {}
    return {f"{who}_f": search.sense * point.f, f"{who}_violation": point.violation}


def _sigma_change(update: SigmaUpdate | None, window: int) -> str:
    if update is None:
        return "waits"
    if 5 * update.successes == window:
        return "stays"
    return "grows" if 5 * update.successes > window else "shrinks"


def _ratio_change(update: RatioUpdate | None) -> str | None:
    if update is None:
        return None
    if update.deviation < LOW_DEVIATION:
        return "falls"
    return "rises" if update.deviation > HIGH_DEVIATION else "stays"
