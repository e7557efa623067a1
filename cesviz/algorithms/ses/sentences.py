"""The pseudo-code of `ses`, and everything that can be said about one of its generations."""

from functools import cache

from cesviz.algorithms.events import Fate, Fates, Remark
from cesviz.algorithms.reasons import RULES

PSEUDO_CODE = {
    "start": "start from one point",
    "repeat": "repeat each generation:",
    "mutate": "  make λ mutants, each a random step of size σ away",
    "mix": "  with chance Sr: mix them into one child, which",
    "contest": "    takes over if the feasibility rules prefer it",
    "try all": "  otherwise: evaluate every mutant, and move to",
    "free step": "    the best by f alone or by the rules (coin toss)",
    "grow": "  now and then: grow σ if over 1/5 of children won,",
    "shrink": "    and shrink it if fewer did",
    "ratio": "  now and then: lower Sr if f stalls, or raise it",
}
PLAIN_PSEUDO_CODE = {
    name: line for name, line in PSEUDO_CODE.items() if name not in ("try all", "free step", "ratio")
} | {"mix": "  mix them into one child and evaluate it; it"}

_WON = {name: RULES[name].text for name in ("f", "feasible", "violation", "f at equal violation", "defined")}
_WON["tie"] = "Nothing tells it from the other, and in a tie the earlier point stays."
_LOST = _WON | {"feasible": RULES["infeasible"].text, "defined": RULES["undefined"].text}
FATES = Fates(
    {
        **{f"won {rule}": Fate("kept", f"It wins. {text}") for rule, text in _WON.items()},
        **{f"lost {rule}": Fate("discarded", f"It loses. {text}") for rule, text in _LOST.items()},
        "donor": Fate(
            "unevaluated", "This mutant is never evaluated. It only gives coordinates to the child."
        ),
        "unused": Fate(
            "unevaluated", "This mutant is never evaluated, and by chance the child takes nothing from it."
        ),
        "replaced": Fate(
            "retired", "In a free step the current point makes way without a contest, even for a worse one."
        ),
        "taken by f": Fate("kept", "The coin chose f alone, and no mutant has a better f than this one."),
        "taken by rules": Fate(
            "kept", "The coin chose the feasibility rules, and no mutant beats this one by them."
        ),
        "rescued": Fate(
            "rescued",
            "The coin chose f alone, and its f of {f} is the best, so it is kept despite a violation of "
            "{violation}.",
        ),
        "passed over": Fate(
            "discarded", "The coin chose f alone, and its f of {f} does not beat the winner's {rival_f}."
        ),
    }
)

_STATES = {
    "feasible": "feasible, with f = {who_f}",
    "infeasible": "infeasible, with f = {who_f} and a violation of {who_violation}",
    "undefined": "undefined: f or a constraint cannot be worked out there",
}
_VERDICTS = {
    "child f": "Both are feasible and the child's f is better, {child_f} against {parent_f}, so it "
    "takes over.",
    "parent f": "Both are feasible and the child's f is worse, {child_f} against {parent_f}, so it "
    "is dropped.",
    "child feasible": "The child is feasible and the current point is not, so the child takes over.",
    "parent feasible": "The current point is feasible and the child is not, so the child is dropped "
    "whatever its f.",
    "child violation": "Both are infeasible and the child violates less, {child_violation} against "
    "{parent_violation}, so it takes over.",
    "parent violation": "Both are infeasible and the child violates more, {child_violation} against "
    "{parent_violation}, so it is dropped.",
    "child f at equal violation": "Both violate equally and the child's f is better, so it takes over.",
    "parent f at equal violation": "Both violate equally and the child's f is worse, so it is dropped.",
    "child defined": "The current point is undefined and the child is not, so the child takes over.",
    "parent defined": "An undefined child loses to any other point, so it is dropped.",
    "parent tie": "Nothing tells the child from the current point, so the current point stays.",
}
_COINS = {
    "by f": "The coin says f alone, so the search moves to the mutant with the best f. It is ",
    "by rules": "The coin says the feasibility rules, so the search moves to the best mutant by them. It is ",
}
_WINS = "{successes:child|children} won in the last {window:generation|generations}, "
_SIGMA_CHANGES = {
    "waits": "σ stays at {sigma} for now: the 1/5 rule counts the wins once in "
    "{window:generation|generations}.",
    "grows": _WINS + "more than one in five, so σ grows from {old_sigma} to {sigma}.",
    "shrinks": _WINS + "fewer than one in five, so σ shrinks from {old_sigma} to {sigma}.",
    "stays": _WINS + "exactly one in five, so σ stays at {sigma}.",
}
_BRIEF_SIGMA_CHANGES = {
    "waits": "",
    "grows": " The 1/5 rule grows σ to {sigma}.",
    "shrinks": " The 1/5 rule shrinks σ to {sigma}.",
    "stays": " The 1/5 rule leaves σ at {sigma}.",
}
_RATIO_CHANGES = {
    "falls": "f has mostly stood still (deviation {deviation}, under 0.1), so Sr goes from {old_ratio} to "
    "{ratio}, for more free steps.",
    "rises": "f has moved about (deviation {deviation}, over 0.2), so Sr goes from {old_ratio} to {ratio}; "
    "at 1 there are no free steps.",
    "stays": "The deviation of f, {deviation}, lies between 0.1 and 0.2, so Sr stays at {ratio}.",
}
_MUTANTS = "Random steps of about σ = {old_sigma} make {mutants:mutant|mutants}. "


def state(name: str, who: str) -> str:
    return _STATES[name].replace("{who_", "{" + who + "_")


@cache
def story(
    has_ratio: bool, parent: str, step: tuple[str, str, str], sigma_change: str, ratio_change: str | None
) -> tuple[Remark, ...]:
    """`step` is its kind, the state of the child or chosen mutant, and what decided."""
    kind, child, decision = step
    if kind == "contest":
        odds = "This is a contest (chance Sr = {old_ratio}): one" if has_ratio else "One"
        middle = (
            Remark(
                "offspring",
                ("mutate", "mix"),
                f"{_MUTANTS}{odds} child takes each coordinate from one of them.",
            ),
            Remark("evaluation", ("mix",), f"Only the child is evaluated. It is {state(child, 'child')}."),
            Remark("selection", ("contest",), _VERDICTS[decision]),
        )
    else:
        middle = (
            Remark(
                "offspring",
                ("mutate",),
                _MUTANTS + "This is a free step: one of them will take over, even if worse.",
            ),
            Remark(
                "evaluation", ("try all",), "Every mutant is evaluated: {feasible} feasible out of {mutants}."
            ),
            Remark("selection", ("try all", "free step"), f"{_COINS[decision]}{state(child, 'child')}."),
        )
    current = Remark("parents", ("repeat",), f"The current point is {state(parent, 'parent')}.")
    return (current, *middle, _adaptation(sigma_change, ratio_change))


def _adaptation(sigma_change: str, ratio_change: str | None) -> Remark:
    sigma_lines = ("grow", "shrink")
    if ratio_change is None:
        return Remark("adaptation", sigma_lines, _SIGMA_CHANGES[sigma_change])
    lines = ("ratio",) if sigma_change == "waits" else (*sigma_lines, "ratio")
    return Remark("adaptation", lines, _RATIO_CHANGES[ratio_change] + _BRIEF_SIGMA_CHANGES[sigma_change])
