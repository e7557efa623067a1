"""A real server and a real Chromium, for the browser tests and the benchmarks."""

import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect, sync_playwright

from cesviz.player import Opening, page_of, playlist, run_data

SCREEN = {"width": 1366, "height": 768}
PATIENCE_MS = 40_000
# Each new window would spend a second of processor time on its address bar's pop-ups.
_POP_UPS = "WebUIOmniboxPopup,WebUIOmniboxAimPopup"
# Our list of features replaces Playwright's, so it repeats those that go online or upset its control.
_UNRULY = (
    "AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,"
    "DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,LensOverlay,MediaRouter,"
    "NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch,"
    "SuppressFullscreenFromUnfocusedView,ThirdPartyStoragePartitioning"
)
_QUIET = [
    f"--disable-features={_POP_UPS},{_UNRULY}",
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]

expect.set_options(timeout=PATIENCE_MS)


@contextmanager
def chromium():
    """The system's, or else the one that `playwright install` fetched."""
    installed = shutil.which("chromium") or shutil.which("google-chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=installed, args=_QUIET)
        yield browser
        browser.close()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def starts_listening(process, port):
    deadline = time.monotonic() + 90
    while process.poll() is None and time.monotonic() < deadline:
        with suppress(OSError), socket.create_connection(("127.0.0.1", port), timeout=1):
            return True
        time.sleep(0.03)
    return False


class Server:
    """`cesviz app` in a process of its own, on the loopback address."""

    def __init__(self, *arguments, command=None, port=None, cwd=None):
        self.port = port or free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        start = [sys.executable, "-m", "cesviz", "app", "--no-browser", "--port", str(self.port)]
        self.process = subprocess.Popen([*(command or start), *map(str, arguments)], cwd=cwd)

    def __enter__(self):
        if starts_listening(self.process, self.port):
            return self
        self.__exit__()
        raise RuntimeError("The server did not start.")

    def __exit__(self, *_):
        self.process.terminate()
        try:
            self.process.wait(10)
        except subprocess.TimeoutExpired:
            self.process.kill()


def player_on(page, seed=None):
    """The first player on the page, once it has drawn a run."""
    player = page.get_by_test_id("player").first
    expect(player).to_have_attribute("data-seed", re.compile(r"\d") if seed is None else str(seed))
    return player


def query_of(page):
    return dict(parse_qsl(urlsplit(page.url).query))


def shown_f(page):
    text = re.search(r"f = (\S+?)(,\s|$)", page.get_by_test_id("status").inner_text())[1]
    return float(text.replace("−", "-").replace(",", ""))


def settle(page):
    """Wait until the camera rests and what it sees is drawn."""
    # The tests slow the frames of a player that was playing.
    page.evaluate("new Promise((done) => setTimeout(() => requestAnimationFrame(done), 70))")
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    expect(player_on(page)).to_have_attribute("data-camera", "still")


def scrub_to(page, position):
    page.locator(".cv-scrubber input").first.fill(str(position))
    settle(page)


def open_export(page, folder, recordings, **opening):
    """Play runs from a file, as from a memory stick."""
    runs = [(recording.algorithm.name, run_data(recording)) for recording in recordings]
    path = folder / "run.html"
    path.write_text(page_of("A test", playlist(runs, Opening(**opening))), encoding="utf-8")
    page.goto(path.as_uri())
    return player_on(page)
