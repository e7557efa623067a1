import re

import pytest

from cesviz.errors import InputError
from cesviz.problems import Variable, load_problem, read_problem

CAN = """\
name = "Café can"
minimize = "2*pi*r^2 + 2*pi*r*h"
subject_to = ["volume >= 330", "1 <= h/r <= 3"]

[variables]
r = [1, 10]
h = { min = 1, max = 20, step = 0.5 }

[define]
volume = "pi*r^2*h"

[best_known]
f = 264.36
"""


def test_file_is_read():
    can = read_problem(CAN)
    assert (can.name, can.maximize, can.best_known.f) == ("Café can", False, 264.36)
    assert can.variables == (Variable("r", 1, 10), Variable("h", 1, 20, 0.5))
    assert [each.text for each in can.constraints] == ["volume >= 330", "1 <= h/r", "h/r <= 3"]
    values = can.evaluate([[4, 8]])
    assert [values.f[0], *values.g[0]] == pytest.approx([301.5929, -72.12386, -1, -1])


CURLY = re.sub('"(.*?)"', r"“\1”", CAN)
SAVED_AS = {
    **{
        name: CAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "windows line ends": CAN.replace("\n", "\r\n"),
    "old mac line ends": CAN.replace("\n", "\r"),
    "curly quotes": CURLY,
    "curly quotes in cp1252": CURLY.encode("cp1252"),
    "single curly quotes": re.sub('"(.*?)"', r"‘\1’", CAN),
    "one curly quote": CAN.replace('can"', "can”"),
    "non-breaking spaces": CAN.replace(" = ", "\u00a0=\u00a0"),
    "british": CAN.replace("minimize", "Minimise"),
    "capital keys": CAN.replace("variables", "VARIABLES").replace("step", "Step").replace("f =", "F ="),
    "bare point": CAN.replace("0.5", ".5"),
    "bound as a formula": CAN.replace("[1, 10]", '[1, "2*5"]'),
    "code fence": f"```toml\n{CAN}```\n",
    "format and comment": f"format = 1  # it's “new”\n{CAN}",
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_file_reads_the_same_however_it_was_saved(form):
    assert read_problem(SAVED_AS[form]) == read_problem(CAN)


def test_greek_key_needs_no_quotes_and_one_constraint_no_list():
    problem = read_problem('minimize = "α"\nsubject_to = "α ≥ 0"\n[variables]\nα = [−1, 1]')
    assert problem.variables == (Variable("α", -1, 1),)
    assert problem.evaluate([[-0.5]]).g.tolist() == [[0.5]]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("subject_to", "subjet_to", "Did you mean 'subject_to'"),
        ("subject_to", "constraints", "Did you mean 'subject_to'"),
        ("step", "stpe", "Did you mean 'step'"),
        ("name", 'maximize = "r"\nname', "both 'minimize' and 'maximize'"),
        ("name", 'minimise = "r"\nname', "given twice"),
        ("minimize", "description", "needs an objective"),
        ("name", "format = 2\nnovelty = 1\nname", "only format 1"),
        ("[define]", 'subject_to = ["r <= h"]\n[define]', "above the first [heading]"),
        ("volume >= 330", "volume - 330", "needs a comparison"),
        (">=", "!=", "not equal"),
        ("264.36", "264,36", "decimals with a point"),
        ("264.36", "nan", "finite"),
        ("264.36", "264.36\nx = [1]", "2, not 1"),
        ("[1, 10]", "[1,5, 10]", "decimals with a point"),
        ("[1, 10]", "[0, -inf]", "bounds of 'r' must be finite"),
        ("[1, 10]", "[nan, 1]", "bounds of 'r' must be finite"),
        ("[1, 10]", "[5, 1]", "lower bound of 'r', 5, is above"),
        ("[1, 10]", "[true, 2]", "min of 'r' must be a number"),
        ("[1, 10]", "[-1e308, 1e308]", "bound of 'r' is beyond the limit"),
        ("0.5", "0", "step of 'h'"),
        ("0.5", "1e-300", "step of 'h'"),
        ("r = ", "sin = ", "choose another name"),
        ("volume = ", "r = ", "given twice"),
        ("pi*r^2*h", "2*volume", "before it is defined"),
        ('"pi*r^2*h"', "pi*r^2*h", "line 10"),
    ],
)
def test_mistake_in_a_file_is_named(old, new, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read_problem(CAN.replace(old, new, 1))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"PK\x03\x04\x00\x00" + b"x" * 50, "not a text file"),
        (CAN.replace("Café", "Банка").encode("cp1251"), "Save it as UTF-8"),
        (CAN.encode() + b"# \xe9", "Save it as UTF-8"),
    ],
    ids=["empty", "binary", "another code page", "two encodings"],
)
def test_unreadable_bytes_are_not_guessed_at(data, cause):
    with pytest.raises(InputError, match=cause):
        read_problem(data)


def test_file_is_loaded_by_path_and_never_passes_for_a_built_in(tmp_path):
    for name, problem_id in [("can.toml", "can"), ("g06.toml", "g06.toml")]:
        (tmp_path / name).write_bytes(CAN.encode())
        problem = load_problem(str(tmp_path / name))
        assert (problem, problem.id, problem.in_catalogue) == (read_problem(CAN), problem_id, False)
    for path in (tmp_path / "missing.toml", tmp_path):
        with pytest.raises(InputError, match="Cannot read"):
            load_problem(path)


@pytest.mark.parametrize(
    ("formulas", "place"),
    [('minimize = ""', "objective"), ('minimize = "x"\nsubject_to = ["x <= 1", " "]', "constraints, line 2")],
)
def test_an_empty_formula_is_named_by_its_place(formulas, place):
    with pytest.raises(InputError, match=f"^In the {place}: The formula is empty"):
        read_problem(f"{formulas}\n[variables]\nx = [0, 1]")
