"""The closed forms against a grid, polished by SciPy."""

import random
from itertools import pairwise, product

import numpy as np
import pytest
import sympy
from scipy.optimize import minimize

import exactopt

SIGNS = {"min": 1, "max": -1}


def least_in_cube(function, size, points=21):
    """`function` takes an array with a row for each coordinate."""
    grid = np.array(list(product(np.linspace(0, 1, points), repeat=size))).T
    values = function(grid)
    polished = minimize(function, grid[:, values.argmin()], bounds=[(0, 1)] * size)
    return min(values.min(), polished.fun)


def best_share(function, weights, sense, low, high):
    """Over the points that use from `low` to `high`: each variable takes a share of the rest."""

    def value(shares):
        left, x = low + (high - low) * shares[0], []
        for weight, share in zip(weights, [*shares[1:], 1], strict=True):
            x.append(left * share / weight)
            left = left * (1 - share)
        return SIGNS[sense] * function(x) + 0 * shares[0]

    return SIGNS[sense] * least_in_cube(value, len(weights))


def value_at(step, state):
    piece = next(p for p in step.pieces if float(p.lo) <= state <= float(p.hi))
    return float(sympy.sympify(piece.value).subs(step.state, state))


def random_objective(rng, x):
    match rng.choice(["quadratic", "quadratic", "quadratic", "product", "roots"]):
        case "product":
            return rng.choice([-2, 1, 3]) * sympy.prod(
                v ** (rng.randint(1, 4) / sympy.S(2)) for v in x
            )
        case "roots":
            power = rng.choice([sympy.S.Half, 2, 3])
            return sum(rng.choice([-1, 1, 2, 4]) * v**power for v in x)
    return rng.randint(0, 1) + sum(rng.randint(-2, 2) * v**2 + rng.randint(-6, 6) * v for v in x)


def test_one_constraint(sample):
    for seed in sample(150):
        rng = random.Random(seed)
        x = sympy.symbols(f"x1:{rng.choice([2, 3, 4, 4])}")
        objective, weights = random_objective(rng, x), [rng.randint(1, 3) for _ in x]
        sense, relation, b = (
            rng.choice(list(SIGNS)),
            rng.choice(["<=", "=", ">="]),
            rng.randint(0, 9),
        )
        row = " + ".join(f"{a}{v}" for a, v in zip(weights, x, strict=True))
        text = f"{sense} {str(objective).replace('**', '^')}; {row} {relation} {b}; x >= 0"
        direction = rng.choice(["backward", "forward"])
        solution = exactopt.solve(text, method="dynamic", direction=direction)
        assert solution.status in solution.to_text().splitlines()[-1], text
        function = sympy.lambdify([x], objective)
        if solution.status == "unbounded":
            near, far = (best_share(function, weights, sense, s, s) for s in (1e4, 1e6))
            assert relation == ">=", text
            assert SIGNS[sense] * (far - near) < -1, text
            continue
        low, high = {"<=": (0, b), "=": (b, b), ">=": (b, 40)}[relation]
        best = best_share(function, weights, sense, low, high)
        assert float(solution.objective) == pytest.approx(best, abs=1e-3, rel=1e-4), text
        last = solution.steps[-1]
        assert all(left.hi == right.lo for left, right in pairwise(last.pieces))
        for state in (b / 7, b / 2):
            best = best_share(function, weights, sense, state, state)
            assert value_at(last, state) == pytest.approx(best, abs=1e-3, rel=1e-4), text


def test_processes(sample):
    s, x = sympy.symbols("s x")
    for seed in sample(150):
        rng = random.Random(seed)
        count, start, sense = rng.randint(1, 3), rng.randint(0, 9), rng.choice(list(SIGNS))
        earns = sum(rng.randint(-5, 5) * term for term in (s, x))
        earns += sum(rng.choice([-1, 0, 0, 1]) * term for term in (x**2, s * x, (s - x) ** 2))
        following = (rng.randint(0, 4) * x + rng.randint(0, 4) * (s - x)) / 4 + rng.randint(0, 1)
        cap = rng.choice([2, 50])
        text = (
            f"stages: {count}\nstart: {start}\nnext: {following}\n"
            f"{sense} {str(earns).replace('**', '^')}; 0 <= x <= s; x <= {cap}"
        )
        stage = sympy.lambdify((s, x), (SIGNS[sense] * earns, following))

        def value(shares, state=start, total=0, stage=stage, cap=cap):
            for share in shares:
                earned, state = stage(state, share * np.minimum(state, cap))
                total = total + earned + 0 * share
            return total

        solution = exactopt.solve(text)
        assert "optimal" in solution.to_text().splitlines()[-1], text
        best = SIGNS[sense] * least_in_cube(value, count)
        assert float(solution.objective) == pytest.approx(best, abs=1e-3), text


