"""A job's results, computed once for all visitors."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from cesviz.problems import Problem
from cesviz.run import Plan
from cesviz.ui.internals import stop_if_abandoned
from cesviz.ui.pool.memory import Memory, key_of
from cesviz.ui.pool.sharing import Work
from cesviz.ui.pool.waiting import Queued, this_visitor, wait_for
from cesviz.workers import Job, Progress, UnsendableError
from cesviz.workers.parcel import Result

Item = TypeVar("Item", Plan, Problem)


@dataclass(frozen=True)
class _Request(Generic[Result]):
    keys: list[bytes]
    results: dict[bytes, Result]
    computed: list[tuple[Any, Result]]
    work: Work


class Store(Generic[Item, Result]):
    """A visitor has one request at a time: asking for other items drops the work on the earlier ones."""

    def __init__(self, job: Job[Item, Result], most_bytes: int, size_of: Callable[[Result], int]) -> None:
        self._job: Job[Item, Result] = job
        self._memory = Memory(most_bytes, size_of)

    def get(self, item: Item) -> Result | None:
        """From memory alone."""
        return self._memory.get(item)

    def begin(self, items: Sequence[Item]) -> None:
        self._request(items)

    def ready(self, items: Sequence[Item]) -> list[Result] | None:
        """The results if they are there. Otherwise they are computed in the background."""
        request = self._request(items)
        batch = request.work.batch
        if batch.over.is_set() and not isinstance(batch.error, UnsendableError):
            return self._collect(request, None, None)
        return None

    def wait(
        self, items: Sequence[Item], progress: Progress | None = None, queued: Queued | None = None
    ) -> list[Result]:
        # The page's previous script may still be ending, and stop the work that this one has taken over.
        while (results := self._collect(self._request(items), progress, queued)) is None:
            continue
        return results

    def so_far(self) -> dict[Item, Result]:
        """What has been computed for this visitor's open request."""
        request: _Request[Result] | None = this_visitor().requests.get(self)
        return dict(request.computed.copy()) if request else {}

    def _collect(
        self, request: _Request[Result], progress: Progress | None, queued: Queued | None
    ) -> list[Result] | None:
        wait_for(request.work, progress, queued)
        if request.work.was_stopped:
            return None
        requests = this_visitor().requests
        if requests.get(self) is request:
            requests.pop(self, None)
        return [request.results[key] for key in request.keys]

    def _request(self, items: Sequence[Item]) -> _Request[Result]:
        stop_if_abandoned()
        visitor, keys = this_visitor(), [key_of(item) for item in items]
        earlier: _Request[Result] | None = visitor.requests.get(self)
        if earlier and earlier.keys == keys and not earlier.work.was_stopped:
            return earlier
        if earlier:
            earlier.work.stop()
        by_key = dict(zip(keys, items, strict=True))
        results = {key: known for key, item in by_key.items() if (known := self.get(item)) is not None}
        missing = [item for key, item in by_key.items() if key not in results]
        computed: list[tuple[Any, Result]] = []

        def keep(at: int, result: Result) -> None:
            self._memory.keep(missing[at], result)
            results[key_of(missing[at])] = result
            computed.append((missing[at], result))

        work = visitor.start(self._job, missing, keep, lambda at: self.get(missing[at]))
        request = visitor.requests[self] = _Request(keys, results, computed, work)
        return request
