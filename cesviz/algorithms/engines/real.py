"""`real`: a genetic algorithm on real numbers, with Deb's simulated binary crossover and mutation."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cesviz.algorithms.engine import Engine
from cesviz.algorithms.engines.genetic import Brood, cost, elite_place, explain, tournaments
from cesviz.algorithms.events import Generation, Snapshot
from cesviz.algorithms.handler import Handler, Ranking
from cesviz.algorithms.lineage import Mating
from cesviz.algorithms.operators import SPREAD_SERIES, spread
from cesviz.algorithms.parameters import COMMON, ELITE, GENERATIONS, POPULATION, choice, number
from cesviz.algorithms.search import Search
from cesviz.arrays import Flags, Floats, Indices
from cesviz.handling.points import Points


def evolve(search: Search, handler: Handler) -> Iterator[Generation]:
    rng, settings = search.rng, search.parameters
    size = settings["population"]
    sibling = np.minimum(np.arange(size) ^ 1, size - 1)

    x, brood = search.first_points(size), None
    for t in range(1, settings["generations"] + 2):
        points, x = handler.evaluate(x, None)
        ranking = handler.rank(points, t)
        drawn = tournaments(handler, points, ranking)
        elites = int(settings["elite"] != "none")
        drawn[:elites] = ranking.order[elite_place(ranking, points, settings)]
        series = (*ranking.series, spread(search, x))
        told = partial(_explain, handler, brood, points, ranking, drawn)
        yield Generation.of(points, ranking.order.item(0), series, told)

        crossed = _for_siblings(rng.random((size + 1) // 2) < settings["crossover_rate"], size)
        crossed[:elites] = False
        mates = np.where(crossed, drawn[sibling], drawn)
        shares = search.shares_of(x)
        children = search.in_box(_vary(search, shares[drawn], shares[mates], t, ranking.restart))
        children[:elites] = x[drawn[0]]
        x, brood = children, Brood(Mating(points, drawn, mates), ranking.restart)


def _vary(search: Search, first: Floats, mates: Floats, t: int, restart: bool) -> Floats:
    """Children from their parents, all as shares of each range."""
    rng, settings, (size, n) = search.rng, search.parameters, first.shape
    rate, index = min(1.0, settings["mutations"] / n), settings["mutation_index"]
    if settings["mutation"] == "rising":
        rate, index = rate + (1 - rate) * search.progress(t), index + t
    u, coin = (_for_siblings(each, size) for each in rng.random((2, (size + 1) // 2, n)))
    # Half of the variables are crossed, and half of those go to the sibling.
    own, other = np.where(coin < 0.25, mates, first), np.where(coin < 0.25, first, mates)
    children = np.where(coin < 0.5, simulated_binary(own, other, u, settings["crossover_index"]), first)
    hit = rng.random((size, n)) < (1.0 if restart else rate)
    children[hit] = polynomial(children[hit], rng.random(int(np.count_nonzero(hit))), index)
    stepped = search.problem.steps > 0
    if settings["stepped"] == "bits" and stepped.any():
        bits = bit_counts(search)
        children[:, stepped] = as_bits(rng, first[:, stepped], mates[:, stepped], bits, settings["mutations"])
    return np.clip(children, 0.0, 1.0)


def simulated_binary(own: Floats, other: Floats, u: Floats, index: float) -> Floats:
    """The child on its own parent's side, β times as far from the middle. β is cut off at 0 and 1."""
    middle, half = (own + other) / 2, (own - other) / 2
    widest = np.minimum(middle, 1 - middle) / np.maximum(np.abs(half), 1e-300)
    area = u * (2 - np.maximum(widest, 1.0) ** -(index + 1))
    beta = np.where(area <= 1, area, 1 / (2 - area)) ** (1 / (index + 1))
    return middle + beta * half


