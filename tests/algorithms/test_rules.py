"""Each rule against a case worked by hand."""

import math
from dataclasses import replace

import numpy as np
import pytest

from cesviz import Penalty, Population
from cesviz.algorithms.coevolution import digits
from cesviz.algorithms.coevolution.pairs import pair_scores
from cesviz.algorithms.engines.gray import coding
from cesviz.algorithms.engines.gray.selection import draw_parents, roulette_weights
from cesviz.algorithms.handler import rank_by_penalty
from cesviz.algorithms.handlers.apm import adaptive_penalty
from cesviz.algorithms.operators import mutate_within_bounds
from cesviz.algorithms.reasons import RULES, by_rules, rule_between
from cesviz.algorithms.search import Search
from cesviz.algorithms.ses.rules import mean_deviation, next_selection_ratio, one_fifth_rule
from cesviz.algorithms.smes.steps import Family, recombine, select
from cesviz.handling.feasibility import best_row, feasibility_order
from cesviz.handling.penalty import penalised
from tests.algorithms.support import points_of, problem_of, short_run


@pytest.fixture
def rng():
    with np.errstate(all="ignore"):
        yield np.random.default_rng(1)


@pytest.mark.parametrize(
    ("f", "g", "rules"),
    [
        ([1, 2], [-1, 0], ("f", "f")),
        ([1, 2], [3, 0], ("infeasible", "feasible")),
        ([1, 2], [3, 4], ("violation", "violation")),
        ([1, 2], [3, 3], ("f at equal violation", "f at equal violation")),
        ([1, 1], [-1, -2], ("tie", "tie")),
        ([math.nan, 2], [-1, 4], ("undefined", "defined")),
    ],
)
def test_the_rule_that_decides_between_two_points(rng, f, g, rules):
    points = points_of(f, g)
    one, other = points.candidate(0), points.candidate(1)
    assert (rule_between(one, other), rule_between(other, one)) == rules
    table, reason_of = by_rules(points, np.array([1, 0]))
    assert [table[at] for at in reason_of] == [RULES[name] for name in rules]


def test_the_feasibility_rules():
    points = points_of([-9, 5, math.nan, 3, -1], [2, -1, -1, 0, 0.5])
    assert feasibility_order(points).tolist() == [3, 1, 4, 0, 2]
    assert best_row(points) == 3


def test_every_term_of_a_penalty():
    penalty = Penalty(
        [2, 3], power=2, floor=1, ceiling=6, offset=7, per_violation=10, edges=[1], factors=[1, 5]
    )
    points = points_of([0, 9, 0], [[1, 2], [-1, 0.5], [0, -3]])
    assert penalised(penalty, points).tolist() == [1 + 7 + (2 + 10) + (60 + 10), 6 + 7 + 0.75 + 10, 0]


@pytest.mark.parametrize(("successes", "sigma"), [(0, 2), (1, 2), (2, 4), (3, 8)])
def test_the_one_fifth_rule(successes, sigma):
    assert one_fifth_rule(4, successes, generations=10, factor=0.5) == sigma


@pytest.mark.parametrize(
    ("f", "deviation", "ratio"),
    [
        ([7, 7, 7, math.inf], 0, 0.3),
        ([30] + [10] * 19, 0.095, 0.3),
        ([30] + [10] * 9, 0.18, 0.6),
        ([10, 20, 30], 1 / 3, 1),
    ],
)
def test_the_selection_ratio_moves_both_ways(f, deviation, ratio):
    assert mean_deviation(f) == pytest.approx(deviation)
    assert next_selection_ratio(0.6, mean_deviation(f), factor=2) == ratio


def test_a_run_of_ses_follows_its_two_rules():
    run = short_run("g06", "ses", 30, interval=0.1)
    history, frames = run.history, run.recording.frames
    for t in range(2, 301, 2):
        wins = sum(each.snapshot.leader == 4 for each in frames[t - 1 : t + 1])  # row 4 is the child
        assert history["success_rate"][t] == wins / 2
        assert history["sigma"][t] / history["sigma"][t - 1] == pytest.approx(1 / 0.95 if wins else 0.95)
        assert (frames[t].snapshot.facts["successes"], frames[t].snapshot.facts["sigma"]) == (
            wins,
            history["sigma"][t],
        )
    path = np.array([frame.snapshot.x[frame.snapshot.leader] for frame in frames])
    f = run.plan.problem.evaluate(path).f[1:31]
    scaled = (f - f.min()) / np.ptp(f)
    assert history["mean_deviation"][30] == pytest.approx(np.abs(scaled - scaled.mean()).mean())


