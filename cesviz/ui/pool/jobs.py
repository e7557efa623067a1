"""Jobs whose results the server does not keep."""

from cesviz.run import Plan, execute
from cesviz.ui.links import plan_in
from cesviz.ui.played import played
from cesviz.workers import Progress


def rehearse(link: dict[str, str], progress: Progress) -> None:
    """A worker's first run takes several times as long as its later ones."""
    played(plan_in(link), progress)


def history_csv(plan: Plan, progress: Progress) -> str:
    return execute(plan, frames=False, progress=progress).history.to_csv(index=False)
