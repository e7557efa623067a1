"""`search_method`: a user's function becomes an algorithm."""

import inspect
import random
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from traceback import FrameSummary
from typing import Any, TypeVar

import numpy as np

from cesviz.algorithms.algorithm import Algorithm, Card, Cost
from cesviz.algorithms.events import Generation
from cesviz.algorithms.own.identity import check_id, idea_of
from cesviz.algorithms.own.keywords import parameters_of
from cesviz.algorithms.own.story import PSEUDO_CODE, charted, explain
from cesviz.algorithms.own.toolkit import MistakeError, Toolkit, generations_of
from cesviz.algorithms.own.tried import contents
from cesviz.algorithms.parameters import COMMON
from cesviz.algorithms.registry import register
from cesviz.algorithms.search import Search
from cesviz.errors import InputError, quote
from cesviz.handling.feasibility import best_row
from cesviz.user_code.whose import users_line

Function = Callable[..., object]
FunctionT = TypeVar("FunctionT", bound=Function)

USUAL_BUDGET = 10_000
USUAL_PATIENCE = 10.0
_SETTINGS_OF_A_RUN = ("problem", "algorithm", "seed", "preset", "evaluations", "changes")


def search_method(id: str, *, patience: float = USUAL_PATIENCE) -> Callable[[FunctionT], FunctionT]:
    """Register a function that evaluates points and shows generations as an algorithm with this id.

    Its first argument is the search. Its keywords become parameters, and the first paragraph of its
    docstring its card. It is stopped if it goes `patience` seconds without evaluating a point.
    """
    check_id(id, "search")
    if not isinstance(patience, int | float) or not patience > 0:
        raise InputError(f"patience must be a number of seconds above 0, not {quote(patience)}.")

    def add(function: FunctionT) -> FunctionT:
        register(
            as_method(id, function, idea_of(function, "A search method of your own."), function, patience)
        )
        return function

    return add


def as_method(id: str, function: Function, idea: str, origin: object, patience: float) -> Algorithm:
    try:
        if inspect.isgeneratorfunction(function) or inspect.iscoroutinefunction(function):
            raise TypeError("it must be a plain function, which ends each generation with search.show(kept).")
        keywords = parameters_of(function, {*_SETTINGS_OF_A_RUN, *(each.name for each in COMMON)})
    except TypeError as error:
        raise _failure(id, function, MistakeError(str(error))) from None
    return Algorithm(
        id=id,
        name=id,
        group="your own",
        position=0,
        card=Card(idea=idea),
        pseudo_code=PSEUDO_CODE,
        parameters=(*keywords, *COMMON),
        evolve=partial(_evolve, id, function, [each.name for each in keywords], patience),
        series=_no_series,
        cost=_cost,
        budget=USUAL_BUDGET,
        origin=origin,
    )


def _no_series(*_: Any) -> tuple[()]:
    """They are known only once the function has shown them."""
    return ()


def _cost(*_: Any) -> Cost:
    return Cost(first=0, each=1, points=1)


def _evolve(
    id: str, function: Function, keywords: list[str], patience: float, search: Search
) -> Iterator[Generation]:
    def task(toolkit: Toolkit) -> None:
        function(toolkit, **{name: search.parameters[name] for name in keywords})

    before, series = None, []
    restore = _seed_global_generators(search.seed)
    try:
        for shown in generations_of(search, task, patience):
            before = shown.fresh[:0] if before is None else before
            kept = before + shown.fresh if shown.kept is None else shown.kept
            if not len(before) + len(shown.fresh) + len(kept):
                continue
            points, _ = contents(kept or before + shown.fresh)
            series.append(shown.series)
            told = partial(explain, search, before, shown.fresh, kept, shown.kept is None)
            yield Generation.of(points, best_row(points), (), told)
            before = kept
    except MistakeError as mistake:
        raise _failure(id, function, mistake) from mistake.__cause__
    finally:
        restore()
    search.late_series += charted(series)


def _seed_global_generators(seed: int) -> Callable[[], None]:
    """Much code draws from `random` or `np.random` and not from `search.rng`. This returns the undoing."""
    of_python, of_numpy = random.getstate(), np.random.get_state()
    random.seed(seed)
    np.random.seed(divmod(seed, 2**32))

    def restore() -> None:
        random.setstate(of_python)
        np.random.set_state(of_numpy)

    return restore


def _failure(id: str, function: Function, mistake: MistakeError) -> InputError:
    """One message with the user's line, or else with the line where their function starts."""
    code = getattr(inspect.unwrap(getattr(function, "func", function)), "__code__", None)
    is_theirs = code is not None and Path(code.co_filename).parent != Path(__file__).parent
    home = code.co_filename if code and is_theirs else ""
    line = users_line(mistake.frames, home)
    if code and is_theirs and not line:
        line = users_line([FrameSummary(home, code.co_firstlineno, code.co_name)], home)
    return InputError(f"The search method {quote(id)} failed{f' at {line}' if line else ''}: {mistake}")
