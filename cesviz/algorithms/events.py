"""What an algorithm tells about each generation. It knows nothing of drawing."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from cesviz.algorithms.shapes import Shape
from cesviz.arrays import Flags, Floats, Indices
from cesviz.handling.penalty import Penalty
from cesviz.handling.points import Candidate, Points, Tolerance

Phase = Literal["parents", "offspring", "evaluation", "selection", "adaptation"]
Role = Literal["kept", "rescued", "discarded", "retired", "unevaluated"]


class Remark(NamedTuple):
    """One step of a generation: the lines of pseudo-code that ran, and a sentence on what they did.

    `{name}` in the text stands for the number `Snapshot.facts[name]`, and `{name:point|points}` for
    that number with the noun that fits it.
    """

    phase: Phase
    lines: tuple[str, ...]
    """Names in the algorithm's pseudo-code."""
    text: str


def plain(text: str) -> str:
    """A user's words, made safe to stand in a sentence that has placeholders."""
    return text.replace("{", "(").replace("}", ")")


class Fate(NamedTuple):
    """What became of a point, and why.

    Roles: *kept* goes on, or is drawn to breed; *rescued* is kept although infeasible, by a rule made
    for that; *discarded* lost; *retired* is a parent that its children replace without a contest;
    *unevaluated* only lent its coordinates to a child.

    Besides the snapshot's facts, the text may name the point's own `{f}`, `{violation}`, `{fitness}`
    and `{rank}`, and its rival's `{rival_f}`, `{rival_violation}` and `{rival_fitness}`.
    """

    role: Role
    text: str


class Fates:
    """An algorithm's fates by name. `fates[name]` is a position in `fates.table`."""

    def __init__(self, named: Mapping[str, Fate]) -> None:
        self.table = tuple(named.values())
        self._positions = {name: position for position, name in enumerate(named)}

    def __getitem__(self, name: str) -> int:
        return self._positions[name]


@dataclass(frozen=True)
class Series:
    """A quantity that an algorithm reports in every generation, and how to chart it."""

    id: str
    title: str
    """Plain words first, the symbol beside them."""
    caption: str
    """How to read the chart, in at most 80 characters."""
    lines: tuple[str, ...] = ()
    """Several lines give the columns `id.line`; none gives the one column `id`."""
    bands: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    """For a line, the two other lines that are the low and high edge of its spread."""
    scale: Literal["linear", "log"] = "linear"
    guides: Mapping[str, float] = field(default_factory=dict)
    """Labelled levels at which a rule switches."""
    labels: Mapping[str, str] = field(default_factory=dict)
    """What the legend calls a line. Lines that are named after constraints get their labels."""
    multipliers: bool = False
    """The lines are constraints, whose true multipliers belong on the chart as guides."""

    @property
    def columns(self) -> tuple[str, ...]:
        return tuple(f"{self.id}.{line}" for line in self.lines) or (self.id,)


@dataclass(slots=True, eq=False)
class Snapshot:
    """One generation in enough detail to draw and explain it. Arrays have a row for each point."""

    x: Floats
    """The parents, then the offspring, on the variables' grids."""
    parent_count: int
    """0 in a first population."""
    feasible: Flags
    """By the working tolerance."""
    origins: Indices
    """Two columns: the earlier rows that a point came from, or -1."""
    fates: tuple[Fate, ...]
    fate_of: Indices
    """Positions in `fates`."""
    leader: int
    """The row that the algorithm itself rates highest."""
    tolerance: Tolerance
    """The working ε."""
    story: Sequence[Remark]
    """In the order that things happened, at most one for each phase."""
    facts: dict[str, float]
    """Values of f and F among them are in the problem's own sense."""
    ranks: Indices | None = None
    """The place in the algorithm's own order, from 1; 0 for a point that was not ranked."""
    rivals: Indices | None = None
    """The row against which a point's fate was decided, or -1."""
    sigma: Floats | None = None
    """The typical step size along each variable, in that variable's units."""
    penalties: Mapping[str, Penalty] = field(default_factory=dict)
    """The coefficients that ranked this generation. Where there are several, the keys label them."""
    penalty_of: Indices | None = None
    """Which of several penalties each point was ranked by."""
    fitness: Floats | None = None
    """The F, taken as minimised, that each point was ranked by; NaN for a point that was not ranked."""
    shapes: tuple[Shape, ...] = ()


class Generation(NamedTuple):
    """What an algorithm yields: one row of the history, and a way to ask for more."""

    leader: Candidate
    """The point that the algorithm itself rates highest, judged by the working ε."""
    feasible_share: float
    series: Sequence[float]
    """A value for each column of the algorithm's series, in their order."""
    explain: Callable[[], Snapshot]
    """Called for kept frames only, before anything more is evaluated. It must not draw random numbers."""
    final: Candidate | None = None
    """What to report if the run ends here, where that is not the leader."""

    @staticmethod
    def of(
        points: Points, leader: int, series: Sequence[float], explain: Callable[[], Snapshot]
    ) -> "Generation":
        """For a population, and its leader's row."""
        return Generation(points.candidate(leader), points.feasible_share(), series, explain)