def test_the_diversity_share(rng):
    # Of each three infeasible points the middle one is second by violation and first by f.
    trio_f, trio_g = [9, 1, 5], [1, 2, 3]
    pool = points_of(trio_f + [0] * 97 + trio_f + [0] * 297, trio_g + [0] * 97 + trio_g + [0] * 297)
    assert pool.feasible[select(rng, pool, 100, 0).survivors].all()
    assert set(select(rng, pool, 100, 1).survivors.tolist()) == {1, 101}
    survivors = np.concatenate([select(rng, pool, 100, 0.03).survivors for _ in range(500)])
    assert len(survivors) == 50_000
    assert [np.mean(survivors == 1), np.mean(survivors == 101)] == pytest.approx([0.015, 0.015], abs=0.002)


def test_the_rules_fill_the_place_when_no_point_is_infeasible(rng):
    assert select(rng, points_of([3, 1, 2, math.nan], [0, 0, 0, 1]), 2, 1).survivors.tolist() == [1, 2]


def test_combined_crossover():
    family = Family(np.array([0]), np.array([[1, 2, 1]]), np.array([[1, 0.5, 0]]), np.array([[0, 1, 0.5]]))
    parents = np.array([[1.0, 2, 3], [10, 20, 30], [100, 200, 300]])
    x, sigma = recombine(family, parents, parents * 2)
    assert (x.tolist(), sigma.tolist()) == ([[10, 101, 3]], [[2, 400, 33]])


def test_the_tolerance_shrinks_by_a_constant_factor():
    run = short_run("g11", "smes", 4, tolerance0=1, tolerance=1e-4)
    assert run.history["tolerance"].tolist() == pytest.approx([1, 0.1, 0.01, 1e-3, 1e-4])
    assert short_run("g11", "smes", 4, tolerance=0).history["tolerance"].iloc[-1] == 0


def test_a_step_out_of_bounds_is_drawn_again_and_never_clipped():
    search = Search(problem_of("x"), {"tolerance": 0}, seed=1)
    x = np.full((2000, 1), 0.001)
    moved = mutate_within_bounds(search, x, np.full_like(x, 0.1))
    assert moved.min() > 0
    assert moved.mean() == pytest.approx(0.1 * math.sqrt(2 / math.pi), rel=0.05)  # a half-normal
    assert (mutate_within_bounds(search, x, np.full_like(x, 1e12)) == x).all()


def test_apm_on_a_worked_population_and_its_proved_property():
    # ⟨f⟩ = −5 and ⟨v⟩ = (1, 2), so k = 5·(1, 2)/5. The first two points violate just as the mean does.
    points = points_of([-8, -2, -4, -6], [[1, 2], [1, 2], [2, 4], [-1, 0]])
    penalty = adaptive_penalty(Population(points.f, points.violations, points.feasible))
    assert penalty.weights.tolist() == [1, 2]
    assert penalised(penalty, points).tolist() == [-5 + 5, -2 + 5, -4 + 10, -6]


def test_apm_has_no_coefficients_without_violations():
    points = points_of([1, 2], [-1, -2])
    assert adaptive_penalty(Population(points.f, points.violations, points.feasible)).weights.tolist() == [0]


def test_the_score_of_a_weight_pair():
    scores = pair_scores(np.array([10, 0, 4, 6]), np.array([5, math.nan, 1, 2]), size=20)
    assert scores.tolist() == [10 + 0, 0, 4 + 20, 6 + 15]


def test_scores_appear_as_pairs_finish_and_final_comes_from_the_best_pair():
    run = short_run("g04", "coevolution")
    frames = [frame.snapshot for frame in run.recording.frames]
    known = [int(np.isfinite(each.shapes[0].scores).sum()) for each in frames[:13]]
    assert known == [0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 0]
    assert [each.facts["pair"] for each in frames[:13:4]] == [1, 2, 3, 1]
    best_of_first_round = frames[11].shapes[0].points[frames[11].shapes[0].scores.argmax()]
    assert frames[12].shapes[0].points[0].tolist() == best_of_first_round.tolist()
    last_of_best_pair = frames[12 + 4 * frames[-1].shapes[0].scores.argmax() + 3]
    assert run.final.x.tolist() == last_of_best_pair.x[last_of_best_pair.leader].tolist()


def test_parallel_populations_never_mix():
    run = short_run("g04", "coevolution", mode="parallel")
    assert len(run.history) == 2 * 4
    snapshot = run.recording.frames[1].snapshot
    children, which = np.nonzero(snapshot.origins >= 0)
    assert len(snapshot.penalties) == 3
    assert (snapshot.penalty_of[snapshot.origins[children, which]] == snapshot.penalty_of[children]).all()


