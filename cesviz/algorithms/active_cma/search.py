"""The (1 + 1) strategy itself."""

import math
from collections import deque
from collections.abc import Iterator
from functools import partial

import numpy as np

from cesviz.algorithms.active_cma.steps import SHORTEST_STEP, Steps
from cesviz.algorithms.active_cma.story import Outcome, Trial, explain, explain_start
from cesviz.algorithms.events import Generation
from cesviz.algorithms.search import Search
from cesviz.arrays import Floats
from cesviz.handling.feasibility import beats
from cesviz.handling.points import Candidate

_ANCESTORS = 5
MOST_MISSES = 10


def evolve(search: Search) -> Iterator[Generation]:
    settings, first = search.parameters, search.first_points(1)[0]
    x = search.shares_of(first)[search.movable]
    sigma = settings["step_share"] if settings["start_spread"] is None else settings["start_spread"]
    steps = Steps(len(x), search.problem.inequality_count + 2 * len(x), max(sigma, SHORTEST_STEP))
    current = search.evaluate_one(first.tolist())
    ancestors: deque[Candidate] = deque(maxlen=_ANCESTORS)
    elongation, measured = 1.0, steps.A
    told = partial(explain_start, search, current, steps.sigma * steps.A)
    yield Generation(current, current.violation == 0, (elongation, steps.sigma, steps.success_rate), told)

    for t in range(1, settings["generations"] + 1):
        search.afford(1)
        z, y, misses = _draw_inside_the_box(search, steps, x)
        tried = search.evaluate_one(search.in_box(search.with_fixed(y)).tolist())
        trial = Trial(current, tried, _learn(search, steps, z, tried, current, ancestors), misses)
        if trial.outcome == "success":
            ancestors.append(current)
            x, current = y, tried
        if steps.A is not measured and t % max(1, len(x) // 2) == 0:
            elongation, measured = steps.elongation(), steps.A
        told = partial(explain, search, trial, steps.sigma, steps.A)
        yield Generation(current, current.violation == 0, (elongation, steps.sigma, steps.success_rate), told)


def _draw_inside_the_box(search: Search, steps: Steps, x: Floats) -> tuple[Floats, Floats, int]:
    """z, the trial, and how many draws before it left the box. Those teach as any violation does."""
    for misses in range(MOST_MISSES):
        z = search.rng.standard_normal(len(x))
        y = x + steps.sigma * (steps.A @ z)
        if min(shares := y.tolist()) >= 0 and max(shares) <= 1:
            return z, y, misses
        broken = np.concatenate((y < 0, y > 1)).nonzero()[0]
        steps.after_violation(z, search.problem.inequality_count + broken, search.parameters["learning_rate"])
    y = np.abs((y + 1) % 2 - 1)
    return steps.solve((y - x) / steps.sigma), y, MOST_MISSES


def _learn(
    search: Search, steps: Steps, z: Floats, tried: Candidate, current: Candidate, ancestors: deque[Candidate]
) -> Outcome:
    if current.violation == 0 and 0 < tried.violation < math.inf:
        broken = np.array([at for at, g in enumerate(tried.constraints) if g > 0])
        steps.after_violation(z, broken, search.parameters["learning_rate"])
        return "violation"
    won = not beats(current, tried)
    steps.after_contest(won)
    if won:
        steps.after_success(z)
        return "success"
    if len(ancestors) == _ANCESTORS and beats(ancestors[0], tried):
        steps.after_bad_failure(z)
        return "bad failure"
    return "failure"
