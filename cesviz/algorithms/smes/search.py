"""The (μ + λ) strategy itself."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from cesviz.algorithms.events import Generation
from cesviz.algorithms.operators import (
    log_normal_sigma,
    mutate_within_bounds,
    sigma_spread,
    widest,
    working_tolerance,
)
from cesviz.algorithms.search import Search
from cesviz.algorithms.smes.steps import Family, recombine, select
from cesviz.algorithms.smes.story import explain, explain_start
from cesviz.arrays import Floats
from cesviz.handling.feasibility import best_row
from cesviz.handling.points import Points, Tolerance


def evolve(search: Search) -> Iterator[Generation]:
    rng, settings = search.rng, search.parameters
    mu, n = settings["parents"], len(search.lower)
    sigma0 = settings["step_share"] / math.sqrt(n)

    first = search.evaluate(search.first_points(mu))
    epsilon = working_tolerance(search, 0, first)
    parents = search.rejudge(first, epsilon)
    sigma = np.full((mu, n), sigma0)
    told = partial(explain_start, search, parents, sigma, epsilon)
    yield Generation.of(parents, best_row(parents), _series(search, sigma, parents, epsilon), told)

    for generation in range(1, settings["generations"] + 1):
        family = Family.draw(rng, mu, settings["offspring"], n, settings["crossover"])
        child_x, child_sigma = recombine(family, parents.x, sigma)
        child_sigma = log_normal_sigma(rng, child_sigma, max(sigma0, settings["step_limit"] / math.sqrt(n)))
        children = search.evaluate(mutate_within_bounds(search, child_x, child_sigma))

        epsilon = working_tolerance(search, generation, first)
        pool = search.rejudge(parents.followed_by(children), epsilon)
        chosen = select(rng, pool, mu, settings["diversity"])

        old_sigma, sigma = sigma, np.concatenate((sigma, child_sigma)).take(chosen.survivors, axis=0)
        parents = pool.take(chosen.survivors)
        told = partial(explain, search, pool, family, chosen, (old_sigma, sigma), epsilon)
        yield Generation.of(parents, best_row(parents), _series(search, sigma, parents, epsilon), told)


def _series(search: Search, sigma: Floats, parents: Points, epsilon: Tolerance) -> tuple[float, ...]:
    spread, infeasible = sigma_spread(search, sigma), len(parents) - int(np.count_nonzero(parents.feasible))
    return (*spread, widest(epsilon), infeasible) if search.problem.equality_count else (*spread, infeasible)
