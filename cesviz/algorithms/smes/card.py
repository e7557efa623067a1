"""The parameters, series and card of `smes`."""

from cesviz.algorithms.algorithm import Algorithm, Card, per_point
from cesviz.algorithms.events import Series
from cesviz.algorithms.operators import SIGMA_SERIES, TOLERANCE_SERIES
from cesviz.algorithms.parameters import (
    GENERATIONS,
    OFFSPRING,
    PARENT_COUNT,
    START,
    START_SPREAD,
    TOLERANCE,
    TOLERANCE0,
    Parameters,
    choice,
    number,
)
from cesviz.algorithms.registry import register
from cesviz.algorithms.smes.search import evolve
from cesviz.algorithms.smes.steps import MATE_SHARES
from cesviz.algorithms.smes.story import PSEUDO_CODE
from cesviz.problems import Problem

_PARAMETERS = (
    number("diversity", "Share of places for infeasible points", "p", 0, 1)
    .means("The chance that a place in the next generation goes to the best infeasible parent or child.")
    .preset_to(0.03)
    .in_view(0, 0.5),
    number("step_share", "Size of the first steps", "s", 1e-9, 10, log=True, fixed=True)
    .means("Steps start at this share of a variable's range divided by √n.")
    .preset_to(0.4)
    .in_view(0.001, 1),
    PARENT_COUNT.preset_to(100, 30),
    OFFSPRING.preset_to(300, 100),
    GENERATIONS.preset_to(800, 250),
    number("step_limit", "Size of the largest steps", "", 0, 10)
    .means(
        "Steps never grow beyond this share of a variable's range divided by √n, "
        "or their first size if larger."
    )
    .preset_to(1.0, 0.4),
    choice("crossover", "Crossover", *MATE_SHARES).means(
        "A child copies each value from a parent (discrete), averages two (intermediate), or tosses a coin."
    ),
    START,
    START_SPREAD,
    TOLERANCE0.preset_to(1e-3, 0.1),
    TOLERANCE.preset_to(2.1e-4, 1e-4),
)

_INFEASIBLE_KEPT = Series(
    "infeasible_kept",
    "Infeasible points kept",
    "Many at first; later only those that the diversity rule saves.",
)


def _series(problem: Problem, parameters: Parameters) -> tuple[Series, ...]:
    if problem.equality_count:
        return SIGMA_SERIES, TOLERANCE_SERIES, _INFEASIBLE_KEPT
    return SIGMA_SERIES, _INFEASIBLE_KEPT


register(
    Algorithm(
        id="smes",
        name="Evolution strategy with a population",
        group="no penalty",
        position=20,
        main=True,
        card=Card(
            idea="Parents and children compete under three rules, with no penalty to tune, and every point "
            "carries step sizes that evolve with it. A few places go to the best infeasible point, so that "
            "crossover can reach the boundary from both sides.",
            formula=r"\sigma_i' = \sigma_i\, e^{\tau' N + \tau N_i}, \qquad x_i' = x_i + \sigma_i' N_i'",
            fails="The rules rush to the first feasible ground they find. With several equalities, "
            "as in g13, that is often the wrong piece of it.",
            source="Mezura-Montes and Coello Coello (2004)",
            year=2004,
            line="The feasibility rules, with a few good infeasible points kept alive.",
            when="For a simple method that closes in on a boundary from both sides.",
            aliases=("SMES", "simple multimembered evolution strategy"),
            references=("mezura-montes-2004",),
            readings=(
                "A child has one first parent, and a fresh second parent for each variable.",
                "The paper sets no limit on step sizes. Its preset stops them at a whole range "
                "divided by √n, and the classroom preset at their first size. Large steps let it leave "
                "g02's local optima, but with no limit g05 often ends infeasible.",
                "The paper's best infeasible point has both the best f and the lowest violation. We take the "
                "one whose places in those two orders add up to least, as going by violation alone often "
                "stalls on g11.",
                "Where there is no infeasible point to copy, the rules fill the place.",
            ),
        ),
        pseudo_code=PSEUDO_CODE,
        parameters=_PARAMETERS,
        published=frozenset(parameter.name for parameter in _PARAMETERS)
        - {"step_limit", "start", "start_spread"},
        per_problem={
            "g03": {"step_share": 0.05},
            "g13": {"step_share": 0.025, "tolerance0": 3.0, "tolerance": 3e-5},
        },
        evolve=evolve,
        series=_series,
        cost=per_point("parents", "offspring", with_parents="parents"),
    )
)
