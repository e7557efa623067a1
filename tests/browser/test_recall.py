from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

import cesviz
from tests.browser.harness import player_on, scrub_to, shown_f

# The first slider of `static` is its weight, with stops at 1, 2 and 5 times each power of ten.
LINK = "?algorithm=static&generations=60&weight=1000"


@contextmanager
def server_hearing_nothing(page):
    """Afterwards it hears the last request alone, as a busy one would."""
    page.evaluate("""() => {
      const { send } = WebSocket.prototype;
      let sendLast;
      WebSocket.prototype.send = function (message) { sendLast = () => send.call(this, message); };
      globalThis.release = () => { WebSocket.prototype.send = send; sendLast(); };
    }""")
    yield
    page.evaluate("release()")


def final_f(page):
    scrub_to(page, 60)
    return shown_f(page)


def f_of(**settings):
    return pytest.approx(cesviz.solve("g06", "static", generations=60, **settings).best.f, rel=2e-5)


@pytest.fixture
def slider(page, server):
    """At a weight of 2,000, having been at 1,000."""
    page.goto(f"{server.url}/{LINK}")
    player_on(page)
    slider = page.get_by_role("slider", name="Penalty weight")
    slider.press("ArrowRight")
    expect(player_on(page)).to_have_attribute("data-earlier", "true")
    return slider


def test_a_slider_moved_back_plays_that_run_without_the_server(page, slider):
    assert final_f(page) == f_of(weight=2000) != f_of(weight=1000).expected
    with server_hearing_nothing(page):
        slider.press("ArrowLeft")
        assert final_f(page) == f_of(weight=1000)
        expect(player_on(page)).to_have_attribute("data-earlier", "true")
    expect(page.get_by_test_id("difference")).to_contain_text("2,000 → 1,000")
    assert final_f(page) == f_of(weight=1000)

    with server_hearing_nothing(page):
        slider.press("ArrowRight")
        slider.press("ArrowLeft")
        scrub_to(page, 30)
    expect(page.get_by_role("switch", name="Change it from here (30)")).to_be_checked()
    assert final_f(page) == f_of(weight=1000)


def test_a_run_is_recalled_only_if_all_else_is_the_same(page, slider):
    scrub_to(page, 30)
    expect(page.get_by_role("switch", name="Change it from here (30)")).to_be_checked()
    with server_hearing_nothing(page):
        slider.press("ArrowLeft")
        assert player_on(page).get_attribute("data-generation") == "30"
    expect(page.get_by_test_id("difference")).to_contain_text("from generation 30")

    page.get_by_role("button", name="Reset", exact=True).first.click()
    expect(slider).to_have_attribute("aria-valuetext", "2,000")
    page.get_by_role("textbox", name="Seed").fill("2")
    page.keyboard.press("Enter")
    player_on(page, seed=2)
    with server_hearing_nothing(page):
        slider.press("ArrowLeft")
        assert player_on(page).get_attribute("data-seed") == "2"