def test_digit_mutation_stays_a_digit_and_fades(rng):
    settings = {"crossover_rate": 0, "mutation_rate": 1, "decay": 5}
    fives, parents = np.full((200, 6), 5.0), np.zeros((2, 200), dtype=int)
    early, *_, late = (
        each.breed(fives, parents) for each in digits.variations(rng, (1, 200, 6), 20, settings)
    )
    assert set(early.ravel().tolist()) == set(range(10))
    assert (early[0] == 5).all()
    assert (late == 5).all()


def test_gray_code():
    codes = np.array([0b000, 0b001, 0b011, 0b010, 0b110, 0b111, 0b101, 0b100])
    assert (coding.to_shares(codes, 3) * 7).round().tolist() == list(range(8))
    assert coding.from_shares(np.arange(8) / 7, 3).tolist() == codes.tolist()
    assert coding.to_shares(np.array([1 << 51]), 52).tolist() == [1]


def bred(rng, **changes):
    """Children of a string of zeros and a string of ones, as text."""
    settings = {"population": 2000, "bits": 4, "crossover": "mixed", "crossover_rate": 1, "mutation_rate": 0}
    variation = next(coding.variations(rng, 3, settings | {"mutate": "all"} | changes))
    genes = variation.apply(np.zeros((2000, 3), dtype=int), np.full((2000, 3), 15))
    return ["".join(f"{gene:04b}" for gene in row) for row in genes.tolist()]


def test_crossover_cuts_anywhere_in_the_whole_string(rng):
    assert set(bred(rng, crossover="one-point")[2:]) == {"0" * cut + "1" * (12 - cut) for cut in range(1, 12)}
    assert all(
        "0" not in child.strip("0") and child[0] == "0" for child in bred(rng, crossover="two-point")[2:]
    )


def test_bits_flip_at_the_mutation_rate_except_in_the_elite(rng):
    elite, copy, *others = bred(rng, crossover_rate=0, mutation_rate=0.2)
    assert (elite.count("1"), copy.count("1")) == (0, 1)
    assert "".join(others).count("1") / (12 * 1998) == pytest.approx(0.2, abs=0.01)
    assert "1" not in "".join(bred(rng, crossover_rate=0, mutation_rate=0.2, mutate="crossed")[2:])


def test_roulette_weights():
    assert roulette_weights(np.array([10.0, 12, 14, 18] + [30] * 6))[:4] == pytest.approx(
        [1, 1 / 2, 1 / 3, 1 / 5]
    )
    assert roulette_weights(np.full(5, 3.0)).tolist() == [1] * 5


RANK_SELECTION = {"selection": "rank", "pressure": 3, "elite": "fittest"}


def test_rank_selection_gives_the_best_eighth_half_of_the_draws(rng):
    points = points_of(range(8000), [0] * 8000)
    drawn = draw_parents(rng, rank_by_penalty(points, Penalty()), points, RANK_SELECTION)
    assert np.mean(drawn < 1000) == pytest.approx(0.5, abs=0.02)


@pytest.mark.parametrize(
    ("elite", "g", "changes", "row"),
    [
        ("fittest", [0, 3, 0, 1], {}, 1),
        ("rules", [0, 3, 0, 1], {}, 2),
        ("rules", [1, 3, 4, 2], {}, 0),
        ("rules", [0, 3, 0, 1], {"eligible": 2}, 3),
        ("rules", [0, 3, 0, 1], {"restart": True}, 1),
    ],
)
def test_the_elite_is_the_fittest_or_the_best_by_the_rules_that_may_breed(rng, elite, g, changes, row):
    points = points_of([4, 1, 3, 2], g)
    ranking = replace(rank_by_penalty(points, Penalty()), **changes)
    assert draw_parents(rng, ranking, points, RANK_SELECTION | {"elite": elite})[:2].tolist() == [row, row]


@pytest.mark.parametrize("selection", ["rank", "roulette"])
def test_the_death_penalty_draws_feasible_parents_or_else_evenly(rng, selection):
    def draw(g):
        points = points_of(range(1000), g)
        ranking = rank_by_penalty(points, Penalty(math.inf))
        return draw_parents(rng, ranking, points, RANK_SELECTION | {"selection": selection})

    assert set(draw([1e-9] * 998 + [0, 0]).tolist()) == {998, 999}
    assert draw(np.arange(1, 1001)).mean() == pytest.approx(500, abs=30)