def solved(text, **options):
    return exactopt.solve(text, method="dynamic", **options)


def test_pieces_may_meet_at_a_surd():
    last = solved("max x1^2 + 4x2 - x2^2; x1 + x2 = 5; x >= 0").steps[-1]
    assert [(p.lo, p.hi) for p in last.pieces] == [(0, 2), (2, 5)]
    last = solved("max x1^2/4 + 4x2 - x2^2 + x3/2; x1 + x2 + x3 = 9; x >= 0").steps[-1]
    assert any(isinstance(piece.hi, sympy.Expr) for piece in last.pieces)


@pytest.mark.parametrize("sense", SIGNS)
@pytest.mark.parametrize("direction", ["backward", "forward"])
def test_coefficients_may_be_irrational(sense, direction):
    objective = "sqrt(2) x1^2 - x1 + x2^2 + sqrt(3) x3"
    solution = solved(f"{sense} {objective}; x1 + x2 + x3 = 4; x >= 0", direction=direction)
    function = sympy.lambdify([sympy.symbols("x1:4")], "sqrt(2)*x1**2 - x1 + x2**2 + sqrt(3)*x3")
    assert float(solution.objective) == pytest.approx(best_share(function, [1] * 3, sense, 4, 4))


def test_the_trace_takes_the_smallest_decision_at_a_junction():
    assert solved("max x1^2 + 2x2; x1 + x2 = 2; x >= 0").x == {"x1": 0, "x2": 2}
    assert solved("max 2x1 + x2^2; x1 + x2 = 2; x >= 0").x == {"x1": 0, "x2": 2}


def test_a_convex_cubic_is_solved_at_the_ends():
    assert solved("max x1^3 + 5x2^2 + 7x3; x1 + x2 + x3 <= 6; x >= 0").objective == 216


def test_the_states_avoid_the_names_of_the_variables():
    assert [step.state for step in solved("max s x; s + x = 2; s, x >= 0").steps] == ["t2", "t1"]


def test_a_process_may_start_where_no_decision_is_open():
    text = "stages: 3\nnext: s - x\nmax x; 1 <= x <= s"
    assert [solved(text, start=start).status for start in (2, 3)] == ["infeasible", "optimal"]


@pytest.mark.parametrize("objective", ["exp(x1) + x2", "ln(x1) + ln(x2)", "x1^2/x1 - x2"])
def test_other_terms_are_undecided(objective):
    solution = solved(f"min {objective}; x1 + x2 = 2; x >= 0")
    assert solution.status == "undecided"
    assert "No closed form" in solution.to_text()


def test_the_time_runs_out():
    text = "stages: 100\nstart: 9\nnext: s - x/2\nmin x^2 - 3x + s^2; 0 <= x <= s; x <= 2"
    solution = solved(text, timeout="0.1")
    assert (solution.status, solution.reason) == ("undecided", "timeout")
    assert solution.to_text().endswith("undecided.\n")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("max x1 x2 + x3; x1 + x2 + x3 = 1; x >= 0", "separable"),
        ("max (x1 + 1) x2; x1 + x2 = 1; x >= 0", "separable"),
        ("max x1 + x2; x1 + x2 = 1; x1 <= 1; x >= 0", "exactly one constraint"),
        ("max x1 + x2; x1 - x2 = 1; x >= 0", "not positive"),
        ("max x1 + x2; x1^2 + x2 = 1; x >= 0", "in a constraint"),
        ("stages: 2\nnext: s\nmax x; 0 <= x <= s", "start"),
        ("stages: 2\nstart: 1\nmax x; 0 <= x <= s", "next"),
        ("stages: 0\nstart: 1\nnext: s\nmax x; 0 <= x <= s", "from 1 to"),
        ("stages: 2\nstart: 1\nnext: s x\nmax x; 0 <= x <= s", "linear"),
        ("stages: 2\nstart: 1\nnext: s - 2x\nmax x; 0 <= x <= s", "can be negative"),
        ("stages: 2\nstart: 1\nnext: s\nmax x; x >= 0", "both sides"),
        ("stages: 2\nstart: 1\nnext: s\nmax y; 0 <= y <= s", "no y"),
        ("stages: 2\nstart: 1\nnext: s\ndirection: forward\nmax x; 0 <= x <= s", "direction"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(exactopt.InputError, match=cause):
        solved(text)