def polynomial(shares: Floats, u: Floats, index: float) -> Floats:
    """A step down for u < ½ and up otherwise, mostly small, and never past 0 or 1."""
    down = u < 0.5
    tail, room = np.where(down, 2 * u, 2 - 2 * u), np.clip(np.where(down, shares, 1 - shares), 0.0, 1.0)
    step = 1 - (tail + (1 - tail) * (1 - room) ** (index + 1)) ** (1 / (index + 1))
    moved: Floats = shares + np.where(down, -step, step)
    return moved


def bit_counts(search: Search) -> Indices:
    """For each stepped variable, the fewest bits that can spell all its values."""
    counts = np.asarray(search.problem.value_counts, dtype=float)[search.problem.steps > 0]
    bits: Indices = np.clip(np.ceil(np.log2(counts)), 1, 52).astype(np.intp)
    return bits


def as_bits(rng: np.random.Generator, first: Floats, mates: Floats, bits: Indices, flips: float) -> Floats:
    """One-point crossover and flips, on shares that are spelt in plain binary as one string."""
    size, length, largest = len(first), int(bits.sum()), 2**bits - 1
    own, other = (np.rint(each * largest).astype(np.int64) for each in (first, mates))
    cuts = _for_siblings(rng.integers(1, max(2, length), size=((size + 1) // 2, 1)), size)
    own ^= (own ^ other) & ((1 << np.clip(bits.cumsum() - cuts, 0, bits)) - 1)
    for bit in range(int(bits.max())):
        flipped: Flags = (rng.random(own.shape) < flips / max(2, length)) & (bit < bits)
        own ^= flipped.astype(np.int64) << bit
    return own / largest


def _for_siblings(of_pairs: NDArray[Any], size: int) -> NDArray[Any]:
    return of_pairs.repeat(2, axis=0)[:size]


def _explain(
    handler: Handler, brood: Brood | None, points: Points, ranking: Ranking, drawn: Indices
) -> Snapshot:
    elite = handler.search.parameters["elite"]
    birth = "They make {bred:child|children}, {crossed} by crossover, and mutation nudges a few variables."
    birth += {"none": "", "fittest": " The fittest is copied.", "rules": " The best point is copied."}[elite]
    snapshot = explain(handler, birth, brood, points, ranking, drawn)
    snapshot.facts["bred"] = len(points) - (elite != "none")
    return snapshot


REAL = Engine(
    id="real",
    name="Real-coded genetic algorithm",
    idea="Parents are picked in tournaments of two, and their children land near them.",
    pseudo_code={
        "start": "scatter N points",
        "repeat": "repeat each generation:",
        "parents": "  take the parents that were drawn last time",
        "vary": "  cross them over, and nudge a few variables",
        "elite": "  copy the elite, if there is one, as it is",
        "evaluate": "  evaluate f and the violations v",
        "select": "  draw parents by tournaments of two",
    },
    parameters=(
        POPULATION.preset_to(70),
        GENERATIONS.preset_to(5000, 250),
        number("crossover_index", "Closeness of children to parents", "ηc", 0, 1000)
        .means("The higher it is, the nearer crossover puts a child to one of its parents.")
        .in_view(0, 30)
        .preset_to(2.0),
        number("crossover_rate", "Crossover rate", "pᵣ", 0, 1)
        .means("The chance that two parents are crossed.")
        .preset_to(0.9),
        number("mutations", "Mutations for each child", "", 0, 1000)
        .means("How many variables mutate.")
        .preset_to(0.5),
        number("mutation_index", "Smallness of mutations", "ηm", 0, 1e6)
        .means("The higher, the smaller.")
        .preset_to(50.0),
        choice("mutation", "Mutation over time", "steady", "rising").means(
            "If rising, ever more variables mutate, until all do, and ηm grows by 1 in each generation."
        ),
        choice("stepped", "Stepped variables", "rounded", "bits").means(
            "They are real numbers that are rounded to their steps, or a string of bits."
        ),
        replace(ELITE, choices=(*ELITE.choices, "none")),
        *COMMON,
    ),
    evolve=evolve,
    cost=cost,
    series=(SPREAD_SERIES,),
    readings=("Crossover touches each variable with a chance of ½, and neither operator leaves the box.",),
)
