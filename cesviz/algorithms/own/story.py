"""A generation of a user's search, told from what it evaluated and what it kept."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from cesviz.algorithms.events import Fate, Fates, Remark, Series, Snapshot
from cesviz.algorithms.lineage import pooled
from cesviz.algorithms.narration import EVALUATION, PARENTS, account, unless_undefined
from cesviz.algorithms.operators import places
from cesviz.algorithms.own.tried import Tried, contents
from cesviz.algorithms.search import Search
from cesviz.handling.feasibility import feasibility_order

PSEUDO_CODE = {
    "repeat": "repeat until the budget is spent:",
    "propose": "  propose some points",
    "evaluate": "  evaluate f and the violations v",
    "select": "  choose which points to keep",
}
_STANDING = "By the feasibility rules it has rank {rank} of {points}"
_FATES = Fates(
    {
        "kept": Fate("kept", f"The method keeps it. {_STANDING}, with f = {{f}}."),
        "kept though infeasible": Fate(
            "kept", f"The method keeps it, with a violation of {{violation}}. {_STANDING}."
        ),
        "dropped": Fate("discarded", f"The method does not keep it. {_STANDING}."),
        "undefined": Fate("discarded", "f or a constraint cannot be worked out here."),
        "undefined but kept": Fate(
            "kept", "The method keeps it, though f or a constraint is undefined here."
        ),
        "late": Fate("kept", f"The run ended before the method chose what to keep. {_STANDING}."),
    }
)
_PROPOSED = Remark("offspring", ("propose",), "The method proposes {evaluated:point|points}.")
_KEPT = Remark(
    "selection",
    ("select",),
    "It keeps {kept} of the {points:point|points}, {feasible_kept} of them feasible.",
)
_LATE = Remark("selection", ("select",), "The run ends here, before the method has chosen what to keep.")
_LOG_SCALE_FROM = 100


def explain(search: Search, before: Tried, fresh: Tried, kept: Tried, is_late: bool) -> Snapshot:
    """The rows are the points that were kept before or come back now, and then the fresh ones."""
    points, numbers = contents(before + kept + fresh)
    # Evaluations are numbered in order, so sorting puts the fresh ones last.
    numbers, distinct = np.unique(numbers, return_index=True)
    points, is_kept = points.take(distinct), np.isin(numbers, contents(kept)[1])
    order, parent_count = feasibility_order(points), len(points) - len(fresh)

    fate_of = np.where(points.feasible, _FATES["kept"], _FATES["kept though infeasible"])
    fate_of = np.where(is_kept, _FATES["late"] if is_late else fate_of, _FATES["dropped"])
    fate_of = unless_undefined(points, is_kept, fate_of, _FATES)
    story = *((PARENTS,) if parent_count else ()), _PROPOSED, EVALUATION, _LATE if is_late else _KEPT
    rows = pooled(points, np.full(len(fresh), -1))
    snapshot = account(search, rows, _FATES, fate_of, order.item(is_kept[order].argmax()), story)
    feasible_kept = int((is_kept & points.feasible).sum())
    snapshot.facts.update(kept=int(is_kept.sum()), feasible_kept=feasible_kept, points=len(points))
    snapshot.ranks = places(order)
    return snapshot


def charted(rows: Sequence[Mapping[str, float]]) -> list[tuple[Series, Sequence[float]]]:
    """A series for each keyword that was ever shown, with a gap where it was not."""
    found: list[tuple[Series, Sequence[float]]] = []
    for name in dict.fromkeys(name for row in rows for name in row):
        values = [row.get(name, math.nan) for row in rows]
        known = [value for value in values if not math.isnan(value)] or [0.0]
        is_wide = 0 < _LOG_SCALE_FROM * min(known) < max(known)
        title, caption = name.replace("_", " ").strip(), "What the method reported in each generation."
        series = Series(name, title[:1].upper() + title[1:], caption, scale="log" if is_wide else "linear")
        found.append((series, values))
    return found
