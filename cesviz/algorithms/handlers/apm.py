"""`apm`: the adaptive penalty of Barbosa and Lemonge (2002)."""

import numpy as np

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.by_penalty import by_penalty, weight_per_constraint
from cesviz.algorithms.handler import Telling
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.papers import APM_PAPER
from cesviz.handling.penalty import LARGEST_COEFFICIENT, Penalty
from cesviz.handling.population import Population, finite_mean


def adaptive_penalty(population: Population) -> Penalty:
    """kⱼ = |⟨f⟩|·⟨vⱼ⟩ / Σ⟨vₗ⟩² (eq. 6), with f no better than ⟨f⟩ for an infeasible point (eq. 5)."""
    mean_f = float(finite_mean(population.f))
    mean_v = finite_mean(population.violations)
    worst = max(mean_v.tolist(), default=0.0)
    if worst == 0.0:
        return Penalty(weights=mean_v, floor=mean_f)
    share = mean_v / worst  # so that the squares neither overflow nor vanish
    k = abs(mean_f) * share / np.add.reduce(share * share) / worst
    return Penalty(weights=np.minimum(k, LARGEST_COEFFICIENT), floor=mean_f)


def _narrate(population: Population, penalty: Penalty) -> Telling:
    weights = np.asarray(penalty.weights)
    heaviest = int(weights.argmax())
    facts = {"mean_f": population.sense * penalty.floor, "heaviest": weights.item(heaviest)}
    if population.feasible.all():
        return Telling("Nobody violates a constraint, so every coefficient is 0 and F is simply f.", facts)
    return Telling(
        "Violated most on average is {constraint}, so it gets the largest coefficient, k = {heaviest}. "
        "No infeasible point may count its f as better than the mean, {mean_f}.",
        {**facts, "constraint": heaviest},
    )


_CHART = weight_per_constraint(
    "Penalty coefficients k, one for each constraint", "The constraint that is violated most weighs most."
)

Method(
    id="apm",
    name="Adaptive penalty for each constraint",
    group="penalty that adapts",
    position=10,
    main=True,
    card=Card(
        idea="Each generation, every constraint gets its own coefficient, in proportion to how badly the "
        "population violates it. An infeasible point also loses any advantage in f over the population's "
        "mean, and there is nothing to tune.",
        formula=r"F = \max(f, \langle f\rangle) + \sum_j k_j v_j, \qquad "
        r"k_j = |\langle f\rangle|\, \frac{\langle v_j\rangle}{\sum_l \langle v_l\rangle^2}",
        fails="The coefficients scale with the mean of f, so they fade when that mean is near zero, and "
        "adding a constant to f changes the search.",
        source="Barbosa and Lemonge (2002)",
        year=2002,
        line="Each constraint is weighted by how badly the population violates it.",
        when="For a penalty with nothing to tune, if f is not near 0.",
        aliases=("APM", "adaptive penalty method"),
        references=("barbosa-2002",),
        readings=(
            "When nobody violates any constraint, every coefficient is 0.",
            "The paper mutates the offspring of crossover. Its preset takes that literally, so "
            "parents that are not crossed are copied exactly.",
            "The paper gives no selection pressure. Its preset has 1.5, which comes closest to its results.",
            "The paper does not say which point its elitism keeps. Its preset keeps the best by the "
            "feasibility rules, so the best feasible point is never lost when the coefficients change.",
            "A departure: on mixed-integer the paper gives the integers 8 bits. Here they have as many "
            "as the rest.",
        ),
    ),
    rule={
        "weigh": "weigh each constraint by its mean violation: k",
        "penalise": "if infeasible, F = worse of f and mean f + Σ k·v",
    },
    handler=by_penalty(adaptive_penalty, _CHART, _narrate),
    series=_CHART.series,
    paper=APM_PAPER,
).register()
