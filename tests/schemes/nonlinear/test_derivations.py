"""Workings by penalties and multipliers, and those of quadratic programs."""

import pytest

from tests.support.workings import assert_wholly_right, faults

LINE = "min x1^2 + x2^2\nx1 + x2 = 2"
PENALTY, LAGRANGE = f"method: exterior-penalty\n{LINE}", f"method: lagrange\n{LINE}"
MULTIPLIER = f"method: multiplier\n{LINE}"
ROUNDS = f"sigma: 2\niterations: 2\n{MULTIPLIER}"
BARRIER = "method: barrier\nmin x\nx >= 1"
CORNER = "min (x1 - 2)^2 + (x2 - 1)^2\nx1 + x2 <= 2\nx1, x2 >= 0"
ACTIVE = f"method: active-set\nstart: (0, 0)\n{CORNER}"
LEMKE = "method: lemke\nmin x1^2 - 4x1\nx1 <= 1\nx1 >= 0"
TABLES = """\
    w1   w2  z1  z2  z0   q
w1  1    0   -2  -1  [-1] -4
w2  0    1   1   0   -1   1
z0  -1   0   2   1   1    4
w2  -1   1   3   1   0    5
z0  -1/3 -2/3 0  1/3 1    2/3
z1  -1/3 1/3 1   1/3 0    5/3
z2  -1   -2  0   1   3    2
z1  0    1   1   0   -1   1
"""


@pytest.mark.parametrize(
    ("exercise", "work"),
    [
        (PENALTY, "F(x, σ) = x1^2 + x2^2 + σ(x1 + x2 - 2)^2\n∂F/∂x1 = 2x1 + 2σ(x1 + x2 - 2) = 0\nx(σ) = (2σ/(1 + 2σ), 2σ/(1 + 2σ)) -> (1, 1)"),
        (PENALTY, "P = x1^2 + x2^2 + M/2 (x1 + x2 - 2)^2\nx1 = x2 = M/(1 + M)\nanswer: x = (1, 1), f = 2"),
        (BARRIER, "G = x - r ln(x - 1)\ndG/dx = 1 - r/(x - 1)\nx(r) = 1 + r\nanswer: x = 1"),
        (BARRIER, "G = x + r/(x - 1)\nx(r) = 1 + sqrt(r) -> 1"),
        (LAGRANGE, "L = x1^2 + x2^2 + λ(x1 + x2 - 2)\n∂L/∂x1 = 2x1 + λ = 0\nx = (1, 1), λ = -2, f = 2"),
        (LAGRANGE, "x1 = 1, x2 = 1, λ = 2"),
        (MULTIPLIER, "φ = x1^2 + x2^2 - v(x1 + x2 - 2) + σ/2 (x1 + x2 - 2)^2\nx1 = x2 = (v + 2σ)/(2 + 2σ)\nv^(k+1) = (v + 2σ)/(1 + σ)\nlim v = 2\nanswer: x = (1, 1)"),
        (ROUNDS, "v = 0, x = (2/3, 2/3)\nv = 4/3, x = (8/9, 8/9)"),
        (ROUNDS, "x = (0.67, 0.67)\nv = 1.32, x = (0.89, 0.89)\nanswer: x = (0.89, 0.89)"),
        (ACTIVE, "g = (-4, -2), λ2 = -4, λ3 = -2\nδ = (2, 0), α = 1\nx = (2, 0)\nx = (3/2, 1/2)\nλ1 = 1"),
        (ACTIVE, "d = (0, 1), α = 1\nx = (0, 1)\nd = (2, 0), α = 1/2\nx = (1, 1)\nx = (3/2, 1/2)"),
        (LEMKE, f"M = [2 1; -1 0], q = (-4, 1)\n{TABLES}answer: x = 1, f = -3"),
    ],
)  # fmt: skip
def test_right_workings(exercise, work):
    assert_wholly_right(exercise, work)


@pytest.mark.parametrize(
    ("exercise", "work", "expected"),
    [
        (PENALTY, "F = x1^2 + x2^2 + σ(x1 + x2 + 2)^2\nx(σ) = (-2σ/(1 + 2σ), -2σ/(1 + 2σ)) -> (-1, -1)", [("setup", None, "function")]),
        (PENALTY, "F = x1^2 + x2^2 + σ(x1 + x2 - 2)^2\nx(σ) = (σ/(1 + 2σ), σ/(1 + 2σ)) -> (1/2, 1/2)", [("arithmetic", None, "path")]),
        (LAGRANGE, "L = x1^2 + x2^2 - λ(x1 + x2 - 2)\nλ = -2", [("arithmetic", None, "lambda")]),
        (LAGRANGE, "L = x1^2 + x2^2 - λ(x1 + x2 - 2)\ndL/dx1 = x1 - λ\nx = (4/3, 2/3), λ = 4/3", [("arithmetic", None, "gradient")]),
        (ROUNDS, "x = (2/3, 2/3)\nv = 1, x = (5/6, 5/6)", [("arithmetic", 2, "v")]),
        (ACTIVE, "d = (0, 1), α = 1\nx = (0, 1)\nd = (2, 0), α = 1\nx = (2, 1)", [("arithmetic", 2, "step")]),
        (LEMKE, TABLES.replace("0    5\n", "0    6\n"), [("arithmetic", 2, "b")]),
        (LEMKE, TABLES[: TABLES.index("z0  -1 ")].replace("[-1]", "-1").replace("-1   1\n", "[-1] 1\n"), [("leaving", 1, None)]),
    ],
)  # fmt: skip
def test_a_slip_counts_once(exercise, work, expected):
    assert faults(exercise, work) == expected
