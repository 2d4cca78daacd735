"""Stationary points, convexity, rates of convergence and Lagrange duals."""

from functools import cache

import pytest

from tests.support.workings import examiner_of

CUBIC = "method: stationary\nmin x1^3 - 3x1 + x2^2"
WELLS = "method: stationary\nmin x^4 - 4x^2"
CAP = "method: stationary\nmax 4x - x^2 - y^2"
SLOPE = "method: stationary\nmin x1 + x2^2"
BOWL = "method: convexity\nfunction: x1^2 + x1 x2 + x2^2"
SADDLE = "method: convexity\nfunction: x1^2 + 3x1 x2 + x2^2"
QUARTIC = "method: convexity\nfunction: x1^3 + x2^2\nset:\n  x1 >= 0\npoint: (1, 0)"
DISC = "method: convexity\nset:\n  x1^2 + x2^2 <= 9"
OUTSIDE = "method: convexity\nset:\n  x1^2 + x2^2 >= 9"
HALVING = "method: convergence\nsequence: 5 + 1/2^k"
SQUARING = "method: convergence\nsequence: (1/3)^(2^k)"
GROWING = "method: convergence\nsequence: 2k"
DUAL = "method: lagrange-dual\nmin x1^2 + x2^2\ns.t. x1 + x2 >= 4"
EQUAL = "method: lagrange-dual\nmin x1^2 + x2^2\ns.t. x1 + x2 = 4"

examiner = cache(examiner_of)


def check(exercise, work):
    return examiner(exercise).findings(work + "\n")


@pytest.mark.parametrize(
    ("exercise", "work"),
    [
        (CUBIC, "(1, 0) is a local minimum and (-1, 0) is a saddle point"),
        (CUBIC, "There is a minimum at (1, 0), and a saddle at (-1, 0)."),
        (CUBIC, "∂f/∂x1 = 3x1^2 - 3 = 0\n∂f/∂x2 = 2x2 = 0\nx1 = 1, x2 = 0 or x1 = -1, x2 = 0"),
        (
            CUBIC,
            r"得到驻点 $x^{(1)} = (1, 0), x^{(2)} = (-1, 0)$"
            "\n"
            r"$\nabla^2 f(x^{(1)}) = \begin{bmatrix} 6 & 0 \\ 0 & 2 \end{bmatrix}$"
            "\n"
            r"由于 $\nabla^2 f(x^{(1)})$ 正定，$\nabla^2 f(x^{(2)})$ 不定，"
            r"故 $x^{(1)}$ 是极小点，$x^{(2)}$ 不是极小点。",
        ),
        (
            CUBIC,
            "A = (1, 0), B = (-1, 0)\nH(A) = [6 0; 0 2], so A is a minimum\n"
            "answer: x = (1, 0), f = -2",
        ),
        (CUBIC, "x = (1, 0), x = (-1, 0)\nanswer: (-1, 0) is a saddle point"),
        (
            WELLS,
            "f'(x) = 4x^3 - 8x\nx = 0, a maximum\n"
            "x = 1.41, f'' = 15.86, a minimum\nx = -1.41\nanswer: x = 1.414, f = -4",
        ),
        (
            CAP,
            "∇f = (2x - 4, 2y)\nH = [2 0; 0 2]\n"
            "(x, y) = (2, 0), a maximum\nanswer: x = 2, y = 0, f = 4",
        ),
        (SLOPE, "∇f = (1, 2x2)\nThere is no stationary point."),
        (BOWL, "H = [2 1; 1 2] 为正定矩阵，故 f(x) 是凸函数。"),
        (BOWL, "The Hessian is positive semidefinite.\nanswer: f is strictly convex"),
        (SADDLE, "x1^2 is convex, but f is neither convex nor concave."),
        (
            SADDLE,
            "If H were positive definite, f would be convex.\nH is indefinite, so f is not convex.",
        ),
        (
            QUARTIC,
            "S is convex.\nH = [6x1 0; 0 2]\n"
            "H(1, 0) = [6 0; 0 2] is positive definite\nf is convex on S",
        ),
        (DISC, "g is concave, so S is a convex set."),
        (OUTSIDE, "x1^2 + x2^2 is convex.\n答：S 不是凸集"),
        (HALVING, "The sequence converges linearly to 5, with order 1 and ratio 0.5."),
        (HALVING, "序列线性收敛于 5，收敛级为 1，收敛比为 1/2，不是超线性收敛。"),
        (SQUARING, "序列为 2 级收敛"),
        (SQUARING, "It does not converge linearly: p = 2, superlinear"),
        (GROWING, "The sequence does not converge."),
        (GROWING, "It has no finite limit."),
        (
            DUAL,
            "L(x, w) = x1^2 + x2^2 - w(x1 + x2 - 4)\n"
            "x1 = w/2, x2 = w/2\nθ(w) = 4w - w^2/2\nw = 4, θmax = 8",
        ),
        (DUAL, "Case 1: w = 0\nCase 2: w = 4\nanswer: x = (2, 2), f = 8"),
        (DUAL, "answer: w = 4, θ* = 8"),
        (EQUAL, "L = x1^2 + x2^2 + v(x1 + x2 - 4)\nθ = -4v - v^2/2\nv = -4\nmax θ = 8"),
    ],
)
def test_a_right_working(exercise, work):
    findings = check(exercise, work)
    assert (findings.verdict, findings.answer_correct) == ("correct", True), findings


