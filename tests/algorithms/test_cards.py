"""Cards are the one source of the map, the bibliography and the manual's tables."""

import pytest

from cesviz.algorithms import all_algorithms
from cesviz.algorithms.bibliography import WORKS
from scripts.update_manual import DOCS, PAGES


@pytest.mark.parametrize("name", PAGES)
def test_the_manual_is_up_to_date(name):
    assert (DOCS / name).read_text(encoding="utf-8") == PAGES[name](), "Run scripts/update_manual.py."


@pytest.mark.parametrize("method", all_algorithms(), ids=lambda each: each.id)
def test_a_card_has_its_place_on_the_map(method):
    card = method.card
    assert all((card.line, card.when, card.aliases, card.references))
    assert len(card.line) <= 110
    assert set(card.references) <= set(WORKS)


@pytest.mark.parametrize("method", all_algorithms(), ids=lambda each: each.id)
def test_every_parameter_says_what_it_means(method):
    on_each_engine = [method, *map(method.on, method.engines)]
    assert [each.name for paired in on_each_engine for each in paired.parameters if not each.help] == []
