"""Runs an algorithm and keeps what it reports."""

import math
import time
from array import array
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cesviz.algorithms import Algorithm
from cesviz.algorithms.events import Generation, Series
from cesviz.algorithms.parameters import Change
from cesviz.algorithms.search import BudgetSpentError, CannotWorkError, Search
from cesviz.handling.points import Candidate
from cesviz.problems import Problem
from cesviz.recording.ledger import Ledger
from cesviz.recording.moments import MomentSpotter, with_turns
from cesviz.recording.recording import Frame, Moment, Point, Recording
from cesviz.recording.thinning import allowance, sampled, too_many

_SECONDS_BETWEEN_REPORTS = 0.05
_FIRST_FRAMES = 20
_NOTHING_DEFINED = "The objective or a constraint was undefined at every point that was tried."


def record(
    algorithm: Algorithm,
    search: Search,
    *,
    seed: int,
    preset: str,
    changes: Sequence[Change] = (),
    frames: bool = True,
    progress: Callable[[float], None] | None = None,
) -> Recording:
    """Run to the end. Whether frames are kept makes no difference to the result."""
    parameters = dict(search.parameters)
    recorder = _Recorder(algorithm, search, changes, frames)
    # Overflow and 0/0 are expected on users' problems: they make a point undefined.
    with np.errstate(all="ignore"):
        note = recorder.follow(progress)
        columns = recorder.columns()
        kept = [frame.generation for frame in recorder.frames]
        reached = [each for each in recorder.spotter.moments if each.generation in columns["generation"]]
        own = [_labelled(each, search.problem) for each in recorder.series]
        moments = with_turns(reached, own, columns, kept)
    late = (_labelled(each, search.problem) for each, _ in search.late_series)
    constraints = zip(search.problem.constraints, search.ever_satisfied, strict=True)
    return Recording(
        problem=search.problem,
        algorithm=algorithm,
        seed=seed,
        preset=preset,
        parameters=parameters,
        changes=tuple(changes),
        series=(*own, *late),
        columns=columns,
        frames=recorder.frames,
        moments=moments,
        best=_point(search, search.best),
        final=_point(search, recorder.last.final or recorder.last.leader),
        evaluations=search.evaluations,
        first_feasible=search.first_feasible,
        never_satisfied=tuple(constraint.id for constraint, satisfied in constraints if not satisfied),
        note=note or (_NOTHING_DEFINED if search.best.f == math.inf else None),
        constraint_checks=search.constraint_checks,
    )


def _labelled(series: Series, problem: Problem) -> Series:
    labels = {each.id: each.label for each in problem.constraints if each.label and each.id in series.lines}
    return replace(series, labels={**labels, **series.labels})


def _point(search: Search, candidate: Candidate) -> Point:
    x, f, violation, _ = search.as_result(candidate)
    return Point(np.array(x), search.sense * f if f < math.inf else math.nan, violation, violation == 0.0)


class _Recorder:
    last: Generation

    def __init__(self, algorithm: Algorithm, search: Search, changes: Sequence[Change], frames: bool) -> None:
        self._algorithm, self._search, problem = algorithm, search, search.problem
        self._expected_rows = 0
        if algorithm.budget is None:
            self._expected_rows = algorithm.cost(search.parameters).rows_in(search.parameters["generations"])
        self._allowance = allowance(problem, algorithm, search.parameters) if frames else None
        self._changes = {when: list(some) for when, some in groupby(changes, lambda each: each.generation)}
        self._table = array("d")
        self._rows = self._points_kept = 0
        self._stride = 1
        self._best: tuple[Candidate, Point] | None = None
        self._ledger = None
        if frames and not problem.has_formulas:
            self._ledger = Ledger(len(problem.variables), len(problem.constraints))
            search.observer = self._ledger.note
        self.series = algorithm.series(problem, search.parameters)
        self.spotter = MomentSpotter(self._expected_rows)
        self.frames: list[Frame] = []

    def follow(self, progress: Callable[[float], None] | None) -> str | None:
        """Take every generation, and return the reason if the method had to give up."""
        note = None
        try:
            self._take_generations(progress)
        except BudgetSpentError:
            pass
        except CannotWorkError as reason:
            note = str(reason)
        if self._allowance and self.frames[-1].generation != self._rows - 1:
            self._keep_frame(self._allowance.points)
        return note

    def _take_generations(self, progress: Callable[[float], None] | None) -> None:
        search, table, allowed, changes = self._search, self._table, self._allowance, self._changes
        next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS
        for row, generation in enumerate(self._algorithm.evolve(search)):
            self.last, self._rows = generation, row + 1
            best_f = math.nan if search.first_feasible is None else search.sense * search.best.f
            table.extend((search.evaluations, best_f, generation.feasible_share, *generation.series))
            notable = self.spotter.sees_one(row, generation.leader, search.first_feasible)
            if allowed and (
                (row in allowed.generations and not row % self._stride) or notable or row in changes
            ):
                self._keep_frame(allowed.points)
            if row + 1 in changes:
                self._change(changes[row + 1])
            if progress and time.monotonic() >= next_report:
                by_rows = self._rows / (self._expected_rows or math.inf)
                progress(min(1.0, max(by_rows, search.evaluations / (search.budget or math.inf))))
                next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS

    def _change(self, changes: list[Change]) -> None:
        """The algorithm reads its parameters anew in each generation, and so finds the new values."""
        declared, now = {each.name: each for each in self._algorithm.parameters}, self._search.parameters
        for when, name, value in changes:
            old, new = (
                f"{each:,.9g}" if isinstance(each, float) else declared[name].format(each)
                for each in (now[name], value)
            )
            self.spotter.moments.append(Moment(when, f"{declared[name].label} changes from {old} to {new}."))
            now[name] = value

    def _keep_frame(self, most_points: int) -> None:
        search = self._search
        if self._best is None or self._best[0] is not search.best:
            self._best = search.best, _point(search, search.best)
        snapshot = sampled(self.last.explain(), most_points)
        frame = Frame(self._rows - 1, search.evaluations, snapshot, self._best[1])
        if self._ledger:
            frame = replace(frame, values=self._ledger.look_up(snapshot.x))
        self.frames.append(frame)
        if not self._expected_rows:
            self._points_kept += len(snapshot.x)
            if too_many(search.problem, len(self.frames), self._points_kept):
                self._thin()

    def _thin(self) -> None:
        """Drop every other frame, but for the first few and the key moments."""
        self._stride *= 2
        wanted = {*range(_FIRST_FRAMES), *(moment.generation for moment in self.spotter.moments)}
        self.frames = [
            each for each in self.frames if each.generation in wanted or not each.generation % self._stride
        ]
        self._points_kept = sum(len(each.snapshot.x) for each in self.frames)

    def columns(self) -> dict[str, NDArray[Any]]:
        names = ["best_f", "feasible_share", *(column for each in self.series for column in each.columns)]
        evaluations, *values = np.frombuffer(self._table).reshape(self._rows, 1 + len(names)).T
        counts = {"generation": np.arange(self._rows), "evaluations": evaluations.astype(np.int64)}
        late = {each.id: np.array(column, dtype=float) for each, column in self._search.late_series}
        return {**counts, **dict(zip(names, values, strict=True)), **late}
