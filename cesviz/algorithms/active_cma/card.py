"""The parameters, charts and description of `active-cma`."""

from cesviz.algorithms.active_cma.search import MOST_MISSES, evolve
from cesviz.algorithms.active_cma.steps import TARGET_SUCCESS
from cesviz.algorithms.active_cma.story import PSEUDO_CODE
from cesviz.algorithms.algorithm import Algorithm, Card, Cost
from cesviz.algorithms.engines.cma.ellipses import ELONGATION_SERIES, FIRST_STEP, STEP_SERIES
from cesviz.algorithms.events import Series
from cesviz.algorithms.parameters import COMMON, GENERATIONS, Parameters, number
from cesviz.algorithms.registry import register
from cesviz.errors import InputError
from cesviz.problems import Problem

_MOST_VARIABLES = 100
_SUCCESS_SERIES = Series(
    "success_rate",
    "Recent share of trials that won",
    "Above the line σ grows, and below it σ shrinks. Trials outside do not count.",
    guides={"2/11": TARGET_SUCCESS},
)


def _check(problem: Problem, parameters: Parameters) -> None:
    if problem.equality_count:
        raise InputError(
            "active-cma takes inequalities only: it moves inside the region, and an equality leaves no "
            "inside. Try lagrangian or epsilon-de."
        )
    if len(problem.variables) > _MOST_VARIABLES:
        raise InputError(
            f"active-cma takes at most {_MOST_VARIABLES} variables, since it learns how every two of them go "
            f"together, and this problem has {len(problem.variables)}. Try epsilon-de."
        )


register(
    Algorithm(
        id="active-cma",
        name="Active (1+1)-CMA-ES",
        group="stay feasible",
        position=40,
        single_point=True,
        card=Card(
            idea="One feasible point draws trials from an ellipse. Each trial that falls outside flattens "
            "the ellipse against that boundary, until the steps run along it.",
            formula=r"u_j \leftarrow (1 - c)\,u_j + c\,Az,\quad "
            r"A \leftarrow A - \frac{\beta}{n + 2}\,\frac{u_j w_j^\top}{|w_j|^2},\quad w_j = A^{-1} u_j",
            fails="It takes no equalities. It is a local search, so it stays in the part of the region where "
            "it enters, and it stalls on stepped variables.",
            source="Arnold and Hansen (2012), from two other implementations",
            readings=(
                "The paper starts from a feasible point. Until there is one, the feasibility rules judge "
                "trials.",
                "A trial outside the box flattens the ellipse and is drawn again without being evaluated. "
                f"After {MOST_MISSES} in a row it is mirrored in.",
                "Steps are shares of each range, and the first step size is our choice.",
                "A tie is a success, and an undefined trial is a failure that says nothing about the "
                "boundary.",
            ),
            year=2012,
            line="Learn the boundary's direction from the trials that cross it.",
            when="The problem is smooth, has inequalities only, and evaluations are costly.",
            aliases=("(1+1)-CMA-ES", "active covariance matrix adaptation", "aCMA"),
            references=("arnold-2012",),
        ),
        pseudo_code=PSEUDO_CODE,
        parameters=(
            number("learning_rate", "Learning from the boundary", "β", 0, 1)
            .means("How much an infeasible trial flattens the ellipse, times n + 2. At 0 it teaches nothing.")
            .preset_to(0.1)
            .in_view(0, 0.5),
            FIRST_STEP.preset_to(0.1),
            GENERATIONS.preset_to(30_000, 1500),
            *COMMON,
        ),
        published=frozenset({"learning_rate"}),
        evolve=evolve,
        series=lambda problem, parameters: (ELONGATION_SERIES, STEP_SERIES, _SUCCESS_SERIES),
        cost=lambda parameters: Cost(first=1, each=1, points=2),
        check=_check,
    )
)
