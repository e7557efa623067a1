"""The genetic algorithm itself, and its parameters."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from cesviz.algorithms.engine import Engine
from cesviz.algorithms.engines.genetic import Brood, cost, elite_place, explain, tournaments
from cesviz.algorithms.engines.gray.coding import CROSSOVERS, Genes, from_shares, to_shares, variations
from cesviz.algorithms.engines.gray.selection import draw_parents
from cesviz.algorithms.events import Generation, Snapshot
from cesviz.algorithms.handler import Handler, Ranking
from cesviz.algorithms.lineage import Mating
from cesviz.algorithms.parameters import COMMON, ELITE, GENERATIONS, POPULATION, choice, number, whole
from cesviz.algorithms.search import Search
from cesviz.arrays import Indices
from cesviz.handling.points import Points


def evolve(search: Search, handler: Handler) -> Iterator[Generation]:
    rng, settings = search.rng, search.parameters
    size, bits = settings["population"], settings["bits"]
    chances = variations(rng, len(search.lower), settings)
    sibling = np.minimum(np.arange(size) ^ 1, size - 1)

    genes, brood = _first_genes(search, handler), None
    for t in range(1, settings["generations"] + 2):
        x = handler.decode(to_shares(genes, bits))
        points, moved = handler.evaluate(x, None)
        if moved is not x:
            genes = from_shares(search.shares_of(moved), bits)
        ranking = handler.rank(points, t)
        if settings["selection"] == "tournament":
            drawn = tournaments(handler, points, ranking)
            drawn[:2] = ranking.order[elite_place(ranking, points, settings)]
        else:
            drawn = draw_parents(rng, ranking, points, settings)
        told = partial(_explain, handler, brood, points, ranking, drawn)
        yield Generation.of(points, ranking.order.item(0), ranking.series, told)

        variation = next(chances)
        mates = np.where(variation.crossed, drawn[sibling], drawn)
        genes = variation.apply(genes.take(drawn, axis=0), genes.take(mates, axis=0))
        brood = Brood(Mating(points, drawn, mates), ranking.restart)


def _first_genes(search: Search, handler: Handler) -> Genes:
    settings = search.parameters
    if settings["start_spread"] is not None:
        return from_shares(handler.encode(search.first_points(settings["population"])), settings["bits"])
    genes = search.rng.integers(2 ** settings["bits"], size=(settings["population"], len(search.lower)))
    if settings["start"]:
        genes[0] = from_shares(handler.encode(np.array(settings["start"])), settings["bits"])
    return genes


_BIRTHS = {
    "all": "They make {bred:child|children}, {crossed} by crossover, and each bit flips with a chance of "
    "{mutation_percent}%.",
    "crossed": "They make {bred:child|children}. Crossover makes {crossed}, whose bits each flip with a "
    "chance of {mutation_percent}%; the rest are copies.",
}
_ELITES = {"fittest": "fittest", "rules": "best point"}


def _explain(
    handler: Handler, brood: Brood | None, points: Points, ranking: Ranking, drawn: Indices
) -> Snapshot:
    settings = handler.search.parameters
    birth = f"{_BIRTHS[settings['mutate']]} Two copies of the {_ELITES[settings['elite']]} join them."
    snapshot = explain(handler, birth, brood, points, ranking, drawn)
    snapshot.facts.update(bred=len(points) - 2, mutation_percent=100 * settings["mutation_rate"])
    return snapshot


GRAY = Engine(
    id="gray",
    name="Gray-coded genetic algorithm",
    idea="Points are strings of bits. The fitter ones breed more often, by swapping and flipping bits.",
    pseudo_code={
        "start": "start from random strings of bits",
        "repeat": "repeat each generation:",
        "parents": "  take the parents that were drawn last time",
        "vary": "  cross them over, and flip a few bits",
        "elite": "  copy the best twice: as it is, and a bit off",
        "evaluate": "  evaluate f and the violations v",
        "select": "  draw parents, favouring the top of the order",
    },
    parameters=(
        POPULATION.preset_to(70),
        GENERATIONS.preset_to(5000, 250),
        number("mutation_rate", "Mutation rate", "pₘ", 0, 1)
        .means("The chance that each bit is flipped.")
        .preset_to(0.03)
        .in_view(0, 0.2),
        number("crossover_rate", "Crossover rate", "pᵣ", 0, 1)
        .means("The chance that two parents exchange bits.")
        .preset_to(0.8),
        choice("crossover", "Crossover", *CROSSOVERS).means(
            "Parents swap the bits after one cut, between two cuts, or one by one; mixed uses all three."
        ),
        choice("mutate", "Children that mutate", "all", "crossed")
        .means(
            "Either every child mutates, or only those made by crossover, and the others are exact copies."
        )
        .preset_to("crossed", "all"),
        choice("selection", "Selection", "rank", "roulette", "window", "tournament").means(
            "Parents go by rank, by F near the best (roulette) or far from the worst (window), or by duels."
        ),
        number("pressure", "Selection pressure", "p", 1, 100)
        .means("How strongly rank selection favours the best: at 1 every rank has the same chance.")
        .preset_to(3.0),
        ELITE,
        whole("bits", "Bits for each variable", "", 2, 52, fixed=True)
        .means("More spell it more finely.")
        .preset_to(25),
        *COMMON,
    ),
    evolve=evolve,
    cost=cost,
    readings=(
        "Mixed crossover has the published shares of 0.2 one-point, 0.4 two-point and 0.4 uniform, and "
        "cuts fall anywhere in the whole string.",
        "The elite by the rules is chosen among the points that may breed, and a restart is from the "
        "fittest.",
        "Rank selection takes the point at place ⌊N·u^p⌋, with u uniform and p the selection pressure.",
        "Roulette weights are 1/(F − lowest F + d), where d is the gap from the lowest F to its first "
        "decile.",
        "One point, the elite, goes on twice, once unchanged and once with one bit flipped. Both are "
        "evaluated.",
    ),
)
