"""The terrain's heights must be the landscape's."""

import re

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import cesviz
from cesviz.problems import read_problem
from tests.browser.harness import open_export, scrub_to, settle
from tests.browser.pixels import green, layer

BOX = "\n[variables]\nx = [-1, 1]\ny = [-1, 1]\n"


@pytest.fixture
def page(new_page):
    """With reduced motion the land does not turn by itself."""
    return new_page(reduced_motion="reduce")


def terrain_of(page, folder, text, algorithm, **opening):
    run = cesviz.solve(read_problem(text + BOX), algorithm, generations=60)
    open_export(page, folder, [run.recording], at=1, whole_box=True, **opening)
    page.get_by_role("button", name="Terrain").click()
    expect(page.locator('[data-view="terrain"]')).to_be_visible()
    settle(page)
    return layer(page, "terrain")


def covered(pixels):
    return (pixels[..., 3] > 250).sum()


@pytest.mark.parametrize(("sense", "is_peak"), [("maximize", True), ("minimize", False)])
def test_the_best_spot_is_a_peak_when_maximising_and_a_pit_when_minimising(page, tmp_path, sense, is_peak):
    bump = "exp(-4*(x^2 + y^2))" if is_peak else "-exp(-4*(x^2 + y^2))"
    text = f'{sense} = "{bump}"\nsubject_to = ["x^2 + y^2 <= 0.05"]'
    pixels = terrain_of(page, tmp_path, text, "smes")
    rows, _ = np.nonzero(green(pixels))
    middle = len(pixels) / 2
    assert rows.size > 100
    assert rows.mean() < middle - 50 if is_peak else rows.mean() > middle + 50


def test_a_wall_rises_as_the_weight_grows_and_the_land_can_be_turned(page, tmp_path):
    text = 'minimize = "x + y"\nsubject_to = ["x^2 + y^2 <= 0.5"]'
    areas = [covered(terrain_of(page, tmp_path, text, "dynamic", landscape=True))]
    for generation in (8, 60):
        scrub_to(page, generation)
        areas.append(covered(layer(page, "terrain")))
    assert areas[0] * 1.02 < areas[1] < areas[2] / 1.02

    before = layer(page, "terrain")
    page.locator('[data-view="terrain"]').press("Shift+ArrowLeft")
    settle(page)
    assert (layer(page, "terrain") != before).any(axis=-1).mean() > 0.1
    assert not {each["impact"] for each in Axe().run(page).response["violations"]} & {"serious", "critical"}


def test_land_that_is_flat_or_partly_undefined_still_stands(page, tmp_path):
    for objective in ("1", "sqrt(x) + 1/y"):
        pixels = terrain_of(page, tmp_path, f'minimize = "{objective}"\nsubject_to = ["y >= 0.2"]', "smes")
        assert green(pixels).sum() > 2000


def test_the_legend_leaves_out_what_only_the_flat_map_draws(page, tmp_path):
    terrain_of(page, tmp_path, 'minimize = "x"\nsubject_to = ["y >= 0.2"]', "smes")
    of_the_map = page.get_by_label("Legend").get_by_text(re.compile("forbidden side|step size"))
    expect(of_the_map).to_have_count(0)
    page.get_by_role("button", name="Terrain").click()
    expect(of_the_map).to_have_count(2)
