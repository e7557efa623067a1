"""The (μ + λ) strategy itself."""

import itertools
from collections.abc import Iterator
from functools import partial

import numpy as np

from cesviz.algorithms.aschea.steps import adapt, first_coefficients, pair_up, satisfied_shares, select
from cesviz.algorithms.aschea.story import Contest, explain
from cesviz.algorithms.events import Generation
from cesviz.algorithms.operators import (
    log_normal_sigma,
    mutate_within_bounds,
    sigma_spread,
    widest,
    working_tolerance,
)
from cesviz.algorithms.search import Search
from cesviz.handling.penalty import Penalty, penalised

_LARGEST_SIGMA = 1.0


def evolve(search: Search) -> Iterator[Generation]:
    rng, settings = search.rng, search.parameters
    mu = settings["parents"]

    first = search.evaluate(search.first_points(mu))
    epsilon = working_tolerance(search, 0, first)
    pool = search.rejudge(first, epsilon)
    pool_sigma = np.full(pool.x.shape, settings["step_share"])
    alpha, couples = first_coefficients(pool), None
    for generation in itertools.count(1):
        penalty = Penalty(weights=alpha)
        fitness = penalised(penalty, pool)
        chosen = select(pool, fitness, search.shares_of(pool.x) if settings["niching"] else None, settings)
        parents, sigma = pool.take(chosen.order[:mu]), pool_sigma.take(chosen.order[:mu], axis=0)
        satisfied = satisfied_shares(parents)
        contest = Contest(pool, couples, penalty, fitness, chosen, satisfied, sigma, epsilon)
        narrowing = (widest(epsilon),) if search.problem.equality_count else ()
        series = (*alpha.tolist(), *satisfied.tolist(), *sigma_spread(search, sigma), *narrowing)
        told = partial(explain, search, contest)
        yield Generation.of(parents, 0, series, told)
        if generation > settings["generations"]:
            return

        alpha, epsilon = adapt(alpha, satisfied, settings), working_tolerance(search, generation, first)
        couples = pair_up(rng, parents, settings)
        child_sigma = log_normal_sigma(rng, couples.blend(sigma), _LARGEST_SIGMA)
        # A blend can be rounded past a bound.
        child_x = np.clip(couples.blend(parents.x), search.lower, search.upper)
        children = search.evaluate(mutate_within_bounds(search, child_x, child_sigma))
        pool = search.rejudge(parents.followed_by(children), epsilon)
        pool_sigma = np.concatenate((sigma, child_sigma))
