"""The parameters, series and card of `aschea`."""

from dataclasses import replace

from cesviz.algorithms.algorithm import Algorithm, Card, per_point
from cesviz.algorithms.aschea.search import evolve
from cesviz.algorithms.aschea.story import PSEUDO_CODE
from cesviz.algorithms.events import Series
from cesviz.algorithms.operators import SIGMA_SERIES, TOLERANCE_SERIES
from cesviz.algorithms.parameters import (
    COMMON,
    GENERATIONS,
    OFFSPRING,
    PARENT_COUNT,
    TOLERANCE0,
    Parameter,
    Parameters,
    number,
)
from cesviz.algorithms.registry import register
from cesviz.problems import Problem

_PARAMETERS = (
    number("target", "Share that should satisfy a constraint", "τ", 0, 1)
    .means(
        "A constraint's weight falls while more than this share of the parents satisfy it, and else rises."
    )
    .preset_to(0.6)
    .in_view(0, 1),
    number("reserved", "Places reserved for feasible points", "", 0, 1)
    .means("The best feasible points fill up to this share of the places, before F is looked at.")
    .preset_to(0.3)
    .in_view(0, 1),
    number("factor", "Factor for the weights", "", 1, 1000)
    .means("Each weight is multiplied or divided by this in every generation.")
    .preset_to(1.1)
    .in_view(1, 2),
    replace(PARENT_COUNT.preset_to(100, 30), prominent=False),
    OFFSPRING.preset_to(300, 90),
    GENERATIONS.preset_to(5000, 250),
    number("step_share", "Size of the first steps", "σ₀", 1e-9, 1, log=True, fixed=True)
    .means("Steps start at this share of each variable's range.")
    .preset_to(0.03),
    number("crossover_rate", "Crossover rate", "pᵣ", 0, 1)
    .means("The chance that a child starts on the line between two parents, and not at one of them.")
    .preset_to(0.9),
    Parameter("niching", "Niching", "", "", "bool")
    .means("Keeps the population spread out: a point goes to the back if a better one is close by.")
    .preset_to(False),
    number("radius", "Radius of a niche", "r", 1e-12, 10, log=True)
    .means("With niching, how close two points must be to share a niche, as a share of the ranges.")
    .preset_to(0.01),
    TOLERANCE0.preset_to(0.001, 0.5),
    *COMMON,
)
_OURS = {"start", "start_spread", "niching", "radius", "tolerance0", "tolerance"}


def _series(problem: Problem, parameters: Parameters) -> tuple[Series, ...]:
    lines = tuple(constraint.id for constraint in problem.constraints)
    if not lines:
        return (SIGMA_SERIES,)
    weights = Series(
        "penalty",
        "Penalty weights α, one for each constraint",
        "A weight rises while too few parents satisfy its constraint, and else falls.",
        lines=lines,
        scale="log",
    )
    satisfied = Series(
        "satisfied",
        "Parents that satisfy each",
        "The share for each constraint. Above the target, its weight falls.",
        lines=lines,
        guides={"target": parameters["target"]},
    )
    return weights, satisfied, SIGMA_SERIES, *((TOLERANCE_SERIES,) if problem.equality_count else ())


register(
    Algorithm(
        id="aschea",
        name="ASCHEA: both sides of the boundary",
        group="penalty that adapts",
        position=50,
        card=Card(
            idea="Each constraint has a weight that rises or falls to keep a set share of the parents on "
            "its feasible side. Some places are reserved for feasible points, and infeasible ones are mated "
            "with them, so that children land near the boundary.",
            formula=r"F = f + \sum_j \alpha_j v_j, \qquad \alpha_j \leftarrow \begin{cases} "
            r"\alpha_j / 1.1 & \text{if over a share } \tau \text{ satisfy } j \\ "
            r"1.1\, \alpha_j & \text{otherwise} \end{cases}",
            fails="It has many settings, and its published runs take 1.5 million evaluations. Blending "
            "pulls the population together, so among many peaks, as in g02, it settles on a poor one.",
            source="Ben Hamida and Schoenauer (2002)",
            year=2002,
            line="Weights adapt to hold the population on both sides of the boundary.",
            when="For an optimum on the boundary, when evaluations are cheap.",
            aliases=("ASCHEA",),
            references=("ben-hamida-2002",),
            readings=(
                "The first weights are 100·|Σf| / Σv over the first population, or 1 where either sum is 0.",
                "A child and its step sizes lie at one random share of the way between its two parents.",
                "The tolerance of equalities shrinks by a constant factor, from a start that is our choice.",
                "Niching is off unless asked for, though the published results used it. Ours has a fixed "
                "radius and one point to a niche, and leaves the reserved places alone.",
                "The point that it rates highest is the best feasible one, if a place is reserved for it.",
            ),
        ),
        pseudo_code=PSEUDO_CODE,
        parameters=_PARAMETERS,
        published=frozenset(parameter.name for parameter in _PARAMETERS) - _OURS,
        evolve=evolve,
        series=_series,
        cost=per_point("parents", "offspring", with_parents="parents"),
    )
)
