"""The Experiment page, from its address to its downloads."""

import streamlit as st

from cesviz.errors import InputError
from cesviz.experiments import Design, Results, command_line, latex_table, problem_label
from cesviz.ui.address import Address, open_address
from cesviz.ui.code import show_code
from cesviz.ui.downloads import text_download
from cesviz.ui.experiment import findings, link
from cesviz.ui.experiment.form import chosen_study, design_form
from cesviz.ui.experiment.gathering import gather
from cesviz.ui.experiment.look import Scale, best_known
from cesviz.ui.experiment.tables import use_table_style
from cesviz.ui.pool.limits import check_count, check_size
from cesviz.ui.text import bad_input_shown, show_message, write_text

_KIND = "-of-experiment"
_SCALE_HELP = "Draws the distance from the best f there is, with equal room for each power of ten."


def experiment_page() -> None:
    address = open_address("experiment", link.DEFAULTS, if_empty=link.OPENING)
    use_table_style()
    with st.sidebar.container(key="design"):
        design_form(address)
    with bad_input_shown(link.OPENING):
        _show_experiment(address, link.design_in(address.values()))


def _show_experiment(address: Address, design: Design) -> None:
    with st.container(gap="xxsmall"):
        _heading(address, design)
    for doubt in design.doubts:
        show_message(doubt, "warning")
    if refusal := _refusal(design):
        show_message(refusal, "warning")
        _command(design)
        return
    # Whatever stood here for the last experiment must go before the wait begins.
    waiting, place = st.container(), st.empty()
    with waiting:
        results = gather(design)
    if results.runs:
        with place.container(key="results"):
            _show_results(address, results)


def _heading(address: Address, design: Design) -> None:
    if study := chosen_study(address):
        write_text(study.title, "h3")
        write_text(study.question)
        return
    problems = ", ".join(map(problem_label, design.problems))
    write_text(f"{', '.join(design.algorithms)} on {problems}", "h3")
    runs = f"{len(design.seeds):,} seeds" if len(design.seeds) > 1 else "one seed"
    write_text(f"One run can be lucky, so here each method runs with {runs}.")


def _refusal(design: Design) -> str | None:
    try:
        check_count(len(design.cells) * len(design.seeds))
        for cell in design.cells:
            check_size(cell.plan)
    except InputError as error:
        return str(error)
    return None


def _show_results(address: Address, results: Results) -> None:
    scale = _view_controls(address, results)
    findings.sweep_section(results, scale)
    findings.runs_section(results, scale)
    findings.table_section(results)
    findings.course_section(results, scale)
    findings.targets_section(results)
    findings.differences_section(results, scale)
    findings.ranking_section(results)
    st.markdown("#### Take it with you")
    with st.container(horizontal=True):
        text_download("Every run (CSV)", results.csv, "experiment.csv")
        text_download("The table (LaTeX)", lambda: latex_table(results), "experiment.tex")
    _command(results.design)


def _view_controls(address: Address, results: Results) -> Scale:
    """Which problem the figures show, and on what scale."""
    problems = {problem_label(cell.problem): cell.problem for cell in results.runs}
    shown = address.get("show") or ""
    shown = shown if shown in problems else next(iter(problems))
    row = st.container(horizontal=True, vertical_alignment="center")
    if len(problems) > 1:
        row.markdown("**Figures for**", width="content")
        bound = address.bound("show", shown, lambda label: address.change({"show": label}), _KIND)
        row.selectbox("Figures for", problems, label_visibility="collapsed", width=200, **bound)
    has_target = best_known(problems[shown]) is not None
    is_gap = has_target and address.get("scale") == "gap"
    if has_target:
        bound = address.bound(
            "scale", is_gap, lambda on: address.change({"scale": "gap" if on else None}), _KIND
        )
        row.toggle("Spread out the good runs (log scale)", help=_SCALE_HELP, **bound)
    return Scale(problems[shown], is_gap)


def _command(design: Design) -> None:
    st.caption("This command runs the same experiment on all cores, with none of the dashboard's limits:")
    show_code(command_line(design))
    for at, (problem, name) in enumerate(zip(design.problems, design.problem_arguments, strict=True)):
        if problem.has_formulas and not problem.in_catalogue:
            text_download(f"{name}, which the command reads", problem.source, name, key=f"problem-file-{at}")
