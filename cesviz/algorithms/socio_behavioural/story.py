"""One step of `socio-behavioural`, told in words."""

from typing import NamedTuple

import numpy as np

from cesviz.algorithms.events import Fate, Fates, Remark, Snapshot
from cesviz.algorithms.lineage import pooled
from cesviz.algorithms.narration import EVALUATION, account, first_account
from cesviz.algorithms.search import Search
from cesviz.algorithms.shapes import Arrows, Groups
from cesviz.arrays import Flags, Indices
from cesviz.handling.feasibility import best_row
from cesviz.handling.points import Points


class Ranks(NamedTuple):
    """Who belongs where, and who follows whom. Arrays but the last have a row for each point."""

    society: Indices
    leads: Flags
    followed: Indices
    movers: Indices


PSEUDO_CODE = {
    "start": "scatter N points",
    "repeat": "repeat each step:",
    "cluster": "  split the points into societies, by distance",
    "lead": "  leaders: those not dominated in violations",
    "head": "  the leaders choose their own leaders likewise",
    "follow": "  all others move, mostly towards a leader",
    "evaluate": "  evaluate f and the violations v",
    "select": "  every move stands, for better or worse",
}
_FATES = Fates(
    {
        "head": Fate("kept", "It is a leader among the leaders, so it stays where it is."),
        "leader": Fate(
            "retired", "It leads its society, but moves after the nearest of the leaders' leaders."
        ),
        "member": Fate("retired", "It is no leader, so it moves after the nearest leader of its society."),
        "moved": Fate("kept", "This is where a point moved to. The move stands, for better or worse."),
    }
)
_STORY = (
    Remark(
        "parents",
        ("repeat", "cluster", "lead", "head"),
        "The points form {societies:society|societies} with {leaders:leader|leaders}, "
        "who choose {heads} of themselves to lead them.",
    ),
    Remark(
        "offspring",
        ("follow",),
        "The other {evaluated} move. Each variable is drawn between the point's own value and its leader's "
        "with a chance of {between_percent}%, and otherwise beyond both.",
    ),
    EVALUATION,
    Remark(
        "selection", ("select",), "Every move stands. Only the leaders' leaders are safe from getting worse."
    ),
)


def explain_start(search: Search, points: Points) -> Snapshot:
    return first_account(
        search, points, best_row(points), fate=Fate("kept", "It belongs to the first population.")
    )


def explain(search: Search, pool: Points, ranks: Ranks, best: int) -> Snapshot:
    society, leads, followed, movers = ranks
    size = len(society)
    fate_of = np.full(len(pool), _FATES["moved"])
    fate_of[:size] = _FATES["head"]
    fate_of[movers] = np.where(leads[movers], _FATES["leader"], _FATES["member"])
    leaders = np.flatnonzero(leads)
    snapshot = account(search, pooled(pool, movers), _FATES, fate_of, best, _STORY)
    snapshot.facts.update(societies=society.max().item() + 1, leaders=len(leaders), heads=size - len(movers))
    snapshot.facts["between_percent"] = 100 * search.parameters["between"]
    snapshot.shapes = (
        Groups("society", np.concatenate((society, np.full(len(movers), -1))), leaders),
        Arrows("follows", movers, followed[movers], movers),
    )
    return snapshot
