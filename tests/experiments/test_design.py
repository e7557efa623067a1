import pickle
import shlex

import pytest

from cesviz import InputError, load_problem, solve
from cesviz.experiments import STUDIES, command_line, experiment, fair_plans, make_design
from tests.experiments.support import line


def parameters_by_label(design):
    return {cell.label: cell.plan.parameters for cell in design.cells}


def test_plans_cover_every_combination_seed_by_seed():
    design = make_design(["smes", "apm"], ["g06", "g08"], runs=2, seed=7)
    assert [(plan.seed, plan.problem.id, plan.algorithm) for plan in design.plans] == [
        (seed, problem, algorithm)
        for seed in (7, 8)
        for problem in ("g06", "g08")
        for algorithm in ("smes", "apm")
    ]


def test_a_design_is_a_value():
    design = make_design("static", "g06", runs="2", sweeps={"weight": "1, 1e2, 100"})
    same = make_design(["static", "static"], [load_problem("g06")], runs=2, sweeps={"weight": [1, 100]})
    assert {design, same, pickle.loads(pickle.dumps(design))} == {design}


def test_a_setting_goes_to_each_that_has_it_and_a_prefixed_one_wins():
    settings = {"smes.offspring": 40, "offspring": 5, "population": 20}
    values = parameters_by_label(make_design(["smes", "ses", "apm"], "g06", settings=settings))
    assert (values["smes"]["offspring"], values["ses"]["offspring"], values["apm"]["population"]) == (
        40,
        5,
        20,
    )


def test_one_name_may_mean_different_things_to_two_algorithms():
    settings = {"crossover": "uniform", "smes.crossover": "none"}
    values = parameters_by_label(make_design(["smes", "apm"], "g06", settings=settings))
    assert (values["smes"]["crossover"], values["apm"]["crossover"]) == ("none", "uniform")


def test_an_algorithm_without_the_swept_parameter_runs_once():
    design = make_design(["static", "apm"], "g06", sweeps={"weight": [1, 10]})
    assert [cell.label for cell in design.cells] == ["static (weight=1)", "static (weight=10)", "apm"]


def test_compared_methods_get_the_budget_of_the_costliest():
    design = make_design(["ses", "smes", "apm"], "g06", preset="paper")
    assert {plan.budget for plan in design.plans} == {70 + 5000 * 70}


def test_compared_methods_spend_their_one_budget():
    table = experiment(["ses", "smes", "apm"], "g08", runs=1, settings={"generations": 10}, jobs=1)
    (budget,) = set(table["budget"])
    ses, *others = table["evaluations"]
    assert all(budget - 70 < spent <= budget for spent in others)
    # A generation of ses is expected to cost 1.2 evaluations, and costs 1 if its selection ratio rises to 1.
    assert budget / 1.2 <= ses <= budget


def test_compared_methods_share_one_tolerance_but_one_alone_keeps_its_papers():
    assert make_design("smes", "g13", preset="paper").plans[0].parameters["tolerance"] == 3e-5
    design = make_design(["smes", "apm"], "g13", preset="paper")
    assert {plan.parameters["tolerance"] for plan in design.plans} == {1e-4}


def test_gray_coded_methods_share_the_engine_of_apm():
    assert make_design("death", "spring", preset="paper").plans[0].parameters["selection"] == "roulette"
    for values in parameters_by_label(make_design(["death", "static"], "spring", preset="paper")).values():
        engine = [values[name] for name in ("population", "generations", "selection", "mutation_rate")]
        assert engine == [70, 5000, "rank", 0.03]


def test_what_the_user_makes_unequal_is_kept_and_said():
    fair = fair_plans(load_problem("g11"), [("apm", {"tolerance": 0.1, "bits": 10}), ("static", {})])
    assert [plan.parameters["bits"] for plan in fair.plans] == [10, 25]
    assert "different tolerances" in fair.notes[1]
    assert "differ in bits, tolerance" in fair.notes[2]


@pytest.mark.parametrize(
    ("text", "is_doubted"),
    [
        ("0,1,0,5", True),
        ("1,500,2,250", True),
        ("0,05", True),
        ("1,100,10000", False),
        ("1,100,200,500", False),
    ],
)
def test_commas_that_may_mark_thousands_or_decimals_are_named(text, is_doubted):
    assert bool(make_design("static", "g06", sweeps={"weight": text}).doubts) == is_doubted


def test_parameters_may_be_keywords():
    given = {"runs": 1, "evaluations": 200, "jobs": 1}
    assert experiment("static", "g06", weight=7, **given)["weight"].tolist() == [7]
    with pytest.raises(InputError, match="given twice"):
        experiment("static", "g06", weight=7, settings={"weight": 8}, **given)


def test_a_sweep_of_engines_shares_a_budget_and_gives_each_its_own_parameters():
    sweeps = {"engine": "gray,es,de", "bits": [10, 20]}
    design = make_design(["apm", "smes"], "g06", sweeps=sweeps, settings={"parents": 10})
    assert [cell.label for cell in design.cells] == [
        "apm (engine=gray, bits=10)",
        "apm (engine=gray, bits=20)",
        "apm (engine=es)",
        "apm (engine=de)",
        "smes",
    ]
    assert [cell.plan.parameters.get("parents") for cell in design.cells] == [None, None, 10, None, 10]
    alone = make_design("apm", "g06", sweeps={"engine": ["gray", "de"]})
    assert len({plan.budget for plan in alone.plans} - {None}) == 1
    assert "engine=gray,de" in command_line(alone)


