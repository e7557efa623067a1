"""The civilisation itself."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from cesviz.algorithms.events import Generation
from cesviz.algorithms.search import Search
from cesviz.algorithms.socio_behavioural.societies import (
    choose_leaders,
    follow,
    form_societies,
    nearest_leader,
)
from cesviz.algorithms.socio_behavioural.story import Ranks, explain, explain_start
from cesviz.handling.feasibility import best_row


def evolve(search: Search) -> Iterator[Generation]:
    rng, settings, size = search.rng, search.parameters, search.parameters["population"]
    points = search.evaluate(search.first_points(size))
    told = partial(explain_start, search, points)
    yield Generation.of(points, best_row(points), (0, 0, 0), told)

    for _ in range(settings["generations"]):
        shares = search.shares_of(points.x)
        society = form_societies(shares, int(rng.integers(size)))
        leads = choose_leaders(points, society)
        followed = nearest_leader(shares, society, leads)

        leaders = np.flatnonzero(leads)
        council = np.zeros(len(leaders), dtype=np.intp)
        is_head = choose_leaders(points.take(leaders), council)
        followed[leaders] = leaders[nearest_leader(shares[leaders], council, is_head)]

        movers = np.flatnonzero(followed != np.arange(size))
        moved = follow(rng, shares[movers], shares[followed[movers]], settings["between"])
        pool = points.followed_by(search.evaluate(search.in_box(moved))) if len(movers) else points
        rows = np.arange(size)
        rows[movers] = size + np.arange(len(movers))
        points = pool.take(rows)

        best, series = best_row(points), (society.max() + 1, len(leaders), size - len(movers))
        told = partial(explain, search, pool, Ranks(society, leads, followed, movers), rows.item(best))
        yield Generation.of(points, best, series, told)
