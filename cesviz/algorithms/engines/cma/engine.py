"""The search itself, its parameters, and one generation told in words."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from cesviz.algorithms.algorithm import per_point
from cesviz.algorithms.engine import Engine
from cesviz.algorithms.engines.cma.distribution import SHORTEST_STEP, Distribution
from cesviz.algorithms.engines.cma.ellipses import ELONGATION_SERIES, FIRST_STEP, STEP_SERIES, ellipse
from cesviz.algorithms.engines.cma.folding import fold, slope, unfold
from cesviz.algorithms.events import Fate, Fates, Generation, Remark, Snapshot
from cesviz.algorithms.handler import Handler, Ranking
from cesviz.algorithms.lineage import pooled
from cesviz.algorithms.narration import (
    EVALUATION,
    IF_UNDEFINED,
    account,
    rivals_at_the_cut,
    unless_undefined,
    with_handler,
)
from cesviz.algorithms.operators import places
from cesviz.algorithms.parameters import COMMON, GENERATIONS, POPULATION
from cesviz.algorithms.search import Search
from cesviz.algorithms.shapes import Marks
from cesviz.arrays import Floats
from cesviz.handling.points import Points

_WIDENING, _WIDE_ENOUGH = 1.1, 0.25


class Pacer(Handler):
    """A handler that moves the optimum as it learns, and can tell when the steps are too short to follow."""

    wants_longer_steps = False


def evolve(search: Search, handler: Handler) -> Iterator[Generation]:
    settings, movable = search.parameters, search.movable
    first = search.first_points(1)[0]
    sigma = settings["step_share"] if settings["start_spread"] is None else settings["start_spread"]
    mean = unfold(search.shares_of(first)[movable])
    normal = Distribution(mean, max(sigma, SHORTEST_STEP), settings["population"])

    for t in range(1, settings["generations"] + 2):
        drawn = normal.sample(search.rng)
        in_box = search.in_box(search.with_fixed(fold(np.concatenate((drawn, normal.mean[None])))))
        x, centre = in_box[:-1], in_box[-1]
        if t == 1 and settings["start"]:
            drawn[0], x[0] = mean, first
        points, moved = handler.evaluate(x, None)
        if moved is not x:
            pulled = normal.within_reach(unfold(search.shares_of(moved)[:, movable], drawn))
            drawn = np.where((moved == x).all(axis=1, keepdims=True), drawn, pulled)
        handler.centre_on(centre)
        ranking = handler.rank(points, t)
        series = (*ranking.series, normal.sigma, normal.elongation)
        told = partial(_explain, handler, points, ranking, centre, normal.mean, normal.axes, normal.sigma)
        yield Generation.of(points, ranking.order.item(0), series, told)
        sigma = normal.sigma
        normal.update(drawn.take(ranking.order, axis=0))
        if isinstance(handler, Pacer) and handler.wants_longer_steps:
            normal.sigma = max(normal.sigma, min(_WIDENING * sigma, _WIDE_ENOUGH))
        if ranking.restart:
            normal.mean = drawn[ranking.order[0]]


_RANKED = "Rank {rank} of {evaluated}, "
_FATES = Fates(
    {
        "pulls": Fate("kept", _RANKED + "so it pulls the centre and the ellipse towards it. {why}"),
        "repels": Fate("discarded", _RANKED + "so the ellipse narrows in its direction. {why}"),
        **IF_UNDEFINED,
    }
)
_STORY = (
    Remark(
        "offspring",
        ("repeat", "sample"),
        "{evaluated:point is|points are} drawn around the centre. "
        "The ellipse is a typical step: at its longest, {sigma_percent}% of the range.",
    ),
    EVALUATION,
    Remark(
        "selection",
        ("select", "reshape"),
        "The first {kept} of the order, {infeasible_kept} of them infeasible, set the next centre. "
        "The ellipse stretches along their steps, and narrows along the others.",
    ),
)


def _explain(
    handler: Handler,
    points: Points,
    ranking: Ranking,
    centre: Floats,
    mean: Floats,
    axes: Floats,
    sigma: float,
) -> Snapshot:
    search, kept, order = handler.search, len(points) // 2, ranking.order
    pulls = places(order) <= kept
    fate_of = unless_undefined(points, pulls, np.where(pulls, _FATES["pulls"], _FATES["repels"]), _FATES)
    snapshot = account(search, pooled(points), _FATES, fate_of, order.item(0), _STORY)
    infeasible = kept - int(np.count_nonzero(points.feasible[order[:kept]]))
    snapshot.facts.update(kept=kept, infeasible_kept=infeasible, sigma_percent=100 * sigma)
    snapshot.rivals = rivals_at_the_cut(order, kept, pulls)
    snapshot.shapes = ellipse(search, centre, slope(mean)[:, None] * axes), Marks("centre", centre[None])
    return with_handler(snapshot, handler, points, ranking)


CMA = Engine(
    id="cma",
    name="Covariance matrix adaptation",
    idea="Points are drawn from an ellipse, which moves, stretches and turns towards the better ones.",
    pseudo_code={
        "start": "start from one centre and a round ellipse",
        "repeat": "repeat each generation:",
        "sample": "  draw N points from the ellipse",
        "evaluate": "  evaluate f and the violations v",
        "select": "  move the centre to the better half",
        "reshape": "  stretch the ellipse along their steps",
    },
    parameters=(
        POPULATION.preset_to(8).in_view(4, 100),
        FIRST_STEP.preset_to(0.25),
        GENERATIONS.preset_to(3000, 400),
        *COMMON,
    ),
    evolve=evolve,
    cost=per_point("population", "population"),
    series=(STEP_SERIES, ELONGATION_SERIES),
    readings=(
        "The weights and rates are those of Hansen's tutorial, with negative weights for the worse half.",
        "The population does not grow with the number of variables n, where the usual one is 4 + 3·ln n.",
        "Points beyond a bound are folded back, smoothly within a twentieth of the range from it.",
        "σ is the ellipse's longest half-axis. It stays above 1e-9 of the range, and there are no restarts.",
    ),
)