@pytest.mark.parametrize(
    ("exercise", "work", "column"),
    [
        (CUBIC, "(1, 0) is a minimum and (-1, 0) is a maximum", "type"),
        (CUBIC, "x = (2, 0), H = [12 0; 0 2], a minimum\nanswer: x = (2, 0)", "x1"),
        (CUBIC, "∇f = (3x1^2 - 12, 2x2)\nx = (2, 0), a minimum\nx = (-2, 0), a saddle", "gradient"),
        (CUBIC, "x = (-1, 0)\nH = [6 0; 0 2]\nIt is positive definite: a minimum.", "hessian"),
        (CUBIC, "x = (1, 0), f = 2", "value"),
        (CUBIC, "There are no stationary points.", None),
        (BOWL, "f is not convex", "convex"),
        (BOWL, "H = [2 3; 3 2] is indefinite, so f is not convex", "hessian"),
        (BOWL, "∂f/∂x1 = x1 + x2\nH = [1 1; 1 2]\nconvex", "gradient"),
        (SADDLE, "H 正定", "definiteness"),
        (QUARTIC, "H(1, 0) = [3 0; 0 2]", "hessian"),
        (OUTSIDE, "S 是凸集", "convex"),
        (HALVING, "It converges to 0.", "limit"),
        (HALVING, "It converges superlinearly.", "rate"),
        (HALVING, "order = 1, ratio = 2", "ratio"),
        (GROWING, "It converges.", "converges"),
        (DUAL, "L = x1^2 + x2^2 - w(x1 + x2 - 6)\nθ = 6w - w^2/2\nw = 6, θmax = 18", "lagrangian"),
        (DUAL, "x1 = w, x2 = w/2\nθ = 4w - w^2/4\nw = 8, θmax = 16", "x1"),
        (DUAL, "θ = 4w - w^2\nw = 2, θmax = 4", "theta"),
        (DUAL, "w = 2, θmax = 6", "w1"),
        (DUAL, "w = 4, θmax = 6", "theta_max"),
    ],
)
def test_a_slip_counts_once(exercise, work, column):
    assert [mistake.column for mistake in check(exercise, work).mistakes] == [column]


@pytest.mark.parametrize(
    ("exercise", "work"),
    [
        (CUBIC, "x = (1, 0), a minimum"),
        (BOWL, "H = [2 1; 1 2]"),
        (BOWL, "f is not concave"),
        (HALVING, "limit = 5"),
        (DUAL, "θ = 4w - w^2/2"),
    ],
)
def test_an_unfinished_working(exercise, work):
    assert check(exercise, work).verdict == "incomplete"
