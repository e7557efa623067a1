"""A parameter is declared once; its widget, link key, validation and documentation follow from that."""

from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from functools import cache
from typing import Annotated, Any, Literal, NamedTuple

import numpy as np
from pydantic import Field, TypeAdapter

from cesviz.errors import InputError, nearest_name, quote

Kind = Literal["int", "float", "choice", "bool", "floats"]
Parameters = Mapping[str, Any]

LARGEST_POPULATION = 10_000
_LONGEST_LIST = 10_000


@dataclass(frozen=True)
class Parameter:
    """One setting of an algorithm, with its value in each preset."""

    name: str
    label: str
    symbol: str
    help: str
    kind: Kind
    _: KW_ONLY
    paper: Any = None
    classroom: Any = None
    low: float | None = None
    high: float | None = None
    """Both ends are allowed. For a list they hold for each number."""
    choices: tuple[str, ...] = ()
    prominent: bool = False
    slider: tuple[float, float] | None = None
    """A comfortable range, inside the allowed one."""
    log: bool = False
    equalities_only: bool = False
    per_equality: bool = False
    """Such a number may also be a list in brackets, with one for each equality."""
    optional: bool = False
    """It may be None, whose text is empty."""
    fixed: bool = False
    """It cannot change during a run."""

    def means(self, help: str) -> "Parameter":
        return replace(self, help=help)

    def preset_to(self, paper: Any, classroom: Any = None) -> "Parameter":
        """One value serves both presets."""
        return replace(self, paper=paper, classroom=paper if classroom is None else classroom)

    def in_view(self, low: float, high: float) -> "Parameter":
        """Among the first that the user sees, with a slider over this range."""
        return replace(self, prominent=True, slider=(low, high))

    @property
    def allowed(self) -> str:
        """The range in words."""
        if self.kind == "choice":
            return "one of " + ", ".join(self.choices)
        if self.kind == "bool":
            return "true or false"
        span = ""
        if self.low is not None and self.high is not None:
            span = f" from {_limit(self.low)} to {_limit(self.high)}"
        if self.kind == "floats":
            return f"numbers{span} with commas between them"
        return f"a whole number{span}" if self.kind == "int" else f"a number{span}"

    def parse(self, given: object) -> Any:
        """The value that a user's text or Python value stands for. A list is a tuple, () when unset."""
        if self.optional and (given is None or (isinstance(given, str) and not given.strip())):
            return None
        if self.per_equality and self.kind == "float" and _is_list(given):
            numbers = replace(self, kind="floats").parse(given)
            return numbers[0] if len(numbers) == 1 else numbers
        try:
            return _validator(self.kind, self.low, self.high, self.choices).validate_python(self._tidy(given))
        except (ValueError, OverflowError):
            hint = ""
            if self.kind == "choice":
                hint = f" Did you mean '{nearest_name(str(given), self.choices)}'?"
            raise InputError(f"{self.name} must be {self.allowed}, not {quote(given)}.{hint}") from None

    def format(self, value: Any) -> str:
        """Text that `parse` reads back exactly."""
        if self.kind == "floats":
            return ",".join(_exact(number) for number in value or ())
        if value is None:
            return ""
        if isinstance(value, tuple):
            return f"[{','.join(map(_exact, value))}]"
        if self.kind == "bool":
            return "true" if value else "false"
        return _exact(value) if self.kind == "float" else str(value)

    def _tidy(self, given: object) -> object:
        if isinstance(given, np.ndarray | np.generic):
            given = given.tolist()
        if isinstance(given, bool) and self.kind != "bool":
            raise ValueError(given)
        if isinstance(given, str):
            return self._from_text(given.strip().replace("−", "-").lower())
        if self.kind == "floats" and isinstance(given, int | float | None):
            return () if given is None else (given,)
        return given

    def _from_text(self, text: str) -> object:
        if self.kind == "floats":
            inside = text.strip("[]() ")
            return [part.strip() for part in inside.split("," if "," in inside else None)]
        if self.kind == "int" and "e" in text:
            return float(text)
        return text


def _is_list(given: object) -> bool:
    if isinstance(given, str):
        return given.lstrip().startswith(("[", "("))
    return isinstance(given, list | tuple) or (isinstance(given, np.ndarray) and given.ndim > 0)


