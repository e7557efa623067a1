"""Drawing the parents of the next generation from a ranking."""

import numpy as np

from cesviz.algorithms.engines.genetic import elite_place
from cesviz.algorithms.handler import Ranking
from cesviz.algorithms.parameters import Parameters
from cesviz.arrays import Floats, Indices
from cesviz.handling.points import Points


def draw_parents(rng: np.random.Generator, ranking: Ranking, points: Points, settings: Parameters) -> Indices:
    """A parent for each child. The first two are the elite."""
    u = rng.random(len(points))
    if ranking.restart:
        place = np.zeros_like(u)
    elif not ranking.eligible:
        place = u * (points.defined_count() or len(points))
    elif settings["selection"] == "rank":
        place = u ** settings["pressure"] * ranking.eligible
    else:
        weigh = window_weights if settings["selection"] == "window" else roulette_weights
        wheel = weigh(_fitness_in_order(ranking)).cumsum()
        place = wheel.searchsorted(u * wheel[-1]).astype(float)
    place[:2] = elite_place(ranking, points, settings)
    return ranking.order[place.astype(np.intp)]


def _fitness_in_order(ranking: Ranking) -> Floats:
    if ranking.fitness is None:
        return np.arange(ranking.eligible, dtype=float)
    return ranking.fitness[ranking.order[: ranking.eligible]]


def roulette_weights(fitness: Floats) -> Floats:
    """In proportion to 1/(F − F_min + d), where d is the gap from F_min to the first decile of F.

    Where the best tenth all tie, d is the gap to the first one that does not.
    """
    gaps = fitness / 2 - fitness.min() / 2  # halved, so that the difference cannot overflow
    ordered = np.sort(gaps)
    wider = ordered[len(gaps) // 10 :]
    wider = wider[wider > 0]
    if not len(wider):
        return np.ones(len(gaps))
    weights: Floats = 1 / (gaps / wider[0] + 1)
    return weights


def window_weights(fitness: Floats) -> Floats:
    """In proportion to the largest F less a point's own, or equal if they all tie."""
    gaps: Floats = fitness.max() / 2 - fitness / 2
    return gaps / gaps.max() if gaps.any() else np.ones(len(gaps))
