"""What holds of every method's page, so that a new method is held to it too."""

import importlib
import json
import pkgutil
import re
from fractions import Fraction
from xml.dom.minidom import parseString

import pytest

import exactopt
from exactopt.document import messages
from exactopt.document.formulas import PLACEHOLDER
from exactopt.document.message import Message
from exactopt.examples import example_names
from exactopt.methods.registry import MODULES
from tests.support.programs import random_program

STYLES = ("manual", "cb", "theta", "dictionary", "matrix")
# Names of people and of functions, which Chinese books also leave in Latin letters.
LATIN_IN_CHINESE = {
    "BFGS", "Bland", "Farkas", "Fibonacci", "Frank", "Fritz", "Gordan", "Hesse", "John", "Lagrange",
    "Lemke", "Powell", "Rosen", "Rosenbrock", "Taylor", "Wolfe", "Zoutendijk",
    "diag", "DPDc", "sqrt", "sign", "HiGHS", "JSON", "Python", "exactopt", "fast",
}  # fmt: skip


def all_messages():
    for module in pkgutil.iter_modules(messages.__path__):
        for value in vars(importlib.import_module(f"{messages.__name__}.{module.name}")).values():
            found = value.values() if isinstance(value, dict) else [value]
            yield from (message for message in found if isinstance(message, Message))


def test_both_languages_take_the_same_values():
    for message in all_messages():
        assert set(PLACEHOLDER.findall(message.en)) == set(PLACEHOLDER.findall(message.zh)), message
        assert message.en.count("$") % 2 == message.zh.count("$") % 2 == 0, message


def test_every_method_ships_an_example():
    assert {name: exactopt.solve(exactopt.example(name)).method for name in MODULES} == {
        name: name for name in MODULES
    }


@pytest.mark.parametrize("name", example_names())
def test_an_example_is_written_in_every_format(name):
    solution = exactopt.solve(exactopt.example(name))
    assert json.loads(json.dumps(solution.to_dict()))["schema"] == 1
    for lang in ("en", "zh"):
        assert not re.search(r"[@\\]|Fraction|None|\*\*", solution.to_text(lang=lang))
        assert solution.to_markdown(lang=lang).count("$") % 2 == 0
        for formula in re.findall("<math.*?</math>", solution.to_html(lang=lang)):
            assert "\\" not in parseString(formula).toxml()
    assert set(re.findall("[A-Za-z]{4,}", solution.to_text(lang="zh"))) <= LATIN_IN_CHINESE


@pytest.mark.parametrize(
    "method", ["two-phase", "big-m", "revised", "revised-big-m", "bases", "graphical"]
)
def test_any_linear_program_has_a_page_that_ends_in_its_answer(method, sample):
    for seed in sample(600):
        program = random_program(seed, variables=2 if method in ("graphical", "bases") else None)
        solution = exactopt.solve(program.text, method=method, style=STYLES[seed % 5])
        write = (solution.to_text, solution.to_markdown, solution.to_latex)[seed % 3]
        answers = [line for line in write().splitlines() if "Answer" in line]
        assert len(answers) == 1
        assert solution.status in answers[0]


@pytest.mark.parametrize("style", STYLES)
def test_the_layouts(style, snapshot):
    assert exactopt.solve(exactopt.example("two-phase"), style=style).to_text() == snapshot


@pytest.mark.parametrize(
    ("style", "objective_row"),
    [
        ("manual", "| -1/3 0 0 0 5/3 | 20"),
        ("cb", "σ_j | 1/3 0 0 0 -5/3"),
        ("theta", "-z -20 | 1/3 0 0 0 -5/3 |"),
        ("dictionary", "z = 20 + (1/3)x1 - (5/3)x5"),
        ("matrix", "[ -1/3 0 0 0 5/3 20 ]"),
    ],
)
def test_each_layout_has_its_own_signs(style, objective_row):
    page = exactopt.solve(exactopt.example("simplex"), style=style).to_text()
    assert objective_row in [" ".join(line.split()) for line in page.splitlines()]


def test_a_free_variable_is_pointed_out_even_in_brief():
    assert (
        "x2 is free" in exactopt.solve("max x1 - x2; x1 - x2 <= 3; x1 >= 0", brief=True).to_text()
    )


def test_brief_keeps_the_tables_and_the_answer_only():
    page = exactopt.solve(exactopt.example("simplex"), brief=True).to_text()
    assert "(10/3)" in page
    assert page.endswith("Answer: the optimal point is x = (3, 3), with f_max = 21.\n")
    assert "enters" not in page
    assert "s.t." not in page


def test_a_variable_turned_round_has_a_prime():
    assert "put x1 = -x1'" in str(exactopt.solve("min x1; x1 >= -3; x1 <= 0"))


def test_a_dual_names_its_free_variables_in_the_short_answer():
    sheet = "method: dual\nmin x1; x1 + x2 >= 4; x1 - x2 = 1; x >= 0"
    assert "w2 is free" in exactopt.key(sheet, answers=True).to_text()


def test_a_single_ratio_in_lowest_terms_is_not_said_twice():
    assert "ratio is 5/3, so" in exactopt.solve("max x1; 3x1 <= 5; x1 >= 0").to_text()
    assert "ratio is 6/4 = 3/2, so" in exactopt.solve("max x1; 4x1 <= 6; x1 >= 0").to_text()


def test_a_large_program_has_its_values_listed_and_the_long_ones_rounded():
    rows = "; ".join(f"{10**13 + j} x{j} <= {10**13}" for j in range(1, 41))
    solution = exactopt.solve(f"max x1 + x2 - x3; {rows}; x >= 0")
    assert solution.objective == sum(Fraction(10**13, 10**13 + j) for j in (1, 2))
    page = solution.to_text()
    assert str(solution.objective) in page
    assert re.findall(r"^ +(x\d+) \| (≈?)", page, re.M) == [("x1", "≈"), ("x2", "≈")]
