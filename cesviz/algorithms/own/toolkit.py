"""The `search` that a user's function is handed, and the mistakes that it catches."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from traceback import StackSummary
from typing import NamedTuple, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from cesviz.algorithms.own.errand import Errand
from cesviz.algorithms.own.tried import Tried, contents
from cesviz.algorithms.search import BudgetSpentError, Search
from cesviz.arrays import Floats
from cesviz.handling.points import Points, joined, judge

MOST_UNSHOWN_POINTS = 200_000
MOST_IDLE_SHOWS = 1000
_HISTORY_COLUMNS = ("generation", "evaluations", "best_f", "feasible_share")
# Scaling a point to the box can pass a bound by this share of its size.
_ROUNDING = 1e-13
_SECONDS_BETWEEN_LOOKS = 0.1


class MistakeError(Exception):
    """Of the user's function. Its text completes "The search method failed at line 7: …"."""

    def __init__(self, cause: str, frames: StackSummary | None = None) -> None:
        super().__init__(cause)
        self.frames = frames or StackSummary()


class Shown(NamedTuple):
    kept: Tried | None
    """None if the run ended before these points were shown."""
    fresh: Tried
    """All that were evaluated since the last `show`."""
    series: dict[str, float]


class Toolkit:
    """The box, the random numbers, and the two calls that make a run: `evaluate` and `show`."""

    def __init__(self, search: Search, task: Callable[["Toolkit"], object]) -> None:
        self.lower, self.upper, self.rng = search.lower.copy(), search.upper.copy(), search.rng
        self._search = search
        self._unshown: list[Points] = []
        self._evaluated_at_show = self._idle_shows = 0
        self._is_evaluating = False
        self._shown: Shown | None = None
        self._errand = Errand(lambda: task(self))

    @property
    def evaluations(self) -> int:
        """How many points have been evaluated so far."""
        return self._search.evaluations

    @property
    def budget(self) -> int:
        return self._search.budget or 0

    @property
    def seed(self) -> int:
        """For a library that takes a seed and not `rng`."""
        return self._search.seed

    @property
    def start(self) -> Floats | None:
        """The run's starting point, if it has one."""
        start = self._search.parameters["start"]
        return np.array(start) if start else None

    @property
    def tolerance(self) -> Floats:
        """How far from 0 each column of `h` may be."""
        return np.zeros(self._search.problem.equality_count) + self._search.tolerance

    def random_points(self, count: int = 1) -> Floats:
        """Rows drawn evenly from the box. Until something is evaluated, they follow the run's `start`."""
        self._errand.leave_if_over()
        if not isinstance(count, int | np.integer) or count < 0:
            self._refuse(f"random_points takes a whole number of points, not {count!r}.")
        search = self._search
        return search.random_points(count) if search.evaluations or not count else search.first_points(count)

    def evaluate(self, points: ArrayLike) -> Tried:
        """Evaluate a row for each point, or one point. The run ends here if that would pass the budget."""
        self._errand.leave_if_over()
        x, first = self._inside_the_box(self._as_rows(points)), self._search.evaluations
        if not len(x):
            return self._numbered([], first)
        if first - self._evaluated_at_show > MOST_UNSHOWN_POINTS:
            self._refuse(
                f"it evaluated over {MOST_UNSHOWN_POINTS:,} points without calling search.show(kept)."
            )
        self._is_evaluating = True
        try:
            self._unshown.append(self._search.evaluate(x))
        except Exception as error:
            self._errand.abort(error)
        self._is_evaluating = False
        return self._numbered(self._unshown[-1:], first)

    def show(self, kept: Tried | Iterable[Tried] | None = None, /, **series: float) -> None:
        """End a generation. `kept` go on, by default all that it evaluated; the keywords are charted."""
        self._errand.leave_if_over()
        if not self.evaluations:
            self._refuse("it called search.show before it had evaluated any point with search.evaluate.")
        self._idle_shows = 0 if self._unshown else self._idle_shows + 1
        if self._idle_shows > MOST_IDLE_SHOWS:
            self._refuse(
                f"it called search.show {MOST_IDLE_SHOWS:,} times in a row and never search.evaluate."
            )
        fresh = self._take_unshown()
        values = {name: self._as_number(name, value) for name, value in series.items()}
        self._shown = Shown(fresh if kept is None else self._as_tried(kept), fresh, values)
        self._errand.pause()

    def _take_unshown(self) -> Tried:
        fresh = self._numbered(self._unshown, self._evaluated_at_show)
        self._unshown, self._evaluated_at_show = [], self.evaluations
        return fresh

    def _numbered(self, batches: list[Points], first: int) -> Tried:
        problem = self._search.problem
        if batches:
            points = joined(batches)
        else:
            x, constraints = np.empty((0, len(self.lower))), np.empty((0, len(problem.constraints)))
            points = judge(x, np.empty(0), constraints, problem.inequality_count, self._search.tolerance)
        return Tried(points, np.arange(first, first + len(points)), problem.inequality_count)

    def _as_rows(self, points: object) -> Floats:
        n = len(self._search.lower)
        wanted = f"search.evaluate takes a row of {n} number{'s' * (n > 1)} for each point, shape (m, {n})"
        if isinstance(points, Tried):
            self._refuse(f"{wanted}, but got points that are already evaluated. Their coordinates are .x.")
        try:
            given = np.array(points)
        except (TypeError, ValueError):
            self._refuse(f"{wanted}, but got rows of different shapes.")
        if given.dtype.kind not in "biuf":
            self._refuse(f"{wanted}, but got something other than real numbers.")
        if not (given.shape[1:] == (n,) or given.shape in ((n,), (0,)) or (n == 1 and given.ndim < 2)):
            self._refuse(f"{wanted}, but got the shape {given.shape}.")
        return given.astype(float, copy=False).reshape(-1, n)

    def _inside_the_box(self, x: Floats) -> Floats:
        lower, upper = self._search.lower, self._search.upper
        inside: Floats = np.minimum(np.maximum(x, lower), upper)
        is_near = np.abs(x - inside) <= _ROUNDING * np.maximum(-lower, upper)
        if not is_near.all():
            row, at = np.argwhere(~is_near)[0]
            name = self._search.problem.variables[at].name
            if math.isnan(x[row, at]):
                self._refuse(f"it asked for a point whose {name} is not a number (NaN).")
            self._refuse(
                f"it asked for a point outside the box: {name} = {x[row, at]:.10g}, and its bounds are "
                f"{lower[at]:g} and {upper[at]:g}. Try points.clip(search.lower, search.upper)."
            )
        return inside

    def _as_tried(self, kept: object) -> Tried:
        parts = list(kept) if isinstance(kept, Iterable) and not isinstance(kept, Tried) else [kept]
        tried = [each for each in parts if isinstance(each, Tried)]
        if len(tried) < len(parts):
            self._refuse(
                "search.show takes points as search.evaluate returned them, or a list of those, "
                f"not {type(kept).__name__}."
            )
        if not tried:
            return self._numbered([], 0)
        points, numbers = zip(*map(contents, tried), strict=True)
        return Tried(joined(points), np.concatenate(numbers), self._search.problem.inequality_count)

    def _as_number(self, name: str, value: object) -> float:
        if name in _HISTORY_COLUMNS:
            self._refuse(f"the history already has a column called {name}. Give that series another name.")
        given = np.asarray(value)
        if given.size != 1 or given.dtype.kind not in "biuf":
            kind = f"an array of shape {given.shape}" if given.size != 1 else type(value).__name__
            self._refuse(f"the series {name} must be one number, not {kind}.")
        number = float(given.item())
        return number if math.isfinite(number) else math.nan

    def _refuse(self, cause: str) -> NoReturn:
        self._errand.abort(MistakeError(cause, self._errand.frames()))