@cache
def _validator(
    kind: Kind, low: float | None, high: float | None, choices: tuple[str, ...]
) -> TypeAdapter[Any]:
    if kind == "choice":
        one_of: Any = Literal[choices]
        return TypeAdapter(one_of)
    if kind == "bool":
        return TypeAdapter(bool)
    if kind == "int":
        return TypeAdapter(Annotated[int, Field(ge=low, le=high)])
    number: Any = Annotated[float, Field(ge=low, le=high, allow_inf_nan=False)]
    if kind == "float":
        return TypeAdapter(number)
    return TypeAdapter(Annotated[tuple[number, ...], Field(max_length=_LONGEST_LIST)])


def _limit(number: float) -> str:
    return f"{int(number):,}" if number == int(number) and abs(number) < 1e10 else f"{number:g}"


def _exact(number: float) -> str:
    # A plus sign would turn into a space in a link that is typed by hand.
    return repr(float(number)).removesuffix(".0").replace("e+", "e")


class FrozenParameters(Mapping[str, Any]):
    """Parameter values that can be hashed and pickled."""

    def __init__(self, values: Parameters) -> None:
        self._values = dict(values)

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __hash__(self) -> int:
        return hash(frozenset(self._values.items()))

    def __repr__(self) -> str:
        return repr(self._values)


class Change(NamedTuple):
    """A parameter's new value, from one generation on."""

    generation: int
    name: str
    value: Any

    @property
    def key(self) -> str:
        return f"{self.name}@{self.generation}"


def split_key(key: str) -> tuple[str, int | None]:
    """The name and the generation in `weight@40`. A plain name has no generation."""
    name, at, when = str(key).partition("@")
    if at and not (when.isascii() and when.strip().isdigit() and len(when) < 12):
        raise InputError(f"In {quote(key)}, the @ must be followed by a generation, as in weight@40.")
    return name.strip(), int(when) if at else None


def number(
    name: str, label: str, symbol: str, low: float, high: float, *, log: bool = False, fixed: bool = False
) -> Parameter:
    return Parameter(name, label, symbol, "", "float", low=low, high=high, log=log, fixed=fixed)


def whole(
    name: str, label: str, symbol: str, low: int, high: int, *, log: bool = False, fixed: bool = False
) -> Parameter:
    return Parameter(name, label, symbol, "", "int", low=low, high=high, log=log, fixed=fixed)


def head_count(name: str, label: str, symbol: str, least: int = 1) -> Parameter:
    """How many points there are of some kind."""
    return whole(name, label, symbol, least, LARGEST_POPULATION, fixed=True)


def choice(name: str, label: str, *choices: str, fixed: bool = False) -> Parameter:
    """Both presets take the first of the choices."""
    return Parameter(name, label, "", "", "choice", choices=choices, fixed=fixed).preset_to(choices[0])


POPULATION = (
    head_count("population", "Population", "N", least=4)
    .means("How many points each generation holds.")
    .in_view(10, 200)
)
PARENT_COUNT = (
    head_count("parents", "Parents", "μ").means("How many points are kept to breed.").in_view(2, 100)
)
OFFSPRING = head_count("offspring", "Children", "λ").means("How many new points each generation makes.")
ELITE = choice("elite", "Point that always survives", "fittest", "rules").means(
    "Either the fittest, which may be infeasible, or the best by the feasibility rules."
)
GENERATIONS = whole("generations", "Generations", "T", 1, 10_000_000, fixed=True).means(
    "How many generations follow the first population."
)
TOLERANCE = Parameter(
    "tolerance",
    "Tolerance for equalities",
    "ε",
    "An equality counts as satisfied when its two sides differ by no more than this.",
    "float",
    paper=1e-4,
    classroom=1e-4,
    low=0,
    high=1e300,
    log=True,
    equalities_only=True,
    per_equality=True,
    fixed=True,
)
TOLERANCE0 = Parameter(
    "tolerance0",
    "Tolerance at the start",
    "ε₀",
    "Equalities start as a band this wide, which narrows to the final tolerance over the run.",
    "float",
    low=0,
    high=1e300,
    log=True,
    equalities_only=True,
    per_equality=True,
)
START = Parameter(
    "start",
    "Starting point",
    "x₀",
    "A point to put into the first population, with one number for each variable; empty for none.",
    "floats",
    paper=(),
    classroom=(),
    fixed=True,
)
START_SPREAD = Parameter(
    "start_spread",
    "Spread around the start",
    "",
    "The first population lies about this share of each range from the start; empty for anywhere.",
    "float",
    low=0,
    high=1,
    optional=True,
    fixed=True,
)
COMMON = (START, START_SPREAD, TOLERANCE)
"""Every algorithm has these."""
