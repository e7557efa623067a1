"""The two lines above Watch's player: the introduction, or what a change did."""

import html
from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st

from cesviz.run import Plan
from cesviz.ui import luck
from cesviz.ui.earlier import pin
from cesviz.ui.introduction import introduction_html


@dataclass(frozen=True)
class Strip:
    plan: Plan
    earlier: Plan | None
    is_pinned: bool
    sentence: str
    """Empty until there is a run to compare with."""
    has_advice: bool


def show_strip(strip: Strip) -> Callable[[str], None]:
    """Gives a function that puts other words in place of the sentence."""
    with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="small", key="strip"):
        words = st.empty()

        def say(sentence: str) -> None:
            text = html.escape(sentence)
            words.html(
                f'<p class="sentence" role="status" data-testid="difference" title="{text}">{text}</p>'
            )

        if strip.sentence:
            say(strip.sentence)
        else:
            introduction = introduction_html(strip.plan.problem, strip.plan.method)
            words.html(f'<div class="introduction" data-testid="introduction">{introduction}</div>')
        st.html(_way_on(strip), width="content")
        if strip.is_pinned:
            st.button("Unpin", type="tertiary", key="pin", on_click=pin, args=[None])
        else:
            st.button("Pin this run", type="tertiary", key="pin", on_click=pin, args=[strip.plan])
        if strip.earlier:
            pair = strip.earlier, strip.plan
            st.button(
                "Is it luck?", key="ask-luck", disabled=luck.is_asked(*pair), on_click=luck.ask, args=pair
            )
    return say


def _way_on(strip: Strip) -> str:
    """One link at most, to what matters most."""
    if strip.plan.problem.notes:
        return '<a class="warning-link" href="#notes">Check how it was read</a>'
    if strip.has_advice:
        return '<a href="#result">What to try</a>'
    if strip.sentence:
        return "<span data-unseen></span>"
    return '<a href="lessons?lesson=needle">New here? Lesson 1</a>'
