"""The parameters, series and card of `coevolution`."""

from dataclasses import replace

from cesviz.algorithms.algorithm import Algorithm, Card, Cost
from cesviz.algorithms.coevolution.search import evolve
from cesviz.algorithms.coevolution.sentences import PSEUDO_CODE
from cesviz.algorithms.events import Series
from cesviz.algorithms.parameters import (
    COMMON,
    GENERATIONS,
    LARGEST_POPULATION,
    Parameters,
    choice,
    head_count,
    number,
    whole,
)
from cesviz.algorithms.registry import register
from cesviz.errors import InputError
from cesviz.problems import Problem

_PARAMETERS = (
    head_count("weight_population", "Pairs of weights", "M2", least=2)
    .means("How many pairs (w1, w2) compete in each round.")
    .preset_to(30, 8)
    .in_view(2, 30),
    head_count("population", "Solutions", "M1", least=2)
    .means("How many solutions evolve under each pair of weights.")
    .preset_to(60, 30)
    .in_view(10, 100),
    whole("inner_generations", "Generations for each pair", "G1", 1, 100_000, fixed=True)
    .means("How long the solutions evolve before their pair is scored, counting the first population.")
    .preset_to(25, 10)
    .in_view(2, 50),
    replace(GENERATIONS, label="Rounds", symbol="G2")
    .means("How many generations of weight pairs there are.")
    .preset_to(20, 8),
    choice("mode", "Mode", "sequential", "parallel", fixed=True).means(
        "The pairs take turns one after another, or all evolve their solutions at once."
    ),
    choice("reuse", "What a pair inherits", "best", "whole").means(
        "A pair starts from random solutions and the best so far, or from the whole previous population."
    ),
    number("crossover_rate", "Crossover rate", "", 0, 1)
    .means("The chance that a child has digits of two parents.")
    .preset_to(0.8),
    number("mutation_rate", "Mutation rate", "", 0, 1)
    .means("The chance that each digit of a child is mutated.")
    .preset_to(0.1),
    number("decay", "Decay of mutation", "b", 0, 100)
    .means("The higher it is, the sooner mutations become small.")
    .preset_to(5.0),
    *COMMON,
)


def _series(problem: Problem, parameters: Parameters) -> tuple[Series, ...]:
    shown = "median pair" if parameters["mode"] == "parallel" else "pair in use"
    return (
        Series(
            "penalty",
            "Penalty weights w1 and w2",
            f"Lines: the {shown}. Bands: all the pairs, from lowest to highest.",
            lines=("w1", "w2", "w1_low", "w1_high", "w2_low", "w2_high"),
            bands={"w1": ("w1_low", "w1_high"), "w2": ("w2_low", "w2_high")},
        ),
    )


def _cost(parameters: Parameters) -> Cost:
    size, pairs, inner = (
        parameters[name] for name in ("population", "weight_population", "inner_generations")
    )
    together = pairs if parameters["mode"] == "parallel" else 1
    # A pair takes about as much room in a frame as a point does.
    return Cost(
        first=0, each=size * pairs * inner, points=2 * size * together + pairs, rows=inner * pairs // together
    )


def _check(problem: Problem, parameters: Parameters) -> None:
    total = parameters["population"] * parameters["weight_population"]
    if parameters["mode"] == "parallel" and total > LARGEST_POPULATION:
        raise InputError(
            f"In parallel mode population × weight_population solutions evolve at once. That makes "
            f"{total:,}, and the limit for a population is {LARGEST_POPULATION:,}."
        )


register(
    Algorithm(
        id="coevolution",
        name="Penalty weights that evolve",
        group="penalty that adapts",
        position=20,
        main=True,
        card=Card(
            idea="A second population holds pairs of penalty weights, and each gets a turn at guiding a "
            "population of solutions. Pairs that lead to many good feasible solutions breed, so the penalty "
            "tunes itself.",
            formula=r"F = f + w_1 \sum_j v_j + w_2 \cdot \#\{j : v_j > 0\}",
            fails="Scoring one pair takes a whole search, so it needs very many evaluations. The weights "
            "stop at 999, which is too light where f is large.",
            source="Coello Coello (2000)",
            year=2000,
            line="A second population evolves the penalty weights.",
            when="To see weights tuned by evolution, when evaluations are very cheap.",
            aliases=("co-evolutionary penalty", "self-adaptive penalty"),
            references=("coello-2000",),
            readings=(
                "A departure: the paper hands the whole population on from pair to pair, which stalls here. "
                "By default a pair starts from random solutions and the best so far; reuse = whole is the "
                "paper's way.",
                "Both populations breed by tournaments of two and keep one elite.",
                "The mean f of a pair's feasible solutions is scaled from 0 to M1 among the pairs of "
                "its round.",
                "Six decimal digits spell each variable, and the mutation rate is for each digit.",
                "The paper has no equalities; here they use the common tolerance.",
            ),
        ),
        pseudo_code=PSEUDO_CODE,
        parameters=_PARAMETERS,
        published=frozenset(each.name for each in _PARAMETERS)
        - {"reuse", "start", "start_spread", "tolerance"},
        evolve=evolve,
        series=_series,
        cost=_cost,
        check=_check,
    )
)
