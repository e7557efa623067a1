"""Lays out one generation as the rows of a snapshot: the parents, then their children."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cesviz.arrays import Flags, Floats, Indices
from cesviz.handling.points import Points


class Mating(NamedTuple):
    """For each child, the rows of the previous population that it came from."""

    previous: Points
    first: Indices
    mates: Indices
    """The same as `first` where there was no crossover."""


class Lineage(NamedTuple):
    parents: Indices
    """The rows that they had in the previous population."""
    x: Floats
    feasible: Flags
    origins: Indices

    @property
    def crossed(self) -> int:
        return int(np.count_nonzero(self.origins[:, 1] >= 0))

    def padded(self, of_children: NDArray[Any], for_parents: float) -> NDArray[Any]:
        """A value for every row, given those of the children."""
        return padded(of_children, len(self.parents), for_parents)


def padded(values: NDArray[Any], count: int, filler: float) -> NDArray[Any]:
    """The values, after this many fillers."""
    if not count:
        return values
    longer = np.empty(count + len(values), values.dtype)
    longer[:count], longer[count:] = filler, values
    return longer


def pooled(pool: Points, first: Indices | None = None, mates: Indices | int = -1) -> Lineage:
    """Parents and children that already stand in one pool. Without `first` there are no parents."""
    origins = np.empty((len(pool), 2), dtype=np.intp)
    origins.fill(-1)
    if first is None:
        return Lineage(np.arange(0), pool.x, pool.feasible, origins)
    count = len(pool) - len(first)
    origins[count:, 0], origins[count:, 1] = first, mates
    return Lineage(np.arange(count), pool.x, pool.feasible, origins)


def lineage(mating: Mating | None, children: Points) -> Lineage:
    """The distinct members that were drawn to breed, and their children. A first population has no mating."""
    if mating is None:
        return pooled(children)
    previous, first, mates = mating
    drawn = np.zeros(len(previous), dtype=bool)
    drawn[first] = drawn[mates] = True
    parents = drawn.nonzero()[0]
    count = len(parents)
    new_row = np.empty(len(drawn), dtype=np.intp)
    new_row[parents] = np.arange(count)
    origins = np.empty((count + len(first), 2), dtype=np.intp)
    of_mates = new_row[mates]
    of_mates[mates == first] = -1
    origins[:count], origins[count:, 0], origins[count:, 1] = -1, new_row[first], of_mates
    x = np.concatenate((previous.x.take(parents, axis=0), children.x))
    return Lineage(parents, x, np.concatenate((previous.feasible[parents], children.feasible)), origins)
