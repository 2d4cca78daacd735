import random
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import nnls

import exactopt
from exactopt.methods.nonlinear.complementary_pivots import Complementary
from tests.support.quadratics import is_feasible, least_curvature, oracle, random_quadratic

ALL_SHAPES = ("definite", "semidefinite", "any")
TIED = "max 4x1 + 4x2 - x1^2 - 2x2^2; x1 + x2 <= 2; x >= 0"


def assert_agrees(solution, program):
    status, value = oracle(program)
    assert solution.status == status, program.text
    assert value is None or float(solution.objective) == pytest.approx(value, abs=1e-6)


def assert_has_a_page(solution, seed):
    write = (solution.to_text, solution.to_markdown, solution.to_latex)[seed % 3]
    answers = [line for line in write().splitlines() if "Answer" in line]
    assert len(answers) == 1
    assert solution.status.replace("done", "K-T point") in answers[0]


def test_lagrange_agrees_with_the_oracle(sample):
    for seed in sample(1000):
        program = random_quadratic(seed, ALL_SHAPES, relations=("=",))
        solution = exactopt.solve(program.text, method="lagrange")
        assert_agrees(solution, program)
        assert_has_a_page(solution, seed)
        if solution.status == "optimal":
            assert solution.unique == (least_curvature(program) > 1e-7)


def test_active_set_agrees_with_the_oracle(sample):
    for seed in sample(1000):
        program = random_quadratic(seed, ["definite"])
        solution = exactopt.solve(program.text, method="active-set")
        assert_agrees(solution, program)
        assert_has_a_page(solution, seed)
        points = [np.array(step.x) for step in solution.steps if step.kind == "iteration"]
        assert all(map(program.holds, points))
        values = [program.value(x) for x in points]
        assert values == sorted(values, reverse=program.sense == "min")


def test_lemke_agrees_with_the_oracle(sample):
    for seed in sample(1000):
        program = random_quadratic(seed, ALL_SHAPES, nonnegative=True)
        solution = exactopt.solve(program.text, method="lemke")
        assert_has_a_page(solution, seed)
        assert solution.convex == program.is_convex
        if program.is_convex or not is_feasible(program):
            assert_agrees(solution, program)
        elif solution.ending == "ray":
            assert solution.status == "undecided"
        else:
            assert solution.status == "done"
            assert is_kt_point(program, np.array(list(solution.x.values()), dtype=float))


def is_kt_point(program, x):
    ways = {">=": [1], "<=": [-1], "=": [1, -1]}
    tight = [(a, sign) for a, sign, b in program.rows if abs(np.dot(a, x) - b) < 1e-9]
    normals = [0 * x, *(way * np.array(a) for a, sign in tight for way in ways[sign])]
    miss = nnls(np.transpose(normals), program.hessian @ x + program.costs)[1]
    return program.holds(x) and miss < 1e-7


def test_lemke_is_right_however_its_ties_are_settled(sample):
    for seed in sample(600):
        program, rng = random_quadratic(seed, ALL_SHAPES[:2], nonnegative=True), random.Random(seed)
        tableau = exactopt.solve(program.text, method="lemke").steps[2].tableau
        rules, pivots = Complementary(), []
        while len(pivots) < 12 and (legal := rules.legal_pivots(tableau)):
            pivots.append(rng.choice(legal))
            tableau, rules = tableau.pivot(*pivots[-1]), rules.after(pivots[-1])
        solution = exactopt.solve(program.text, method="lemke", pivots=pivots)
        assert list(solution.pivots[: len(pivots)]) == pivots
        assert_agrees(solution, program)
        assert_has_a_page(solution, seed)


@pytest.mark.parametrize(("method", "size"), [("active-set", 600), ("kkt", 100)])
def test_a_strictly_convex_program_has_the_same_optimum_as_by_lemke(method, size, sample):
    for seed in sample(size):
        text = random_quadratic(seed, ["definite"], nonnegative=True).text
        found, lemke = (exactopt.solve(text, method=name) for name in (method, "lemke"))
        assert (found.status, found.x, found.objective) == (lemke.status, lemke.x, lemke.objective)


def test_active_set_shows_each_drop_and_each_move():
    steps = exactopt.solve(exactopt.example("active-set")).to_dict()["steps"]
    assert [step.get("drop") for step in steps if step["kind"] == "multipliers"] == [2, 3, None]
    assert [(s["step_max"], s["step"], s.get("add")) for s in steps if s["kind"] == "move"] == [
        ("2", "1", None),
        ("3/5", "3/5", 1),
        ("72/7", "1", None),
    ]


