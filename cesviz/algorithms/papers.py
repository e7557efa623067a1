"""The settings of an engine with which a paper ran its methods."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from cesviz.algorithms.parameters import Parameters


@dataclass(frozen=True)
class PaperSettings:
    """A method's paper preset for its usual engine, as changes to that engine's own."""

    changes: Parameters = field(default_factory=dict)
    published: frozenset[str] = frozenset()
    per_problem: Mapping[str, Parameters] = field(default_factory=dict)


_OPERATORS = ("population", "generations", "selection", "crossover", "crossover_rate", "mutation_rate")

APM_PAPER = PaperSettings(
    changes={"pressure": 1.5, "elite": "rules"},
    published=frozenset((*_OPERATORS, "bits", "tolerance")),
    per_problem={
        "crescent": {"population": 50, "generations": 50, "bits": 20},
        "mixed-integer": {"population": 250, "generations": 100},
        "welded-beam-deb": {"population": 80, "generations": 500, "bits": 30},
    },
)
UNPUBLISHED = PaperSettings(changes=APM_PAPER.changes, per_problem=APM_PAPER.per_problem)
"""For a method that no paper ran on the Gray-coded engine: it borrows `apm`'s settings."""
BASELINE_PAPER = PaperSettings(
    changes={
        "population": 100,
        "generations": 360,
        "selection": "roulette",
        "crossover": "one-point",
        "crossover_rate": 0.6,
        "mutation_rate": 0.01,
        "mutate": "all",
    },
    published=frozenset(_OPERATORS),
)
"""The four penalty methods that Mezura-Montes, Coello Coello and Landa-Becerra (2003) compare with."""
DE_SETTINGS = frozenset(
    {"population", "generations", "differential_weight", "crossover", "crossover_rate", "tolerance"}
)
"""What the papers of the CEC 2006 competition give for differential evolution."""
