"""Each folder holds what users could store with one version of the formats. It is never edited."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

import exactopt

FIRST = Path(__file__).with_name("1")
SHEET = FIRST / "sheet.txt"
RESULTS = {
    "solution": lambda: exactopt.solve(FIRST / "exercise.txt"),
    "key": lambda: exactopt.key(SHEET),
    "report": lambda: exactopt.check(SHEET, FIRST / "class" / "slip.txt"),
    "marks": lambda: exactopt.mark(SHEET, FIRST / "class"),
}


def without_additions(now, stored):
    """Fields may be added, and a message may be reworded."""
    if isinstance(stored, dict):
        now = now | {"message": stored.get("message")}
        return {key: without_additions(now[key], stored[key]) for key in stored}
    if isinstance(stored, list):
        return [without_additions(*pair) for pair in zip(now, stored, strict=True)]
    return now


@pytest.mark.parametrize("extension", ["txt", "tex", "lp", "mps"])
def test_an_exercise_still_opens(extension):
    assert exactopt.solve(FIRST / f"exercise.{extension}").objective == Fraction(17, 6)


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_still_has_every_field_that_it_had(name):
    stored = json.loads((FIRST / f"{name}.json").read_text(encoding="utf-8"))
    assert without_additions(RESULTS[name]().to_dict(), stored) == stored
