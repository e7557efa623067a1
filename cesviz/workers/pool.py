"""Shares workers between those who ask for work."""

import threading
import time
from collections import Counter, deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from cesviz.errors import InputError
from cesviz.workers.parcel import Job, pack
from cesviz.workers.process import Ending, Worker

_SECONDS_OF_A_LONG_TURN = 1.0
_SECONDS_TO_COMPLY = 2.0
_SECONDS_OF_A_PAUSE = 3.0
_DIED_TWICE = "The process that computed a run ended unexpectedly, twice. Perhaps memory ran out."


@dataclass(eq=False)
class Batch:
    """One job to do for each of some items."""

    job: Job[Any, Any]
    items: Sequence[Any]
    keep: Callable[[int, Any], None]
    """Gets each result with its item's index, on another thread."""
    owner: Hashable = None
    recall: Callable[[int], Any] = lambda at: None
    """A result that someone else has had computed in the meantime, or None."""
    finished: int = 0
    error: Exception | None = None
    over: threading.Event = field(default_factory=threading.Event)
    waiting: deque[int] = field(default_factory=deque)
    deaths: set[int] = field(default_factory=set)


@dataclass(eq=False)
class _Turn:
    """One item on one worker."""

    batch: Batch
    at: int
    worker: Worker | None
    started: float = field(default_factory=time.monotonic)
    share: float = 0.0


class Pool:
    """Owners take turns, item by item. No process starts until there is work for it.

    While every worker is held by a long item, an owner who has none gets one of the `spare` ones. Long
    items pause while the pool that this one `yields_to` is full, but never for long at a time.
    """

    def __init__(self, size: int, spare: int = 0, niceness: int = 0, yields_to: "Pool | None" = None) -> None:
        self._size, self._spare, self._niceness, self._yields_to = size, spare, niceness, yields_to
        self._lock = threading.RLock()
        self._queue: list[Batch] = []
        self._turns: list[_Turn] = []
        self._idle: list[Worker] = []

    @property
    def is_full(self) -> bool:
        return len(self._turns) >= self._size

    def start(self, batch: Batch) -> Batch:
        with self._lock:
            batch.waiting.extend(range(len(batch.items)))
            if batch.waiting:
                self._queue.append(batch)
                self._hand_out()
            else:
                batch.over.set()
        return batch

    def stop(self, batch: Batch) -> None:
        """Drop what is waiting. What is running is asked to stop, and killed if it does not."""
        with self._lock:
            batch.over.set()
            if batch in self._queue:
                self._queue.remove(batch)
            for turn in self._turns:
                if turn.batch is batch:
                    later(_SECONDS_TO_COMPLY, partial(self._kill, turn))

    def share_done(self, batch: Batch) -> float:
        with self._lock:
            running = sum(turn.share for turn in self._turns if turn.batch is batch)
            return (batch.finished + running) / max(1, len(batch.items))

    def ahead_of(self, batch: Batch) -> int:
        """How many items must end before this batch has a worker."""
        with self._lock:
            if batch not in self._queue or any(turn.batch is batch for turn in self._turns):
                return 0
            return self._queue.index(batch) + 1

    def rest(self) -> None:
        """End the workers that have no work."""
        with self._lock:
            while self._idle:
                self._idle.pop().end()

    def _hand_out(self) -> None:
        with self._lock:
            while batch := self._next_batch():
                self._queue.remove(batch)
                turn = _Turn(batch, batch.waiting.popleft(), self._idle.pop() if self._idle else None)
                if batch.waiting:
                    self._queue.append(batch)
                self._turns.append(turn)
                threading.Thread(target=self._take, args=[turn], name="cesviz-pool", daemon=True).start()

    def _next_batch(self) -> Batch | None:
        held = Counter(turn.batch.owner for turn in self._turns)
        batch = min(self._queue, key=lambda each: held[each.owner], default=None)
        if batch is None or not self.is_full:
            return batch
        are_all_long = time.monotonic() - self._turns[-1].started >= _SECONDS_OF_A_LONG_TURN
        gets_a_spare = are_all_long and not held[batch.owner] and len(self._turns) < self._size + self._spare
        return batch if gets_a_spare else None

    def _take(self, turn: _Turn) -> None:
        batch = turn.batch
        ending: Ending = "done"
        try:
            if (result := batch.recall(turn.at)) is None:
                ending, result = self._compute(turn)
            if ending == "done":
                batch.keep(turn.at, result)
        except Exception as error:
            batch.error, result = error, None
        with self._lock:
            self._turns.remove(turn)
            self._settle(turn, ending, result)
            if turn.worker and ending != "died":
                self._idle.append(turn.worker)
            elif turn.worker:
                turn.worker.end()
            self._hand_out()
            while len(self._idle) > self._size:
                self._idle.pop(0).end()

    def _compute(self, turn: _Turn) -> tuple[Ending, Any]:
        parcel = pack(turn.batch.job, turn.batch.items[turn.at])
        if turn.worker and not turn.worker.is_alive:
            turn.worker.end()
            turn.worker = None
        turn.worker = turn.worker or Worker(self._niceness)
        has_become_long = later(_SECONDS_OF_A_LONG_TURN, self._hand_out)
        try:
            return turn.worker.do(parcel, partial(self._goes_on, turn))
        finally:
            has_become_long.cancel()

    def _goes_on(self, turn: _Turn, share: float) -> bool:
        """The worker stands still until this answers."""
        turn.share, pause_ends = share, time.monotonic() + _SECONDS_OF_A_PAUSE
        while self._yields_to and self._yields_to.is_full and time.monotonic() < pause_ends:
            if turn.batch.over.wait(0.2):
                break
        return not turn.batch.over.is_set()

    def _settle(self, turn: _Turn, ending: Ending, result: Any) -> None:
        batch = turn.batch
        if batch.over.is_set():
            return
        if ending == "done":
            batch.finished += 1
        elif ending == "refused":
            batch.error = InputError(result)
        elif ending == "failed":
            batch.error = RuntimeError(f"A run failed in its worker:\n{result}")
        elif turn.at in batch.deaths:
            batch.error = InputError(_DIED_TWICE)
        else:
            batch.deaths.add(turn.at)
            batch.waiting.appendleft(turn.at)
            if batch not in self._queue:
                self._queue.insert(0, batch)
        if batch.error or batch.finished == len(batch.items):
            self.stop(batch)

    def _kill(self, turn: _Turn) -> None:
        with self._lock:
            if turn in self._turns and turn.worker:
                turn.worker.kill()


def later(seconds: float, action: Callable[[], None]) -> threading.Timer:
    timer = threading.Timer(seconds, action)
    timer.daemon = True
    timer.start()
    return timer
