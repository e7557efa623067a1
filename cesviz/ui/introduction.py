"""What a newcomer reads first: what is being minimised, and the method's idea."""

import html
import re

from cesviz.algorithms import Algorithm
from cesviz.problems import Problem

_LONGEST_FORMULA = 56
_MEANING_OF_F = {
    **dict.fromkeys(["pressure-vessel", "welded-beam", "welded-beam-deb"], "the cost"),
    **dict.fromkeys(["spring", "speed-reducer"], "the weight"),
    "three-bar-truss": "the bars' volume",
    "tin-can": "the metal's area",
    "knapsack": "the value packed",
}


def introduction_html(problem: Problem, method: Algorithm) -> str:
    idea = html.escape(method.card.line or method.card.idea)
    return f'<p>{_goal(problem)}</p><p title="{idea}"><b>The idea:</b> {idea}</p>'


def _goal(problem: Problem) -> str:
    formula = problem.statement.objective.text if problem.has_formulas else ""
    if 0 < len(formula) <= _LONGEST_FORMULA:
        what = f"f = {_typeset(formula)}"
    else:
        what = f"f, a function of {_counted(len(problem.variables), 'variable')}"
    if problem.in_catalogue and problem.id in _MEANING_OF_F:
        what = f"{_MEANING_OF_F[problem.id]} {what}"
    count = len(problem.constraints)
    where = f", inside the green region, which meets {_counted(count, 'constraint')}" if count else ""
    return f"<b>{'Maximise' if problem.maximize else 'Minimise'}</b> {what}{where}."


def _typeset(formula: str) -> str:
    """Lighter than KaTeX, which the first frame would wait for."""
    text = html.escape(formula).replace("**", "^").replace("*", "·").replace("-", "−")
    text = re.sub(r"\bsqrt\b", "√", re.sub(r"\bpi\b", "π", text))
    return re.sub(r"\^(\d+(?:\.\d+)?)(?![\w^.])", r"<sup>\1</sup>", text)


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
