"""What an algorithm is given for one run, and the only way that it evaluates points."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from cesviz.algorithms.events import Series
from cesviz.algorithms.parameters import Parameters
from cesviz.arrays import Floats
from cesviz.handling.feasibility import beats, best_row
from cesviz.handling.points import Candidate, Points, Tolerance, as_tolerance, judge, judge_one, violations_of
from cesviz.problems import Problem


class BudgetSpentError(Exception):
    """The next generation would pass the budget, so the run ends."""


class CannotWorkError(Exception):
    """Ends a run, after its first generation at the earliest. The message tells the user why."""


class Search:
    """The problem, parameters and random numbers of a run. It counts evaluations and keeps the best point."""

    def __init__(
        self, problem: Problem, parameters: Parameters, seed: int, budget: int | None = None
    ) -> None:
        self.problem = problem
        self.parameters = dict(parameters)
        self.seed = seed
        self.rng = np.random.default_rng(seed)
        self.sense = -1.0 if problem.maximize else 1.0
        self.tolerance = as_tolerance(parameters["tolerance"])
        self.lower = problem.lower
        self.upper = problem.upper
        self.width: Floats = self.upper - self.lower
        self.movable = self.width > 0 if 0 < np.count_nonzero(self.width) < len(self.width) else slice(None)
        """Picks the variables that are not fixed, unless they all are."""
        self.evaluations = 0
        self.constraint_checks: int | None = None
        """A decoder keeps its own count here, apart from the evaluations."""
        self.first_feasible: int | None = None
        self.best = Candidate((), math.inf, math.inf, ())
        self.ever_satisfied = np.zeros(len(problem.constraints), dtype=bool)
        self.budget = budget
        self.late_series: list[tuple[Series, Sequence[float]]] = []
        """Series that are known only once the run is over, each with a value for every generation."""
        self.observer: Callable[[Floats, Floats, Floats], None] | None = None
        """Is shown x, f in the problem's own sense, and the constraints of whatever is evaluated."""
        self._budget = math.inf if budget is None else budget
        self._inequalities = problem.inequality_count

    def in_box(self, shares: Floats) -> Floats:
        """The points that lie these shares of the way along each variable's range."""
        return np.minimum(self.lower + shares * self.width, self.upper)

    def shares_of(self, x: Floats) -> Floats:
        """The reverse of `in_box`. A fixed variable gets 0."""
        return (x - self.lower) / np.where(self.width > 0, self.width, 1.0)

    def with_fixed(self, shares: Floats) -> Floats:
        """Shares of the variables that can move, with a 0 put in for each fixed one."""
        if isinstance(self.movable, slice):
            return shares
        filled = np.zeros((*shares.shape[:-1], len(self.lower)))
        filled[..., self.movable] = shares
        return filled

    def random_points(self, count: int) -> Floats:
        return self.in_box(self.rng.random((count, len(self.lower))))

    def first_points(self, count: int) -> Floats:
        """Random points, of which the first is `start`. With `start_spread` they all lie around it."""
        start, spread = self.parameters.get("start"), self.parameters.get("start_spread")
        if start and spread is not None:
            shares = self.shares_of(np.array(start)) + spread * self.rng.standard_normal((count, len(start)))
            # Mirrored at the bounds, where clipping would heap points up.
            x = self.in_box(np.abs((shares + 1) % 2 - 1))
        else:
            x = self.random_points(count)
        if start:
            x[0] = start
        return x

    @property
    def remaining(self) -> float:
        """The evaluations left in the budget, or ∞."""
        return self._budget - self.evaluations

    def progress(self, generation: int) -> float:
        """The share of the run that is over, by generations or by the budget, whichever is further."""
        return float(
            min(1.0, max(generation / self.parameters["generations"], self.evaluations / self._budget))
        )

    def afford(self, evaluations: int) -> None:
        """End the run here if this many more would pass the budget."""
        if self.evaluations + evaluations > self._budget:
            raise BudgetSpentError

    def evaluate(self, x: Floats) -> Points:
        """Snap points to the grid, evaluate them, and judge them by the final tolerance."""
        self.afford(len(x))
        x = self.problem.snap(x)
        f, constraints = self.problem.compute(x)
        if self.observer:
            self.observer(x, f, constraints)
        points = judge(x, -f if self.sense < 0 else f, constraints, self._inequalities, self.tolerance)
        if self.first_feasible is None:
            self._note_progress(constraints, int(points.feasible.argmax()) if points.feasible.any() else None)
            self._offer(points.candidate(best_row(points)))
        elif np.count_nonzero(points.feasible & (points.f < self.best.f)):
            self.best = points.candidate(best_row(points))
        self.evaluations += len(x)
        return points

    def evaluate_one(self, x: list[float]) -> Candidate:
        """`evaluate` on plain floats. Call `afford` for the whole generation first."""
        x = self.problem.snap_point(x)
        values = self.problem.compute_point(x)
        if self.observer:
            self.observer(np.array([x]), np.array(values[:1]), np.array([values[1:]]))
        candidate = judge_one(x, self.sense * values[0], values[1:], self._inequalities, self.tolerance)
        if self.first_feasible is None:
            self._note_progress(values[1:], None if candidate.violation else 0)
        self._offer(candidate)
        self.evaluations += 1
        return candidate

    def rejudge(self, points: Points, tolerance: Tolerance) -> Points:
        """The same points under a working ε. This is not an evaluation."""
        if not self.problem.equality_count:
            return points
        return judge(points.x, points.f, points.constraints, self._inequalities, tolerance)

    def as_result(self, candidate: Candidate) -> Candidate:
        """A point judged by the final tolerance, whatever ε the algorithm was working with."""
        x, constraints = np.asarray(candidate.x).tolist(), np.asarray(candidate.constraints).tolist()
        return judge_one(x, candidate.f, constraints, self._inequalities, self.tolerance)

    def _offer(self, candidate: Candidate) -> None:
        if beats(candidate, self.best) or not self.evaluations:
            self.best = candidate

    def _note_progress(self, constraints: Floats | Sequence[float], first_feasible_row: int | None) -> None:
        if first_feasible_row is not None:
            self.first_feasible = self.evaluations + first_feasible_row + 1
            self.ever_satisfied[:] = True
        elif not self.ever_satisfied.all():
            values = np.atleast_2d(constraints)
            satisfied = violations_of(values, self._inequalities, self.tolerance) == 0.0
            self.ever_satisfied |= (satisfied & np.isfinite(values)).any(axis=0)
