"""Starts the server, and says where it is."""

import gc
import importlib
import io
import socket
import sys
import threading
import time
import webbrowser
from contextlib import suppress

import segno

from cesviz.algorithms import all_algorithms
from cesviz.problems.loading import catalogue_ids, catalogue_statement
from cesviz.ui.folders import APP_FOLDER
from cesviz.ui.links import DEFAULT_RUN
from cesviz.ui.pool.jobs import rehearse
from cesviz.ui.pool.sharing import QUICK
from cesviz.ui.server.addresses import LOOPBACK_OF_EVERY_INTERFACE, free_port, students_urls, url
from cesviz.workers import Batch

_USUAL_PORTS = range(8501, 9001)
# At Python's usual 700, looking for cycles takes a tenth of the time that the libraries need to load.
_OBJECTS_BETWEEN_COLLECTIONS = 10_000
_WHITE_ON_BLACK, _USUAL_COLOURS = "\033[97;40m", "\033[0m"


def serve(host: str, port: int | None, open_browser: bool) -> None:
    port = free_port(host, range(port, port + 1) if port else _USUAL_PORTS)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    QUICK.start(Batch(rehearse, [DEFAULT_RUN], keep=lambda at, result: None))
    threading.Thread(target=_announce, args=[host, port, open_browser], daemon=True).start()
    from cesviz.ui.internals import run_server

    options = {"server.address": host, "server.port": port, "server.headless": "true"}
    run_server(APP_FOLDER / "app.py", {**options, "logger.level": "warning"})


def _announce(host: str, port: int, open_browser: bool) -> None:
    local = LOOPBACK_OF_EVERY_INTERFACE.get(host, host)
    while not _is_listening(local, port):
        time.sleep(0.05)
    print(*announcement(host, port), sep="\n", flush=True)
    if open_browser:
        webbrowser.open(url(local, port) + ("/join" if students_urls(host, port) else ""))
    _prepare_watch()


def _prepare_watch() -> None:
    """The server would be idle while the browser loads Streamlit's own scripts."""
    importlib.import_module("cesviz.ui.watch")
    all_algorithms()
    for problem_id in catalogue_ids():
        catalogue_statement(problem_id)


def _is_listening(host: str, port: int) -> bool:
    with suppress(OSError), socket.create_connection((host, port), timeout=1):
        return True
    return False


def announcement(host: str, port: int) -> list[str]:
    own = url(LOOPBACK_OF_EVERY_INTERFACE.get(host, host), port)
    lines = [f"cesviz is at {own}  (Ctrl-C stops it)"]
    if shared := students_urls(host, port):
        lines += [f"Students can open {each}" for each in shared]
        lines += [*_qr_code(shared[0]), f"For the projector, this QR code fills the page at {own}/join"]
        lines.append("Anyone on the network can open it: there is no password.")
    return lines


def _qr_code(address: str) -> list[str]:
    drawn = io.StringIO()
    segno.make_qr(address).terminal(drawn, border=2, compact=True)
    try:
        drawn.getvalue().encode(sys.stdout.encoding)
    except UnicodeEncodeError:
        return []
    # The blocks are the light squares, so a terminal with a white background would show the negative.
    colour, end = (
        (_WHITE_ON_BLACK, _USUAL_COLOURS) if sys.stdout.isatty() and sys.platform != "win32" else ("", "")
    )
    return [f"{colour}{line}{end}" for line in drawn.getvalue().splitlines()]
