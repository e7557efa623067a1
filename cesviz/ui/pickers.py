"""Widgets for what a run is, beside its method: problem, preset and seed."""

import secrets
from collections.abc import Callable
from contextlib import suppress
from functools import cache

import streamlit as st

from cesviz.algorithms import PRESETS
from cesviz.errors import InputError
from cesviz.problems import Problem, catalogue_ids
from cesviz.problems.loading import catalogue_statement
from cesviz.problems.model.statement import UNNAMED
from cesviz.problems.python import registered_ids, registered_problem
from cesviz.ui.address import Address
from cesviz.ui.links import problem_for_link, problem_in_link

_OWN_PROBLEM = "own_problem"
_LARGEST_NEW_SEED = 9999
_MOST_VARIABLES_SEEN_WHOLE = 3


def offer_own_problem(problem: Problem) -> None:
    """List this problem in this visitor's pickers, on every page."""
    st.session_state[_OWN_PROBLEM] = problem


def problem_choices() -> dict[str, str]:
    """Labels, by what stands for each problem in a link. The user's come first."""
    own = [st.session_state.get(_OWN_PROBLEM), *map(registered_problem, registered_ids())]
    return {problem_for_link(each): own_label(each) for each in own if each} | _catalogue_choices()


def own_label(problem: Problem) -> str:
    """A plugin's problems may have no names, but each has an id."""
    goes_by_id = problem.name == UNNAMED and problem.id in registered_ids()
    return f"Yours: {problem.id if goes_by_id else problem.name}"


@cache
def _catalogue_choices() -> dict[str, str]:
    """Those that the stage shows whole, then those with a story, then the rest of the benchmark."""

    def place(problem_id: str) -> tuple[bool, bool]:
        is_sliced = _variable_count(problem_id) > _MOST_VARIABLES_SEEN_WHOLE
        return is_sliced, is_sliced and problem_id[1:].isdigit()

    return {each: f"{each}: {catalogue_statement(each).name}" for each in sorted(catalogue_ids(), key=place)}


def _variable_count(problem_id: str) -> int:
    return sum(len(each.variables) for each in catalogue_statement(problem_id).declarations)


def problem_picker(address: Address, on_pick: Callable[[str], None]) -> Problem | None:
    problem = None
    with suppress(InputError):
        problem = problem_in_link(address.get("problem") or "")
    if problem and not problem.in_catalogue:
        offer_own_problem(problem)
    choices = problem_choices()
    shown = problem and problem_for_link(problem)
    st.selectbox(
        "Problem",
        choices,
        format_func=lambda choice: choices[choice] + _size_of(choice),
        placeholder="Type to find a problem",
        **address.bound("problem", shown, on_pick),
    )
    return problem


def _size_of(choice: str) -> str:
    return f" · {_variable_count(choice)} variables" if choice in _catalogue_choices() else ""


def preset_picker(address: Address, on_pick: Callable[[str], None]) -> None:
    preset = address.get("preset")
    st.segmented_control(
        "Preset",
        PRESETS,
        required=True,
        help="**classroom** is a short run that shows the idea. **paper** has the published settings.",
        **address.bound("preset", preset if preset in PRESETS else None, on_pick),
    )


def seed_picker(address: Address) -> None:
    def choose(seed: str) -> None:
        address.change({"seed": seed.strip()})

    def choose_another() -> None:
        others = [seed for seed in map(str, range(1, _LARGEST_NEW_SEED + 1)) if seed != address.get("seed")]
        choose(secrets.choice(others))

    row = st.container(horizontal=True, wrap=False, vertical_alignment="bottom", gap="xsmall")
    row.text_input(
        "Seed",
        help="The seed fixes every random choice: the same seed always gives the same run.",
        **address.typed("seed", address.get("seed") or "", choose),
    )
    row.button("New seed", icon=":material/casino:", on_click=choose_another)


def optional_field(address: Address, name: str, label: str, placeholder: str) -> None:
    """A number that is left out of the link while the field is empty."""
    bound = address.typed(
        name, address.get(name) or "", lambda text: address.change({name: text.strip() or None})
    )
    st.text_input(label, placeholder=placeholder, **bound)
