"""The parameters, charts and description of `genocop`."""

from cesviz.algorithms.algorithm import Algorithm, Card, per_point
from cesviz.algorithms.events import Series
from cesviz.algorithms.genocop.search import evolve
from cesviz.algorithms.genocop.story import PSEUDO_CODE
from cesviz.algorithms.operators import SPREAD_SERIES
from cesviz.algorithms.parameters import COMMON, GENERATIONS, OFFSPRING, POPULATION, Parameters, number
from cesviz.algorithms.registry import register
from cesviz.errors import InputError
from cesviz.problems import Problem

_REACH_SERIES = Series(
    "reach",
    "Reach of the non-uniform mutation",
    "The largest share of its room that a variable moves. It fades to 0 at the end.",
)


def _check(problem: Problem, parameters: Parameters) -> None:
    if parameters["offspring"] >= parameters["population"]:
        raise InputError(
            f"offspring ({parameters['offspring']}) must be less than population "
            f"({parameters['population']}), "
            "because the best parent always stays."
        )
    for constraint, linear in zip(problem.constraints, problem.linear_constraints, strict=True):
        if linear is None:
            cause = "is not linear" if problem.has_formulas else "is a function, whose form cannot be read"
            raise InputError(
                f"genocop takes linear constraints only, and {constraint.id} {cause}. "
                "Try repair, or a problem such as linear-six or g01."
            )
    for variable in problem.variables:
        if variable.is_discrete:
            raise InputError(
                f"genocop takes continuous variables only: rounding {variable.name} to its steps could take "
                "a point out of the region. Try repair."
            )


register(
    Algorithm(
        id="genocop",
        name="GENOCOP",
        group="stay feasible",
        position=20,
        card=Card(
            idea="Linear constraints cut out a region with straight sides, so it is known how far each "
            "variable can move. The operators stay within that room, and no point is ever infeasible.",
            formula=r"x_k' \in [\mathrm{left}_k(x),\ \mathrm{right}_k(x)],\quad x' = a\,x + (1 - a)\,y",
            fails="It takes linear constraints and continuous variables only. It moves one variable at a "
            "time, so it is slow along an edge that is slanted to several of them.",
            source="Michalewicz and Janikow (1991), as Michalewicz (1996) describes it",
            readings=(
                "The six operators take turns, and each makes one child.",
                "Parents are drawn evenly. Those whose place times a uniform number is highest make room for "
                "the children.",
                "The first points are random ones pulled in towards the region's centre, where the source "
                "copies one feasible point.",
                "Simple and heuristic crossover work out how far they may go, where the source finds it by "
                "trial.",
                "Points keep 1e-12 of the ranges inside each constraint, so that rounding cannot put them "
                "out.",
            ),
            year=1991,
            line="Use operators that cannot leave the region.",
            when="Every constraint is linear, equalities included, whatever the objective is.",
            aliases=("feasibility-preserving operators", "closed operators", "linear constraints"),
            references=("michalewicz-1991", "michalewicz-1996"),
        ),
        pseudo_code=PSEUDO_CODE,
        parameters=(
            number("decay", "Fading of the mutation", "b", 0, 100)
            .means("The higher it is, the sooner non-uniform mutations become small.")
            .preset_to(2.0)
            .in_view(0, 10),
            POPULATION.preset_to(70).in_view(30, 200),
            OFFSPRING.preset_to(28).in_view(6, 60),
            GENERATIONS.preset_to(1000, 300),
            *COMMON,
        ),
        published=frozenset({"decay", "population", "offspring", "generations"}),
        evolve=evolve,
        series=lambda problem, parameters: (_REACH_SERIES, SPREAD_SERIES),
        cost=per_point("population", "offspring", with_parents="population"),
        check=_check,
    )
)
