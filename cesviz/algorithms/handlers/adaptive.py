"""`adaptive`: the penalty of Bean and Hadj-Alouane (1992), which answers to the fittest point."""

from dataclasses import replace

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.by_penalty import by_penalty, one_weight
from cesviz.algorithms.handler import Telling
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.papers import BASELINE_PAPER
from cesviz.algorithms.parameters import number, whole
from cesviz.handling.penalty import LARGEST_COEFFICIENT, Penalty
from cesviz.handling.population import Population


def feedback_penalty(population: Population) -> Penalty:
    """λ·Σv². The fittest point under this λ decides the next generation's."""
    settings, memory = population.parameters, population.memory
    weight = memory.get("next_weight", settings["weight"])
    fittest = (population.f + (weight * population.violations**2).sum(axis=1)).argmin()
    feasible = bool(population.feasible[fittest])
    streak = memory["streak"] + 1 if memory.get("feasible") == feasible else 1
    next_weight = weight
    if streak >= settings["window"]:
        next_weight = weight / settings["relax"] if feasible else weight * settings["tighten"]
    next_weight = min(max(next_weight, 1 / LARGEST_COEFFICIENT), LARGEST_COEFFICIENT)
    memory.update(feasible=feasible, streak=streak, next_weight=next_weight)
    return Penalty(weights=weight, power=2)


def _narrate(population: Population, penalty: Penalty) -> Telling:
    memory, window = population.memory, population.parameters["window"]
    weight, next_weight = float(np.max(penalty.weights)), memory["next_weight"]
    if memory["streak"] < window:
        outcome = ". It takes {window} to move the weight, so λ stays at {weight}."
    elif next_weight == weight:
        outcome = ", but the weight λ can move no further than {weight}."
    else:
        verb = "rises" if next_weight > weight else "falls"
        outcome = f", so the weight λ {verb} from {{weight}} to {{next_weight}} for the next."
    state = "feasible" if memory["feasible"] else "infeasible"
    return Telling(
        f"The fittest point has been {state} for {{streak:generation|generations in a row}}{outcome}",
        {"streak": memory["streak"], "window": window, "weight": weight, "next_weight": next_weight},
    )


_CHART = one_weight(
    "Penalty weight λ", "It rises while the fittest is infeasible, and falls while it is feasible."
)
_PARAMETERS = (
    whole("window", "Generations before a change", "k", 1, 1_000_000)
    .means("The weight moves once the fittest has been feasible, or infeasible, this many times in a row.")
    .preset_to(50, 5)
    .in_view(1, 50),
    number("weight", "Penalty weight at the start", "λ", 1e-30, 1e30, log=True, fixed=True)
    .means("What an infeasible point pays at first for each unit of squared violation.")
    .preset_to(5000.0)
    .in_view(0.01, 1e8),
    number("tighten", "Factor up", "β₂", 1, 1e6)
    .means("The weight is multiplied by this while the fittest stays infeasible.")
    .preset_to(4.0)
    .in_view(1, 10),
    replace(number("relax", "Factor down", "β₁", 1, 1e6), slider=(1, 10))
    .means("The weight is divided by this while the fittest stays feasible.")
    .preset_to(2.0),
)

Method(
    id="adaptive",
    name="Adaptive penalty by feedback",
    group="penalty that adapts",
    position=30,
    card=Card(
        idea="One weight serves all constraints, and the fittest point steers it. While the fittest "
        "keeps being infeasible the weight rises, and while it keeps being feasible the weight falls.",
        formula=r"F = f + \lambda \sum_j v_j^2, \qquad \lambda \leftarrow \begin{cases} "
        r"\lambda / \beta_1 & \text{fittest feasible } k \text{ times in a row} \\ "
        r"\lambda\, \beta_2 & \text{fittest infeasible } k \text{ times in a row} \end{cases}",
        fails="The weight keeps falling until an infeasible point takes the lead, so it swings for "
        "ever, and a run may end on the infeasible half of a swing.",
        source="Bean and Hadj-Alouane (1992)",
        year=1992,
        line="The weight rises while the fittest is infeasible, and else falls.",
        when="When one weight will do but you cannot guess it.",
        aliases=("feedback penalty", "dual GA"),
        references=("bean-1992",),
        readings=(
            "The count does not start again after a change: the weight moves in every generation "
            "for as long as the streak lasts.",
            "The weight stays between 1e-150 and 1e150.",
        ),
    ),
    rule={
        "penalise": "F = f + λ·Σv²",
        "relax": "fittest feasible k times in a row: lower λ",
        "tighten": "fittest infeasible k times in a row: raise λ",
    },
    handler=by_penalty(feedback_penalty, _CHART, _narrate),
    series=_CHART.series,
    parameters=_PARAMETERS,
    published=[parameter.name for parameter in _PARAMETERS],
    paper=BASELINE_PAPER,
).register()
