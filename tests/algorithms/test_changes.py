"""Changing a parameter during a run, and starting the search at a point."""

import pickle

import numpy as np
import pytest

import cesviz
from cesviz.run import execute, plan
from tests.algorithms.support import every_pairing, method_of, problem_of, short_plan, short_run

WEDGE = problem_of("(x - 3)^2 + (y - 3)^2", "x = [0, 10]\ny = [0, 10]", ["x + y <= 4", "x - y <= 3"])


@pytest.mark.parametrize("engine", ["gray", "real", "es", "de"])
def test_a_weak_weight_that_is_raised_pulls_the_population_back(engine):
    weak = cesviz.solve(WEDGE, "static", engine=engine, weight=1, generations=30)
    raised = cesviz.solve(
        WEDGE, "static", engine=engine, weight=1, generations=90, changes={12: {"weight": 1e6}}
    )
    assert raised.history[:12].equals(weak.history[:12])
    assert raised.history["penalty"].tolist() == [1] * 12 + [1e6] * 79
    # With v = x + y − 4, F = (2 − v)²/2 + k·v² is least at v = 2/(1 + 2k).
    assert weak.final.violation == pytest.approx(2 / 3, abs=0.05)
    assert raised.final.violation < 0.01
    assert raised.parameters["weight"] == raised.recording.parameters["weight"] == 1
    assert (
        "Penalty weight changes from 1 to 1,000,000."
        in {m.generation: m.text for m in raised.recording.moments}[12]
    )


@pytest.mark.parametrize(
    ("algorithm", "name", "value"),
    [
        ("apm", "mutation_rate", 0.3),
        ("apm", "crossover", "one-point"),
        ("apm/real", "crossover_index", 30),
        ("de", "crossover_rate", 0.1),
        ("de", "differential_weight", 1.5),
        ("epsilon-de", "level_until", 0),
        ("smes", "diversity", 0.9),
        ("smes", "step_limit", 5),
        ("smes", "tolerance0", 3),
        ("aschea", "factor", 3),
        ("ses", "step_factor", 0.5),
        ("coevolution", "mutation_rate", 1),
        ("segregated", "heavy_weight", 2),
        ("stochastic-ranking", "pf", 1),
    ],
)
def test_a_change_takes_hold_at_its_generation_and_not_before(algorithm, name, value):
    plain, changed = (short_run("g11", algorithm, **more) for more in ({}, {f"{name}@2": value}))
    same = [
        np.array_equal(one.snapshot.x, other.snapshot.x)
        and plain.history.iloc[row].equals(changed.history.iloc[row])
        for row, (one, other) in enumerate(
            zip(plain.recording.frames[:4], changed.recording.frames[:4], strict=True)
        )
    ]
    assert same[:2] == [True, True]
    assert not all(same[2:])


def test_a_link_and_python_name_the_same_changes():
    typed = plan(
        "g06", "static", settings={"weight@40": "1e6", "engine": "DE", "weight": "1", "weight@9": "5"}
    )
    given = plan(
        "g06",
        "static",
        settings={"engine": "de", "weight": 1},
        changes={9: {"weight": 5}, 40: {"weight": 1e6}},
    )
    assert {typed, pickle.loads(pickle.dumps(typed))} == {given}
    assert typed.as_text == {"weight": "1", "engine": "de", "weight@9": "5", "weight@40": "1000000"}
    assert plan("g06", "static", settings=typed.as_text) == typed
    assert execute(typed, frames=False).summary()["changes"] == {"9": {"weight": 5}, "40": {"weight": 1e6}}


@pytest.mark.parametrize(
    ("algorithm", "options", "message"),
    [
        ("static", {"population@5": 10}, "population cannot change during a run.*These can: weight,"),
        ("static", {"engine@5": "de"}, "engine cannot change"),
        ("static", {"weight@251": 1}, "from generation 1 to 250, but not at 251"),
        ("static", {"weight@0": 1}, "not at 0"),
        ("static", {"weight@soon": 1}, "followed by a generation"),
        ("static", {"weight@5": -1}, "weight must be a number from 0"),
        ("static", {"changes": {5: 1e6}}, "new values for each generation"),
        ("segregated", {"light_weight@5": 1e7}, "must not be above heavy_weight"),
        ("levels", {"changes": {5: {"edges": [1], "weights": [1, 2]}}}, "not in how many numbers"),
        ("smes", {"start_spread": 0.1}, "give start too"),
        ("smes", {"engine": "de"}, "smes is a whole algorithm"),
        ("annealing", {"engine": "de"}, "cannot run on the engine de: it restarts from one point"),
        ("apm", {"engine": "grey"}, "Did you mean 'gray'"),
        ("apm", {"engine": "de", "bits": 9}, "apm has bits on the engine gray, but not on de"),
    ],
)
def test_what_cannot_be_done_says_why(algorithm, options, message):
    with pytest.raises(cesviz.InputError, match=message):
        cesviz.solve("g06", algorithm, **options)


@every_pairing
def test_every_method_starts_where_it_is_told(algorithm):
    def first_population(**settings):
        return short_run(WEDGE, algorithm, 1, start=[1, 2], **settings).recording.frames[0].snapshot.x

    anywhere, near = first_population(), first_population(start_spread=0.01)
    assert anywhere[0] == pytest.approx([1, 2], abs=1e-4) == near[0]
    assert np.abs(near - [1, 2]).max() < 0.6
    if len(near) > 20 and method_of(algorithm).group != "decoder":
        assert near.std(axis=0) == pytest.approx([0.1, 0.1], rel=0.4)
        assert np.abs(anywhere - [1, 2]).max() > 1


def test_a_spread_at_a_bound_stays_inside_and_heaps_nothing_up():
    run = execute(short_plan(WEDGE, "smes", 1, start=[0, 10], start_spread=0.1))
    x = run.recording.frames[0].snapshot.x[1:]
    assert ((x > 0) & (x < 10)).all()
