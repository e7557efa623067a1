"""A run as a link, a command line and Python: the same four values each time."""

import shlex
from collections.abc import Mapping
from functools import lru_cache
from typing import Any
from urllib.parse import urlencode

from cesviz.algorithms import Parameter, get_algorithm
from cesviz.algorithms.parameters import split_key
from cesviz.errors import unknown_name
from cesviz.player import Opening
from cesviz.problems import Problem, catalogue_ids, catalogue_problem, pack_problem, unpack_problem
from cesviz.problems.python import registered_ids, registered_problem
from cesviz.run import Plan, plan

DEFAULT_RUN = {"algorithm": "smes", "problem": "g06", "seed": "1", "preset": "classroom"}
RUN_KEYS = (*DEFAULT_RUN, "evaluations")
PIN = "pin."

_AT = Parameter("at", "", "", "", "int", low=0, high=10**12)
_PRESENTER = Parameter("presenter", "", "", "", "bool")
OPENING_KEYS = (_AT.name, _PRESENTER.name)
# Several parts of a page read the address, and each would compile the problem again.
_unpacked = lru_cache(maxsize=8)(unpack_problem)


def problem_in_link(text: str) -> Problem:
    """A name, or a whole problem. Never a path: a visitor must not read the server's files."""
    if text.startswith("v") and "." in text and text[1:].partition(".")[0].isdigit():
        return _unpacked(text)
    if text in catalogue_ids():
        return catalogue_problem(text)
    if problem := registered_problem(text):
        return problem
    raise unknown_name("problem", text, [*catalogue_ids(), *registered_ids()])


def problem_for_link(problem: Problem) -> str:
    return problem.id if problem.in_catalogue or is_from_plugin(problem) else pack_problem(problem)


def is_from_plugin(problem: Problem) -> bool:
    return not problem.in_catalogue and registered_problem(problem.id) == problem


def opening_in_link(link: Mapping[str, str]) -> Opening:
    at = _AT.parse(link["at"]) if "at" in link else None
    return Opening(at=at, presenter=_PRESENTER.parse(link.get("presenter", False)))


def settings_in(link: Mapping[str, str]) -> dict[str, str]:
    """The keys of a link to Watch that set the method's parameters."""
    others = (*RUN_KEYS, *OPENING_KEYS)
    return {key: text for key, text in link.items() if key not in others and not key.startswith(PIN)}


def plan_in(link: Mapping[str, str]) -> Plan:
    link = DEFAULT_RUN | dict(link)
    settings = settings_in(link)
    known = [each.name for each in get_algorithm(link["algorithm"]).with_settings(settings).parameters]
    for key in settings:
        if split_key(key)[0] not in known:
            raise unknown_name("name in the link", key, [*known, *RUN_KEYS, *OPENING_KEYS])
    return plan(
        problem_in_link(link["problem"]),
        link["algorithm"],
        seed=link["seed"],
        preset=link["preset"],
        evaluations=link.get("evaluations"),
        settings=settings,
    )


def watch_query(plan: Plan) -> dict[str, str]:
    query = {
        "algorithm": plan.algorithm,
        "problem": problem_for_link(plan.problem),
        "seed": str(plan.seed),
        "preset": plan.preset,
    }
    budget = {} if plan.budget is None else {"evaluations": str(plan.budget)}
    return query | budget | dict(plan.as_text)


def watch_link(plan: Plan) -> str:
    """Relative to any page of the dashboard."""
    return f"./?{urlencode(watch_query(plan))}"


def python_lines(plan: Plan) -> str:
    problem = plan.problem
    is_named = problem.in_catalogue or is_from_plugin(problem)
    source = problem.id if is_named else "problem.toml"
    needs_plugin = plan.method.group == "your own" or is_from_plugin(problem)
    arguments = ", ".join(f"{name}={value!r}" for name, value in _keywords(plan).items())
    own_method = [f"# First import the file that defines {plan.algorithm!r}."]
    loading = (
        f"# First set `problem` to what your plugin calls {source!r}."
        if is_from_plugin(problem)
        else f"problem = cesviz.load_problem({source!r})"
    )
    return "\n".join(
        [
            "import cesviz",
            *(own_method if plan.method.group == "your own" else []),
            "",
            loading,
            f"run = cesviz.solve(problem, {plan.algorithm!r}, {arguments})",
            "print(run.best)",
            "",
            f"# In a terminal: {_command(plan, source)}{' --plugin YOUR_FILE.py' if needs_plugin else ''}",
        ]
    )


def _keywords(plan: Plan) -> dict[str, Any]:
    keywords: dict[str, Any] = {"seed": plan.seed, "preset": plan.preset}
    if plan.budget is not None:
        keywords["evaluations"] = plan.budget
    keywords |= {name: plan.parameters[name] for name in plan.as_text if name in plan.parameters}
    for change in plan.changes:
        keywords.setdefault("changes", {}).setdefault(change.generation, {})[change.name] = change.value
    return keywords


def _command(plan: Plan, problem: str) -> str:
    words = ["cesviz", "run", plan.algorithm, problem, "--seed", str(plan.seed), "--preset", plan.preset]
    if plan.budget is not None:
        words += ["--evaluations", str(plan.budget)]
    for key, text in plan.as_text.items():
        words += ["--set", f"{key}={text}"]
    return shlex.join(words)
