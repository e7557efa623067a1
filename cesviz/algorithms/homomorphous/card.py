"""The parameters, series and card of `homomorphous`."""

from dataclasses import replace

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.events import Series
from cesviz.algorithms.homomorphous.handler import DecodingHandler
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.papers import UNPUBLISHED
from cesviz.algorithms.parameters import choice, whole

_PARAMETERS = (
    whole("pieces", "Pieces of a ray", "v", 1, 200, fixed=True)
    .means(
        "Each ray is checked at this many evenly spaced spots. A stretch between two of them can be missed."
    )
    .preset_to(20)
    .in_view(1, 100),
    whole("samples", "Tries for a reference point", "", 1, 100_000_000, log=True, fixed=True)
    .means("The most random points that are checked in search of a feasible one, before the run gives up.")
    .preset_to(10_000_000, 3_000_000),
    choice("aim", "Box that the rays aim at", "region", "bounds", fixed=True).means(
        "The feasible region's own bounding box, found by a walk, or the problem's bounds as published."
    ),
)
_SERIES = (
    Series(
        "reach",
        "How far out in the cube, max|y|",
        "0 is the reference point, and 1 is the far edge of the feasible region.",
        lines=("fittest", "mean"),
    ),
    Series(
        "constraint_checks",
        "Constraint checks so far",
        "The decoder's hidden cost. These are not counted as evaluations.",
    ),
)
_GENTLER = {"mutation_rate": 0.01}

Method(
    id="homomorphous",
    name="Homomorphous mapping",
    group="decoder",
    position=10,
    card=Card(
        idea="The genetic algorithm searches a cube, and a decoder turns every point of the cube into a "
        "feasible point of the problem. No infeasible point is ever evaluated, so no penalty is needed.",
        formula=r"x = r + t\,(s - r), \qquad "
        r"s = \text{where } \frac{y}{\max_i |y_i|} \text{ is on the box},"
        r"\qquad \frac{\text{feasible length up to } t}{\text{feasible length up to } 1} = \max_i |y_i|",
        fails="It cannot start without a feasible point, which chance does not find on g05 or g13. Every "
        "evaluation costs dozens of constraint checks, and a thin region such as g06's is badly distorted.",
        source="Koziel and Michalewicz (1999)",
        year=1999,
        line="A decoder maps a cube onto the feasible region.",
        when="When f must never be evaluated outside the region, and checks are cheap.",
        aliases=("HM", "homomorphous maps", "decoder"),
        references=("koziel-1999",),
        readings=(
            "The reference point r is the first feasible random point, or the starting point if that is "
            "given and feasible.",
            "Each boundary is located to a millionth of a piece, by cutting in four ten times.",
            "A decoded point is checked. If it lies in a gap that the pieces missed, it moves to the nearer "
            "checked end of its piece.",
            "A check never works out f, so a decoded point can still be one where f is undefined.",
            "The engine has the settings of apm with a mutation rate of 0.01 and a selection pressure of 3, "
            "and its roulette goes by rank.",
            "A departure: without equalities, rays are aimed at the region's own bounding box, which a "
            "random walk estimates, and then extended to the bounds. On g01, whose region fills 3% of three "
            "ranges, rays aimed at the bounds leave it almost at once, and the search stalls on a ridge.",
        ),
    ),
    before={
        "aim": "aim a ray from a feasible r in each direction y",
        "go": "go max|y| of the way along its feasible part",
    },
    rule={"rank": "rank by f: all are feasible, so no penalty"},
    handler=DecodingHandler,
    series=_SERIES,
    parameters=_PARAMETERS,
    published=("pieces", "population", "generations"),
    paper=replace(UNPUBLISHED, changes=_GENTLER),
    classroom=_GENTLER,
    only="its decoder reads the Gray-coded engine's strings of bits as points of a cube.",
).register()
