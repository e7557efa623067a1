"""`es`: the (μ, λ) evolution strategy of Runarsson and Yao (2000), whose step sizes evolve."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from cesviz.algorithms.algorithm import per_point
from cesviz.algorithms.engine import Engine
from cesviz.algorithms.events import Fate, Fates, Generation, Remark, Series, Snapshot
from cesviz.algorithms.handler import Handler, Ranking
from cesviz.algorithms.lineage import Mating, lineage
from cesviz.algorithms.narration import (
    EVALUATION,
    IF_UNDEFINED,
    PARENTS,
    RETIRED,
    account,
    opening,
    rivals_at_the_cut,
    unless_undefined,
    with_handler,
)
from cesviz.algorithms.operators import (
    SIGMA_SERIES,
    log_normal_sigma,
    mutate_within_bounds,
    places,
    sigma_spread,
    typical_step,
)
from cesviz.algorithms.parameters import COMMON, GENERATIONS, OFFSPRING, PARENT_COUNT, Parameters
from cesviz.algorithms.search import Search
from cesviz.arrays import Floats
from cesviz.errors import InputError
from cesviz.handling.points import Points
from cesviz.problems import Problem


def evolve(search: Search, handler: Handler) -> Iterator[Generation]:
    rng, settings = search.rng, search.parameters
    mu, lam, n = settings["parents"], settings["offspring"], len(search.lower)
    largest_sigma = 1 / math.sqrt(n)
    in_turn = np.arange(lam) % mu

    x, mating = search.first_points(lam), None
    child_sigma = np.full((lam, n), min(largest_sigma, settings["start_spread"] or 1.0))
    for t in range(1, settings["generations"] + 2):
        children, moved = handler.evaluate(x, None)
        ranking = handler.rank(children, t)
        survivors = ranking.order[:1].repeat(mu) if ranking.restart else ranking.order[:mu]
        parents, sigma = children.take(survivors), child_sigma[survivors]
        series = (*ranking.series, *sigma_spread(search, sigma), mu - int(np.count_nonzero(parents.feasible)))
        told = partial(_explain, handler, mating, children, ranking, sigma)
        yield Generation.of(parents, 0, series, told)

        of_mates = sigma[rng.integers(mu, size=(lam, n)), np.arange(n)]
        child_sigma = log_normal_sigma(rng, (sigma[in_turn] + of_mates) / 2, largest_sigma)
        parent_x = parents.x if moved is x else moved[survivors]
        x = mutate_within_bounds(search, parent_x[in_turn], child_sigma)
        mating = Mating(parents, in_turn, in_turn)


_FATES = Fates(
    {
        "retired": RETIRED,
        "stays": Fate("kept", "Rank {rank} of {evaluated}, so it stays, ahead of the first one out. {why}"),
        "goes": Fate("discarded", "Rank {rank} of {evaluated}, so it goes, behind the last one in. {why}"),
        "all stay": Fate("kept", "Rank {rank} of {evaluated}. There is a place for every child."),
        **IF_UNDEFINED,
    }
)
_BRED = Remark(
    "offspring",
    ("breed", "mutate"),
    "The parents take turns to make {evaluated:child|children}. "
    "Each changes its σ and takes a random step of about that size.",
)
_SELECTION = Remark(
    "selection",
    ("select",),
    "The next parents are the first {kept} of the order, {infeasible_kept} of them infeasible. "
    "They pass on their step sizes: the median σ is {sigma_percent}% of the range.",
)


def _explain(
    handler: Handler, mating: Mating | None, children: Points, ranking: Ranking, sigma: Floats
) -> Snapshot:
    search, rows, order = handler.search, lineage(mating, children), ranking.order
    first, kept = len(rows.parents), 1 if ranking.restart else len(sigma)
    stays = places(order) <= kept
    fate_of = np.where(stays, _FATES["stays" if kept < len(order) else "all stay"], _FATES["goes"])
    fate_of = rows.padded(unless_undefined(children, stays, fate_of, _FATES), _FATES["retired"])
    story = *((opening(search),) if mating is None else (PARENTS, _BRED)), EVALUATION, _SELECTION
    snapshot = account(search, rows, _FATES, fate_of, first + order.item(0), story)
    infeasible, median = int(np.count_nonzero(stays & ~children.feasible)), sigma_spread(search, sigma)[0]
    snapshot.facts.update(kept=kept, infeasible_kept=infeasible, sigma_percent=100 * median)
    snapshot.rivals = rows.padded(first + rivals_at_the_cut(order, kept, stays), -1)
    snapshot.sigma = typical_step(search, sigma)
    return with_handler(snapshot, handler, children, ranking)


def _check(problem: Problem, parameters: Parameters) -> None:
    mu, lam = parameters["parents"], parameters["offspring"]
    if mu > lam:
        raise InputError(
            f"parents ({mu}) must not be more than offspring ({lam}), "
            "because the next parents are chosen from the children alone."
        )


ES = Engine(
    id="es",
    name="Evolution strategy",
    idea="The best children replace the parents, and every point carries step sizes that evolve with it.",
    pseudo_code={
        "start": "scatter λ points, each with its own step sizes σ",
        "repeat": "repeat each generation:",
        "breed": "  each of the μ parents makes children in turn",
        "mutate": "  blend and mutate each child's σ; step by that σ",
        "evaluate": "  evaluate f and the violations v",
        "select": "  the first μ replace the parents, with their σ",
    },
    parameters=(
        PARENT_COUNT.preset_to(30, 10),
        OFFSPRING.preset_to(200, 70).in_view(20, 300),
        GENERATIONS.preset_to(1750, 250),
        *COMMON,
    ),
    evolve=evolve,
    cost=per_point("offspring", "offspring", with_parents="parents"),
    check=_check,
    series=(
        SIGMA_SERIES,
        Series("infeasible_kept", "Infeasible points kept", "How many of the next parents are infeasible."),
    ),
    readings=(
        "Each step size of a child is first averaged with that of a parent drawn afresh for it.",
        "Step sizes start at the variable's range divided by √n, or at start_spread, and never pass that.",
    ),
)
