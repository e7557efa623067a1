"""Finds a problem in the catalogue or in a file, or makes one from what the user has in hand."""

import os
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from pathlib import Path

from cesviz.errors import InputError, unknown_name
from cesviz.problems import limits
from cesviz.problems.model.problem import Problem, build_problem
from cesviz.problems.model.statement import Statement
from cesviz.problems.reading.paper import is_statement
from cesviz.problems.reading.reader import read_statement
from cesviz.problems.reading.text import read_problem

_TEACHING_ORDER = (
    *("g06", "g08", "g12", "g11", "crescent", "g24", "three-bar-truss", "tin-can"),
    *("g01", "g02", "g03", "g04", "g05", "g07", "g09", "g10", "g13"),
    *(f"g{number}" for number in range(14, 24)),
    *("spring", "pressure-vessel", "welded-beam", "welded-beam-deb", "speed-reducer"),
    *("himmelblau", "mixed-integer", "linear-six", "knapsack"),
)
# A user's file may have had one of these names before the catalogue did, and result tables know it by that.
_LATER_IDS = {"three-bar-truss", "tin-can", "knapsack", *(f"g{number}" for number in range(14, 25))}


def catalogue_ids() -> tuple[str, ...]:
    """Those that can be drawn whole come first, then the other benchmarks, then the engineering designs."""
    return _TEACHING_ORDER


@cache
def catalogue_problem(problem_id: str) -> Problem:
    """A built-in problem. Safe for an id from a link, as it opens no other file."""
    return build_problem(catalogue_statement(problem_id), problem_id, in_catalogue=True)


@cache
def catalogue_statement(problem_id: str) -> Statement:
    """Enough to list a problem, without the time that compiling it takes."""
    if problem_id not in catalogue_ids():
        raise unknown_name("problem", str(problem_id), catalogue_ids())
    data = (files("cesviz.problems") / "catalogue" / f"{problem_id}.toml").read_bytes()
    return read_statement(data)


def load_problem(id_or_path: object) -> Problem:
    """A problem from a built-in id, a file's path or its text, a statement as on paper, a dict with the
    file's keys, or a pymoo or pygmo problem. A file's problem takes the file's name as its id."""
    source = id_or_path
    if isinstance(source, Problem):
        return source
    if isinstance(source, str):
        return _from_string(source)
    if isinstance(source, os.PathLike):
        return _from_file(Path(source))
    if isinstance(source, bytes):
        return read_problem(source)
    from cesviz.problems import python  # It builds on this module.

    if isinstance(source, Mapping):
        return python.define_problem(**{str(key): value for key, value in source.items()})
    return python.problem_from_object(source)


def _from_string(text: str) -> Problem:
    # Unlike Path.is_file, this never raises on a name that is too long.
    is_file = os.path.isfile(text)  # noqa: PTH113
    if _is_an_original_id(text) or (text in _LATER_IDS and not is_file):
        return catalogue_problem(text)
    if not is_file and _is_a_whole_problem(text):
        return read_problem(text)
    if is_file or any(mark in text for mark in "./\\"):
        return _from_file(Path(text))
    from cesviz.problems import python

    return python.registered_problem(text) or catalogue_problem(text)


def _is_a_whole_problem(text: str) -> bool:
    is_a_path = text.lower().endswith((".toml", ".txt", ".py"))
    return len(text.strip().splitlines()) > 1 or (is_statement(text) and not is_a_path)


def _from_file(path: Path) -> Problem:
    if path.suffix.lower() == ".py":
        from cesviz.problems import python

        return python.problem_from_file(path)
    problem_id = f"{path.stem}.toml" if _is_an_original_id(path.stem) else path.stem
    return read_problem(_read_file(path), problem_id)


def _is_an_original_id(name: str) -> bool:
    return name in _TEACHING_ORDER and name not in _LATER_IDS


def _read_file(path: Path) -> bytes:
    try:
        with path.expanduser().open("rb") as file:
            # One byte over the limit is enough to have it refused.
            return file.read(limits.MOST_BYTES + 1)
    except (OSError, ValueError, RuntimeError) as error:
        reason = getattr(error, "strerror", None) or "not a usable path"
        raise InputError(f"Cannot read the problem file '{path}': {reason.lower()}.") from None
