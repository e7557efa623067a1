import json
import re
import shlex

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import cesviz
from cesviz.cli import main
from tests.browser.harness import player_on, query_of, scrub_to, settle, shown_f

SHORT = "algorithm=static&generations=60"


def sentence_on(page):
    return page.get_by_test_id("difference")


def test_a_change_is_compared_with_the_run_before_it_or_a_pinned_one(new_page, server, tmp_path):
    page = new_page()
    page.goto(f"{server.url}/?{SHORT}&weight=1&at=60")
    expect(player_on(page)).to_have_attribute("data-earlier", "false")
    slider = page.get_by_role("slider", name="Penalty weight")
    slider.press("End")
    expect(sentence_on(page)).to_contain_text("Penalty weight 1 → ")
    expect(player_on(page)).to_have_attribute("data-earlier", "true")
    weight = float(query_of(page)["weight"])
    old, new = (cesviz.solve("g06", "static", generations=60, weight=each).best.f for each in (1, weight))
    said = f"reaches {new:,.5g}, {'better' if new < old else 'worse'} than {old:,.5g} before"
    expect(sentence_on(page)).to_contain_text(said.replace("-", "−"))

    page.get_by_role("button", name="Is it luck?").click()
    expect(player_on(page)).to_have_attribute("data-luck", "true")
    expect(sentence_on(page)).to_contain_text("20 seeds")

    page.get_by_role("button", name="Pin this run").click()
    expect(sentence_on(page)).to_contain_text("This run is pinned")
    for _ in range(2):
        before = page.url
        slider.press("ArrowLeft")
        expect(page).not_to_have_url(before)
        expect(sentence_on(page)).to_contain_text(f"{weight:,.0f} → {float(query_of(page)['weight']):,.0f}: ")

    other = new_page()
    other.goto(page.url)
    expect(sentence_on(other)).to_have_text(sentence_on(page).inner_text())
    with other.expect_download() as export:
        other.get_by_role("button", name="An offline page").click()
    export.value.save_as(tmp_path / "run.html")
    other.goto((tmp_path / "run.html").as_uri())
    expect(player_on(other)).to_have_attribute("data-earlier", "true")

    page.get_by_role("combobox", name="Problem").fill("Peaks")
    page.get_by_role("option", name="g08").click()
    expect(page.get_by_test_id("introduction")).to_contain_text("Maximise")
    assert "pin." not in page.url


def test_a_paused_run_goes_on_with_a_new_value(page, server, capsys):
    page.goto(f"{server.url}/?{SHORT}&weight=1&at=10")
    player_on(page)
    expect(page.get_by_text("Change it from here (10)")).to_be_visible()
    expect(page.get_by_role("switch", name="Change it from here")).not_to_be_checked()
    scrub_to(page, 40)
    expect(page.get_by_role("switch", name="Change it from here (40)")).to_be_checked()
    expect(page.get_by_text("Cannot change mid-run")).to_be_visible()

    page.get_by_role("slider", name="Penalty weight").press("End")
    expect(sentence_on(page)).to_contain_text("from generation 40")
    expect(page.locator("[data-series=penalty]")).to_have_attribute("data-changes", "1")
    assert int(player_on(page).get_attribute("data-generation")) >= 40
    link = query_of(page)
    assert link["weight"] == "1"
    expected = cesviz.solve(
        "g06", "static", generations=60, weight=1, changes={40: {"weight": link["weight@40"]}}
    )
    scrub_to(page, 60)
    assert shown_f(page) == pytest.approx(expected.best.f, rel=1e-5)

    lines, names = page.get_by_test_id("code").inner_text(), {}
    exec(lines, names)
    assert names["run"].plan == expected.plan
    capsys.readouterr()
    run_command([*shlex.split(lines.partition("In a terminal: cesviz")[2]), "--json"])
    assert json.loads(capsys.readouterr().out)["final"]["x"] == expected.final.x.tolist()

    page.get_by_role("button", name="Reset", exact=True).first.click()
    expect(page).not_to_have_url(re.compile("weight(@|%40)40"))


def run_command(arguments):
    with pytest.MonkeyPatch.context() as patch, pytest.raises(SystemExit) as ended:
        patch.setattr("sys.argv", ["cesviz", *arguments])
        main()
    assert not ended.value.code


def test_the_search_starts_where_the_stage_is_clicked_or_the_keys_point(page, server):
    page.goto(f"{server.url}/?generations=20&at=0")
    player_on(page)
    page.get_by_role("button", name="Start here").click()
    settle(page)
    stage = page.locator("[data-view=plane]").bounding_box()
    page.mouse.click(stage["x"] + 0.8 * stage["width"], stage["y"] + 0.25 * stage["height"])
    expect(sentence_on(page)).to_contain_text("none → (")
    clicked = [float(each) for each in query_of(page)["start"].split(",")]
    assert all(65 < each < 90 for each in clicked)
    assert query_of(page)["start_spread"] == "0.05"

    before = page.url
    page.get_by_role("button", name="Start here").click()
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("Enter")
    expect(page).not_to_have_url(before)
    x1, x2 = map(float, query_of(page)["start"].split(","))
    assert (x1 < clicked[0], x2) == (True, clicked[1])


@pytest.mark.parametrize(("theme", "width"), [("light", 1366), ("dark", 390)])
def test_a_newcomer_sees_the_goal_the_idea_and_lesson_one(new_page, server, theme, width):
    page = new_page(color_scheme=theme, viewport={"width": width, "height": 768})
    page.goto(f"{server.url}/?at=0")
    player_on(page)
    introduction, lesson = page.get_by_test_id("introduction"), page.get_by_role("link", name="Lesson 1")
    expect(introduction).to_contain_text("Minimise f = (x1 − 10)3 + (x2 − 20)3")
    expect(introduction).to_contain_text("The idea:")
    for part in (introduction, lesson, page.get_by_role("button", name="Start here")):
        expect(part).to_be_in_viewport(ratio=1)

    found = Axe().run(page, context='[data-testid="stMain"]').response
    serious = [each for each in found["violations"] if each["impact"] in ("serious", "critical")]
    assert found["passes"]
    assert not serious, json.dumps(serious, indent=1)
    lesson.click()
    expect(page).to_have_url(re.compile("lessons.*lesson=needle"))