def test_active_set_escapes_from_a_cycle():
    """Beale's cycling linear program, made strictly convex."""
    solution = exactopt.solve(
        "min (x1^2 + x2^2 + x3^2 + x4^2)/2 - 3/4 x1 + 20x2 - 1/2 x3 + 6x4; x1, x2, x3, x4 >= 0;"
        "1/4 x1 - 8x2 - x3 + 9x4 <= 0; 1/2 x1 - 12x2 - 1/2 x3 + 3x4 <= 0; x3 <= 1",
        method="active-set",
    )
    assert solution.cycled
    assert list(solution.x.values()) == [Fraction(5, 8), 0, Fraction(5, 8), 0]
    assert "come round again" in solution.to_text()


def test_lemke_starts_afresh_after_a_cycle():
    text = (
        "min 5/2 x1^2 + x2^2 + 1/2 x3^2 + 4x4^2 + x1 x2 - x1 x3 - 6x1 x4 + x2 x3 + 2x3 x4"
        " - x1 + x2 - x3 - x4; 2x2 + 2x3 - x4 >= 1; x >= 0"
    )
    solution = exactopt.solve(text, method="lemke")
    assert (solution.cycled, solution.status) == (True, "optimal")
    assert [pivot for pivot in solution.pivots if pivot[0] == "z0"] == [("z0", "w1"), ("z0", "w5")]
    assert "Start afresh" in solution.to_text()


def test_a_ray_on_which_z0_is_already_0_is_no_unboundedness():
    solution = exactopt.solve("min 2x2^2 - x2; x1, x2 >= 0", method="lemke", pivots="z0/w2, z2/w1")
    assert "z0" in solution.steps[-1].basis
    assert (solution.ending, solution.objective) == ("complementary", Fraction(-1, 8))
    assert "solves the problem" in solution.to_text()


def test_a_multiplier_is_not_named_like_a_variable():
    solution = exactopt.solve("min lambda1^2 + y^2; lambda1 + y = 2", method="lagrange")
    assert "mu1" in solution.to_dict()["steps"][1]["lagrangian"]
    assert solution.x == {"lambda1": 1, "y": 1}


@pytest.mark.parametrize(
    ("method", "text", "options", "words"),
    [
        ("lagrange", "min x1^3; x1 = 1", {}, "not quadratic"),
        ("lagrange", "min exp(x1); x1 = 1", {}, "not quadratic"),
        ("lagrange", "min x1^2; x1 x2 = 1", {}, "not linear"),
        ("lagrange", "min x1^2; x1 >= 1", {}, "to be an equality"),
        ("lagrange", "min a x1^2; x1 = 1", {"parameters": "a"}, "a is a parameter"),
        ("lagrange", "min 3", {}, "no variable"),
        ("active-set", "min x1^2; x1 > 1", {}, "strict"),
        ("active-set", "min x1^2; x1 integer", {}, "continuous"),
        ("active-set", "max x1^2; x1 <= 1", {}, "negated objective is negative definite"),
        ("active-set", TIED, {"start": "(1, -1)"}, "constraint 3 would read -1 >= 0"),
        ("active-set", TIED, {"start": "(1, 0, 0)"}, "2 entries, not 3"),
        ("lemke", "min x1^2 + x2^2; x1 >= 0; x2 >= 1", {}, "x2 >= 0 is not stated"),
        ("lemke", TIED, {"pivots": "z1/w1"}, "z1 cannot enter.*z0 could enter"),
        ("lemke", TIED, {"pivots": "z0/w3"}, "most negative q.*w1 could leave"),
        ("lemke", TIED, {"pivots": "z0/w2, z1/w3"}, "z1 cannot enter.*z2 could enter"),
        ("lemke", TIED, {"pivots": "z0/w2, z2/w3"}, "w1 would go negative"),
        ("lemke", "min x1^2 - x1 + x2; x >= 0", {"pivots": "z0/w1, z1/z0, w1/z1"}, "stopped"),
        ("lemke", "min -x1; x1 >= 0", {"pivots": "z0/w1, z1/z0"}, "must be positive"),
    ],
)
def test_what_is_refused(method, text, options, words):
    with pytest.raises(exactopt.InputError, match=words):
        exactopt.solve(text, method=method, **options)


def test_sympy_is_not_loaded():
    script = """
import sys, exactopt
for name in ("lagrange", "active-set", "lemke"):
    exactopt.solve(exactopt.example(name)).to_text()
sys.exit("sympy" in sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)
