"""Workings of the iterative methods, typed as students type them."""

import random
from fractions import Fraction

import pytest

import exactopt
from tests.support.workings import examiner_of, faults

BOWL = "start: (2, 2)\nmin x1^2 + 3x2^2 - 2x1"
STEEPEST = f"method: steepest-descent\niterations: 2\n{BOWL}"
SIMPLE = "method: steepest-descent\niterations: 2\nstart: (2, 1)\nmin x1^2 + 2x2^2"
GOLDEN = "method: golden-section\ninterval: [0, 3]\ntolerance: 1\nmin x^2 - 2x"
NEWTON = "method: newton\nstart: 1\niterations: 3\nmin x^4 - 8x"
SECANT = "method: secant\nstart: 1, 2\niterations: 2\nmin x^4 - 6x"
PATTERN = "method: hooke-jeeves\nstart: (0, 0)\ntolerance: 1\nmin (x1 - 3)^2 + (x2 - 1)^2"
POWELL = "method: powell\nstart: (0, 0)\niterations: 1\nmin x1^2 + x1 x2 + x2^2 - 3x2"
CUT = "start: (0, 0)\nmin (x1 - 2)^2 + x2^2\nx1 + x2 <= 4\nx1, x2 >= 0"


@pytest.mark.parametrize(
    ("exercise", "work"),
    [
        (SIMPLE, "x(2) = (2/3, -1/3)\nx(3) = (2/9, 1/9)"),
        (SIMPLE, "d = (-1, -1), t = 4/3\nx1 = 2/3, x2 = -1/3\nd = (-3, 3), α = 4/27\nx = (2/9, 1/9)"),
        (SIMPLE, "d = (-0.707, -0.707), λ = 1.886\nx = (0.67, -0.33)\nx = (0.22, 0.11)"),
        (SIMPLE, "d = (-1/sqrt(2), -sqrt(2)/2), λ = 4sqrt(2)/3\nx = (2/3, -1/3)\nx = (2/9, 1/9)"),
        (SIMPLE, "∇f(x) = (2x1, 4x2)\ng = (4, 4), λ = 1/3\ng = (4/3, -4/3), λ = 1/3\nanswer: x = (2/9, 1/9)"),
        (SIMPLE, "x(1) = (2, 1)\nx(2) = (2/3, -1/3)\nx(2) = (2/3, -1/3), f(2, 1) = 6\nx(3) = (2/9, 1/9)"),
        (SIMPLE, "| k | x^(k) | g_k | λ_k |\n|-|-|-|-|\n| 1 | (2, 1) | (4, 4) | 1/3 |\n| 2 | (2/3, -1/3) | (4/3, -4/3) | 1/3 |\n| 3 | (2/9, 1/9) | | |"),
        (SIMPLE, r"$\nabla f(x^{(1)}) = \begin{bmatrix} 4 \\ 4 \end{bmatrix}$，得 $x^{(2)} = (\frac{2}{3}, -\frac{1}{3})^T$" "\n所以 x(3) = (2/9, 1/9)"),
        (SIMPLE.replace("min x1^2 + 2", "max -x1^2 - 2"), "g = (-4, -4), f = -6\nx = (2/3, -1/3)\nx = (2/9, 1/9)"),
        (SIMPLE.replace("min x1^2 + 2", "max -x1^2 - 2"), "g = (4, 4), f = 6\nx = (2/3, -1/3)\nx = (2/9, 1/9)"),
        (NEWTON, "x2 ≈ 1.33, f'(1.33) = 1.41, f''(1.33) = 21.23\nx3 ≈ 1.26\nx4 ≈ 1.26"),
        (GOLDEN, "k a_k b_k λ_k μ_k f(λ_k) f(μ_k)\n1 0 3 1.146 1.854 -0.979 -0.271\n2 0 1.854 0.708 1.146 -0.915 -0.979\n3 0.708 1.854 1.146 1.416 -0.979 -0.827\n4 0.708 1.416 _ _ _ _"),
        (GOLDEN, "λ = 1.15, μ = 1.85, f(1.15) = -0.98\n[0, 1.85]\na = 0.71, b = 1.85\nb = 1.41\nanswer: x = 1"),
        (GOLDEN, "[0, 3]\n[0, 1.854102]\n[0.708204, 1.854102]\n[0.708204, 1.416408]"),
        (SECANT, "x1 = 1, x2 = 2, f'(1) = -2, f'(x2) = 26\nx3 = 1.07, f'(x3) = -1.08\nx4 = 1.11"),
        (PATTERN, "x = (0, 0), f(1, 0) = 5, f(1, 1) = 4\nx = (1, 1)\nf(3, 2) = 1\nx = (3, 1)"),
        (POWELL, "x^(1,0) = (0, 0)\nx^(1,2) = (0, 3/2)\nx^(1) = (0, 3/2)"),
        (f"method: zoutendijk\n{CUT}", "d = (1, 1), λ_max = 2, λ = 1\nx = (1, 1)\nanswer: x = (2, 0)"),
    ],
)  # fmt: skip
def test_right_workings(exercise, work):
    report = examiner_of(exercise).findings(work + "\n")
    assert report.mistakes == ()
    assert not report.unjudged
    assert report.answer_correct
    assert report.verdict == "correct" or "zoutendijk" in exercise


