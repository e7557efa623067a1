"""Puts the decoder between the engine's genotypes and the problem."""

import numpy as np

from cesviz.algorithms.handler import Handler, Ranking, Telling
from cesviz.algorithms.homomorphous.checks import Checker
from cesviz.algorithms.homomorphous.decoder import Decoder
from cesviz.algorithms.homomorphous.extent import region_box
from cesviz.algorithms.homomorphous.story import NO_REFERENCE, Origin, telling
from cesviz.algorithms.search import Search
from cesviz.algorithms.shapes import Scatter
from cesviz.arrays import Floats
from cesviz.handling.feasibility import feasibility_order
from cesviz.handling.points import Points


class DecodingHandler(Handler):
    def __init__(self, search: Search) -> None:
        super().__init__(search)
        settings = search.parameters
        self._checker = Checker(search)
        self._origin, reference = _reference(self._checker)
        self._facts: dict[str, float] = {"tries": self._checker.count}
        self._decoder = None
        if reference is None:
            self.obstacle = NO_REFERENCE.format(samples=settings["samples"])
            return
        # No walk gets far along the thin band of an equality.
        walks = settings["aim"] == "region" and not search.problem.equality_count
        aim = region_box(self._checker, reference) if walks else None
        self._decoder = Decoder(self._checker, reference, settings["pieces"], aim)

    def encode(self, x: Floats) -> Floats:
        """A feasible `start` is the reference point, which is the centre of the cube."""
        if self._origin != "given":
            return super().encode(x)
        return np.clip(
            0.5 + super().encode(x) - super().encode(np.array(self.search.parameters["start"])), 0, 1
        )

    def decode(self, shares: Floats) -> Floats:
        self._new_cube = cube = self._cube(shares)
        if self._decoder is None:
            return super().decode(shares)
        before = self._checker.count
        x, broken_rays, fallbacks = self._decoder.decode(cube)
        self._facts.update(checks=self._checker.count - before, broken_rays=broken_rays, fallbacks=fallbacks)
        return x

    def rank(self, points: Points, generation: int) -> Ranking:
        self._last_cube, self._is_first = self._new_cube, generation == 1
        order, reach = feasibility_order(points), np.abs(self._last_cube).max(axis=1)
        self._facts["reach_percent"] = 100 * reach.item(order[0])
        series = reach.item(order[0]), float(reach.mean()), self._checker.count
        return Ranking(order, points.defined_count(), series)

    def tell(self) -> Telling:
        caption = "The decoder turns every point here into a feasible one."
        cube = Scatter("The cube that is searched", caption, self._last_cube, (-1.0, 1.0), id="cube")
        return telling(self._origin, self._is_first, self._facts, (cube,))

    def _cube(self, shares: Floats) -> Floats:
        cube = 2 * shares - 1
        if self._origin == "given":
            # No string of bits spells the centre, so the nearest ones stand for it, and `start` is evaluated.
            cube[np.abs(cube).max(axis=1) < 2 / (2 ** self.search.parameters["bits"] - 1)] = 0.0
        return cube


def _reference(checker: Checker) -> tuple[Origin, Floats | None]:
    search = checker.search
    start = np.array(search.parameters["start"], dtype=float)
    if len(start) and checker.passes(start[:, None])[0]:
        return "given", search.problem.snap(start)
    found = checker.find_one(search.parameters["samples"])
    if found is None:
        return "missing", None
    return "instead of start" if len(start) else "sampled", found