def generations_of(search: Search, task: Callable[[Toolkit], object], patience: float) -> Iterator[Shown]:
    """Run the task up to each of its calls of `show`, until it returns or the budget is spent."""
    toolkit = Toolkit(search, task)
    errand, evaluations, idle = toolkit._errand, 0, 0.0
    try:
        while not errand.is_over:
            errand.resume()
            has_paused = False
            while not has_paused:
                began = time.monotonic()
                has_paused = errand.has_paused(_SECONDS_BETWEEN_LOOKS)
                if toolkit._is_evaluating or search.evaluations > evaluations:
                    evaluations, idle = search.evaluations, 0.0
                elif has_paused or not errand.is_excused():
                    # The limit leaves out time for which the whole computer slept.
                    idle += min(time.monotonic() - began, 2 * _SECONDS_BETWEEN_LOOKS)
                if idle > patience:
                    raise MistakeError(_IDLE.format(patience), errand.frames())
            if not errand.is_over and toolkit._shown:
                yield toolkit._shown
    finally:
        errand.close()
    _check_the_end(toolkit)
    if toolkit._unshown:
        yield Shown(None, toolkit._take_unshown(), {})


_IDLE = (
    "it went on for {:g} seconds without calling search.evaluate, as an endless loop would. "
    "If it needs longer, give search_method a larger patience, in seconds."
)


def _check_the_end(toolkit: Toolkit) -> None:
    error, frames = toolkit._errand.error, toolkit._errand.last_frames
    is_spent = isinstance(error, BudgetSpentError)
    if error is not None and not toolkit._errand.was_aborted:
        raise MistakeError(f"{type(error).__name__}: {error}".removesuffix(": "), frames) from error
    if error is not None and not is_spent:
        raise error
    if not toolkit.evaluations:
        too_many = f"it asked for more points at once than the whole budget of {toolkit.budget:,}."
        raise MistakeError(too_many if is_spent else "it returned, and never called search.evaluate.", frames)
    if toolkit._shown is None:
        ending = f"the budget of {toolkit.budget:,} evaluations ran out" if is_spent else "it returned"
        raise MistakeError(f"{ending}, and it never called search.show(kept) to end a generation.", frames)
