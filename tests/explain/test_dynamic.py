import pytest

import exactopt
from exactopt.examples import example_names
from tests.support.tools import compile_tex

LONG = (
    "method: dynamic\nmax 3x1 + 5x2 + 7x3; 2x1 + 3x2 + 5x3 <= 120; x >= 0; x integer",
    "method: dynamic\nmax 3x1 + 5x2 + 7x3; 2x1 + 3x2 + 5x3 <= 13; x >= 0; x integer",
    "arcs: 北京 1 2; 1 Rome 1/2; 北京 Rome 3",
)


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_every_kind_compiles(lang, tmp_path):
    examples = [exactopt.example(name) for name in example_names() if name.startswith("dynamic")]
    key = exactopt.key("\n---\n".join(["points: 10", *examples, *LONG]), lang=lang)
    text = compile_tex(key.to_latex(), tmp_path)
    assert text.count("Answer:" if lang == "en" else "答：") == len(examples) + len(LONG)


def test_a_chain_shows_each_option_and_every_best_decision():
    assert (
        "f2(B1) = min{5 + f3(C1), 3 + f3(C2)} = min{5 + 5, 3 + 7} = 10, with u2(B1) = C1 or C2."
        in exactopt.solve(exactopt.example("dynamic"), brief=True).to_text()
    )


def test_a_long_table_is_summarised():
    page = exactopt.solve(LONG[0]).to_text()
    assert "only those on the traced policy" in page
    assert len(page.splitlines()) < 100


@pytest.mark.parametrize(
    "objective", ["-x1^2 - 2(x2 - 3)^2 + 4", "(1 - (1/2)^x1) x2", "3 · 2^x1 - (1/2)x2"]
)
def test_the_objective_is_shown_as_typed(objective):
    text = f"max {objective}; x1 + x2 <= 2; x >= 0; x integer"
    assert f"max  {objective}\n" in exactopt.solve(text, method="dynamic").to_text()
