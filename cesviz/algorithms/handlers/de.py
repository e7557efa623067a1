"""`de`: the feasibility rules on differential evolution, after Zielinski and Laur (2006)."""

from cesviz.algorithms.algorithm import Card
from cesviz.algorithms.events import Series
from cesviz.algorithms.handler import Handler, Ranking, Telling
from cesviz.algorithms.pairing import Method
from cesviz.algorithms.papers import DE_SETTINGS, PaperSettings
from cesviz.handling.feasibility import feasibility_order
from cesviz.handling.points import Points

LEAST_VIOLATION = Series(
    "violation", "Least violation Σv", "The rules drive it to 0 first. Only then does f count.", scale="log"
)


class ByTheRules(Handler):
    def rank(self, points: Points, generation: int) -> Ranking:
        order, defined = feasibility_order(points), points.defined_count()
        return Ranking(order, defined, (points.violation.item(order[0]) if defined else 0.0,))

    def tell(self) -> Telling:
        return Telling("Nothing adapts: feasible points go by f, and come before the rest, which go by Σv.")


Method(
    id="de",
    name="Differential evolution with the rules",
    group="no penalty",
    position=50,
    card=Card(
        idea="Each point is challenged by a trial, made by adding the difference between two points to "
        "a third. The feasibility rules pick the winner, and the differences shrink and turn to fit "
        "the region.",
        formula=r"\text{mutant} = a + s\,(b - c)",
        fails="With an equality the first points to reach its thin band win for good, and the "
        "population may creep along it too slowly, as on g03 and g13.",
        source="Zielinski and Laur (2006)",
        year=2006,
        line="Steps are differences between points, and the feasibility rules pick each winner.",
        when="For a precise answer under inequalities, with next to nothing to tune.",
        aliases=("DE", "DE/rand/1/bin", "differential evolution"),
        references=("zielinski-2006",),
    ),
    rule={"rank": "rank: feasible by f, then the rest by Σv"},
    handler=ByTheRules,
    series=(LEAST_VIOLATION,),
    engine="de",
    paper=PaperSettings({"generations": 9999}, DE_SETTINGS),
    only="on another engine it is the method feasibility-rules.",
).register()
