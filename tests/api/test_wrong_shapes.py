import re

import pytest

import exactopt
from exactopt.methods.registry import MODULES

PROBLEMS = (
    "",
    "min 5",
    "x1 + x2 <= 1",
    "min x1 + x2",
    "min abs(x1) + abs(x2)",
    "min x1^2 + x2^2 + x3^2",
    "parameters: a\nmin a x1^2 + x2^2",
    "min x1 + x2; x1 + x2 <= -1; x1, x2 >= 0",
    "max x1; x1 - x2 <= 1; x1, x2 >= 0",
)
WHOLE = "max x1 + x2; 2x1 + 2x2 <= 3; x1, x2 >= 0; x1, x2 integer"


def solved_or_refused(method, problem):
    """With the options of the method's example. None stands for a refusal."""
    options = re.findall(r"^(?!parameters)[a-z-]+: .+", exactopt.example(method), re.MULTILINE)
    try:
        return exactopt.solve("\n".join([*options, problem]), method=method)
    except exactopt.InputError:
        return None


@pytest.mark.parametrize("method", MODULES)
def test_a_problem_of_any_shape_gets_a_page_or_a_refusal(method):
    solutions = [solved_or_refused(method, problem) for problem in PROBLEMS]
    assert None in solutions
    for solution in filter(None, solutions):
        assert "Answer" in solution.to_text()


def test_no_method_passes_over_whole_variables():
    taken = {name: found for name in MODULES if (found := solved_or_refused(name, WHOLE))}
    assert {"branch-and-bound", "gomory"} <= set(taken)
    assert {solution.objective for solution in taken.values()} == {1}
