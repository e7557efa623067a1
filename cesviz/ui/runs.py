"""Runs for the player: computed with progress, abandoned when a setting changes, and remembered."""

import time
from collections.abc import Sequence

import streamlit as st

from cesviz.run import Plan
from cesviz.ui.played import Played, played
from cesviz.ui.pool.limits import check_size
from cesviz.ui.pool.store import Store

_SECONDS_BEFORE_PROGRESS = 0.5

_played = Store(played, most_bytes=100 * 2**20, size_of=lambda run: run.size)


def begin(plans: Sequence[Plan]) -> None:
    """Start on what `play` will be asked for."""
    _played.begin(plans)


def play(plans: Sequence[Plan]) -> list[Played]:
    for plan in plans:
        check_size(plan)
    place = st.container(key="progress").empty()
    shows_from = time.monotonic() + _SECONDS_BEFORE_PROGRESS
    shown = ""

    def show(share: float, text: str) -> None:
        nonlocal shown
        if time.monotonic() > shows_from and text != shown:
            place.progress(share, shown := text)

    runs = _played.wait(
        plans,
        progress=lambda share: show(share, f"Computing: {share:.0%}. Change a setting to abandon this."),
        queued=lambda sentence: show(0, sentence),
    )
    if shown:
        place.empty()
    return runs
