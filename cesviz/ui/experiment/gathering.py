"""Gets an experiment's runs, from memory or from the pool, with progress and a way to stop."""

import math
import time

import streamlit as st

from cesviz.experiments import Design, Measurement, Results
from cesviz.run import Plan
from cesviz.ui.experiment.tables import summary_table
from cesviz.ui.internals import DeltaGenerator
from cesviz.ui.pool.measurements import measurements

_STOPPED = "stopped_experiment"
_SECONDS_BETWEEN_BARS = 0.3
_SECONDS_BETWEEN_TABLES = 1.5
_SECONDS_TO_ESTIMATE = 0.5


def gather(design: Design, *, shows_table: bool = True) -> Results:
    """Waits for all of the runs, unless the visitor has stopped them. Finished runs outlast the script."""
    done = {plan: run for plan in design.plans if (run := measurements.get(plan))}
    status, so_far = st.empty(), st.empty()
    total = len(design.plans)
    if len(done) < total and st.session_state.get(_STOPPED) == hash(design):
        row = status.container(horizontal=True, vertical_alignment="center", key="stopped")
        row.markdown(f"**Stopped** after {len(done):,} of {total:,} runs. What had finished is kept.")
        row.button("Carry on", type="primary", on_click=st.session_state.pop, args=[_STOPPED, None])
    elif len(done) < total:
        row = status.container(horizontal=True, wrap=False, vertical_alignment="bottom", key="running")
        bar = row.progress(len(done) / total, f"{len(done):,} of {total:,} runs")
        row.button("Stop", on_click=st.session_state.__setitem__, args=[_STOPPED, hash(design)])
        try:
            _compute_the_rest(design, done, bar, so_far if shows_table else None)
        finally:
            status.empty()
            so_far.empty()
    return Results(design, done)


def _compute_the_rest(
    design: Design,
    done: dict[Plan, Measurement],
    bar: DeltaGenerator,
    so_far: DeltaGenerator | None,
) -> None:
    missing = [plan for plan in design.plans if plan not in done]
    total, clock = len(design.plans), _Clock()

    def show(share: float) -> None:
        if clock.is_due("table", _SECONDS_BETWEEN_TABLES):
            before = len(done)
            done.update(measurements.so_far())
            if so_far is not None and len(done) > before:
                so_far.html(summary_table(Results(design, done.copy())))
        if clock.is_due("bar", _SECONDS_BETWEEN_BARS):
            whole = min(1.0, 1 - (1 - share) * len(missing) / total)
            bar.progress(whole, f"{len(done):,} of {total:,} runs · {clock.time_left(share)}")

    def queued(sentence: str) -> None:
        bar.progress(len(done) / total, sentence)

    done.update(zip(missing, measurements.wait(missing, show, queued), strict=True))


class _Clock:
    def __init__(self) -> None:
        self._first: tuple[float, float] | None = None
        self._last: dict[str, float] = {}

    def is_due(self, what: str, seconds: float) -> bool:
        if time.monotonic() - self._last.get(what, -math.inf) < seconds:
            return False
        self._last[what] = time.monotonic()
        return True

    def time_left(self, share: float) -> str:
        """Timed from the first sign of work, as the wait for a worker says nothing of the speed."""
        if not share:
            return "waiting for a processor"
        began, first_share = self._first = self._first or (time.monotonic(), share)
        elapsed = time.monotonic() - began
        if elapsed < _SECONDS_TO_ESTIMATE or share <= first_share:
            return "judging the time left"
        return f"about {_duration(elapsed * (1 - share) / (share - first_share))} left"


def _duration(seconds: float) -> str:
    if seconds < 90:
        return f"{math.ceil(seconds)} s"
    return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:.0f} hours"
