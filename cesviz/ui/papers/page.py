"""The Papers page: a table of a paper, or one of its rows computed again."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache

import streamlit as st

from cesviz.errors import InputError, unknown_name
from cesviz.experiments import Measurement
from cesviz.experiments.papers import (
    PAPERS,
    SLOW_METHODS,
    VERDICTS,
    Judgement,
    Published,
    judge,
    published_rows,
    row_design,
    stored_runs,
)
from cesviz.experiments.papers.published import CEC_TABLE
from cesviz.ui.address import Address, open_address
from cesviz.ui.code import show_code
from cesviz.ui.experiment.dots import show_dots
from cesviz.ui.experiment.gathering import gather
from cesviz.ui.experiment.look import Scale
from cesviz.ui.experiment.tables import use_table_style
from cesviz.ui.papers.comparison import badge, row_key, show_row, show_rows, use_comparison_style
from cesviz.ui.text import bad_input_shown, write_text

_DEFAULTS = {"table": "smes-2004/1"}
_RULE = """
- **Matches**: our mean f is within 0.1% of the published one, or within 1% by a gap that could be chance.
- **Too noisy to tell**: the gap is wider, but the runs vary so much that it could be chance. Chance is
  judged by Welch's test at the 1% level. Where a paper gives no standard deviation (SD), ours stands in.
- **Better** or **worse**: a gap that is more than chance. A share of feasible runs more than ten points under
  the paper's (100% where it gives none) is worse whatever the mean.
- **No verdict**: the paper has no mean, or one from infeasible points.
- **Published only**: we cannot run the row, and it says why.

