"""The editor: boxes on the left, and on the right what they add up to."""

import re

import streamlit as st

from cesviz.algorithms.registry import RECOMMENDED
from cesviz.errors import InputError, quote
from cesviz.problems import Draft, catalogue_ids, catalogue_problem, draft_of_text
from cesviz.problems.limits import MOST_BYTES
from cesviz.ui.internals import DeltaGenerator
from cesviz.ui.problems.desk import LONGEST_LINK, Desk
from cesviz.ui.problems.form import form
from cesviz.ui.problems.preview import page_links, preview
from cesviz.ui.text import show_message, write_text

_BLANK = "A blank page"
_TOO_LONG_FOR_A_LINK = (
    f"This problem is too big for a link: packed, it passes the limit of {LONGEST_LINK:,} characters. So the "
    "other pages cannot open it, and it lasts only as long as this tab. Shorten it, or download it and run "
    "it with the command: cesviz run smes FILE.toml --html run.html"
)
_HOW_TO_START = """
#### Type a problem, and see it here

Paste a whole problem into **Objective**, as it stands in your book. Or fill in the boxes:

1. **Variables** are what may be chosen, each between two bounds: `r in [1, 10]`.
2. The **objective** f is what should be as small, or as large, as possible: `2*pi*r^2 + 2*pi*r*h`.
3. **Constraints** are what a solution must meet, with `<=`, `>=` or `=`: `pi*r^2*h >= 330`.

The formulas and the feasible region follow as you type. Or change a problem that works already: choose one
under **Start from**.
"""
_FORMULA_HELP = (
    "Formulas take + - * / ^, brackets, pi, e, sqrt, abs, exp, log, sin, cos, min, max, round and more. "
    "sum(x[i]^2, i, 1, 5) adds over x1 to x5."
)


def editor(desk: Desk, bar: DeltaGenerator) -> None:
    with bar:
        _ways_to_start(desk)
        st.space("stretch")
    with bar.container(
        key="onward", horizontal=True, vertical_alignment="center", gap="xsmall", width="content"
    ):
        _ways_onward(desk)
    notices = st.container(key="notices")
    if desk.refusal:
        with notices:
            show_message(desk.refusal)
    for doubt in desk.doubts:
        with notices:
            show_message(doubt, "note")
    if desk.problem and not desk.link:
        with notices:
            show_message(_TOO_LONG_FOR_A_LINK, "warning")

    boxes, result = st.columns([2, 3], gap="medium")
    with boxes:
        form(desk)
        write_text(_FORMULA_HELP, "small")
    with result, st.container(key="own", gap="xsmall"):
        if desk.problem is None:
            st.markdown(_HOW_TO_START)
            return
        stale = '<p class="pr-stale">This is the last version without a mistake.</p>'
        st.html(stale if desk.mistake else '<p class="pr-current">Your problem, as it is read</p>')
        is_complete = preview(desk.problem, "own")
    if not is_complete:
        # The picture takes its mark and its slice from the reference.
        st.rerun()


def _ways_to_start(desk: Desk) -> None:
    def start() -> None:
        choice, st.session_state["start-from"] = st.session_state["start-from"], None
        if choice == _BLANK:
            desk.start(Draft())
        elif choice:
            desk.start_from(catalogue_problem(choice))

    st.selectbox(
        "Start from",
        [_BLANK, *catalogue_ids()],
        index=None,
        format_func=lambda each: each if each == _BLANK else f"{each}: {catalogue_problem(each).name}",
        placeholder="Start from…",
        label_visibility="collapsed",
        width=250,
        key="start-from",
        on_change=start,
    )
    _upload(desk)
    if desk.put_aside:
        st.button("Bring back my text", icon=":material/undo:", on_click=desk.bring_back)


def _upload(desk: Desk) -> None:
    # A new key empties the widget, so that a file can be sent again once it is mended.
    key = f"file-{st.session_state.setdefault('uploads', 0)}"

    def read() -> None:
        file = st.session_state[key]
        if file is None:
            return
        st.session_state["uploads"] += 1
        st.session_state["upload"] = False
        try:
            desk.start(draft_of_text(file.getvalue()))
        except InputError as error:
            desk.refusal = f"Cannot open {quote(file.name)}. {error}"

    with st.popover("Upload", icon=":material/upload:", key="upload", on_change="rerun"):
        label = f"A problem file, or a statement as text, of up to {MOST_BYTES // 1000} kB"
        st.file_uploader(label, key=key, on_change=read, width=320)


def _ways_onward(desk: Desk) -> None:
    problem = None if desk.mistake else desk.problem
    stem = "-".join(re.findall(r"\w+", problem.name.lower()))[:40] if problem else ""
    st.download_button(
        "Download",
        problem.source if problem else "",
        f"{stem or 'problem'}.toml",
        "application/toml",
        icon=":material/download:",
        on_click="ignore",
        disabled=problem is None,
        key="download",
    )
    page_links(desk.link if problem else None, RECOMMENDED)
