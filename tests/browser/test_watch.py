import csv
import re
import sys

import pytest
from playwright.sync_api import expect

import cesviz
from cesviz.ui.folders import APP_FOLDER
from tests.browser.harness import Server, free_port, player_on, query_of, scrub_to, shown_f


def test_it_opens_playing_and_can_be_paused_stepped_and_scrubbed(page, server):
    page.goto(server.url)
    player = player_on(page, seed=1)
    expect(player).to_have_attribute("data-generation", re.compile("[1-9]"))
    assert query_of(page) == {"algorithm": "smes", "problem": "g06", "seed": "1", "preset": "classroom"}

    page.get_by_role("button", name="Pause").click()
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    paused_at = int(player.get_attribute("data-generation"))
    page.wait_for_timeout(700)
    page.keyboard.press("ArrowRight")
    expect(player).to_have_attribute("data-generation", str(paused_at + 1))

    page.get_by_role("slider", name="Generation", exact=True).fill("120")
    expect(player).to_have_attribute("data-generation", "120")
    assert shown_f(page) == pytest.approx(cesviz.solve("g06", "smes").history.best_f[120], rel=1e-6)
    page.keyboard.press("Space")
    expect(player).to_have_attribute("data-generation", re.compile(r"^(1[3-9]|2\d)\d$"))

    for part in (".cv-stage", "[data-series=sigma]", ".cv-controls"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)


def test_a_changed_setting_changes_the_link_and_the_link_gives_the_same_run(new_page, server):
    page = new_page()
    page.goto(f"{server.url}/?algorithm=static&problem=g08&at=40")
    expect(player_on(page)).to_have_attribute("data-generation", "40")
    page.get_by_role("slider", name="Penalty weight").press("ArrowRight")
    expect(page).to_have_url(re.compile("weight=2000"))
    expect(page.locator("[data-series=penalty] .cv-readout")).to_have_text("2000")
    page.get_by_role("button", name="New seed").click()
    expect(page).not_to_have_url(re.compile("seed=1&"))
    link = query_of(page)
    assert "at" not in link
    player_on(page, seed=link["seed"])

    other = new_page()
    other.goto(f"{page.url}&at=250")
    player_on(other, seed=link["seed"])
    expected = cesviz.solve("g08", "static", seed=int(link["seed"]), weight=2000)
    assert shown_f(other) == pytest.approx(expected.best.f, rel=1e-6)

    page.get_by_role("button", name="Reset", exact=True).first.click()
    expect(page).not_to_have_url(re.compile("weight"))


def test_picking_another_algorithm_drops_the_old_parameters_and_shows_its_charts(page, server):
    page.goto(f"{server.url}/?parents=20&at=0")
    player_on(page)
    page.get_by_role("button", name="Evolution strategy with a population").click()
    page.get_by_role("button", name="Evolution strategy with one point").click()
    expect(page.locator("[data-series=selection_ratio]")).to_be_in_viewport(ratio=1)
    assert query_of(page) == {"algorithm": "ses", "problem": "g06", "seed": "1", "preset": "classroom"}


def test_a_value_out_of_range_in_a_widget_is_named_and_kept(page, server):
    page.goto(f"{server.url}/?at=0")
    page.get_by_text("All parameters").click()
    field = page.get_by_role("textbox", name="Children")
    field.fill("20000")
    field.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("offspring must be a whole number from 1 to 10,000")
    expect(field).to_have_value("20000")
    expect(page.get_by_test_id("player")).to_have_count(0)
    field.fill("50")
    field.press("Enter")
    scrub_to(page, 1)
    expect(player_on(page)).to_have_attribute("data-evaluations", "80")
    assert set(query_of(page)) == {"algorithm", "problem", "seed", "preset", "offspring"}


