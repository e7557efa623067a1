"""What must be the same for a comparison of methods to mean anything."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from cesviz.algorithms import Algorithm, get_algorithm
from cesviz.algorithms.pairing import ENGINES
from cesviz.errors import quote
from cesviz.plan import Plan, plan
from cesviz.problems import Problem

Entry = tuple[str, Mapping[str, object]]
"""An algorithm's id, and the settings that the user gave it."""


@dataclass(frozen=True)
class FairPlans:
    plans: tuple[Plan, ...]
    """One for each entry, in order."""
    notes: tuple[str, ...]
    """What was made equal and what was not, in plain sentences."""


def fair_plans(
    problem: Problem,
    entries: Sequence[Entry],
    *,
    seed: int | str = 1,
    preset: str = "classroom",
    evaluations: int | str | None = None,
) -> FairPlans:
    """Plans in which different methods share a budget, a tolerance and, if Gray-coded, an engine setting.

    With no `evaluations`, the budget is what the costliest entry would take alone. A tolerance or an engine
    parameter that the user sets is kept. Entries that are all one method on one engine are left as they are.
    """
    methods = [get_algorithm(algorithm).with_settings(own) for algorithm, own in entries]
    shared = _shared_settings(set(methods), problem, preset)

    def planned(budget: int | str | None) -> tuple[Plan, ...]:
        return tuple(
            plan(
                problem, id_, seed=seed, preset=preset, evaluations=budget, settings={**shared[method], **own}
            )
            for method, (id_, own) in zip(methods, entries, strict=True)
        )

    plans = planned(evaluations)
    if evaluations is None and len(shared) > 1:
        plans = planned(max(each.expected_evaluations for each in plans))
    notes = [_budget_note(plans, chosen=evaluations is None)]
    if len(shared) > 1:
        notes += [
            _tolerance_note(plans),
            *_setting_notes(plans),
            _engines_note(plans),
        ]
    return FairPlans(plans, tuple(note for note in notes if note and len(plans) > 1))


def _shared_settings(
    methods: set[Algorithm], problem: Problem, preset: str
) -> dict[Algorithm, dict[str, Any]]:
    usual = get_algorithm("apm").preset(preset, problem)
    shared: dict[Algorithm, dict[str, Any]] = {method: {} for method in methods}
    gray = [method for method in methods if _takes_the_usual_genetic_algorithm(method, problem)]
    for method in gray if len(gray) > 1 else ():
        shared[method] = {each.name: usual[each.name] for each in ENGINES["gray"].parameters}
    if len({method.preset(preset, problem)["tolerance"] for method in methods}) > 1:
        for settings in shared.values():
            settings["tolerance"] = usual["tolerance"]
    return shared


def _takes_the_usual_genetic_algorithm(method: Algorithm, problem: Problem) -> bool:
    """Not one whose idea lies in its own way of selecting, which sharing would take from it."""
    if method.engine != "gray":
        return False
    own, usual = (each.preset("classroom", problem) for each in (method, get_algorithm("apm")))
    return bool(own["selection"] == usual["selection"])


def _budget_note(plans: tuple[Plan, ...], chosen: bool) -> str | None:
    costs = {each.expected_evaluations for each in plans}
    if plans and plans[0].budget is not None:
        why = ", which is what the costliest would take alone" if chosen else ""
        return f"Every run has the same budget of {plans[0].budget:,} evaluations{why}."
    if len(costs) > 1:
        return (
            f"These settings take from {min(costs):,} to {max(costs):,} evaluations, and more of them is an "
            "advantage. A budget makes them equal."
        )
    return None


def _tolerance_note(plans: tuple[Plan, ...]) -> str | None:
    tolerances = {each.parameters["tolerance"] for each in plans}
    if not plans[0].problem.equality_count:
        return None
    if len(tolerances) > 1:
        return "You have set different tolerances for equalities, and a wider one makes the problem easier."
    widths = ", ".join(f"{width:g}" for width in np.ravel(tolerances.pop()))
    return f"Every method is judged by the same tolerance for equalities, ε = {widths}."


def _setting_notes(plans: tuple[Plan, ...]) -> Iterator[str]:
    """For methods that run on one engine, whether it is set alike for them."""
    alike = []
    for id_, engine in ENGINES.items():
        together = [each for each in plans if each.method.engine == id_]
        if len({each.algorithm for each in together}) < 2:
            continue
        values = {p.name: {each.parameters.get(p.name) for each in together} for p in engine.parameters}
        if differing := [name for name, own in values.items() if len(own) > 1]:
            yield f"The methods on the engine {quote(engine.name)} differ in {', '.join(differing)}."
        else:
            alike.append(quote(engine.name))
    if alike:
        which = f"the engine {alike[0]}" if len(alike) == 1 else f"each of the engines {', '.join(alike)}"
        yield f"The methods on {which} share one setting of it, and differ only in handling constraints."


def _engines_note(plans: tuple[Plan, ...]) -> str | None:
    users: dict[str | None, dict[str, None]] = {}
    for each in plans:
        users.setdefault(each.method.engine, {})[each.algorithm] = None
    if len(users) < 2:
        return None
    if len({frozenset(ids) for ids in users.values()}) == 1:
        return f"The engines differ ({', '.join(map(str, users))}), and every method runs on each of them."
    listed = "; ".join(f"{', '.join(ids)}: {engine or 'own search'}" for engine, ids in users.items())
    return (
        f"The engines differ ({listed}), so a gap may come from the search and not from the handling of "
        "constraints."
    )
