"""`static`: one weight, fixed for the whole run."""

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.by_penalty import by_penalty, one_weight
from cesviz.algorithms.handler import Telling
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.papers import BASELINE_PAPER
from cesviz.algorithms.parameters import number
from cesviz.handling.penalty import Penalty
from cesviz.handling.population import Population


def static_penalty(population: Population) -> Penalty:
    return Penalty(weights=population.parameters["weight"], power=2)


def narrate(population: Population, penalty: Penalty) -> Telling:
    return Telling(
        "Nothing adapts: an infeasible point pays {weight} times its squared violations.",
        {"weight": population.parameters["weight"]},
    )


CHART = one_weight("Penalty weight k", "Flat: the weight that you chose holds until you change it.")
WEIGHT = (
    number("weight", "Penalty weight", "k", 0, 1e30, log=True)
    .means("What an infeasible point pays for each unit of squared violation.")
    .preset_to(1000.0)
    .in_view(0.01, 1e8)
)

Method(
    id="static",
    name="Static penalty",
    group="fixed penalty",
    position=10,
    card=Card(
        idea="An infeasible point pays a fixed weight times its squared violations. You choose "
        "the weight before the run, and everything depends on that choice.",
        formula=r"F = f + k \sum_j v_j^2",
        fails="Too light, and the population settles outside the feasible region. Too heavy, and it "
        "cannot move along a boundary.",
        source="A baseline in Mezura-Montes, Coello Coello and Landa-Becerra (2003)",
        line="An infeasible point pays a fixed price for its squared violations.",
        when="When you know the problem's scale well enough to guess a weight.",
        aliases=("static penalty", "exterior penalty", "quadratic penalty"),
        references=("mezura-montes-2003",),
        readings=("The paper does not give its weight; 1,000 is our choice.",),
    ),
    rule={"penalise": "F = f + k·Σv², with the same k every time"},
    handler=by_penalty(static_penalty, CHART, narrate),
    series=CHART.series,
    parameters=(WEIGHT,),
    paper=BASELINE_PAPER,
).register()