def test_a_bad_link_gets_one_message(page, server):
    messages = {
        "diversity=7": "diversity must be a number from 0 to 1",
        "algorithm=smse": "Did you mean 'smes'?",
        "sead=3": "Did you mean 'seed'?",
        "problem=pyproject.toml": "Unknown problem",
        "generations=1000000": "limit is 5,000,000",
        "seed=<b>x</b>": "not '<b>x</b>'",
    }
    for query, message in messages.items():
        page.goto(f"{server.url}/?{query}")
        expect(page.get_by_role("alert")).to_contain_text(message)


def test_a_long_run_shows_progress_and_is_abandoned_by_a_change(page, server):
    page.goto(f"{server.url}/?algorithm=ses&preset=paper&generations=4000000")
    expect(page.get_by_text("Change a setting to abandon this")).to_be_visible()
    page.get_by_text("classroom", exact=True).click()
    expect(page.get_by_test_id("status")).to_contain_text("of 1,500")


def test_a_run_without_a_solution_says_so(page, server):
    page.goto(f"{server.url}/?algorithm=static&weight=1&at=250")
    expect(page.get_by_test_id("news")).to_contain_text("leader is infeasible")
    blind = next(seed for seed in range(1, 21) if not cesviz.solve("g06", "death", seed=seed).best.feasible)
    page.goto(f"{server.url}/?algorithm=death&seed={blind}&at=250")
    expect(page.get_by_test_id("news")).to_contain_text("No feasible point found")
    expect(page.get_by_role("alert")).to_contain_text("No feasible point found")


def test_the_downloads_and_the_python_lines_repeat_the_run(page, server):
    page.goto(f"{server.url}/?algorithm=apm&problem=crescent&seed=4&generations=30&at=30")
    player_on(page)
    best = shown_f(page)
    with page.expect_download() as history:
        page.get_by_role("button", name="The history").click()
    rows = list(csv.DictReader(history.value.path().read_text().splitlines()))
    assert (len(rows), float(rows[-1]["best_f"])) == (31, pytest.approx(best, rel=1e-6))

    names = {}
    page.context.grant_permissions(["clipboard-read"])
    page.get_by_role("button", name="Copy", exact=True).click()
    exec(page.evaluate("navigator.clipboard.readText()"), names)
    assert names["run"].best.f == pytest.approx(best, rel=1e-6)


def test_the_presenter_view_is_in_the_link_and_follows_a_clicker(page, server):
    page.goto(f"{server.url}/?at=10&presenter=1")
    player = player_on(page)
    assert player.bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    for key, generation in [("PageDown", 11), ("PageDown", 12), ("PageUp", 11)]:
        page.keyboard.press(key)
        expect(player).to_have_attribute("data-generation", str(generation))
    page.keyboard.press("Escape")
    expect(page).not_to_have_url(re.compile("presenter"))
    page.keyboard.press("p")
    expect(page).to_have_url(re.compile("presenter=1"))
    expect(player).to_have_attribute("data-generation", "11")


def test_a_link_to_a_page_works_on_a_fresh_server_and_after_a_restart(page):
    port = free_port()
    command = [
        sys.executable,
        "-m",
        "streamlit",
        "run",
        "app.py",
        f"--server.port={port}",
        "--server.headless=true",
    ]
    scores = []
    for _ in range(2):
        with Server(command=command, port=port, cwd=APP_FOLDER) as fresh:
            page.goto(f"{fresh.url}/compare?seed=3&a.algorithm=ses&b.algorithm=apm&evaluations=3000&at=3000")
            player_on(page, seed=3)
            expect(page.get_by_test_id("stTopNavLink").first).to_have_text("Watch")
            scores.append(page.get_by_test_id("scoreboard").inner_text())
            page.goto("about:blank")
    assert scores[0] == scores[1]


def test_the_links_in_the_manual_open(page, server):
    manual = (APP_FOLDER / "docs" / "teaching.md").read_text(encoding="utf-8")
    links = re.findall(r"^\| `(/\S+)`", manual, re.MULTILINE)
    assert len(links) >= 4
    for link in links:
        page.goto(server.url + link)
        player_on(page, seed=1)
