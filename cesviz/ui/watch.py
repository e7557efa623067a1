"""The Watch page: one run, what a change did to it, and what it found."""

import hashlib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial

import streamlit as st

from cesviz.advice import Remedy, advise_on
from cesviz.answers import ready_reference
from cesviz.errors import InputError
from cesviz.player import Earlier, Extras, Luck, Opening, playlist
from cesviz.player.header import PositionHeader
from cesviz.run import Plan
from cesviz.ui import luck
from cesviz.ui.address import Address, open_address
from cesviz.ui.cards import algorithm_card, problem_card, problem_notes
from cesviz.ui.difference import difference, first_generation_changed
from cesviz.ui.downloads import run_downloads
from cesviz.ui.earlier import note_watched, pinned_plan, previous_plan
from cesviz.ui.from_here import note_pause
from cesviz.ui.links import DEFAULT_RUN, opening_in_link, plan_in, settings_in
from cesviz.ui.player import show_player
from cesviz.ui.results import (
    reference_card,
    result_card,
    show_reference_when_ready,
)
from cesviz.ui.runs import begin, play
from cesviz.ui.strip import Strip, show_strip
from cesviz.ui.text import bad_input_shown
from cesviz.ui.watch_settings import settings_panel

_SPREAD_OF_A_CLICK = "0.05"
_PREVIOUS = "previous run"


def watch_page() -> None:
    address = open_address("watch", DEFAULT_RUN)
    # A worker computes while the sidebar is drawn. What is wrong with the address is said below.
    with suppress(InputError):
        begin(_plans(address))
    with st.sidebar:
        sliders = settings_panel(address)
    with bad_input_shown(DEFAULT_RUN):
        _show_run(address, sliders)


def _plans(address: Address) -> list[Plan]:
    """The run, then the one to compare it with, if there is one."""
    plan = plan_in(address.values())
    earlier = pinned_plan(address) or previous_plan(plan)
    return [plan, earlier] if earlier and earlier != plan else [plan]


def _show_run(address: Address, sliders: Mapping[str, str]) -> None:
    plans = _plans(address)
    plan, earlier = plans[0], next(iter(plans[1:]), None)
    problem, method, pinned = plan.problem, plan.method, pinned_plan(address)
    opening = _opening(address, plan, previous_plan(plan))
    run, *others = play(plans)
    reference = ready_reference(problem)
    verdict = luck.verdict_on(earlier, plan) if earlier else None
    advice = advise_on(run.symptoms)

    extras = Extras(reference=reference, offers_start=True)
    sentence = "This run is pinned. Change something, and it stays in grey to compare with." if pinned else ""
    if others:
        sentence = verdict.sentence if verdict else difference(others[0], run)
        grey = Earlier("pinned run" if pinned else _PREVIOUS, others[0].data)
        extras = replace(
            extras, earlier=grey, luck=Luck(*verdict.bands) if verdict else None, sentence=sentence
        )
    needs_help = bool(advice) and not (problem.in_catalogue and run.symptoms.best.feasible)
    say = show_strip(Strip(plan, earlier, bool(pinned), sentence, needs_help))
    runs = [(method.name, run.data)]
    start_at = partial(_start_at, address, plan)
    position = None if plan.changes or opening.at is not None else _position(address, sliders, bool(pinned))
    show_player(playlist(runs, opening, extras, position), steering={"paused": note_pause, "start": start_at})
    note_watched(plan)

    problem_notes(problem)
    result_card("The result", run, reference, advice, partial(_follow, address))
    reference_card(problem, reference)
    left, right = st.columns([6, 5], gap="medium")
    with left:
        problem_card(problem)
    with right:
        algorithm_card(method)
    whole = replace(opening, at=None, plays=False)
    title = f"{method.name} on {problem.name}"
    run_downloads(plan, title, lambda: playlist(runs, whole, replace(extras, offers_start=False)))

    if earlier and luck.is_asked(earlier, plan) and not verdict:
        luck.find_out(earlier, plan, say)
    show_reference_when_ready([run], reference)


def _opening(address: Address, plan: Plan, previous: Plan | None) -> Opening:
    """After a change mid-run, play goes on from where the two runs part."""
    opening = opening_in_link(address.values())
    parting = previous and first_generation_changed(previous, plan)
    return replace(opening, at=parting, plays=True) if parting and opening.at is None else opening


def _position(address: Address, sliders: Mapping[str, str], is_pinned: bool) -> PositionHeader:
    rest = repr([sorted(address.values(without=sliders).items()), list(sliders)])
    return PositionHeader(
        rest=hashlib.sha256(rest.encode()).hexdigest(),
        sliders=list(sliders.values()),
        greyLabel=None if is_pinned else _PREVIOUS,
    )


def _start_at(address: Address, plan: Plan, point: list[float]) -> None:
    [start] = [each for each in plan.method.parameters if each.name == "start"]
    spread = address.get("start_spread") or (None if plan.method.single_point else _SPREAD_OF_A_CLICK)
    address.change({"start": start.format(point), "start_spread": spread})


def _follow(address: Address, remedy: Remedy) -> None:
    budget = None if remedy.evaluations is None else str(remedy.evaluations)
    run = {"algorithm": remedy.algorithm, "preset": remedy.preset, "evaluations": budget}
    address.change(dict.fromkeys(settings_in(address.values())) | run | dict(remedy.settings))
