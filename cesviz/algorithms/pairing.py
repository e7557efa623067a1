"""Puts a handler on each of the engines that it can steer."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from cesviz.algorithms.algorithm import Algorithm, Card, Group, accept_all
from cesviz.algorithms.engine import Engine
from cesviz.algorithms.engines.cma.engine import CMA
from cesviz.algorithms.engines.de import DE
from cesviz.algorithms.engines.es import ES
from cesviz.algorithms.engines.gray.engine import GRAY
from cesviz.algorithms.engines.real import REAL
from cesviz.algorithms.events import Generation, Series
from cesviz.algorithms.handler import Handler
from cesviz.algorithms.papers import UNPUBLISHED, PaperSettings
from cesviz.algorithms.parameters import Parameter, Parameters, choice
from cesviz.algorithms.registry import register
from cesviz.algorithms.search import CannotWorkError, Search
from cesviz.problems import Problem

ENGINES = {engine.id: engine for engine in (GRAY, REAL, ES, DE, CMA)}
_MOST_PROMINENT = 3


@dataclass(frozen=True, eq=False, kw_only=True)
class Method:
    """A handler with its usual engine and presets. `register` adds it on every engine that it can steer."""

    id: str
    name: str
    group: Group
    position: int
    card: Card
    handler: Callable[[Search], Handler]
    series: tuple[Series, ...] | Callable[[Problem, Parameters], tuple[Series, ...]]
    rule: Mapping[str, str]
    """Its one to three lines of pseudo-code by name, each of at most 50 characters."""
    before: Mapping[str, str] = field(default_factory=dict)
    """Its lines for what it does to a new point before the evaluation."""
    parameters: tuple[Parameter, ...] = ()
    published: Iterable[str] = ()
    check: Callable[[Problem, Parameters], None] = accept_all
    engine: str = "gray"
    paper: PaperSettings | None = None
    classroom: Parameters = field(default_factory=dict)
    """Like `paper`, this changes the presets of the usual engine, and of no other."""
    unfit: Mapping[str, str] = field(default_factory=dict)
    """Engines that it cannot steer, and why."""
    only: str = ""
    """Why it can steer no engine but the usual one, if that is so."""
    main: bool = False
    origin: object = None

    def register(self) -> None:
        register(self.paired())

    def paired(self) -> Algorithm:
        """The method on its usual engine, from which `Algorithm.on` leads to the others."""
        unfit = dict.fromkeys(ENGINES.keys() - {self.engine}, self.only) if self.only else self.unfit
        fit = tuple(id_ for id_ in ENGINES if id_ not in unfit)
        pairings: dict[str, Algorithm | str] = dict(unfit)
        pairings.update({id_: self._on(ENGINES[id_], fit, pairings) for id_ in fit})
        usual = pairings[self.engine]
        assert isinstance(usual, Algorithm)
        return usual

    def _on(self, engine: Engine, fit: tuple[str, ...], pairings: Mapping[str, Algorithm | str]) -> Algorithm:
        is_usual = engine.id == self.engine
        paper = (is_usual and self.paper) or (UNPUBLISHED if engine is GRAY else PaperSettings())
        of_engine = self._engine_parameters(engine, paper.changes, self.classroom if is_usual else {})
        help_ = "The search that makes the points. The method only tells it which of them are better."
        chosen = choice("engine", "Engine", *fit, fixed=True).means(help_).preset_to(engine.id)
        return Algorithm(
            id=self.id,
            name=self.name,
            group=self.group,
            position=self.position,
            main=self.main,
            origin=self.origin,
            card=replace(self.card, readings=self.card.readings + engine.readings),
            pseudo_code=self._pseudo_code(engine),
            parameters=(*self.parameters, *of_engine, chosen),
            published=paper.published | frozenset(self.published),
            per_problem=paper.per_problem,
            evolve=partial(self._evolve, engine),
            series=partial(self._series, engine),
            cost=engine.cost,
            check=partial(self._check, engine),
            engine=engine.id,
            engines=fit,
            pairings=pairings,
        )

    def _evolve(self, engine: Engine, search: Search) -> Iterator[Generation]:
        handler = self.handler(search)
        handler.lines = tuple(self.rule)
        for generation in engine.evolve(search, handler):
            yield generation
            if handler.obstacle:
                raise CannotWorkError(handler.obstacle)

    def _series(self, engine: Engine, problem: Problem, parameters: Parameters) -> tuple[Series, ...]:
        return *(self.series(problem, parameters) if callable(self.series) else self.series), *engine.series

    def _check(self, engine: Engine, problem: Problem, parameters: Parameters) -> None:
        engine.check(problem, parameters)
        self.check(problem, parameters)

    def _pseudo_code(self, engine: Engine) -> dict[str, str]:
        lines: dict[str, str] = {}
        for name, line in engine.pseudo_code.items():
            if name == "evaluate":
                own = {**self.before, name: line.strip(), **self.rule}
                lines |= {key: f"  {text}" for key, text in own.items()}
            else:
                lines[name] = line
        return lines

    def _engine_parameters(self, engine: Engine, paper: Parameters, classroom: Parameters) -> list[Parameter]:
        """The method's own prominent parameters push the engine's out of view."""
        room = max(0, _MOST_PROMINENT - sum(parameter.prominent for parameter in self.parameters))
        in_view = [parameter for parameter in engine.parameters if parameter.prominent][:room]
        return [
            replace(
                each,
                paper=paper.get(each.name, each.paper),
                classroom=classroom.get(each.name, each.classroom),
                prominent=each in in_view,
            )
            for each in engine.parameters
        ]
