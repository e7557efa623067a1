"""Widgets for an algorithm's parameters, all made from their declarations."""

import math
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import streamlit as st

from cesviz.algorithms import Algorithm, Parameter
from cesviz.algorithms.parameters import split_key
from cesviz.errors import InputError
from cesviz.problems import Problem
from cesviz.ui.address import Address
from cesviz.ui.difference import value_in_words
from cesviz.ui.text import write_text

_SLIDER_STOPS = 100


@dataclass(frozen=True)
class Setting:
    """One parameter, as the address has it: its last value, or the one at the paused generation."""

    address: Address
    parameter: Parameter
    default: Any
    preset_note: str
    given: Mapping[int, str]
    """Its texts in the address, by the generation from which they hold."""
    from_here: int | None = None

    @cached_property
    def since(self) -> int:
        """The generation at which the value that is shown was set."""
        until = math.inf if self.from_here is None else self.from_here
        return max((at for at in self.given if at <= until), default=0)

    @property
    def text(self) -> str:
        return self.given.get(self.since, self.parameter.format(self.default))

    @cached_property
    def value(self) -> Any:
        """The default while the text is bad; the page says what is wrong with it."""
        with suppress(InputError):
            return self.parameter.parse(self.text)
        return self.default

    @property
    def label(self) -> str:
        symbol = f" *{self.parameter.symbol}*" if self.parameter.symbol else ""
        return self.parameter.label + symbol

    @property
    def note(self) -> str:
        if self.from_here and self.parameter.fixed:
            return "Cannot change mid-run: starts afresh."
        if self.since:
            return f"From generation {self.since:,}; before, {self._text_before(self.since)}"
        return self.preset_note

    @property
    def is_up_front(self) -> bool:
        return self.parameter.prominent or (self.parameter.name == "start" and bool(self.given))

    @property
    def has_slider(self) -> bool:
        return self.is_up_front and bool(self.parameter.slider) and isinstance(self.value, int | float)

    def choose(self, value: Any) -> None:
        self.type_in(self.parameter.format(value))

    def type_in(self, text: str) -> None:
        at = self.from_here if self.from_here and not self.parameter.fixed else self.since
        is_no_change = text.strip() in ("", self._text_before(at))
        self._write(at, None if is_no_change else text.strip())

    def reset(self) -> None:
        self._write(self.since, None)

    def _text_before(self, generation: int) -> str:
        earlier = [at for at in self.given if at < generation]
        return self.given[max(earlier)] if earlier else self.parameter.format(self.default)

    def _write(self, generation: int, text: str | None) -> None:
        key = f"{self.parameter.name}@{generation}" if generation else self.parameter.name
        follows = {"start_spread": None} if key == "start" and text is None else {}
        self.address.change({key: text, **follows})


def settings_of(
    address: Address,
    algorithm: Algorithm,
    problem: Problem,
    defaults: Mapping[str, Any],
    hidden: Collection[str] = (),
    from_here: int | None = None,
) -> list[Setting]:
    """Those that matter for this problem, and any that the address names. The engine has its own picker."""
    paper = algorithm.preset("paper", problem)
    given: dict[str, dict[int, str]] = {}
    for key, text in address.values().items():
        with suppress(InputError):
            name, generation = split_key(key)
            given.setdefault(name, {})[generation or 0] = text

    def preset_note(parameter: Parameter) -> str:
        if is_derived(parameter, defaults[parameter.name]):
            return f"From this problem's scale: {value_in_words(parameter, defaults[parameter.name])}"
        value = value_in_words(parameter, paper[parameter.name])
        if algorithm.group == "your own":
            return f"Default: {value_in_words(parameter, defaults[parameter.name])}"
        return f"Paper: {value}" if parameter.name in algorithm.published else f"Paper preset (ours): {value}"

    return [
        Setting(address, each, defaults[each.name], preset_note(each), given.get(each.name, {}), from_here)
        for each in algorithm.parameters
        if each.name not in (*hidden, "engine")
        and (problem.equality_count or not each.equalities_only or each.name in given)
    ]


def is_derived(parameter: Parameter, preset_value: Any) -> bool:
    """Whether a preset worked this value out from the problem."""
    return parameter.per_equality and preset_value not in (parameter.classroom, parameter.paper, ())


def parameter_widgets(settings: list[Setting], fold_key: str) -> None:
    """The few that matter most as sliders, and all of them, to be typed exactly, folded away."""
    for setting in settings:
        if setting.is_up_front:
            (_slider if setting.has_slider else _field)(setting, "")
            _note(setting, "")
    fold = st.expander("All parameters", key=fold_key, on_change="rerun")
    if fold.open:
        with fold:
            for setting in settings:
                _field(setting, "-exact")
                _note(setting, "-exact")


def slider_text(value: float) -> str:
    return f"{value:,.10g}"


def _slider(setting: Setting, kind: str) -> None:
    parameter = setting.parameter
    low, high = parameter.slider or (0, 1)
    stops = {*_slider_stops(low, high, parameter.log, parameter.kind == "int"), setting.value}
    if isinstance(setting.default, int | float):
        stops.add(setting.default)
    st.select_slider(
        setting.label,
        sorted(stops),
        format_func=slider_text,
        help=parameter.help,
        **setting.address.bound(parameter.name, setting.value, setting.choose, kind),
    )


@lru_cache(maxsize=256)
def _slider_stops(low: float, high: float, is_log: bool, is_whole: bool) -> list[float]:
    """Round numbers across the comfortable range."""
    if is_log:
        decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        stops = [float(f"{digit}e{decade}") for decade in decades for digit in (1, 2, 5)]
    else:
        step = 10.0 ** math.floor(math.log10((high - low) / _SLIDER_STOPS) + 0.7)
        stops = [round(at * step, 10) for at in range(math.floor(low / step), math.ceil(high / step) + 1)]
    inside = [stop for stop in stops if low <= stop <= high]
    return [round(stop) for stop in inside] if is_whole else inside


def _field(setting: Setting, kind: str) -> None:
    parameter, address = setting.parameter, setting.address
    if parameter.kind in ("choice", "bool"):
        bound = address.bound(parameter.name, setting.value, setting.choose, kind)
        if parameter.kind == "choice":
            st.selectbox(setting.label, parameter.choices, help=parameter.help, **bound)
        else:
            st.toggle(setting.label, help=parameter.help, **bound)
    else:
        bound = address.typed(parameter.name, setting.text, setting.type_in, kind)
        st.text_input(setting.label, help=f"{parameter.help} Give {parameter.allowed}.", **bound)


def _note(setting: Setting, kind: str) -> None:
    key = f"{setting.address.prefix[:1]}{setting.parameter.name}{kind}"
    with st.container(horizontal=True, wrap=False, gap="xxsmall", key=f"note-{key}"):
        write_text(setting.note, "small")
        if setting.since in setting.given:
            st.button("Reset", type="tertiary", key=f"reset-{key}", on_click=setting.reset)
