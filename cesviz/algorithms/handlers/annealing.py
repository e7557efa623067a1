"""`annealing`: the penalty of Michalewicz and Attia (1994), which cools in stages."""

import math
from functools import partial

import numpy as np

from cesviz.algorithms.algorithm import Card, in_order
from cesviz.algorithms.by_penalty import PenaltyHandler, one_weight
from cesviz.algorithms.handler import Ranking, Telling
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.parameters import Parameters, number
from cesviz.handling.penalty import Penalty
from cesviz.handling.points import Points
from cesviz.handling.population import Population

# 0.1⁶ must count as reaching 1e-6, however it is rounded.
_ROUNDING = 1e-9


def stage_count(settings: Parameters) -> int:
    """How many temperatures there are, none of them below the final one."""
    coolings = math.log(settings["final_temperature"] / settings["temperature"], settings["cooling"])
    return 1 + math.floor(coolings + _ROUNDING)


def stage_of(settings: Parameters, generation: int) -> int:
    """From 0. The stages share the run's populations equally, the first population included."""
    return int((generation - 1) * stage_count(settings) // (settings["generations"] + 1))


def restarts_after(settings: Parameters, generation: int) -> bool:
    is_last = generation > settings["generations"]
    return not is_last and stage_of(settings, generation + 1) > stage_of(settings, generation)


def _temperature(population: Population) -> float:
    settings = population.parameters
    return float(settings["temperature"] * settings["cooling"] ** stage_of(settings, population.generation))


def annealing_penalty(population: Population) -> Penalty:
    return Penalty(weights=1 / (2 * _temperature(population)), power=2)


def _narrate(population: Population, penalty: Penalty) -> Telling:
    settings, generation = population.parameters, population.generation
    text = "In stage {stage} of {stages} the temperature is τ = {temperature}, so the weight is {weight}."
    if restarts_after(settings, generation):
        text += " The stage ends here, and the next is colder."
    return Telling(
        text,
        {
            "stage": stage_of(settings, generation) + 1,
            "stages": stage_count(settings),
            "temperature": _temperature(population),
            "weight": float(np.max(penalty.weights)),
        },
    )


_CHART = one_weight(
    "Penalty weight 1/(2τ)", "Each step up is a colder stage, restarted from the fittest point."
)


class AnnealingHandler(PenaltyHandler):
    def rank(self, points: Points, generation: int) -> Ranking:
        ranking = super().rank(points, generation)
        ranking.restart = ranking.eligible > 0 and restarts_after(self.search.parameters, generation)
        return ranking


_PARAMETERS = (
    number("temperature", "Temperature at the start", "τ", 1e-30, 1e30, log=True)
    .means("The hotter the first stage, the less a violation costs in it.")
    .preset_to(1.0)
    .in_view(1e-3, 1e4),
    number("final_temperature", "Temperature at the end", "", 1e-30, 1e30, log=True)
    .means("The cooling stops at the last stage that is no colder than this.")
    .preset_to(1e-6)
    .in_view(1e-12, 1e-3),
    number("cooling", "Cooling factor", "", 1e-6, 0.99)
    .means("Each stage's temperature is the last one's times this. Nearer 1 gives more and shorter stages.")
    .preset_to(0.1)
    .in_view(0.01, 0.9),
)

Method(
    id="annealing",
    name="Annealing penalty",
    group="penalty on a schedule",
    position=20,
    card=Card(
        idea="The run is cut into stages, each colder than the last, and the colder it is the more a "
        "violation costs. Every stage starts afresh from the fittest point of the one before.",
        formula=r"F = f + \frac{1}{2\tau} \sum_j v_j^2",
        fails="The result hangs on the cooling schedule. A restart from one point throws all variety "
        "away, so a wrong turn in a hot stage is hard to undo.",
        source="Michalewicz and Attia (1994)",
        year=1994,
        line="Ever colder stages, each restarted from the best point.",
        when="To see the classical sequence of growing penalties in a population.",
        aliases=("GENOCOP II", "annealing penalty"),
        references=("michalewicz-1994",),
        readings=(
            "The stages are equally long, and the default temperatures are our choice.",
            "Every constraint is penalised alike, where the source keeps linear ones satisfied by "
            "special operators.",
        ),
    ),
    rule={"penalise": "F = f + Σv² / 2τ", "cool": "at a stage's end, cool τ; only the fittest breeds"},
    handler=partial(AnnealingHandler, annealing_penalty, _CHART, _narrate),
    series=_CHART.series,
    parameters=_PARAMETERS,
    check=in_order("final_temperature", "temperature"),
    unfit={
        "de": "it restarts from one point, which leaves no differences to step by.",
        "cma": "it restarts from one point, and that engine has no population to restart.",
    },
).register()
