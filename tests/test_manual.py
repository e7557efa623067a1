"""Every example in the README and the manual runs as it stands."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from cesviz.problems import read_problem
from tests.browser.harness import free_port, starts_listening

CHECKOUT = Path(__file__).parents[1]
PAGES = [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").glob("*.md"))]


def examples(language):
    fenced = re.compile(r"^(`{3,})(\w*)\n(.*?)^\1$", re.MULTILINE | re.DOTALL)
    return [
        pytest.param(text, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, (_, kind, text) in enumerate(fenced.findall(page.read_text(encoding="utf-8")))
        if kind == language
    ]


def succeeds(arguments, folder):
    shutil.copy(CHECKOUT / "examples" / "my_penalty.py", folder)
    ended = subprocess.run(arguments, cwd=folder, capture_output=True, env=os.environ | {"PYTHONUTF8": "1"})
    assert ended.returncode == 0, ended.stderr.decode()


@pytest.mark.parametrize("text", examples("python"))
def test_python_examples(text, tmp_path):
    succeeds([sys.executable, "-c", text], tmp_path)


@pytest.mark.parametrize("text", examples("sh"))
def test_command_examples(text, tmp_path):
    for line in text.splitlines():
        program, *arguments = shlex.split(line, comments=True)
        if program == "make":
            assert re.search(rf"^{arguments[0]}:", (CHECKOUT / "Makefile").read_text(), re.MULTILINE)
        else:
            succeeds([sys.executable, "-m", program, *arguments], tmp_path)


@pytest.mark.parametrize("text", examples("toml"))
def test_problem_examples(text):
    assert read_problem(text).variables


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_between_pages_lead_somewhere(page):
    prose = re.sub(r"(`+).*?\1", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("text", examples("text"))
def test_long_experiments_in_miniature(text, tmp_path):
    """The last line is the experiment. Any before it start a cluster, here on a free port."""
    port = free_port()
    lines = text.replace("\\\n", " ").replace("8786", str(port)).splitlines()
    *servers, experiment = ([sys.executable, "-m", *shlex.split(line)] for line in lines)
    started = [subprocess.Popen(server, cwd=tmp_path, stderr=subprocess.DEVNULL) for server in servers]
    try:
        if servers:
            assert starts_listening(started[0], port)
        succeeds([*experiment, "--runs", "1", "--evaluations", "1000"], tmp_path)
    finally:
        for server in reversed(started):
            server.terminate()
            server.wait()