@pytest.mark.parametrize(
    ("exercise", "work", "expected"),
    [
        (SIMPLE, "x = (1, 1)\ng = (2, 4), λ = 5/18\nx = (4/9, -1/9)", [("setup", 1, "x")]),
        (SIMPLE, "g = (4, 2), d = (-4, -2), λ = 1/2\nx = (0, 0)", [("arithmetic", 1, "gradient")]),
        (SIMPLE, "g = (4, 5), d = (-4, -4), λ = 1/3\nx = (2/3, -1/3)", [("arithmetic", 1, "gradient")]),
        (SIMPLE, "d = (4, 4), λ = -1/3\nx = (2/3, -1/3)", [("arithmetic", 1, "direction")]),
        (SIMPLE, "g = (4, 4), λ = 0.3", [("arithmetic", 1, "step")]),
        (SIMPLE, "g = (4, 4, 0)", [("arithmetic", 1, "gradient")]),
        (SIMPLE, "λ = 1/2\nx = (0, -1)\ng = (0, 4), λ = 1/4\nx = (0, 0)", [("arithmetic", 1, "step"), ("arithmetic", 2, "gradient")]),
        (SIMPLE, "λ = 1/3\nx = (2/3, -1/3)\nanswer: x = (2/3, -1/3)", [("conclusion", None, None)]),
        (SIMPLE, "x = (2/3, -1/3)\nx = (2/9, 1/9)\nanswer: x = (0, 0)", [("answer", None, "x")]),
        (NEWTON, "f' = -4, f'' = 8\nx = 3/2", [("arithmetic", 1, "hessian")]),
        (NEWTON, "d = 2/3", [("arithmetic", 1, "direction")]),
        (GOLDEN, "[0, 2]\nλ = 0.764", [("setup", 1, "interval")]),
        (GOLDEN, "λ = 1.146, f(λ) = 0.979, μ = 1.854\n[1.146, 3]\nλ = 1.854", [("arithmetic", 1, "f(lambda)")]),
        (GOLDEN, "λ = 1.146, f(λ) = -0.879\n[0, 1.854]\nf(μ) = -0.879\n[0, 1.146]", [("arithmetic", 1, "f(lambda)")]),
        (GOLDEN, "[0, 3]\n[1.146, 3]\nλ = 1.854, μ = 2.292", [("interval", 1, None)]),
        (SECANT, "f'(2) = 28\nx3 = 16/15", [("arithmetic", None, "gradient")]),
        (PATTERN, "f(1, 0) = 15\nx = (0, 1)", [("arithmetic", None, "value")]),
        (f"method: zoutendijk\n{CUT}", "g = (-4, 0), d = (0, 1)", [("arithmetic", 1, "direction")]),
    ],
)  # fmt: skip
def test_a_slip_counts_once(exercise, work, expected):
    assert faults(exercise, work) == expected


def test_expected_follows_from_the_figures_as_written():
    _, second = exactopt.check(SIMPLE, "λ = 1/2\nx = (0, -1)\ng = (0, 4)\n").mistakes
    assert (second.found, second.expected) == ((0, 4), (0, -4))


def test_stopping_early_is_incomplete():
    report = exactopt.check(STEEPEST, "g = (2, 12)\n")
    assert (report.verdict, report.answer_correct) == ("incomplete", None)


@pytest.mark.parametrize("seed", range(12))
def test_a_working_rounded_at_every_figure_is_right(seed):
    rng = random.Random(seed + 10)
    a, c, b, places = rng.randint(2, 6), rng.randint(2, 6), rng.choice((-1, 1)), rng.randint(2, 4)
    x, lines, before = [Fraction(rng.randint(2, 9)), Fraction(rng.randint(-9, -2))], [], None
    exercise = f"start: ({x[0]}, {x[1]})\nmin {a}x1^2 + ({b})x1 x2 + {c}x2^2 + 3x1"

    def write(key, *figures):
        figures = [round(figure, places) for figure in figures]
        lines.append(f"{key} = ({', '.join(f'{float(u):.{places}f}' for u in figures)})")
        return figures

    def dot(u, v):
        return u[0] * v[0] + u[1] * v[1]

    def hessian_times(u):
        return [2 * a * u[0] + b * u[1], b * u[0] + 2 * c * u[1]]

    for _ in range(2):
        g = write("g", hessian_times(x)[0] + 3, hessian_times(x)[1])
        (beta,) = write("β", dot(g, g) / dot(before[0], before[0])) if before else (0,)
        d = write("d", *(-g[j] + beta * (before[1][j] if before else 0) for j in (0, 1)))
        (step,) = write("λ", -dot(g, d) / dot(d, hessian_times(d)))
        x, before = write("x", *(x[j] + step * d[j] for j in (0, 1))), (g, d)
    report = exactopt.check(f"method: conjugate-gradient\n{exercise}", "\n".join(lines))
    assert (report.verdict, report.answer_correct) == ("correct", True)


def test_what_is_due_in_fractions_ignores_earlier_rounding():
    exercise = "method: steepest-descent\nmin x1^2 + 2x2^2\nstart: (2, 1)\niterations: 2"
    working = "λ = 1/3\nx = (0.67, -0.33)\ng = (4/3, -4/3), λ = 1/2\nx = (0, 1/3)"
    assert [str(m.expected) for m in exactopt.check(exercise, working).mistakes] == ["1/3"]
