"""How an algorithm describes itself."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, get_args

from cesviz.algorithms.events import Generation, Series
from cesviz.algorithms.parameters import Parameter, Parameters
from cesviz.algorithms.search import Search
from cesviz.errors import InputError, unknown_name
from cesviz.handling.bands import fitted_tolerances
from cesviz.problems import Problem

Group = Literal[
    "reject",
    "fixed penalty",
    "penalty on a schedule",
    "penalty that adapts",
    "no penalty",
    "stay feasible",
    "decoder",
    "your own",
]
GROUPS: tuple[Group, ...] = get_args(Group)
PRESETS = ("classroom", "paper")


@dataclass(frozen=True)
class Card:
    idea: str
    """Two plain sentences."""
    formula: str = ""
    """KaTeX."""
    fails: str = ""
    source: str = ""
    readings: tuple[str, ...] = ()
    """Our choices where the source leaves something open, and our departures from it."""
    year: int | None = None
    line: str = ""
    """The idea in one line."""
    when: str = ""
    """When to choose it."""
    aliases: tuple[str, ...] = ()
    """What the literature calls it."""
    references: tuple[str, ...] = ()
    """Keys of `bibliography.WORKS`."""


@dataclass(frozen=True)
class Cost:
    """What a run takes, known before it starts."""

    first: int
    """Evaluations of generation 0, or 0 if `generations` counts the first one too."""
    each: float
    """Expected evaluations for each of `generations`, leaving out those that a handler may add."""
    points: int
    """The most points that a snapshot can hold."""
    most: int = 0
    """The most evaluations that one generation can take, where that is above `each`."""
    rows: int = 1
    """Rows of the history for each of `generations`."""

    def evaluations_in(self, generations: int) -> int:
        return self.first + round(self.each * generations)

    def rows_in(self, generations: int) -> int:
        return (1 if self.first else 0) + self.rows * generations


def per_point(first: str, each: str, *, with_parents: str = "") -> Callable[[Parameters], Cost]:
    """The cost of a search whose parameters count its first points, its new ones, and the parents shown."""
    return lambda sizes: Cost(sizes[first], sizes[each], points=sizes[each] + sizes.get(with_parents, 0))


def in_order(lower: str, higher: str) -> Callable[[Problem, Parameters], None]:
    """The check that one parameter is not above another."""

    def check(problem: Problem, values: Parameters) -> None:
        if values[lower] > values[higher]:
            raise InputError(f"{lower} ({values[lower]:g}) must not be above {higher} ({values[higher]:g}).")

    return check


def accept_all(problem: Problem, parameters: Parameters) -> None:
    """The check of an algorithm whose parameters are all independent."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Algorithm:
    id: str
    name: str
    group: Group
    position: int
    """Its place within the group, lowest first."""
    card: Card
    pseudo_code: Mapping[str, str]
    """Its lines by name, in order."""
    parameters: tuple[Parameter, ...]
    evolve: Callable[[Search], Iterator[Generation]]
    series: Callable[[Problem, Parameters], tuple[Series, ...]]
    """Those that adapt come first."""
    cost: Callable[[Parameters], Cost]
    check: Callable[[Problem, Parameters], None] = accept_all
    """Raises InputError for values that are each in range but do not fit together."""
    published: frozenset[str] = frozenset()
    """The parameters whose value in the paper preset really was published for this method."""
    per_problem: Mapping[str, Parameters] = field(default_factory=dict)
    """Where the paper preset differs for a problem of the catalogue."""
    main: bool = False
    single_point: bool = False
    engine: str | None = None
    """Methods that name the same engine differ only in how they handle constraints."""
    engines: tuple[str, ...] = ()
    pairings: Mapping[str, "Algorithm | str"] = field(default_factory=dict, repr=False)
    """For each engine, the method on it, or why there is no such thing."""
    budget: int | None = None
    """The usual budget of a method that has no `generations` and whose cost is not known beforehand."""
    origin: object = None
    """The function or object that a user's own method was made from."""

    def on(self, engine: object) -> "Algorithm":
        """The same method on another engine, with that engine's parameters, series and pseudo-code."""
        if not self.pairings:
            raise InputError(
                f"{self.id} is a whole algorithm with a search of its own, so it takes no engine."
            )
        name = str(engine).strip().lower()
        if name not in self.pairings:
            raise unknown_name("engine", name, self.engines)
        paired = self.pairings[name]
        if isinstance(paired, str):
            raise InputError(f"{self.id} cannot run on the engine {name}: {paired}")
        return paired

    def with_settings(self, settings: Mapping[str, object]) -> "Algorithm":
        """On the engine that these settings name, if they name one."""
        is_keyword = not self.pairings and any(each.name == "engine" for each in self.parameters)
        return self.on(settings["engine"]) if "engine" in settings and not is_keyword else self

    def preset(self, name: str, problem: Problem) -> dict[str, Any]:
        """A value for every parameter. Tolerances are fitted to the problem's scale."""
        if name not in PRESETS:
            raise unknown_name("preset", str(name), PRESETS)
        values = {parameter.name: getattr(parameter, name) for parameter in self.parameters}
        if name == "paper" and problem.in_catalogue:
            values.update(self.per_problem.get(problem.id, {}))
        return values | fitted_tolerances(problem, values, name == "classroom")