@pytest.mark.parametrize(
    ("entries", "note"),
    [
        ([("apm", {}), ("static", {"engine": "de"})], "The engines differ (apm: gray; static: de), so a gap"),
        ([("apm", {}), ("smes", {})], "The engines differ (apm: gray; smes: own search)"),
        ([("apm", {}), ("apm", {"engine": "es"})], "The engines differ (gray, es)"),
        (
            [("apm", {"engine": "de"}), ("static", {"engine": "de"})],
            "The methods on the engine 'Differential evolution' share one",
        ),
    ],
)
def test_a_comparison_says_whether_engines_differ(entries, note):
    assert fair_plans(load_problem("g06"), entries).notes[-1].startswith(note)


def test_a_change_in_mid_run_is_held_by_the_table_and_can_be_swept(tmp_path):
    given = {"runs": 1, "evaluations": 700, "weight": 1, "jobs": 1}
    table = experiment("static", "g06", changes={4: {"weight": 1e6}}, out=tmp_path / "runs.csv", **given)
    run = solve("g06", "static", evaluations=700, weight=1, changes={4: {"weight": 1e6}})
    assert table[["weight", "changes", "final_f"]].to_numpy().tolist() == [
        [1, "weight@4=1000000", run.final.f]
    ]
    with pytest.raises(InputError, match="another changes"):
        experiment("static", "g06", out=tmp_path / "runs.csv", **given)
    swept = experiment("static", "g06", sweep={"weight@4": [10, 1e6]}, **given)
    assert swept["changes"].tolist() == ["weight@4=10", "weight@4=1000000"]


def test_a_sweep_that_changes_the_cost_says_so():
    design = make_design("apm", "g06", settings={"generations": 9}, sweeps={"population": [10, 20]})
    assert "from 100 to 200 evaluations" in design.notes[0]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"algorithms": []}, "at least one algorithm"),
        ({"problems": None}, "at least one problem"),
        ({"algorithms": ["smess"]}, "Did you mean 'smes'"),
        ({"problems": [line(), line(sense="maximize")]}, "Two different problems are called 'Line'"),
        ({"runs": 0}, "runs must be"),
        ({"runs": 2, "seed": 2**53 - 1}, "seed must be"),
        ({"runs": 60_000}, "more than 100,000 runs"),
        ({"settings": {"diversty": 0}}, "Did you mean 'diversity'"),
        ({"settings": {"ses.offspring": 3}}, "not in this experiment"),
        ({"settings": {"apm.diversity": 0}}, "Unknown apm parameter"),
        ({"settings": {"crossover": "none"}}, "smes.crossover"),
        ({"settings": ["bits=3"]}, "dictionary"),
        ({"settings": {"bits": 9}, "sweeps": {"bits": [9]}}, "both set and swept"),
        ({"sweeps": {"diversity": "0,2"}}, "diversity must be a number from 0 to 1"),
        ({"sweeps": {"diversity": ""}}, "needs from 1 to"),
        ({"sweeps": {"start": "1,2"}}, "cannot be swept"),
        ({"sweeps": {"generations": [5, 6]}}, "cannot be swept under a budget"),
        (
            {"sweeps": dict.fromkeys(["bits", "parents", "offspring", "population"], "5,6")},
            "3 parameters at most",
        ),
        (
            {"sweeps": dict.fromkeys(["parents", "offspring", "population"], range(5, 900))},
            "more than 100,000",
        ),
        ({"sweeps": {"engine": "gray,dee"}}, "Did you mean 'de'"),
        ({"algorithms": "homomorphous", "sweeps": {"engine": "gray,nope"}}, "Unknown engine"),
        ({"settings": {"bits@5": 9}}, "cannot change during a run"),
        ({"evaluations": 5}, "too small"),
    ],
)
def test_bad_input_names_its_cause(changes, message):
    with pytest.raises(InputError, match=message):
        make_design(**{"algorithms": ["smes", "apm"], "problems": "g06"} | changes)


@pytest.mark.parametrize("study", STUDIES, ids=lambda study: study.id)
def test_a_study_fits_in_the_dashboard(study):
    design = study.design()
    assert len(design.cells) > 1
    assert len(design.plans) <= 2000


def test_the_command_line_repeats_the_experiment(cli, tmp_path):
    path = tmp_path / "my line's.toml"
    path.write_text(line().source, encoding="utf-8")
    given = {"runs": 2, "seed": 5, "preset": "paper", "evaluations": 400, "settings": {"apm.start": [3.5]}}
    sweep = {"static.weight": [0.1, 1e20]}
    design = make_design(["static", "apm"], path, sweeps=sweep, **given)
    experiment(["static", "apm"], path, sweep=sweep, jobs=1, out=tmp_path / "python.csv", **given)
    status, _, _ = cli(*shlex.split(command_line(design))[1:], "--jobs", 1, "--out", tmp_path / "shell.csv")
    assert status == 0
    assert (tmp_path / "shell.csv").read_bytes() == (tmp_path / "python.csv").read_bytes()
