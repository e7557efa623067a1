"""The parameters, series and cards of `ses` and `ses-plain`."""

from dataclasses import replace

from cesviz.algorithms.algorithm import Algorithm, Card, Cost
from cesviz.algorithms.events import Series
from cesviz.algorithms.parameters import COMMON, GENERATIONS, Parameters, head_count, number
from cesviz.algorithms.registry import register
from cesviz.algorithms.ses.rules import HIGH_DEVIATION, LOW_DEVIATION
from cesviz.algorithms.ses.search import evolve
from cesviz.algorithms.ses.sentences import PLAIN_PSEUDO_CODE, PSEUDO_CODE

_STEP_PARAMETERS = (
    number("sigma0", "First step size", "σ₀", 1e-100, 1e100, log=True, fixed=True)
    .means("The size of the first steps, in the variables' own units, or in grid steps for a stepped one.")
    .preset_to(4.0)
    .in_view(0.01, 100),
    number("step_factor", "Step factor", "c", 0.01, 1)
    .means("The 1/5 rule multiplies or divides σ by this, so the nearer to 1, the slower σ changes.")
    .preset_to(0.99, 0.95)
    .in_view(0.8, 1),
    head_count("offspring", "Mutants", "λ")
    .means("How many mutants of the current point each generation makes.")
    .preset_to(3),
    GENERATIONS.preset_to(30_000, 1500),
)
_RATIO = (
    number("selection_ratio", "Selection ratio at the start", "Sr", 0, 1, fixed=True)
    .means("The share of generations that are contests; in the rest a mutant takes over even if it is worse.")
    .preset_to(0.9)
    .in_view(0, 1)
)
_RATIO_PARAMETERS = (
    number("interval", "Interval between updates of the ratio", "", 1e-6, 1, fixed=True)
    .means("The share of the run that passes between two updates of the selection ratio.")
    .preset_to(0.1, 0.04),
    number("ratio_factor", "Ratio factor", "", 1, 10)
    .means("Each update multiplies or divides the selection ratio by this.")
    .preset_to(1.001, 1.02),
)

_SIGMA = Series(
    "sigma", "Step size σ", "It grows while children often win, and shrinks while they lose.", scale="log"
)
_SELECTION_RATIO = Series(
    "selection_ratio",
    "Selection ratio Sr",
    "The lower it is, the more often a worse or infeasible point takes over.",
)
_SUCCESS_RATE = Series(
    "success_rate",
    "Share of generations that a child won",
    "Above one in five σ grows; below it σ shrinks.",
    guides={"1/5": 0.2},
)
_MEAN_DEVIATION = Series(
    "mean_deviation",
    "Movement of f, as its mean deviation Md",
    "Under 0.1 the selection ratio falls; over 0.2 it rises.",
    guides={"Sr falls": LOW_DEVIATION, "Sr rises": HIGH_DEVIATION},
)

_STEP_READINGS = (
    "A success is a child that wins its contest against the current point. A free step never counts.",
    "For a stepped variable, σ counts grid steps. The point is snapped to the grid to be evaluated, "
    "but steps on from where it really is.",
)
_ONE_FIFTH = (
    r"\sigma \leftarrow \begin{cases} \sigma / c & \text{if over } 1/5 \text{ succeed} \\ "
    r"\sigma\, c & \text{if under } 1/5 \end{cases}"
)
_SOURCE = "Mezura-Montes, Coello Coello and Landa-Becerra (2003)"


def _cost(parameters: Parameters) -> Cost:
    ratio, mutants = parameters.get("selection_ratio", 1.0), parameters["offspring"]
    each = 1 + (1 - ratio) * (mutants - 1)
    return Cost(first=1, each=each, points=mutants + 2, most=mutants if ratio < 1 else 1)


_SES = register(
    Algorithm(
        id="ses",
        name="Evolution strategy with one point",
        group="no penalty",
        position=10,
        main=True,
        single_point=True,
        card=Card(
            idea="One point takes random steps and keeps those that three simple rules prefer, with a step "
            "size that follows how often it succeeds. Now and then it takes a free step, even to an "
            "infeasible point, and it takes more of them when progress stalls.",
            formula=_ONE_FIFTH,
            fails="One σ serves every variable. Along a narrow boundary most steps fail, so σ collapses "
            "before the optimum is reached.",
            source=_SOURCE,
            year=2003,
            line="One point follows three rules, and takes a free step now and then.",
            when="For small problems, and to follow every single decision.",
            aliases=("SES", "(1+λ)-ES", "simple evolution strategy"),
            references=("mezura-montes-2003",),
            readings=(
                *_STEP_READINGS,
                "For the mean deviation, f is scaled to 0..1 within the interval; a constant f gives 0.",
                "The paper's pseudo-code divides the ratio in both cases and gives the interval as 0.9. "
                "We take both as misprints and follow its text.",
            ),
        ),
        pseudo_code=PSEUDO_CODE,
        parameters=(_RATIO, *_STEP_PARAMETERS, *_RATIO_PARAMETERS, *COMMON),
        published=frozenset(each.name for each in (_RATIO, *_STEP_PARAMETERS, *_RATIO_PARAMETERS)),
        evolve=evolve,
        series=lambda problem, parameters: (_SIGMA, _SELECTION_RATIO, _SUCCESS_RATE, _MEAN_DEVIATION),
        cost=_cost,
    )
)

register(
    replace(
        _SES,
        id="ses-plain",
        name="One point, with no free steps",
        position=30,
        main=False,
        card=Card(
            idea="One point takes random steps, and a child replaces it only if the feasibility rules prefer "
            "the child. The step size grows while over a fifth of children win, and shrinks otherwise.",
            formula=_ONE_FIFTH,
            fails="Once feasible it never steps outside again, so it is easily stuck on the first piece of "
            "the feasible region that it finds, as in g12.",
            source=f"The first version of the method in {_SOURCE}",
            year=2003,
            line="One point follows three rules, and never steps back.",
            when="To see what the free steps of ses are for.",
            aliases=("(1+λ)-ES", "1/5 rule"),
            references=("mezura-montes-2003",),
            readings=(
                *_STEP_READINGS,
                "Its paper preset borrows the settings published for the later version.",
            ),
        ),
        pseudo_code=PLAIN_PSEUDO_CODE,
        parameters=(*_STEP_PARAMETERS, *COMMON),
        published=frozenset(),
        series=lambda problem, parameters: (_SIGMA, _SUCCESS_RATE),
    )
)
