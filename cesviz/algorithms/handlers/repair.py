"""`repair`: an infeasible point is moved towards a feasible one until it is feasible too."""

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.events import Remark, Series
from cesviz.algorithms.handler import Handler, Ranking, Telling
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.papers import PaperSettings
from cesviz.algorithms.parameters import head_count, number, whole
from cesviz.algorithms.search import Search
from cesviz.algorithms.shapes import Marks, Moves
from cesviz.arrays import Floats, Indices
from cesviz.handling.feasibility import feasibility_order
from cesviz.handling.points import Points, joined


class Repair(Handler):
    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._references, self._reference_f = np.empty((0, len(search.lower))), np.empty(0)
        self._new: Points
        self._repaired: Indices
        self._draws = self._written = self._ranked = 0

    def evaluate(self, x: Floats, parents: Points | None) -> tuple[Points, Floats]:
        search = self.search
        self._new = new = search.evaluate(x)
        self._repaired, self._draws, self._written = np.empty(0, dtype=np.intp), 0, 0
        self._enlist(new)
        if not len(self._references):
            return new, x

        partner = search.rng.integers(len(self._references), size=len(x))
        points = self._repair(new, self._references[partner])
        self._repaired = (points.feasible & ~new.feasible).nonzero()[0]
        self._improve_references(points, partner)
        written = self._repaired[search.rng.random(len(self._repaired)) < search.parameters["write_back"]]
        self._written = len(written)
        if len(written):
            x = x.copy()
            x[written] = points.x[written]
        return points, x

    def _enlist(self, new: Points) -> None:
        """The first feasible points that turn up become the references."""
        if room := self.search.parameters["references"] - len(self._references):
            rows = np.flatnonzero(new.feasible)[:room]
            self._references = np.concatenate((self._references, new.x[rows]))
            self._reference_f = np.concatenate((self._reference_f, new.f[rows]))

    def _repair(self, new: Points, targets: Floats) -> Points:
        """Draw along each infeasible point's line to its target until a draw is feasible."""
        search, found, row_of = self.search, [new], np.arange(len(new))
        waiting, rows = (~new.feasible).nonzero()[0], len(new)
        ends, lines = targets[waiting], new.x[waiting] - targets[waiting]
        # The first repairs leave enough of the budget for one generation.
        room = search.remaining - (0 if self._ranked else len(new))
        for _ in range(search.parameters["draws"]):
            if (count := int(min(len(waiting), room - self._draws))) <= 0:
                break
            x = ends[:count] + search.rng.random((count, 1)) * lines[:count]
            drawn = search.evaluate(np.minimum(np.maximum(x, search.lower), search.upper))
            self._draws += count
            if len(hits := drawn.feasible.nonzero()[0]):
                found.append(drawn)
                row_of[waiting[hits]] = rows + hits
                rows += count
                left = drawn.violation.nonzero()[0]
                waiting, ends, lines = waiting[left], ends.take(left, axis=0), lines.take(left, axis=0)
        return joined(found).take(row_of)

    def _improve_references(self, points: Points, partner: Indices) -> None:
        """Each is replaced by the best of the repairs that aimed at it, if that is better."""
        better = self._repaired[points.f[self._repaired] < self._reference_f[partner[self._repaired]]]
        # Frames that are already kept share the old array.
        self._references = self._references.copy()
        for row, at in zip(better.tolist(), partner[better].tolist(), strict=True):
            if points.f[row] < self._reference_f[at]:
                self._references[at], self._reference_f[at] = points.x[row], points.f[row]

    def rank(self, points: Points, generation: int) -> Ranking:
        self._ranked = len(points)
        series = len(self._repaired) / len(self._new), self._draws
        return Ranking(feasibility_order(points), points.defined_count(), series)

    def tell(self) -> Telling:
        if not len(self._references):
            return Telling("No point has been feasible yet, so there is nothing to repair towards.")
        new, repaired = self._new, self._repaired
        facts = {
            "outside": int(np.count_nonzero(~new.feasible)),
            "repaired": len(repaired),
            "draws": self._draws,
            "written": self._written,
        }
        moves = Moves("repair", self._ranked - len(new) + repaired, new.x[repaired])
        shapes = moves, Marks("reference points", self._references)
        return Telling(_WRITTEN if len(repaired) else _NONE_REPAIRED, facts, shapes, (_REPAIRED,))


_REPAIRED = Remark(
    "evaluation",
    ("evaluate", "repair"),
    "Of {evaluated:new point|new points}, {outside} fell outside. Moving them towards reference points "
    "repairs {repaired}, at a cost of {draws:more evaluation|more evaluations}.",
)
_WRITTEN = (
    "A repaired point is scored where it ended. Of the {repaired}, {written} also move there for good; "
    "the others breed from where they were."
)
_NONE_REPAIRED = "Nothing was repaired, so the feasibility rules rank the points where they are."
_SERIES = (
    Series("repaired", "Share of new points repaired", "It is high while the search presses on a boundary."),
    Series(
        "draws", "Evaluations spent on repairs", "Every draw along the way to a reference point costs one."
    ),
)

Method(
    id="repair",
    name="Repair",
    group="stay feasible",
    position=10,
    card=Card(
        idea="A few feasible points are kept as references. A point that falls outside is moved along "
        "the line towards one of them until it is feasible, and is scored there.",
        formula=r"z = r + a\,(x - r),\quad a \sim U(0, 1) \text{ until } z \text{ is feasible}",
        fails="It has to find a feasible point first, and every draw costs an evaluation. On an equality "
        "or a thin, curved region the line leaves at once, so repairs pile up on the references.",
        source="After GENOCOP III, by Michalewicz and Nazhiyath (1995); the constants are ours",
        readings=(
            "The references are the first feasible points found. Until there is one, the rules rank.",
            "Each draw is an evaluation. A point that no draw repairs stays where it is, infeasible.",
            "A repair aims at a reference drawn at random, and replaces it if it is better.",
            "The references do not breed among themselves, and linear constraints get no special operators.",
        ),
        year=1995,
        line="Move an infeasible point back into the region.",
        when="Feasible points are easy to find, and the region has no thin or curved parts.",
        aliases=("GENOCOP III", "Lamarckian repair", "Baldwinian repair"),
        references=("michalewicz-1995", "michalewicz-1996"),
    ),
    handler=Repair,
    series=_SERIES,
    rule={
        "repair": "move each infeasible one towards a reference",
        "write": "score it there; with chance p, leave it there",
    },
    parameters=(
        number("write_back", "Repairs written back", "p", 0, 1)
        .means("The chance that a point really moves to its repair, and is not just scored there.")
        .preset_to(1.0)
        .in_view(0, 1),
        head_count("references", "Reference points", "")
        .means("How many feasible points repairs aim at.")
        .preset_to(20),
        whole("draws", "Draws for a repair", "", 1, 1000)
        .means("A point stays infeasible after this many.")
        .preset_to(20),
    ),
    engine="de",
    classroom={"population": 40, "generations": 150, "differential_weight": 0.8},
    paper=PaperSettings({"generations": 1000}),
).register()
