"""Workings of transport plans and assignments."""

import pytest

import exactopt
from tests.support.workings import assert_wholly_right, faults

TABLE = "costs: 4 6 8; 5 3 7\nsupply: 10 15\ndemand: 8 9 8"
START = "A1 8 2 -\nA2 - 7 8"
BEST = "A1 8 - 2\nA2 - 9 6"
JOBS = "costs: 4 2 8; 2 3 7; 3 1 6"


@pytest.mark.parametrize(
    ("exercise", "work"),
    [
        (TABLE, f"{START}\nu = (0, -3), v = (4, 6, 10)\nσ13 = 2, σ21 = -4\nf = 121\n{BEST}\nf = 117"),
        (TABLE, f"{START}\nw = (3, 0), v = (1, 3, 7)\nσ13 = -2, σ21 = 4\n{BEST}\nanswer: cost = 117"),
        (TABLE, "x11 = 8, x13 = 2, x22 = 9, x23 = 6"),
        (TABLE, "| | B1 | B2 | B3 | |\n|-|-|-|-|-|\n| A1 | 8 | - | 2 | 10 |\n| A2 | - | 9 | 6 | 15 |\n答：f = 117"),
        (f"method: northwest\n{TABLE}", f"{START}\nf = 121"),
        (f"method: least-cost\n{TABLE}", "x22 = 9, x11 = 8, x23 = 6, x13 = 2"),
        (JOBS, "2 0 6\n0 1 5\n2 0 5\n\n2 [0] 1\n0* 1 0\n2 0 (0)\nanswer: 1->2, 2->1, 3->3, cost = 10"),
        (JOBS, "2 1 2\n0 2 1\n1 0 0\n\n1 0 1\n0 2 1\n1 0 0\nanswer: x12 = x21 = x33 = 1"),
    ],
)  # fmt: skip
def test_right_workings(exercise, work):
    assert_wholly_right(exercise, work)


@pytest.mark.parametrize(
    ("exercise", "work", "expected"),
    [
        (TABLE, "A1 8 3 -\nA2 - 7 8", [("infeasible", 1, "A1", None)]),
        (TABLE, f"{START}\nu = (0, -3), v = (4, 6, 9)\nσ13 = 1, σ21 = -4", [("potential", 1, None, "x23")]),
        (TABLE, f"{START}\nu = (0, -3), v = (4, 6, 10)\nσ13 = 2, σ21 = -3", [("arithmetic", 1, None, "x21")]),
        (TABLE, f"{START}\nA1 1 9 -\nA2 7 - 8", [("entering", 1, None, None)]),
        (TABLE, f"{START}\nanswer: cost = 121", [("conclusion", None, None, None)]),
        (f"method: northwest\n{TABLE}", "x11 = 8, x13 = 2, x22 = 9, x23 = 6", [("choice", 2, None, None)]),
        (JOBS, "2 0 6\n0 1 5\n2 0 4\n\n2 0 2\n0 1 1\n2 0 0", [("arithmetic", 1, 3, 3)]),
        (JOBS, "answer: 1->1, 2->1, 3->3", [("answer", None, None, "x")]),
    ],
)  # fmt: skip
def test_a_slip_counts_once(exercise, work, expected):
    assert faults(exercise, work, ("kind", "step", "row", "column")) == expected


def test_a_plan_that_can_be_bettered_is_unfinished():
    report = exactopt.check(TABLE, START)
    assert (report.verdict, report.answer_correct) == ("incomplete", None)
