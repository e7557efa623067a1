"""`behavioural-memory`: the method of Schoenauer and Xanthakis (1993), one constraint at a time."""

import math

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.by_penalty import Chart, by_penalty
from cesviz.algorithms.events import Series
from cesviz.algorithms.handler import Telling
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.parameters import Parameters, number
from cesviz.handling.penalty import Penalty
from cesviz.handling.population import Population
from cesviz.problems import Problem


def staged_penalty(population: Population) -> Penalty:
    """Stage j minimises vⱼ and rejects whatever breaks an earlier constraint. The last one minimises f."""
    count, stage = population.violations.shape[1], population.memory.get("stage", 0)
    while stage < count and _satisfying(population, stage) >= population.parameters["share"]:
        stage += 1
    population.memory.update(advanced=stage > population.memory.get("stage", 0), stage=stage)
    if stage == count:
        return Penalty(weights=math.inf)
    weights = np.zeros(count)
    weights[:stage], weights[stage] = math.inf, 1.0
    return Penalty(weights=weights, objective_weight=0.0)


def _satisfying(population: Population, stage: int) -> float:
    """The share of points that satisfy this stage's constraint and all those before it."""
    return np.count_nonzero(~population.violations[:, : stage + 1].any(axis=1)) / len(population.f)


def _narrate(population: Population, penalty: Penalty) -> Telling:
    stage, count = population.memory["stage"], population.violations.shape[1]
    text = "Enough points pass, so a new stage begins. " if population.memory["advanced"] else ""
    if stage == count:
        text += "Every constraint has had its turn: now f counts, and infeasible points are rejected."
    else:
        earlier = " and the earlier ones" if stage else ""
        text += (
            "In stage {stage} only {constraint} counts, and f is ignored: {satisfying_percent}% "
            f"satisfy it{earlier}, and it takes {{needed_percent}}% to move on."
        )
    return Telling(
        text,
        {
            "stage": stage + 1,
            "constraint": min(stage, count - 1),
            "satisfying_percent": 100 * _satisfying(population, stage),
            "needed_percent": 100 * population.parameters["share"],
        },
    )


def _series(problem: Problem, parameters: Parameters) -> tuple[Series, ...]:
    return (
        Series("stage", "Stage", "One stage for each constraint in turn, and a last one for f."),
        Series(
            "satisfied",
            "Share that satisfies the constraints so far",
            "When it reaches the line, the next stage begins.",
            guides={"needed": parameters["share"]},
        ),
    )


def _values(population: Population, penalty: Penalty) -> tuple[float, float]:
    stage = population.memory["stage"]
    return stage + 1, _satisfying(population, stage)


_CHART = Chart(_series, _values)

Method(
    id="behavioural-memory",
    name="Behavioural memory",
    group="reject",
    position=20,
    card=Card(
        idea="The population learns the constraints one at a time, and a point that breaks one already "
        "learnt is rejected. Only when enough points satisfy them all does f begin to count.",
        formula=r"F = \begin{cases} \infty & \text{if a constraint before } j \text{ is broken} \\ "
        r"v_j & \text{otherwise, in stage } j \\ f & \text{otherwise, in the last stage} \end{cases}",
        fails="The order of the constraints matters. On a thin region mutation throws too many children "
        "out, the share is never reached, and f is never looked at.",
        source="Schoenauer and Xanthakis (1993)",
        year=1993,
        line="The population learns the constraints one at a time.",
        when="When the constraints have a natural order of difficulty.",
        aliases=("behavioral memory",),
        references=("schoenauer-1993",),
        readings=(
            "Constraints are taken in the problem's order, inequalities first.",
            "A stage ends when the share satisfies its constraint and all earlier ones, so one "
            "generation can pass several stages. The default share is our choice.",
            "The source's fitness sharing, which keeps the population spread out, is left out.",
        ),
    ),
    rule={
        "advance": "if enough satisfy constraint j, go on to j + 1",
        "reject": "reject points that break a constraint before j",
        "penalise": "F = the violation of j; after the last, F = f",
    },
    handler=by_penalty(staged_penalty, _CHART, _narrate),
    series=_CHART.series,
    parameters=(
        number("share", "Share needed to move on", "φ", 0, 1)
        .means("A stage ends once this share of the population satisfies the constraints so far.")
        .preset_to(0.7, 0.4)
        .in_view(0.05, 1),
    ),
).register()
