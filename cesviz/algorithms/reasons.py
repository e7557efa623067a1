"""Why one point ranks ahead of another. These sentences fill the `{why}` in the text of a fate."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from cesviz.algorithms.events import Fate, Snapshot
from cesviz.arrays import Flags, Floats, Indices
from cesviz.handling.points import Candidate, Points


class Reason(NamedTuple):
    text: str
    rescues: bool = False
    """A point that is kept for this reason is kept although it is infeasible, by a rule made for that."""


Reasons = tuple[tuple[Reason, ...], Indices]
"""A table, and each point's position in it."""

RULES = {
    "f": Reason("Both are feasible, so f decides: {f} against {rival_f}."),
    "feasible": Reason("It is feasible and the other is not, and feasible always wins."),
    "infeasible": Reason(
        "It is infeasible (violation {violation}) and the other is feasible, so f is never looked at."
    ),
    "violation": Reason(
        "Both are infeasible, so the violation decides: {violation} against {rival_violation}."
    ),
    "f at equal violation": Reason("Both violate equally, so f decides: {f} against {rival_f}."),
    "tie": Reason("Nothing tells the two apart."),
    "defined": Reason("The other is undefined, and that ranks last."),
    "undefined": Reason("f or a constraint cannot be worked out here, and that ranks last."),
}
_STATES = {
    "feasible": Reason("It is feasible, with f = {f}."),
    "infeasible": Reason("It is infeasible, with a violation of {violation}."),
    "undefined": RULES["undefined"],
}
_FITNESSES = {
    "alone": Reason("Its penalised value is F = {fitness}."),
    "F": Reason("The penalised value decides: F = {fitness} against {rival_fitness}."),
    "other rejected": Reason("The other is rejected outright."),
    "rejected": Reason("It is rejected outright, however good its f."),
    "both rejected": Reason("Both are rejected, so nothing guides the choice."),
}


def first_that_holds(table: dict[str, Reason], otherwise: str, cases: dict[str, Flags]) -> Reasons:
    """For each point, the reason named by the first case that holds for it."""
    names = list(table)
    reason_of = np.empty(len(next(iter(cases.values()))), dtype=np.intp)
    reason_of.fill(names.index(otherwise))
    for name in reversed(cases):
        reason_of[cases[name]] = names.index(name)
    return tuple(table.values()), reason_of


def by_rules(points: Points, rivals: Indices | None) -> Reasons:
    defined, feasible = points.defined, points.feasible
    if rivals is None:
        return first_that_holds(_STATES, "infeasible", {"undefined": ~defined, "feasible": feasible})
    level = points.violation == points.violation[rivals]
    cases = {
        "undefined": ~defined,
        "defined": ~defined[rivals],
        "tie": level & (points.f == points.f[rivals]),
        "f": level & feasible,
        "f at equal violation": level,
        "feasible": feasible,
        "infeasible": feasible[rivals],
    }
    return first_that_holds(RULES, "violation", cases)


def rule_between(own: Candidate, rival: Candidate) -> str:
    """`by_rules` for one pair of points, as a name in RULES."""
    if math.inf in (own.f, rival.f):
        return "undefined" if own.f == math.inf else "defined"
    if own.violation == rival.violation:
        if own.f == rival.f:
            return "tie"
        return "f at equal violation" if own.violation else "f"
    if own.violation and rival.violation:
        return "violation"
    return "infeasible" if own.violation else "feasible"


def by_fitness(fitness: Floats, rivals: Indices | None) -> Reasons:
    rejected = fitness == math.inf
    if rivals is None or not np.count_nonzero(rejected):
        return first_that_holds(_FITNESSES, "alone" if rivals is None else "F", {"rejected": rejected})
    other = rejected[rivals]
    cases = {"both rejected": rejected & other, "rejected": rejected, "other rejected": other}
    return first_that_holds(_FITNESSES, "F", cases)


def except_where(reasons: Reasons, own: dict[Reason, Flags]) -> Reasons:
    """A handler's own reasons where they apply, the last one that does, and the usual ones elsewhere."""
    table, reason_of = reasons
    for position, applies in enumerate(own.values(), len(table)):
        reason_of = np.where(applies, position, reason_of)
    return (*table, *own), reason_of


def give_reasons(snapshot: Snapshot, reasons: Reasons) -> None:
    """Pair every fate with every reason, and give each row its pair. The reasons are for the last rows."""
    table, reason_of = reasons
    snapshot.fates, snapshot.fate_of = _product(snapshot.fates, table), snapshot.fate_of * len(table)
    snapshot.fate_of[len(snapshot.x) - len(reason_of) :] += reason_of


@lru_cache(maxsize=64)
def _product(fates: tuple[Fate, ...], reasons: tuple[Reason, ...]) -> tuple[Fate, ...]:
    return tuple(explained(fate, reason) for fate in fates for reason in reasons)


def explained(fate: Fate, reason: Reason) -> Fate:
    if "{why}" not in fate.text:
        return fate
    role = "rescued" if reason.rescues and fate.role == "kept" else fate.role
    return Fate(role, fate.text.replace("{why}", reason.text))