The two tables of 2006 are judged first by the share of runs that succeed, which matches within ten points,
and then by the mean evaluations to success, which match within 10%.
"""
_CHOSEN_READINGS = (
    "Where the papers leave a choice open, our readings of apm and smes were chosen for closeness to these "
    "tables, so their agreement is no independent check."
)
_OF_F = "Our figures of f are over the runs that found a feasible point. A dash means that there is none."
_OF_SUCCESSES = (
    "A run succeeds when it has a feasible point within 0.0001 of the CEC 2006 benchmark's best value, in at "
    "most 500,000 evaluations. Fewest to SD count the evaluations of the runs that did."
)


def papers_page() -> None:
    address = open_address("papers", _DEFAULTS)
    use_table_style()
    use_comparison_style()
    with st.sidebar:
        _table_picker(address)
    with bad_input_shown():
        if key := address.get("row"):
            _compute_again(address, _row_named(key))
        else:
            _show_table(address)
        return
    st.button("Back to the tables", on_click=st.query_params.from_dict, args=[_DEFAULTS])


@cache
def _tables() -> dict[str, list[Published]]:
    tables: dict[str, list[Published]] = {}
    for row in published_rows():
        tables.setdefault(_table_of(row), []).append(row)
    return tables


def _table_of(row: Published) -> str:
    return f"{row.paper}/{row.table}"


def _table_name(row: Published) -> str:
    if not row.table[0].isdigit():
        return f"Results on {'g01 to g24' if row.table == CEC_TABLE else row.table}"
    return f"Tables {row.table.replace('-', '–')}" if "-" in row.table else f"Table {row.table}"


def _table_label(table: str) -> str:
    first, *others = rows = _tables()[table]
    algorithms = ", ".join(dict.fromkeys(row.algorithm for row in rows))
    is_shared = first.settings and others and all(row.settings == first.settings for row in others)
    return f"{_table_name(first)}: {algorithms}" + (f" :small[({first.settings})]" if is_shared else "")


@cache
def _shipped(row: Published) -> Judgement:
    return judge(row, stored_runs()[row])


def _table_picker(address: Address) -> None:
    def pick(table: str) -> None:
        address.change({"table": table, "row": None})

    def pick_paper(paper: str) -> None:
        pick(
            _table_of(
                max((row for row in published_rows() if row.paper == paper), key=lambda row: row.is_headline)
            )
        )

    chosen = "/".join((address.get("row") or address.get("table") or "").split("/")[:2])
    chosen = chosen if chosen in _tables() else _DEFAULTS["table"]
    paper = _tables()[chosen][0].paper
    st.radio("Paper", PAPERS, format_func=PAPERS.__getitem__, **address.bound("paper", paper, pick_paper))
    own = [table for table, rows in _tables().items() if rows[0].paper == paper]
    st.radio("Table", own, format_func=_table_label, **address.bound("table", chosen, pick))


def _show_table(address: Address) -> None:
    table = address.get("table") or ""
    if table not in _tables():
        raise unknown_name("table", table, _tables())
    rows = _tables()[table]
    write_text("Are our algorithms the papers' algorithms?", "h3")
    headlines = [row for row in published_rows() if row.is_headline]
    _tally(f"The {len(headlines)} main results of the papers from 2000 to 2004", headlines)
    st.caption(_CHOSEN_READINGS)
    st.expander("How a verdict is reached").markdown(_RULE)
    write_text(f"{PAPERS[rows[0].paper]}, {_table_name(rows[0]).lower()}", "h4")
    _notes(rows)
    show_rows([_shipped(row) for row in rows], lambda key: address.change({"row": key}))
    _tally(f"All {len(published_rows())} rows", published_rows())
    _command(table)


def _tally(what: str, rows: Iterable[Published]) -> None:
    counts = Counter(_shipped(row).verdict for row in rows)
    badges = " ".join(badge(verdict, counts[verdict]) for verdict in VERDICTS if counts[verdict])
    st.html(f'<p class="cv-sentences">{what}: {badges}</p>')


def _notes(rows: Sequence[Published]) -> None:
    notes = [_OF_SUCCESSES if rows[0].table == CEC_TABLE else _OF_F]
    if rows[0].algorithm == "epsilon-de":
        notes.append("Ours include the evaluations spent on gradients, which the paper counts apart.")
    if any(row.infeasible for row in rows):
        notes.append("† The paper got this figure from infeasible points, so it is no solution's.")
    if any(row.algorithm in SLOW_METHODS and not row.why_not_run for row in rows):
        notes.append(f"This method is slow, so we run it only {rows[0].our_runs} times a row.")
    if shipped := [stored_runs()[row] for row in rows if stored_runs()[row]]:
        versions = "; ".join(sorted({run.versions for runs in shipped for run in runs}))
        seeds = f"1 to {len(shipped[0])}" if len(set(map(len, shipped))) == 1 else "1 to the number of runs"
        notes.append(f"Ours come with the package, from the paper preset and seeds {seeds}, with {versions}.")
    write_text(" ".join(notes))


def _command(name: str) -> None:
    st.caption("This command computes it again on all cores:")
    show_code(f"cesviz reproduce {name}")


def _row_named(key: str) -> Published:
    # Links from before a row had settings name it by its path alone.
    rows = {row.path: row for row in published_rows()[::-1]} | {row_key(row): row for row in published_rows()}
    if key not in rows:
        raise unknown_name("row", key, rows)
    if reason := rows[key].why_not_run:
        raise InputError(f"This row is published only. {reason}")
    return rows[key]


def _compute_again(address: Address, row: Published) -> None:
    st.button("← Back to the table", on_click=address.change, args=[{"table": _table_of(row), "row": None}])
    write_text(f"{row.algorithm} on {row.problem}, computed again", "h3")
    write_text(f"{PAPERS[row.paper]}, {_table_name(row).lower()}. Paper preset, seeds 1 to {row.our_runs}.")
    figures, waiting, place = st.empty(), st.container(), st.empty()
    with figures:
        show_row({"ours, shipped": _shipped(row)})
    with waiting:
        earlier = _earlier_runs(row)
        results = None if earlier is None else gather(row_design(row, earlier))
    if not results or not results.runs:
        return
    [(cell, runs)] = results.runs.items()
    fresh = list(runs.values())
    with figures:
        show_row({"ours, shipped": _shipped(row), "ours, here": judge(row, fresh)})
    with place.container(key="results"):
        write_text(_agreement(row, {plan.seed: run for plan, run in runs.items()}))
        has_mean = row.table != CEC_TABLE and row.mean is not None and "mean" not in row.infeasible
        show_dots(results, Scale(cell.problem), {"published mean": row.mean or 0.0} if has_mean else {})
        _notes([row])
        _command(row.path)


def _earlier_runs(row: Published) -> dict[Published, Sequence[Measurement]] | None:
    """Some rows start from the best point of another. None while that one is unfinished."""
    source = row.starts_from
    if source is None or len(stored_runs()[source]) == source.our_runs:
        return dict(stored_runs())
    write_text(f"It starts from the best point of {_table_name(source).lower()}, so that row comes first.")
    runs = gather(row_design(source, {})).measurements
    return {source: list(runs.values())} if len(runs) == source.our_runs else None


def _agreement(row: Published, fresh: dict[int, Measurement]) -> str:
    pairs = [(run, fresh[seed]) for seed, run in enumerate(stored_runs()[row], 1) if seed in fresh]
    if not pairs:
        return "The package has no runs of this row to check these against."
    same = sum((old.best_f, old.feasible) == (new.best_f, new.feasible) for old, new in pairs)
    why = " Runs are identical on one installation only: processors round sin and exp differently."
    return f"{same} of {len(pairs)} runs gave exactly the shipped result.{why if same < len(pairs) else ''}"
