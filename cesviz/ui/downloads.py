"""Taking work away: to class, to a spreadsheet, to a script."""

from collections.abc import Callable
from pathlib import PurePath

import streamlit as st

from cesviz.player import page_of
from cesviz.run import Plan
from cesviz.ui.code import show_code
from cesviz.ui.links import is_from_plugin, python_lines
from cesviz.ui.pool.jobs import history_csv
from cesviz.ui.pool.waiting import on_demand
from cesviz.ui.text import as_html

_TYPES = {".html": "text/html", ".csv": "text/csv", ".tex": "application/x-tex", ".toml": "application/toml"}


def text_download(label: str, text: str | Callable[[], str], file_name: str, key: str | None = None) -> None:
    """A function is called only when the button is pressed."""
    kind = _TYPES[PurePath(file_name).suffix]
    st.download_button(label, text, file_name, kind, key, icon=":material/download:", on_click="ignore")


def page_download(title: str, data: Callable[[], bytes], file_stem: str) -> None:
    text_download("An offline page (HTML)", lambda: page_of(title, data()), f"{file_stem}.html")


def run_downloads(plan: Plan, title: str, data: Callable[[], bytes]) -> None:
    stem = f"{plan.algorithm}-{plan.problem.id}-seed-{plan.seed}"
    st.html(
        as_html("Take it with you", "h4")
        + as_html("For slides, Save above the stage makes a picture or a video. The lines repeat the run.")
    )
    with st.container(horizontal=True):
        page_download(title, data, stem)
        text_download("The history (CSV)", on_demand(history_csv, plan), f"{stem}.csv")
        if not plan.problem.in_catalogue and not is_from_plugin(plan.problem):
            text_download("problem.toml", plan.problem.source, "problem.toml")
    show_code(python_lines(plan))
