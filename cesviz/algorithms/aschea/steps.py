"""The three ideas of `aschea`: its coefficients, its choice of mates, and its selection."""

from typing import NamedTuple

import numpy as np

from cesviz.algorithms.handler import rank_by_fitness
from cesviz.algorithms.parameters import Parameters
from cesviz.arrays import Flags, Floats, Indices
from cesviz.handling.penalty import bounded
from cesviz.handling.points import Points
from cesviz.handling.population import finite_mean


def first_coefficients(points: Points) -> Floats:
    """αⱼ = 100·|Σf| / Σvⱼ, or 1 where either sum is 0."""
    mean_f = abs(float(finite_mean(points.f[points.defined])))
    mean_v = finite_mean(points.violations[points.defined])
    known = (mean_v > 0) & (mean_f > 0)
    return bounded(np.where(known, 100 * mean_f / np.where(known, mean_v, 1.0), 1.0))


def satisfied_shares(points: Points) -> Floats:
    """For each constraint, the share of the defined points that satisfy it."""
    shares: Floats = (points.violations == 0.0).sum(axis=0) / max(1, points.defined_count())
    return shares


def adapt(alpha: Floats, satisfied: Floats, settings: Parameters) -> Floats:
    factor = settings["factor"]
    return bounded(np.where(satisfied > settings["target"], alpha / factor, alpha * factor))


class Couples(NamedTuple):
    """For each child, its two parents, and the mate's share in it: 0 where there is no crossover."""

    first: Indices
    mates: Indices
    share: Floats
    steered: Flags
    """Where an infeasible parent was given a feasible mate."""

    def blend(self, values: Floats) -> Floats:
        own = values.take(self.first, axis=0)
        mixed: Floats = own + self.share[:, None] * (values.take(self.mates, axis=0) - own)
        return mixed


def pair_up(rng: np.random.Generator, parents: Points, settings: Parameters) -> Couples:
    """Mates are drawn evenly, but while feasible parents are scarce an infeasible one gets one of those."""
    count = settings["offspring"]
    first, mates = rng.integers(len(parents), size=(2, count))
    crossed = rng.random(count) < settings["crossover_rate"]
    steered = np.zeros(count, dtype=bool)
    if 0 < parents.feasible_share() < settings["target"]:
        steered = crossed & ~parents.feasible[first]
        feasible = parents.feasible.nonzero()[0]
        mates = np.where(steered, feasible[rng.integers(len(feasible), size=count)], mates)
    return Couples(first, np.where(crossed, mates, first), crossed * rng.random(count), steered)


class Selection(NamedTuple):
    """Rows of the pool, which holds the parents and then the offspring."""

    order: Indices
    """Everyone. The first μ survive."""
    reserved: int
    """How many at its head took a place that is kept for feasible points."""
    cleared: Indices
    """Those that niching sent to the back."""


def select(pool: Points, fitness: Floats, shares: Floats | None, settings: Parameters) -> Selection:
    """The best feasible points fill the reserved places, and F fills the rest.

    `shares` are the points as shares of each range, if there is to be niching.
    """
    mu, order = settings["parents"], rank_by_fitness(pool, fitness).order
    feasible = pool.feasible[order]
    is_reserved = feasible & (feasible.cumsum() <= round(settings["reserved"] * mu))
    reserved, rest = order[is_reserved], order[~is_reserved]
    if shares is None:
        return Selection(np.concatenate((reserved, rest)), len(reserved), rest[:0])
    defined, undefined = rest[pool.defined[rest]], rest[~pool.defined[rest]]
    crowded = clearing(shares[defined], settings["radius"], mu - len(reserved))
    order = np.concatenate((reserved, defined[~crowded], defined[crowded], undefined))
    return Selection(order, len(reserved), defined[crowded])


def clearing(points: Floats, radius: float, places: int) -> Flags:
    """Of points given best first, those within the radius of a better one that took one of the places."""
    crowded = np.zeros(len(points), dtype=bool)
    waiting = np.arange(len(points))
    for _ in range(places):
        if not len(waiting):
            break
        winner, others = waiting[0], waiting[1:]
        near = ((points[others] - points[winner]) ** 2).sum(axis=1) < radius**2
        crowded[others[near]] = True
        waiting = others[~near]
    return crowded
