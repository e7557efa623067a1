"""The genetic algorithm itself."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from cesviz.algorithms.events import Generation, Snapshot
from cesviz.algorithms.genocop.operators import Operator, breed
from cesviz.algorithms.genocop.region import Region, region_of
from cesviz.algorithms.genocop.story import explain, explain_start
from cesviz.algorithms.operators import spread
from cesviz.algorithms.search import CannotWorkError, Search
from cesviz.arrays import Floats
from cesviz.handling.feasibility import best_row, feasibility_order
from cesviz.handling.points import Points


def evolve(search: Search) -> Iterator[Generation]:
    rng, settings = search.rng, search.parameters
    size, count = settings["population"], settings["offspring"]
    x, region = search.first_points(size), region_of(search.problem)
    if region is not None:
        z = _pulled_inside(search, region, search.shares_of(x)[:, region.free])
        x = search.in_box(region.shares(z))
    points = search.evaluate(x)
    yield _generation(search, points, 1.0, partial(explain_start, search, points, region))
    if region is None:
        raise CannotWorkError(
            "The linear constraints contradict each other, so there is no region to stay in."
        )

    order = feasibility_order(points)
    points, z = points.take(order), z[order]
    for t in range(1, settings["generations"] + 1):
        fading = (1 - t / settings["generations"]) ** settings["decay"]
        parents = rng.integers(size, size=(2, count))
        operators = (t * count + np.arange(count)) % len(Operator)
        brood = breed(rng, region, z, parents, operators, fading)
        pool = points.followed_by(search.evaluate(search.in_box(region.shares(brood.z))))

        spared = (np.arange(size) * rng.random(size)).argsort(kind="stable")[: size - count]
        stay = np.concatenate((spared, size + np.arange(count)))
        stay = stay[feasibility_order(pool.take(stay))]
        points, z = pool.take(stay), np.concatenate((z, brood.z))[stay]
        yield _generation(search, points, fading, partial(explain, search, region, pool, brood, stay))


def _pulled_inside(search: Search, region: Region, z: Floats) -> Floats:
    """A point outside goes to a random place on the part of its line to the centre that is inside."""
    centre = np.broadcast_to(region.centre, z.shape)
    reach = region.reach(centre, z - centre)
    along = reach * search.rng.random(len(z)) ** (1 / max(1, z.shape[1]))
    if search.parameters["start"]:
        # Those that the user placed stay as near to their places as they can.
        placed = len(z) if search.parameters["start_spread"] is not None else 1
        along[:placed] = reach[:placed]
    return np.where(reach[:, None] >= 1, z, centre + along[:, None] * (z - centre))


def _generation(search: Search, points: Points, fading: float, told: Callable[[], Snapshot]) -> Generation:
    series = fading, spread(search, points.x)
    return Generation.of(points, best_row(points), series, told)
