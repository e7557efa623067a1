"""`de`: differential evolution, as Zielinski and Laur (2006) set it."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from cesviz.algorithms.algorithm import per_point
from cesviz.algorithms.engine import Engine
from cesviz.algorithms.events import Fate, Fates, Generation, Remark, Series, Snapshot
from cesviz.algorithms.handler import Handler, Ranking
from cesviz.algorithms.lineage import pooled
from cesviz.algorithms.narration import EVALUATION, PARENTS, account, first_account, with_handler
from cesviz.algorithms.operators import SPREAD_SERIES, in_blocks, places, spread
from cesviz.algorithms.parameters import COMMON, GENERATIONS, POPULATION, Parameters, choice, number
from cesviz.algorithms.search import Search
from cesviz.algorithms.shapes import Arrows
from cesviz.arrays import Flags, Floats, Indices
from cesviz.handling.points import Points

_NUMBERS_IN_A_BLOCK = 8000


def evolve(search: Search, handler: Handler) -> Iterator[Generation]:
    rng, settings = search.rng, search.parameters
    size, n = settings["population"], len(search.lower)
    draws = in_blocks(partial(draw_block, rng, n, settings), settings, "crossover", "crossover_rate")
    rows = np.arange(size)

    parents, x = handler.evaluate(search.first_points(size), None)
    ranking = handler.rank(parents, 1)
    series = (*ranking.series, spread(search, x), 0.0)
    told = partial(_explain_start, handler, parents, ranking)
    yield Generation.of(parents, ranking.order.item(0), series, told)

    for t in range(2, settings["generations"] + 2):
        donors, from_mutant, lot = next(draws)
        sources = x
        if handler.donors is not None:
            sources, donors = np.concatenate((x, handler.donors)), _with_extra(donors, lot, handler.donors)
        mutants = mutate(sources, donors, settings["differential_weight"])
        trial_x = into_box(np.where(from_mutant, mutants, x), x, search.lower, search.upper)
        trials, trial_x = handler.evaluate(trial_x, parents)

        pool = parents.followed_by(trials)
        ranking = handler.rank(pool, t)
        won = trial_wins(pool, ranking)
        parents, x = pool.take(rows + size * won), np.where(won[:, None], trial_x, x)
        leader = ranking.order.item(0) % size
        series = (*ranking.series, spread(search, x), np.count_nonzero(won) / size)
        told = partial(_explain, handler, pool, ranking, donors, won, leader)
        yield Generation.of(parents, leader, series, told)


class Draw(NamedTuple):
    """The chance events of one generation."""

    donors: Indices
    """The rows a, b and c for each trial: all different, and none of them its parent."""
    from_mutant: Flags
    lot: Floats
    """A uniform number for each donor."""


def draw_block(rng: np.random.Generator, n: int, settings: Parameters) -> Iterator[Draw]:
    """Many generations at once, because NumPy's cost is per call."""
    size, rate = settings["population"], settings["crossover_rate"]
    block = max(1, _NUMBERS_IN_A_BLOCK // (size * (n + 3)))
    a, b, c = (rng.integers(1, size - taken, size=(block, size)) for taken in range(3))
    b += b >= a
    c += c >= np.minimum(a, b)
    c += c >= np.maximum(a, b)
    donors = (np.stack((a, b, c), axis=1) + np.arange(size)) % size
    after_first = (np.arange(n) - rng.integers(n, size=(block, size, 1))) % n
    if settings["crossover"] == "binomial":
        from_mutant = (rng.random((block, size, n)) < rate) | (after_first == 0)
    else:
        from_mutant = rng.random((block, size, 1)) < rate**after_first
    return map(Draw, donors, from_mutant, rng.random((block, 3, size)))


def _with_extra(donors: Indices, lot: Floats, extra: Floats) -> Indices:
    """Each of the handler's points is as likely to be a donor as a member of the population."""
    size = donors.shape[1]
    drawn = (lot * (size + len(extra))).astype(np.intp)
    return np.where(drawn >= size, drawn, donors)


def mutate(x: Floats, donors: Indices, weight: float) -> Floats:
    a, b, c = x.take(donors, axis=0)
    mutants: Floats = a + weight * (b - c)
    return mutants


def into_box(trials: Floats, parents: Floats, lower: Floats, upper: Floats) -> Floats:
    """A coordinate outside the box goes halfway from the parent to the bound."""
    inside = np.minimum(np.maximum(trials, lower), upper)
    return np.where(inside == trials, trials, 0.5 * parents + 0.5 * inside)


def trial_wins(pool: Points, ranking: Ranking) -> Flags:
    """The better of each pair. A tie goes to the trial, so that the search can drift over level ground."""
    size, place = len(pool) // 2, places(ranking.order)
    won: Flags = place[size:] < place[:size]
    won |= (pool.f[size:] == pool.f[:size]) & (pool.violation[size:] == pool.violation[:size])
    if ranking.eligible < len(pool):
        won |= (place[:size] > ranking.eligible) & pool.defined[size:]
    return won


_FATES = Fates(
    {
        "parent stays": Fate("kept", "It beats its trial, so it stays. {why}"),
        "parent goes": Fate("discarded", "Its trial is at least as good, and takes its place. {why}"),
        "trial stays": Fate("kept", "This trial is at least as good as its parent, and replaces it. {why}"),
        "trial goes": Fate("discarded", "This trial loses to its parent, so it goes. {why}"),
    }
)
_IF_WON = np.array([[_FATES["parent goes"]], [_FATES["trial stays"]]])
_IF_LOST = np.array([[_FATES["parent stays"]], [_FATES["trial goes"]]])
_STORY = (
    PARENTS,
    Remark(
        "offspring",
        ("mutate", "cross"),
        "Each parent gets a trial: from one point a, go {differential_weight} times the difference "
        "between two others, b and c. The trial keeps some of its parent's coordinates.",
    ),
    EVALUATION,
    Remark("selection", ("select",), "Each trial meets its own parent, and {won} of {evaluated} take over."),
)


def _explain_start(handler: Handler, points: Points, ranking: Ranking) -> Snapshot:
    return with_handler(
        first_account(handler.search, points, ranking.order.item(0)), handler, points, ranking
    )


def _explain(
    handler: Handler, pool: Points, ranking: Ranking, donors: Indices, won: Flags, leader: int
) -> Snapshot:
    size, weight = len(won), handler.search.parameters["differential_weight"]
    parents = np.arange(size)
    fate_of, trials = np.where(won, _IF_WON, _IF_LOST).ravel(), size + parents
    snapshot = account(
        handler.search, pooled(pool, parents), _FATES, fate_of, leader + size * won.item(leader), _STORY
    )
    snapshot.facts.update(won=int(np.count_nonzero(won)), differential_weight=weight)
    snapshot.rivals = np.concatenate((trials, parents))
    if donors.max() >= size:
        in_view = donors.max(axis=0) < size
        donors, trials = donors[:, in_view], trials[in_view]
    a, b, c = donors
    snapshot.shapes = (
        Arrows("difference b − c", c, b, trials, ends=("c", "b")),
        Arrows("that difference, scaled, from a", c, b, trials, a, weight, ends=("a", "")),
    )
    return with_handler(snapshot, handler, pool, ranking)


DE = Engine(
    id="de",
    name="Differential evolution",
    idea="Steps are differences between points, so they shrink and turn with the population.",
    pseudo_code={
        "start": "scatter N points",
        "repeat": "repeat each generation:",
        "mutate": "  for each, take three others: a + s·(b − c)",
        "cross": "  mix that with the parent to make a trial",
        "evaluate": "  evaluate f and the violations v",
        "select": "  keep the better of each parent and its trial",
    },
    parameters=(
        number("differential_weight", "Length of a step", "s", 0, 2)
        .means("A step is this many times the difference between two points. The literature calls it F.")
        .in_view(0.1, 1.2)
        .preset_to(0.7, 0.6),
        POPULATION.preset_to(50),
        GENERATIONS.preset_to(7000, 350),
        number("crossover_rate", "Crossover rate", "CR", 0, 1)
        .means("The chance that a coordinate is the mutant's.")
        .preset_to(0.9)
        .in_view(0, 1),
        choice("crossover", "Crossover", "binomial", "exponential").means(
            "Each coordinate is drawn by itself (binomial), or an unbroken run of them is (exponential)."
        ),
        *COMMON,
    ),
    evolve=evolve,
    cost=per_point("population", "population", with_parents="population"),
    series=(
        SPREAD_SERIES,
        Series("success_rate", "Share of trials that won", "Near 0, the search has settled or is stuck."),
    ),
    readings=(
        "Parents and trials are ranked together, and a tie goes to the trial.",
        "A stepped variable is rounded to be evaluated, but differences are taken between unrounded points.",
    ),
)
