"""How the points form societies, choose leaders and follow them."""

import numpy as np

from cesviz.arrays import Flags, Floats, Indices
from cesviz.handling.feasibility import dominates
from cesviz.handling.points import Points
from cesviz.handling.population import finite_mean


def form_societies(shares: Floats, first_hub: int) -> Indices:
    """Each point's society. Hubs are added until nobody is farther from one than half their mean distance."""
    society = np.zeros(len(shares), dtype=np.intp)
    to_hub = np.linalg.norm(shares - shares[first_hub], axis=1)
    hubs, between_hubs, reach = [first_hub], 0.0, 0.0
    while to_hub[farthest := int(to_hub.argmax())] > reach:
        to_new = np.linalg.norm(shares - shares[farthest], axis=1)
        society[to_new < to_hub] = len(hubs)
        to_hub = np.minimum(to_hub, to_new)
        between_hubs += to_new[hubs].sum()
        hubs.append(farthest)
        reach = between_hubs / (len(hubs) * (len(hubs) - 1))
    return society


def choose_leaders(points: Points, society: Indices) -> Flags:
    """Those that no fellow dominates in violations; if over half are, those with f up to the mean."""
    together = society[:, None] == society
    leads: Flags = ~(together & dominates(points.violations, points.violations)).any(axis=0)
    sizes = np.bincount(society)
    for crowded in np.flatnonzero(2 * np.bincount(society, leads) > sizes):
        members = society == crowded
        bar = max(float(finite_mean(points.f[members & points.defined])), points.f[members & leads].min())
        leads[members] &= points.f[members] <= bar
    return leads


def nearest_leader(shares: Floats, society: Indices, leads: Flags) -> Indices:
    """For each point, the nearest leader of its own society. A leader gets itself."""
    leaders = np.flatnonzero(leads)
    distance = sum((column[:, None] - column[leaders]) ** 2 for column in shares.T)
    nearest = leaders[np.where(society[:, None] == society[leaders], distance, np.inf).argmin(axis=1)]
    return np.where(leads, np.arange(len(leads)), nearest)


def follow(rng: np.random.Generator, own: Floats, leaders: Floats, between: float) -> Floats:
    """Each share is drawn between the two values with this chance, and else as often below as above both."""
    low, high = np.minimum(own, leaders), np.maximum(own, leaders)
    side, along = rng.random((2, *own.shape))
    outside = np.where(side < (1 + between) / 2, along * low, high + along * (1 - high))
    moved: Floats = np.where(side < between, low + along * (high - low), outside)
    return moved
