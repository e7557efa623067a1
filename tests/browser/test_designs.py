"""The drawings of the engineering designs, and the constraints' gauges."""

import base64
import io

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

import cesviz
from tests.browser.harness import open_export, settle
from tests.browser.pixels import colour, painted

DRAWN = [
    "pressure-vessel",
    "welded-beam",
    "welded-beam-deb",
    "spring",
    "speed-reducer",
    "three-bar-truss",
    "tin-can",
]


@pytest.fixture
def page(new_page):
    return new_page(reduced_motion="reduce")


def stand_at(page, folder, problem, point):
    """A run whose first population is this one point."""
    run = cesviz.solve(problem, "ses", start=point, generations=5)
    open_export(page, folder, [run.recording], at=0)
    settle(page)
    return page.locator('[data-series="design"]')


def drawing(design):
    url = design.locator("canvas").evaluate("(canvas) => canvas.toDataURL()")
    picture = Image.open(io.BytesIO(base64.b64decode(url.partition(",")[2])))
    return np.asarray(picture.convert("RGBA"), dtype=int)


@pytest.mark.parametrize("problem_id", DRAWN)
def test_a_design_is_red_just_where_it_is_infeasible(page, tmp_path, problem_id):
    problem = cesviz.load_problem(problem_id)
    sound = cesviz.solve(problem, "smes").best
    flimsy = problem.snap(problem.lower + 0.01 * (problem.upper - problem.lower))
    assert sound.feasible
    assert not problem.evaluate([flimsy]).feasible[0]
    for point, is_broken in [(sound.x, False), (flimsy, True)]:
        pixels = drawing(stand_at(page, tmp_path, problem, point.tolist()))
        assert (pixels[..., 3] > 0).mean() > 0.02
        assert painted(pixels, colour(page, "broken")).any() == is_broken


def test_the_vessel_is_to_scale_and_names_its_thin_shell(page, tmp_path):
    # 0.0193 × 50 = 0.965 is more than the shell's 0.5, and the rest is met.
    design = stand_at(page, tmp_path, "pressure-vessel", [0.5, 1, 50, 200])
    expect(design).to_have_attribute("data-broken", "g1")
    expect(design).to_contain_text("infeasible")
    pixels = drawing(design)
    rows, columns = np.nonzero(painted(pixels, colour(page, "feasible")))
    assert np.ptp(columns) / np.ptp(rows) == pytest.approx(302 / 102, rel=0.04)
    expect(page.locator('[data-constraint="g1"]')).to_contain_text("broken by 0.47")
    expect(page.locator('[data-constraint="g1"]')).to_contain_text("100%")
    expect(page.locator('[data-constraint="g4"]')).to_contain_text("40 to spare")
    assert not {each["impact"] for each in Axe().run(page).response["violations"]} & {"serious", "critical"}


def test_a_can_that_only_the_wide_band_lets_pass_is_not_given_an_f(page, tmp_path):
    run = cesviz.solve("tin-can", "smes")
    leader = run.recording.frames[30].snapshot
    radius, height = leader.x[leader.leader]
    assert leader.feasible[leader.leader]
    assert abs(np.pi * radius**2 * height - 500) > 1
    open_export(page, tmp_path, [run.recording], at=30)
    expect(page.locator('[data-series="design"]')).to_contain_text("leading: in the wide band only")


def test_picking_a_point_shows_its_design(page, tmp_path):
    open_export(
        page, tmp_path, [cesviz.solve("welded-beam", "smes", generations=5).recording], at=2, inside=True
    )
    design = page.locator('[data-series="design"]')
    expect(design).to_contain_text("leading")
    before = drawing(design)
    for _ in range(3):
        page.get_by_role("button", name="Next point").click()
    expect(design).to_contain_text("picked")
    assert not np.array_equal(drawing(design), before)


def test_the_five_tightest_constraints_show_and_the_rest_are_folded(page, tmp_path):
    limits = [0.9, 0.4, 0.52, 0.95, 0.51, 0.53, 0.54]
    file = tmp_path / "tin-can.toml"
    file.write_text(
        f'minimize = "a + b + c + d"\nsubject_to = {[f"a <= {limit}" for limit in limits]}\n[variables]\n'
        + "".join(f"{name} = [0, 1]\n" for name in "abcd")
    )
    design = stand_at(page, tmp_path, file, [0.5] * 4)
    expect(design).to_have_count(0)
    shown = page.locator(".cv-gauge:visible")
    ids = shown.evaluate_all("(rows) => rows.map((row) => row.dataset.constraint)")
    assert ids == ["g2", "g3", "g5", "g6", "g7"]
    page.get_by_text("2 more").click()
    expect(shown).to_have_count(7)
    expect(page.locator('[data-constraint="g4"]')).to_contain_text("0.45 to spare")
