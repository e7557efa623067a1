"""`epsilon-de`: the ε constrained differential evolution of Takahama and Sakai (2006)."""

from dataclasses import replace

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.events import Series
from cesviz.algorithms.gradient_repair import continuous_variables, repaired
from cesviz.algorithms.handler import Handler, Ranking, Telling
from cesviz.algorithms.handlers.de import LEAST_VIOLATION
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.papers import DE_SETTINGS, PaperSettings
from cesviz.algorithms.parameters import Parameters, number
from cesviz.algorithms.reasons import Reason, Reasons, by_rules, except_where
from cesviz.algorithms.search import Search
from cesviz.algorithms.shapes import Level, Marks, Moves, Shape
from cesviz.arrays import Floats, Indices
from cesviz.handling.points import Points
from cesviz.problems import Problem

_ELITES = 3
_MOST_REPAIRS = 3


def first_level(violation: Floats) -> float:
    """The Σv of the point a fifth of the way down the order, which is the eighth of forty."""
    defined = np.sort(violation[violation < np.inf])
    return float(defined[max(0, round(len(defined) / 5) - 1)]) if len(defined) else 0.0


def level_at(first: float, progress: float, settings: Parameters) -> float:
    """ε₀·(1 − t/T)^cp, and 0 from T on. `progress` and T are shares of the run."""
    until = settings["level_until"]
    return float(first * (1 - progress / until) ** settings["level_power"]) if progress < until else 0.0


def level_order(points: Points, level: float) -> Indices:
    """By f among those within the level, and among those that violate equally. Otherwise by Σv."""
    return np.lexsort((points.f, np.maximum(points.violation, level)))


