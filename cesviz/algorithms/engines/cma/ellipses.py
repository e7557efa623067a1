"""How the methods that learn an ellipse of steps set it, chart it and draw it."""

from cesviz.algorithms.events import Series
from cesviz.algorithms.parameters import number
from cesviz.algorithms.search import Search
from cesviz.algorithms.shapes import Ellipse
from cesviz.arrays import Floats

FIRST_STEP = (
    number("step_share", "First step size", "σ₀", 1e-9, 1, log=True, fixed=True)
    .means("Steps start at this share of each variable's range, unless a spread around the start is set.")
    .in_view(0.001, 0.5)
)
STEP_SERIES = Series(
    "sigma",
    "Step size σ, as a share of each range",
    "The size of the ellipse. It falls as the search closes in.",
    scale="log",
)
ELONGATION_SERIES = Series(
    "elongation",
    "Length of the ellipse over its width",
    "At 1 it is round. It grows as the steps line up with a valley or a boundary.",
    scale="log",
)


def ellipse(search: Search, centre: Floats, axes: Floats) -> Ellipse:
    """`axes` has a row for each variable that can move, in shares of its range."""
    return Ellipse("typical step", centre, search.with_fixed(axes.T).T * search.width[:, None])
