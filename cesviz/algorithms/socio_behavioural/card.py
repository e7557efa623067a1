"""The parameters, charts and description of `socio-behavioural`."""

from dataclasses import replace

from cesviz.algorithms.algorithm import Algorithm, Card, Cost
from cesviz.algorithms.events import Series
from cesviz.algorithms.parameters import COMMON, GENERATIONS, POPULATION, Parameters, number
from cesviz.algorithms.registry import register
from cesviz.algorithms.socio_behavioural.search import evolve
from cesviz.algorithms.socio_behavioural.story import PSEUDO_CODE

_SERIES = (
    Series("societies", "Number of societies", "They are formed afresh in each step, by distance."),
    Series(
        "leaders",
        "Number of leaders",
        "Those of the societies follow their own leaders, who alone stay put.",
        lines=("societies", "leaders"),
        labels={"societies": "of societies", "leaders": "of the leaders"},
    ),
)
_BETWEEN = (
    number("between", "Following the leader", "p", 0, 1)
    .means(
        "The chance that a variable is drawn between a point's value and its leader's, and not beyond both."
    )
    .preset_to(0.5)
    .in_view(0, 1)
)


def _cost(parameters: Parameters) -> Cost:
    size = parameters["population"]
    # The leaders' leaders rest, and they can be two in five.
    return Cost(first=size, each=0.6 * size, points=2 * size, most=size)


register(
    Algorithm(
        id="socio-behavioural",
        name="Socio-behavioural model",
        group="no penalty",
        position=80,
        card=Card(
            idea="Nearby points form societies, led by those whose violations no fellow beats in every "
            "constraint. Members move after their leaders, and leaders after the best of the leaders.",
            formula=r"x_i' \sim \tfrac14 U(\text{lower}_i, a_i) + \tfrac12 U(a_i, b_i) + "
            r"\tfrac14 U(b_i, \text{upper}_i)",
            fails="Half of all variables jump beyond both values, however late it is, so it never settles on "
            "an exact optimum. With many variables, few moves are any good.",
            source="Akhtar, Tai and Ray (2002)",
            readings=(
                "a and b are the lower and the higher of a point's value and its leader's.",
                "Distances are measured in shares of each range.",
                "Everyone moves at once, after the place where their leader stood before the step.",
                "The point that it rates highest is the best of the population by the feasibility rules.",
            ),
            year=2002,
            line="Form societies, and follow their leaders.",
            when="You want to see a swarm that ranks by each constraint apart, or a rough answer is enough.",
            aliases=("SB", "society and civilization", "socio-behavioral", "swarm"),
            references=("akhtar-2002",),
        ),
        pseudo_code=PSEUDO_CODE,
        parameters=(
            _BETWEEN,
            replace(POPULATION.preset_to(100), high=2000),
            GENERATIONS.preset_to(200, 150),
            *COMMON,
        ),
        published=frozenset({"between", "population", "generations"}),
        evolve=evolve,
        series=lambda problem, parameters: _SERIES,
        cost=_cost,
    )
)