class LevelHandler(Handler):
    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._variables = continuous_variables(search)
        self._first_level = self._level = 0.0
        self._elites: Points | None = None
        self._spent_on_repair = 0
        self._moves: tuple[Indices, Floats] | None = None

    def evaluate(self, x: Floats, parents: Points | None) -> tuple[Points, Floats]:
        search = self.search
        points, self._moves = search.evaluate(x), None
        outside = (points if parents is None else parents).violation > self._level
        if search.evaluations == len(x) or not len(self._variables) or not np.count_nonzero(outside):
            return points, x
        chosen = np.flatnonzero(outside & (search.rng.random(len(x)) < search.parameters["repair_rate"]))
        if not len(chosen):
            return points, x
        before = points.x[chosen]
        points = self._repair(points, chosen)
        moved = (points.x[chosen] != before).any(axis=1)
        self._moves = chosen[moved] - len(x), before[moved]
        x = x.copy()
        x[chosen] = points.x[chosen]
        return points, x

    def _repair(self, points: Points, rows: Indices) -> Points:
        search, each = self.search, len(self._variables) + 1
        for _ in range(_MOST_REPAIRS):
            # With many variables, repair would otherwise swallow the run.
            room = min(search.remaining, search.evaluations - 2 * self._spent_on_repair)
            rows = rows[~points.feasible[rows] & points.defined[rows]][: max(0, int(room // each))]
            if not len(rows):
                break
            self._spent_on_repair += each * len(rows)
            newest = np.arange(len(points))
            newest[rows] = len(points) + np.arange(len(rows))
            points = points.followed_by(repaired(search, points.take(rows), self._variables)).take(newest)
        return points

    def rank(self, points: Points, generation: int) -> Ranking:
        search = self.search
        if generation == 1 and search.problem.equality_count:
            self._first_level = first_level(points.violation)
        if self._first_level:
            progress = search.progress(generation - 1) if generation > 1 else 0.0
            self._level = level_at(self._first_level, progress, search.parameters)
            self._keep_elites(points)
        self._points, order = points, level_order(points, self._level)
        defined = points.defined_count()
        least = points.violation.item(points.violation.argmin()) if defined else 0.0
        series = (least, self._spent_on_repair)
        return Ranking(order, defined, (self._level, *series) if search.problem.equality_count else series)

    def _keep_elites(self, points: Points) -> None:
        """While ε > 0, the least violating points so far stay on as donors."""
        if not self._level:
            self._elites = self.donors = None
        elif self._elites is None or points.violation.min() < self._elites.violation[-1]:
            known = points if self._elites is None else self._elites.followed_by(points)
            self._elites = known.take(np.unique(known.violation, return_index=True)[1][:_ELITES])
            self.donors = self._elites.x

    def reasons(self, points: Points, ranking: Ranking, rivals: Indices | None) -> Reasons:
        excused = (points.violation <= self._level) & ~points.feasible
        if rivals is None:
            return except_where(by_rules(points, rivals), {_EXCUSED: excused})
        both = np.maximum(points.violation, points.violation[rivals]) <= self._level
        own = {_BOTH_WITHIN: both & excused[rivals], _WITHIN: both & excused}
        return except_where(by_rules(points, rivals), own)

    def tell(self) -> Telling:
        points, shapes = self._points, list[Shape]()
        facts = {"level": self._level, "within": int(np.count_nonzero(points.violation <= self._level))}
        text = "The level ε is 0, so the feasibility rules decide."
        if self._level:
            text = "A violation up to ε = {level} is overlooked, so {within:point goes|points go} by f alone."
            shapes.append(Level("level ε", self._level))
        if self.donors is not None and self.search.parameters["engine"] == "de":
            shapes.append(Marks("least violating so far", self.donors))
        if self._moves is not None and len(self._moves[0]):
            text += " The constraints' gradients move {repaired:new point|new points} towards the region."
            facts["repaired"] = len(self._moves[0])
            shapes.append(Moves("repair", len(points) + self._moves[0], self._moves[1]))
        return Telling(text, facts, tuple(shapes))


_EXCUSED = Reason("Its violation of {violation} is within the level ε, so its f of {f} counts.", rescues=True)
_BOTH_WITHIN = Reason("Both are within the level ε, so f decides: {f} against {rival_f}.")
_WITHIN = Reason(_BOTH_WITHIN.text, rescues=True)

_LEVEL = Series(
    "level",
    "Violation that is overlooked, ε",
    "Below it only f counts. It falls to 0 on a schedule.",
    scale="log",
)
_REPAIRS = Series("repair", "Evaluations spent on repair", "Each gradient takes one for every variable.")


def _series(problem: Problem, parameters: Parameters) -> tuple[Series, ...]:
    return (_LEVEL, LEAST_VIOLATION, _REPAIRS) if problem.equality_count else (LEAST_VIOLATION, _REPAIRS)


Method(
    id="epsilon-de",
    name="ε-level differential evolution",
    group="no penalty",
    position=60,
    card=Card(
        idea="Violations up to a level ε are overlooked, and the level falls to 0, so a thin region "
        "starts out wide. Now and then a point is moved along the constraints' gradients, straight "
        "towards the region.",
        formula=r"a \text{ beats } b \iff \begin{cases} f(a) < f(b) "
        r"& \text{both have } \sum v \le \varepsilon \\ "
        r"\sum v(a) < \sum v(b) & \text{otherwise} \end{cases} "
        r"\qquad \varepsilon = \varepsilon_0 (1 - t/T)^5",
        fails="It needs thousands of evaluations, and far more among many peaks, as on g02. Repair "
        "cannot move stepped variables.",
        source="Takahama and Sakai (2006)",
        readings=(
            "Without equalities, ε is 0 throughout.",
            "Gradients are forward differences, and each counts as an evaluation, where the paper "
            "counts them apart. Repair never takes more than half of the evaluations so far.",
            "A repair step is the shortest in shares of each range, leaves stepped variables alone, "
            "and stops at the box.",
        ),
        year=2006,
        line="Small violations are overlooked at first, and gradients repair a few points.",
        when="When you just want the answer, with or without equalities.",
        aliases=("εDE", "eDE", "epsilon constrained method", "ε-constrained", "gradient-based mutation"),
        references=("takahama-2006",),
    ),
    before={"repair": "now and then, repair a point by its gradients"},
    rule={"level": "lower the level ε", "rank": "rank: those with Σv ≤ ε by f, the rest by Σv"},
    handler=LevelHandler,
    series=_series,
    parameters=(
        replace(number("level_until", "Share of the run until ε is 0", "T", 0, 1), equalities_only=True)
        .means("Until then, small violations are overlooked. It matters only with equalities.")
        .preset_to(0.2, 0.5)
        .in_view(0, 1),
        number("repair_rate", "Chance of a repair", "Pg", 0, 1)
        .means("How often the trial of a point outside the level is moved along the constraints' gradients.")
        .preset_to(0.01, 0.05)
        .in_view(0, 0.5),
        replace(number("level_power", "Pace at which ε falls", "cp", 0, 100), equalities_only=True)
        .means("The higher, the sooner ε is small.")
        .preset_to(5.0),
    ),
    published=("level_until", "repair_rate", "level_power"),
    engine="de",
    paper=PaperSettings({"population": 40, "generations": 12_499, "crossover": "exponential"}, DE_SETTINGS),
    classroom={"population": 40, "generations": 500, "differential_weight": 0.7},
).register()
