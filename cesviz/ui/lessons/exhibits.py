"""What stands beside a step's words: the player, many seeds, or a picture of the problem to come."""

from dataclasses import replace

import streamlit as st

from cesviz.answers import ready_reference, target_of
from cesviz.gallery.portrait import portrait_of
from cesviz.lessons import Lesson, Race, Seeds
from cesviz.lessons.layout import evidence_html, fairness_html
from cesviz.player import Extras, playlist
from cesviz.problems import Problem
from cesviz.ui.address import Address
from cesviz.ui.experiment.gathering import gather
from cesviz.ui.lessons.layout import show_layout
from cesviz.ui.links import opening_in_link, watch_link
from cesviz.ui.player import show_player
from cesviz.ui.problems.awaiting import await_reference
from cesviz.ui.problems.components import component, load_painter
from cesviz.ui.runs import play
from cesviz.ui.text import write_text


def show_exhibit(lesson: Lesson, at: int) -> None:
    exhibit = lesson.exhibit_at(at)
    if isinstance(exhibit, Race):
        _show_race(exhibit)
    elif isinstance(exhibit, Seeds):
        _show_seeds(exhibit)
    elif problem := lesson.problem_ahead(at):
        _show_problem(problem)
    if exhibit and ready_reference(exhibit.problem) is None:
        await_reference(exhibit.problem)
        st.rerun()


def _show_race(race: Race) -> None:
    runs = [(label, run.data) for label, run in zip(race.plans, play(list(race.plans.values())), strict=True)]
    opening = replace(race.opening, presenter=opening_in_link(Address().values()).presenter)
    extras = Extras(reference=ready_reference(race.problem))
    # A player hands its background on to the next run, which would overrule the lesson.
    show_player(playlist(runs, opening, extras), key=f"player-landscape-{opening.landscape}")
    if race.notes:
        st.html(fairness_html(race.notes))


def _show_seeds(seeds: Seeds) -> None:
    results = gather(seeds.design, shows_table=False)
    if len(results.measurements) == len(set(seeds.design.plans)):
        show_layout("lesson-seeds", evidence_html(seeds, results, target_of(seeds.problem), watch_link))


def _show_problem(problem: Problem) -> None:
    write_text(f"Problem {problem.id}" if problem.in_catalogue else problem.name, "h4")
    load_painter()
    component("picture")(key="lesson-portrait", data=portrait_of(problem))
