"""The list of algorithms. A module anywhere in this package joins it by calling `register`."""

import importlib
import pkgutil
import warnings
from functools import cache
from pathlib import Path

from cesviz.algorithms.algorithm import GROUPS, Algorithm
from cesviz.errors import InputError, quote, unknown_name

RECOMMENDED = "epsilon-de"
# Users may have given these ids to methods of their own before there were built-in ones.
_LENT = {
    "active-cma",
    "barrier",
    "de",
    "dominance-tournament",
    "epsilon-de",
    "geneas",
    "genocop",
    "lagrangian",
    "niched",
    "repair",
    "self-adaptive",
    "socio-behavioural",
}

_built_in: dict[str, Algorithm] = {}
_registered: dict[str, Algorithm] = {}


def register(algorithm: Algorithm) -> Algorithm:
    """Add an algorithm. A user's own may be defined again, as in a notebook; a built-in one may not."""
    is_own = algorithm.group == "your own"
    if is_own:
        _import_built_in()
    if algorithm.id in _built_in:
        if not (is_own and algorithm.id in _LENT):
            raise InputError(f"{quote(algorithm.id)} is the id of a built-in algorithm. Choose another.")
        if _registered[algorithm.id].group != "your own":
            warnings.warn(_taken(algorithm.id), stacklevel=3)
    elif not is_own:
        _built_in[algorithm.id] = algorithm
    _registered[algorithm.id] = algorithm
    return algorithm


def unregister(algorithm_id: str) -> None:
    """Forget a user's own method. A built-in one whose id it had taken comes back."""
    del _registered[algorithm_id]
    if algorithm_id in _built_in:
        _registered[algorithm_id] = _built_in[algorithm_id]


def note_on(algorithm: Algorithm) -> str | None:
    """What to tell a user whose own method has the id of a built-in one."""
    return _taken(algorithm.id) if algorithm.group == "your own" and algorithm.id in _built_in else None


def _taken(algorithm_id: str) -> str:
    return (
        f"Your method keeps the id {quote(algorithm_id)}, which a built-in one has too. "
        "To use both, give yours another id."
    )


def recommended() -> Algorithm:
    """The built-in one, whatever a user has registered."""
    _import_built_in()
    return _built_in[RECOMMENDED]


def find_algorithms(text: str) -> list[Algorithm]:
    """Those whose id, name, other names or source hold every word of the text."""
    words = _folded(text).split()
    return [
        each
        for each in all_algorithms()
        if all(
            word in _folded(" ".join((each.id, each.name, each.card.source, *each.card.aliases)))
            for word in words
        )
    ]


def _folded(text: str) -> str:
    return text.casefold().replace("’", "'").replace("-", " ").replace("ϵ", "ε")


def all_algorithms() -> list[Algorithm]:
    """Every algorithm, by group and then by its declared position."""
    _import_built_in()
    return sorted(_registered.values(), key=lambda each: (GROUPS.index(each.group), each.position, each.id))


def get_algorithm(algorithm_id: str) -> Algorithm:
    _import_built_in()
    if algorithm_id not in _registered:
        raise unknown_name("algorithm", str(algorithm_id), _registered)
    return _registered[algorithm_id]


@cache
def _import_built_in() -> None:
    for module in pkgutil.walk_packages([str(Path(__file__).parent)], f"{__package__}."):
        importlib.import_module(module.name)
