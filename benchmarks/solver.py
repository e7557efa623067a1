"""The solver beside its peers and against U."""

from collections.abc import Iterator
from functools import partial

import cesviz
from benchmarks import peers
from benchmarks.figures import Figure, at_least, at_most, timed
from benchmarks.unit import timed_in_units, unit_seconds
from cesviz.algorithms import all_algorithms
from cesviz.plan import plan

EVALUATIONS = 240_000
_COSTLY_BY_DESIGN = ("stochastic-ranking", "aschea", "homomorphous")
_PAPER_RUNS = [
    ("smes", "g07", 6),
    ("ses", "welded-beam", 10),
    ("apm", "g07", 20),
    ("coevolution", "spring", 30),
]


def _takes(algorithm: str, problem: str) -> bool:
    try:
        plan(problem, algorithm)
    except cesviz.InputError:
        return False
    return True


def in_units() -> Iterator[Figure]:
    yield Figure("U", f"{min(unit_seconds() for _ in range(7)):.3f} s")
    for algorithm, problem, limit in _PAPER_RUNS:
        units, run = timed_in_units(partial(cesviz.solve, problem, algorithm, preset="paper"))
        yield at_most(f"{algorithm}, paper, {problem}", units, limit, " U", f" (f = {run.best.f:.6g})")
    classroom = {
        f"{each.id} on {problem}": timed_in_units(partial(cesviz.solve, problem, each.id))[0]
        for each in all_algorithms()
        for problem in ("g06", "g08", "g12")
        if each.id not in _COSTLY_BY_DESIGN and _takes(each.id, problem)
    }
    slowest = max(classroom, key=classroom.__getitem__)
    yield at_most("slowest classroom run", classroom[slowest], 3, " U", f" ({slowest})")


def beside_peers() -> Iterator[Figure]:
    g07 = cesviz.load_problem("g07")
    results = {}
    for algorithm in ("smes", "stochastic-ranking"):
        seconds, run = timed(partial(cesviz.solve, g07, algorithm, preset="paper", evaluations=EVALUATIONS))
        results[algorithm] = seconds, run.best.f
    for name, in_python in peers.IN_PYTHON.items():
        results[name] = timed(partial(in_python, peers.Formulas(g07), EVALUATIONS, 1), repeats=1)
    for name, compiled in peers.COMPILED.items():
        results[name] = timed(partial(compiled, g07, EVALUATIONS, 1))
    for name, (seconds, f) in results.items():
        yield Figure(f"{name}, g07, {EVALUATIONS:,} evaluations", f"{seconds:.3g} s (f = {f:.5g})")

    def ratio(ours: str, *theirs: str) -> float:
        return min(results[name][0] for name in theirs) / results[ours][0]

    yield at_least("smes against pymoo's faster", ratio("smes", "pymoo GA", "pymoo SRES"), 30, "×")
    yield at_least("smes against SciPy", ratio("smes", "SciPy DE"), 6, "×")
    yield at_least(
        "stochastic-ranking against pymoo's SRES", ratio("stochastic-ranking", "pymoo SRES"), 3, "×"
    )
