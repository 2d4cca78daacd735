"""Workings for linear programs that are not plain tableaux."""

import pytest

import exactopt
from tests.support.workings import assert_wholly_right, faults

LP = "max 3x1 + 4x2\nx1 + 2x2 <= 10\n3x1 + x2 <= 15\nx1, x2 >= 0"
MIXED = "min 2x1 + x2 - x3\nx1 + x2 >= 2\nx1 - x3 <= 4\nx2 + x3 = 5\nx1 >= 0, x2 <= 0"
DUAL, FORM = f"method: dual\n{MIXED}", f"method: standard-form\n{MIXED}"
GRAPH, BASES = f"method: graphical\n{LP}", f"method: bases\n{LP}"
RANGES = f"method: sensitivity\n{LP}"
PIECES = "parameters: λ\nassume: λ >= 0\nmax x1 + 2x2\nx1 + x2 <= 4 - λ\nx2 <= 1\nx >= 0"
AFFINE = (
    "method: affine-scaling\nstart: (1, 1)\nalpha: 1/2\niterations: 1\nmax x1\nx1 + x2 <= 3\nx >= 0"
)


@pytest.mark.parametrize(
    ("exercise", "work"),
    [
        (DUAL, "max 2y1 + 4y2 + 5y3\ny1 + y2 <= 2\ny1 + y3 >= 1\n-y2 + y3 = -1\ny1 >= 0, y2 <= 0"),
        (DUAL, "max 2u - 4v + 5w\ns.t. 2v + 2w = -2\nu - v <= 2\n-u - w <= -1\nu, v >= 0, w free"),
        (FORM, "min 2x1 - x2' - x3' + x3''\nx1 - x2' - s1 = 2\nx1 - x3' + x3'' + s2 = 4\n-x2' + x3' - x3'' = 5\nx1, x2', x3', x3'', s1, s2 >= 0"),
        (FORM, "x2 = -y, x3 = u - v\nmax -2x1 + y + u - v\n-y + u - v = 5\n2x1 - 2y - s = 4\nx1 - u + v + t = 4\nx1, y, u, v, s, t >= 0"),
        (GRAPH, "O(0, 0): f = 0\nA(5, 0): f = 15\nf(4, 3) = 24\nx1 = 0, x2 = 5, z = 20"),
        (GRAPH, "顶点 (4, 3)\n答：x = (4, 3)，f = 24"),
        (BASES, "B = [p2 p1], B^-1 = [3/5 -1/5; -1/5 2/5], xB = (3, 4)\nx = (4, 3, 0, 0), f = 24\nx = (5, 0, 5, 0)\nx = (0, 5, 0, 10)\nx = (0, 0, 10, 15)\nB = (x1, x4): x = (10, 0, 0, -15), infeasible"),
        (RANGES, "2 <= c1 <= 12\nb1 ∈ [5, 30]\n-3 <= Δc2 <= 2\nw = (9/5, 0.40)"),
        (PIECES, "0 <= λ <= 2: x = (3 - λ, 1), f = 5 - λ\n2 < λ <= 3: x = (3 - λ, 1)\n3 <= λ <= 4: x = (0, 4 - λ), f = 8 - 2λ\nλ > 4: infeasible"),
        (AFFINE, "d = (2, -1, -1), r = 1, λ = 1/2\nx = (2, 1/2, 1/2)"),
        (AFFINE, "x = (1, 1)\nd = (0.67, -0.33)\nx = (2, 0.50)\nanswer: x = (2, 1/2), f = 2"),
    ],
)  # fmt: skip
def test_right_workings(exercise, work):
    assert_wholly_right(exercise, work)


@pytest.mark.parametrize(
    ("exercise", "work", "expected"),
    [
        (DUAL, "min 2y1 + 4y2 + 5y3\ny1 + y2 <= 2\ny1 + y3 >= 1\n-y2 + y3 = -1\ny1 >= 0, y2 <= 0", [("sense", None, None)]),
        (DUAL, "max 2y1 + 4y2 + 5y3\ny1 + y2 <= 2\ny1 + y3 <= 1\n-y2 + y3 = -1\ny1 >= 0, y2 <= 0", [("constraint", None, "x2")]),
        (DUAL, "max 2y1 + 4y2 + 5y3\ny1 + y2 <= 2\ny1 + y3 >= 1\ny1, y3 >= 0, y2 <= 0", [("constraint", None, "x3"), ("sign", None, "y3")]),
        (FORM, "min 2x1 - y - u + v\nx1 - y + s = 2\nx1 - u + v + t = 4\n-y + u - v = 5\nx1, y, u, v, s, t >= 0", [("constraint", None, None)]),
        (GRAPH, "A(5, 0): f = 15\nB(4, 4): f = 28\nanswer: x = (4, 4), f = 28", [("arithmetic", None, "x")]),
        (GRAPH, "A(5, 0): f = 25\nB(4, 3): f = 24\nanswer: x = (5, 0), f = 25", [("arithmetic", None, "f")]),
        (GRAPH, "A(5, 0): f = 15\nB(4, 3): f = 24\nanswer: x = (5, 0), f = 15", [("answer", None, "x")]),
        (BASES, "B = (x1, x3): x = (5, 0, 4, 0), f = 15", [("arithmetic", None, "x")]),
        (BASES, "B = (x1, x4): x = (10, 0, 0, -15), feasible", [("classification", None, "basis")]),
        (RANGES, "2 <= c1 <= 10\nw1 = 2", [("range", None, "c1"), ("arithmetic", None, "w1")]),
        (PIECES, "0 <= λ <= 4: x = (3 - λ, 1), f = 5 - λ", [("range", 1, None)]),
        (PIECES, "0 <= λ <= 3: x = (3 - λ, 1), f = 5 + λ", [("answer", 1, "f")]),
        (AFFINE, "d = (2, -1, -1), r = 2, λ = 1\nx = (3, 0, 0)", [("arithmetic", 1, "step_max")]),
    ],
)  # fmt: skip
def test_a_slip_counts_once(exercise, work, expected):
    assert faults(exercise, work) == expected


def test_a_list_of_bases_is_finished_with_the_last_feasible_one():
    assert exactopt.check(BASES, "x = (4, 3, 0, 0)\nanswer: f = 24").verdict == "incomplete"


def test_a_point_on_a_boundary_is_not_taken_for_a_vertex():
    report = exactopt.check(GRAPH, "The first line goes through (10, 0)\nanswer: x = (4, 3)")
    assert (report.verdict, report.unjudged) == ("correct", (1,))
