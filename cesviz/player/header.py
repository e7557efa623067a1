"""The JSON that goes to the browser. A test holds it and js/data/header.js together."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypedDict

from cesviz.algorithms.events import Phase, Role


class AlgorithmHeader(TypedDict):
    id: str
    pseudoCode: Sequence[tuple[str, str]]
    singlePoint: bool
    hasFixedWeight: bool


class SummaryHeader(TypedDict):
    headline: str
    isWarning: bool
    bestF: float | None
    maximize: bool
    isMeasured: bool


class SamplesHeader(TypedDict):
    axes: Sequence[int]
    caption: str


class ShapeHeader(TypedDict):
    kind: Literal["ellipse", "arrows", "moves", "groups", "marks", "level", "scatter"]
    label: str
    id: str
    caption: str
    names: Sequence[str]
    limits: Sequence[float]


class SeriesHeader(TypedDict):
    id: str
    title: str
    caption: str
    lines: Sequence[str]
    labels: Mapping[str, str]
    bands: Mapping[str, tuple[str, str]]
    scale: Literal["linear", "log"]
    guides: Mapping[str, float]
    multipliers: bool


class MomentHeader(TypedDict):
    generation: int
    text: str


class RemarkHeader(TypedDict):
    phase: Phase
    lines: Sequence[str]
    text: str


class FateHeader(TypedDict):
    role: Role
    text: str


class RunHeader(TypedDict):
    problem: Mapping[str, Any]
    samples: SamplesHeader | None
    algorithm: AlgorithmHeader
    seed: str
    firstFeasible: int | None
    start: Sequence[float] | None
    series: Sequence[SeriesHeader]
    moments: Sequence[MomentHeader]
    changes: Sequence[MomentHeader]
    remarks: Sequence[RemarkHeader]
    stories: Sequence[Sequence[int]]
    fates: Sequence[FateHeader]
    factNames: Sequence[str]
    penaltyLevels: Sequence[tuple[Sequence[float], Sequence[float]]]
    shapes: Sequence[ShapeHeader]


class GoalHeader(TypedDict):
    f: float
    x: Sequence[float] | None
    isComputed: Literal[True]


class ExtrasHeader(TypedDict):
    key: str
    reference: GoalHeader | None
    headlines: Sequence[str]
    multipliers: Mapping[str, float]
    earlier: str | None
    sentence: str
    hasLuck: bool
    offersStart: bool


class OpeningHeader(TypedDict):
    at: int | None
    plays: bool
    presenter: bool
    landscape: bool
    inside: bool
    wholeBox: bool


class PositionHeader(TypedDict):
    """Where a run lies among those that a page's sliders lead to."""

    rest: str
    """Stands for everything about the run that no slider sets."""
    sliders: Sequence[str]
    """What each slider shows, in the page's order."""
    greyLabel: str | None
    """What this run is called once it is the grey one. None while a pinned run has that part."""


class PlaylistHeader(TypedDict):
    key: str
    labels: Sequence[str]
    opening: OpeningHeader
    position: PositionHeader | None
    extras: ExtrasHeader
