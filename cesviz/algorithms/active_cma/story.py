"""One trial of `active-cma`, told in words."""

from functools import cache
from typing import Literal, NamedTuple

import numpy as np

from cesviz.algorithms.engines.cma.ellipses import ellipse
from cesviz.algorithms.events import Fate, Remark, Snapshot
from cesviz.algorithms.narration import EVALUATION, first_account, head_counts
from cesviz.algorithms.reasons import RULES, explained, rule_between
from cesviz.algorithms.search import Search
from cesviz.arrays import Flags, Floats
from cesviz.handling.points import Candidate, judge

Outcome = Literal["violation", "success", "failure", "bad failure"]


class Trial(NamedTuple):
    parent: Candidate
    tried: Candidate
    outcome: Outcome
    misses: int


PSEUDO_CODE = {
    "start": "start from one point, with a round ellipse",
    "repeat": "repeat each generation:",
    "draw": "  draw a trial from the ellipse: x + σ·A·z",
    "evaluate": "  evaluate f and the violations v",
    "select": "  keep the better, by the feasibility rules",
    "flatten": "  outside: flatten A against that boundary",
    "resize": "  otherwise adapt σ, to win 2 trials in 11",
    "stretch": "  a win: stretch A along the recent steps",
    "narrow": "  a bad loss: narrow A along that step",
}
_STAYS = Fate("kept", "It beats the trial, so it stays. {why}")
_REPLACED = Fate("discarded", "The trial is at least as good, and takes over. {why}")
_WINS = Fate("kept", "This trial is at least as good as the current point, and takes over. {why}")
_LOSES = Fate("discarded", "This trial loses to the current point. {why}")
_TEACHES = Fate("discarded", "It is outside, so it goes, but it shows which way the boundary lies.")
_ORIGINS, _ROWS, _RIVALS = np.array([[-1, -1], [0, -1]]), np.array([0, 1]), np.array([1, 0])
_PARENT = {
    True: Remark("parents", ("repeat",), "The current point is feasible, and will stay so from now on."),
    False: Remark("parents", ("repeat",), "The current point is infeasible, so the rules look for a way in."),
}
_DRAWN = "A trial is drawn from the ellipse, whose size is {sigma_percent}% of the range."
_MISSED = " Before it, {misses:draw|draws} left the box, which flattened the ellipse against those bounds."
_SELECTION = {
    True: Remark("selection", ("select",), "The trial is at least as good, so it takes over."),
    False: Remark("selection", ("select",), "The current point is better, so it stays."),
}
_ADAPTATION = {
    "violation": Remark(
        "adaptation",
        ("flatten",),
        "The trial broke a constraint. Such steps point across its boundary on average, "
        "so the ellipse gets flatter in that direction.",
    ),
    "success": Remark(
        "adaptation", ("resize", "stretch"), "The ellipse stretches along the recent steps that succeeded."
    ),
    "failure": Remark("adaptation", ("resize",), "σ shrinks while fewer than 2 trials in 11 succeed."),
    "bad failure": Remark(
        "adaptation",
        ("resize", "narrow"),
        "The trial is worse than the point of five successes ago, so the ellipse narrows along that step.",
    ),
}


def explain_start(search: Search, point: Candidate, axes: Floats) -> Snapshot:
    x, f, _, constraints = (np.array([each], dtype=float) for each in point)
    points = judge(x, f, constraints, search.problem.inequality_count, search.tolerance)
    snapshot = first_account(search, points, 0, fate=Fate("kept", "The search starts here."))
    snapshot.shapes = (ellipse(search, x[0], axes),)
    return snapshot


def explain(search: Search, trial: Trial, sigma: float, A: Floats) -> Snapshot:
    parent, tried, outcome, misses = trial
    x, leader = np.array([parent.x, tried.x]), int(outcome == "success")
    rules = rule_between(parent, tried), rule_between(tried, parent)
    feasible, fates, story, facts = _told(not parent.violation, not tried.violation, outcome, rules, misses)
    return Snapshot(
        x=x,
        parent_count=1,
        feasible=feasible,
        origins=_ORIGINS,
        fates=fates,
        fate_of=_ROWS,
        leader=leader,
        tolerance=search.tolerance,
        story=story,
        facts={**facts, "sigma_percent": 100 * sigma},
        rivals=_RIVALS,
        shapes=(ellipse(search, x[leader], sigma * A),),
    )


@cache
def _told(
    was_inside: bool, is_inside: bool, outcome: Outcome, rules: tuple[str, str], misses: int
) -> tuple[Flags, tuple[Fate, ...], tuple[Remark, ...], dict[str, float]]:
    """Thousands of trials end in the same few ways, and can share all but their coordinates."""
    won, feasible = outcome == "success", np.array([was_inside, is_inside])
    pair = (_REPLACED, _WINS) if won else (_STAYS, _TEACHES if outcome == "violation" else _LOSES)
    fates = tuple(explained(fate, RULES[rule]) for fate, rule in zip(pair, rules, strict=True))
    drawn = Remark("offspring", ("draw",), _DRAWN + (_MISSED if misses else ""))
    story = _PARENT[was_inside], drawn, EVALUATION, _SELECTION[won], _ADAPTATION[outcome]
    return feasible, fates, story, {**head_counts(feasible, 1), "misses": misses}
