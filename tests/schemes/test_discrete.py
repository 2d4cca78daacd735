"""Workings of trees, cuts and recursions."""

import pytest

import exactopt
from tests.support.workings import assert_wholly_right, faults

WHOLE = "max 3x1 + 2x2\n2x1 + 2x2 <= 7\n2x1 <= 5\nx1, x2 >= 0\ninteger: x1, x2"
TREE, CUTS = f"method: branch-and-bound\n{WHOLE}", f"method: gomory\n{WHOLE}"
ROOT = "P: x = (5/2, 1), f = 19/2\nP1: x1 <= 2: x = (2, 3/2), f = 9\nP2: x1 >= 3: infeasible"
LEAVES = "P3: x1 <= 2, x2 <= 1: x = (2, 1), f = 8\nP4: x1 <= 2, x2 >= 2: x = (3/2, 2), f = 17/2"
FIRST_CUT = "source: x1 + 1/2 x4 = 5/2\ncut: -1/2 x4 <= -1/2\nx = (2, 3/2), f = 9"
ROUTE = "arcs: A B1 2, A B2 4, B1 C1 7, B1 C2 4, B2 C1 3, B2 C2 3, C1 D 1, C2 D 5"
SACK = "method: dynamic\nmax 5x1 + 3x2\n3x1 + 2x2 <= 7\nx1, x2 >= 0\ninteger: x1, x2"


@pytest.mark.parametrize(
    ("exercise", "work"),
    [
        (TREE, f"{ROOT}\n{LEAVES}"),
        (TREE, f"{ROOT}\n{LEAVES}\nanswer: x = (2, 1), f = 8".replace("17/2", "8.50")),
        (CUTS, f"{FIRST_CUT}\ncut: x1 + x2 <= 3\nx = (2, 1), f = 8"),
        (CUTS, "cut: 1/2 x4 >= 1/2\ncut: -x3 <= -1\nanswer: x = (2, 1)"),
        (ROUTE, "f(C1) = 1, f(C2) = 5\nf2(B1) = 8, u(B1) = C1\nf(B2) = 4\nf(A) = 8, u(A) = B2\nanswer: A → B2 → C1 → D, length = 8"),
        (SACK, "f2(7) = 9, x2 = 3\nf2(4) = 6\nf2(1) = 0\nf1(7) = 11, x1 = 1"),
        (SACK, "s2 0 1 2 3 f2 x2\n1 0 - - - 0 0\n4 0 3 6 - 6 2\n7 0 3 6 9 9 3\n\ns1 f1 x1\n7 11 1\nanswer: x = (1, 2), f = 11"),
    ],
)  # fmt: skip
def test_right_workings(exercise, work):
    assert_wholly_right(exercise, work)


@pytest.mark.parametrize(
    ("exercise", "work", "expected"),
    [
        (TREE, "P: x = (5/2, 1), f = 19/2\nP1: x2 <= 1: x = (5/2, 1)", [("branch", 2, None, None)]),
        (TREE, "P: x = (5/2, 1), f = 9", [("relaxation", 1, None, "f")]),
        (TREE, "P: x = (5/2, 1)\nP1: x1 <= 2: infeasible", [("relaxation", 2, None, "status")]),
        (TREE, f"{ROOT}\nanswer: x = (2, 0)", [("conclusion", None, None, None)]),
        (TREE, "answer: x = (2, 3/2)", [("answer", None, None, "x")]),
        (CUTS, "source: x1 + 1/2 x4 = 5/2\ncut: -1/2 x4 <= -3/2\nx = (1, 5/2), f = 8", [("cut", 1, None, None)]),
        (CUTS, "source: x1 + 1/4 x4 = 5/2\ncut: -1/4 x4 <= -1/2", [("arithmetic", 1, "x1", "x4")]),
        (ROUTE, "f(B1) = 3\nf(B2) = 4\nf(A) = 5, u(A) = B1", [("arithmetic", None, "B1", "f")]),
        (ROUTE, "f(B1) = 8, u(B1) = C2", [("decision", None, "B1", None)]),
        (SACK, "f2(4) = 3, x2 = 1\nf1(7) = 10, x1 = 2", [("arithmetic", None, "4", "f")]),
    ],
)  # fmt: skip
def test_a_slip_counts_once(exercise, work, expected):
    assert faults(exercise, work, ("kind", "step", "row", "column")) == expected


def test_a_tree_with_an_open_node_is_unfinished():
    assert exactopt.check(TREE, ROOT).verdict == "incomplete"
