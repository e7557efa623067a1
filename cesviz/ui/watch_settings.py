"""Watch's sidebar."""

import streamlit as st

from cesviz.algorithms import PRESETS
from cesviz.ui.address import Address
from cesviz.ui.algorithm_picker import algorithm_picker, chosen_algorithm, engine_picker
from cesviz.ui.from_here import from_here_switch
from cesviz.ui.links import PIN, settings_in
from cesviz.ui.parameter_widgets import parameter_widgets, settings_of, slider_text
from cesviz.ui.pickers import optional_field, preset_picker, problem_picker, seed_picker


def settings_panel(address: Address) -> dict[str, str]:
    """Gives what each slider shows, by its parameter's name."""

    def start_afresh(**changes: str | None) -> None:
        address.change(dict.fromkeys(settings_in(address.values())) | changes)

    def pick_problem(problem: str) -> None:
        pinned = [key for key in address.values() if key.startswith(PIN)]
        address.change(dict.fromkeys(["start", "start_spread", *pinned]) | {"problem": problem})

    st.html('<p class="label">Algorithm</p>')
    algorithm_picker(address, lambda algorithm: start_afresh(algorithm=algorithm))
    with st.container(key="engine-slot"):
        engine_picker(address, "Engine")
    problem = problem_picker(address, pick_problem)
    preset_picker(address, lambda preset: start_afresh(preset=preset, engine=address.get("engine")))
    seed_picker(address)
    algorithm, preset = chosen_algorithm(address), address.get("preset") or ""
    has_generations = not algorithm or any(each.name == "generations" for each in algorithm.parameters)
    has_budget = address.get("evaluations") is not None
    if has_budget or not has_generations:
        optional_field(address, "evaluations", "Budget of evaluations", "the method's own")
    if algorithm and problem and preset in PRESETS:
        from_here = from_here_switch(address)
        defaults, hidden = algorithm.preset(preset, problem), ["generations"] if has_budget else []
        settings = settings_of(address, algorithm, problem, defaults, hidden, from_here)
        parameter_widgets(settings, "all-parameters")
        return {each.parameter.name: slider_text(each.value) for each in settings if each.has_slider}
    return {}
