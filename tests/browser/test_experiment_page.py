import csv
import re
from urllib.parse import parse_qs, urlsplit

import psutil
from playwright.sync_api import expect

import cesviz
from cesviz.experiments import STUDIES
from cesviz.problems import pack_problem, read_problem
from cesviz.ui.experiment.link import design_in, study_link
from tests.browser.harness import player_on

STILL = {"reduced_motion": "reduce"}
NAME = "<b>x</b> %{y} **$1$**"
HOPELESS = read_problem(
    f'name = "{NAME}"\nmaximize = "x"\nsubject_to = ["x >= 2"]\n[variables]\nx = [0, 1]\n'
)


def address_of(page):
    return {key: values[0] for key, values in parse_qs(urlsplit(page.url).query).items()}


def marks(page, subplot):
    """The dots are in subplot xy, and the crosses in x2y."""
    return page.locator(f'[class*="st-key-dots"] .subplot.{subplot} .scatterlayer .point')


def point_at(page, mark):
    """Hover, as Plotly lays a sheet over its marks, and give the tip."""
    mark.scroll_into_view_if_needed()
    mark.hover(force=True)
    tip = page.locator(".hovertext")
    expect(tip).to_contain_text("seed")
    return tip.text_content()


def summary_rows(page):
    return page.locator(".st-key-results").get_by_role("region", name="Summary").locator("tbody tr")


def test_each_study_survives_its_link():
    for study in STUDIES:
        assert design_in(study_link(study)).plans == study.design().plans


def test_a_dot_opens_its_run_and_going_back_finds_the_results(server, new_page):
    page = new_page(**STILL)
    page.goto(f"{server.url}/experiment?algorithm=apm,death&runs=6&seed=11&evaluations=4000")
    expect(summary_rows(page)).to_have_count(2)
    seed, f = re.fullmatch(r"apm, seed (\d+)f = (\S+)", point_at(page, marks(page, "xy").nth(2))).groups()
    marks(page, "xy").nth(2).click(force=True)
    player_on(page, seed)
    assert f == f"{cesviz.solve('g06', 'apm', seed=int(seed), evaluations=4000).best.f:.7g}"
    shown = page.get_by_text(re.compile("The best feasible point is .*, with f = ")).first.text_content()
    on_watch = re.search(r"with f = ([-−.\d]*\d)", shown)[1].replace("−", "-")
    assert f"{float(on_watch):.7g}" == f

    page.go_back()
    expect(summary_rows(page)).to_have_count(2)
    assert address_of(page)["algorithm"] == "apm,death"
    tip = point_at(page, marks(page, "x2y").last)
    seed = re.fullmatch(r"death, seed (\d+)no feasible point", tip)[1]
    marks(page, "x2y").last.click(force=True)
    player_on(page, seed)
    expect(page.get_by_role("alert").filter(has_text="No feasible point found").first).to_be_visible()


def test_an_own_problem_stays_text_and_opens_by_keyboard(server, new_page):
    page = new_page(**STILL)
    page.goto(f"{server.url}/experiment?problem={pack_problem(HOPELESS)}&algorithm=smes&runs=3&generations=5")
    expect(summary_rows(page).locator("th, td")).to_have_text([NAME, "smes", "0/3", *"–" * 7])
    expect(marks(page, "x2y")).to_have_count(3)
    expect(marks(page, "xy")).to_have_count(0)
    with page.expect_download() as download:
        page.get_by_role("button", name="Every run (CSV)").click()
    rows = list(csv.DictReader(download.value.path().read_text(encoding="utf-8-sig").splitlines()))
    assert [(row["problem"], row["seed"]) for row in rows] == [(NAME, seed) for seed in "123"]

    page.get_by_role("combobox", name="Run", exact=True).focus()
    page.keyboard.press("Control+a")
    page.keyboard.type("seed 3")
    page.keyboard.press("Enter")
    link = page.get_by_role("link", name="Watch this run")
    expect(link).to_have_attribute("href", re.compile("seed=3"))
    link.press("Enter")
    player_on(page, 3)
    assert address_of(page)["problem"] == pack_problem(HOPELESS)
    with page.expect_download() as download:
        page.get_by_role("button", name="The history (CSV)").click()
    history = cesviz.solve(HOPELESS, "smes", seed=3, generations=5).history
    assert download.value.path().read_text() == history.to_csv(index=False)
    page.go_back()
    expect(marks(page, "x2y")).to_have_count(3)


def test_sweeps_limits_and_bad_input(server, page):
    sweeps = "sweep.weight=1,1e6&sweep.population=10,20"
    page.goto(f"{server.url}/experiment?algorithm=static&problem=g08&runs=2&generations=5&{sweeps}")
    expect(page.locator('[class*="st-key-heat"] .heatmap-label', has_text="feasible")).to_have_count(4)

    values = page.get_by_role("textbox", name=re.compile("Values of .?weight"))
    values.fill("1,heavy")
    values.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("not 'heavy'")
    expect(values).to_have_value("1,heavy")
    values.fill("1,2,3")
    values.press("Enter")
    expect(summary_rows(page)).to_have_count(6)

    page.get_by_role("textbox", name="Runs").fill("400")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("2,400 runs, and the dashboard's limit is 2,000")
    expect(page.get_by_test_id("code")).to_contain_text("--runs 400 --set generations=5 --sweep weight=1,2,3")


def wait_until_the_workers_rest(server, page):
    def spent():
        return sum(sum(child.cpu_times()[:2]) for child in psutil.Process(server.process.pid).children())

    def rests():
        before = spent()
        page.wait_for_timeout(500)
        children = psutil.Process(server.process.pid).children()
        return spent() == before and all(child.status() != psutil.STATUS_RUNNING for child in children)

    assert any(rests() for _ in range(30))


def test_stopping_keeps_what_finished_and_closing_the_tab_ends_the_work(server, page, new_page):
    page.goto(f"{server.url}/experiment?algorithm=smes&problem=g07&runs=2000&seed=5000&evaluations=60000")
    progress = page.locator(".st-key-running")
    expect(progress).to_contain_text(re.compile(r"[1-9]\d* of 2,000 runs · about \d+ \w+ left"))
    progress.get_by_role("button", name="Stop").click()
    finished = int(
        re.search(r"after (\d+) of 2,000", page.get_by_text("What had finished is kept").inner_text())[1]
    )
    expect(summary_rows(page)).to_contain_text([f"/{finished}"])
    wait_until_the_workers_rest(server, page)

    page.get_by_role("button", name="Carry on").click()
    assert int(re.match(r"\d+", progress.get_by_text("of 2,000 runs").inner_text())[0]) >= finished
    expect(progress).to_contain_text("left")
    page.close()
    wait_until_the_workers_rest(server, new_page())
