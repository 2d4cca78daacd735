"""A guessed basis, proved or repaired. Every solution's certificate is checked as it is made."""

import logging
import random
from fractions import Fraction

import pytest

import exactopt
from exactopt import Problem
from exactopt.methods import progress
from exactopt.methods.linear import exact
from exactopt.methods.linear.sparse_simplex import Basis
from tests.api.test_linprog import random_call

ENGINES = pytest.mark.parametrize("engine", ["highs", "python"])


def solve(problem, engine):
    return exactopt.solve(problem, method="exact", engine=engine)


def sparse_problem(rng, rows, columns):
    """Degenerate, with many zeros and some bounds."""
    matrix = [
        [rng.choice((-2, -1, 1, 1, 0.3)) * (rng.random() < 4 / columns) for _ in range(columns)]
        for _ in range(rows)
    ]
    point = [rng.choice((0, 0, 1, 2)) for _ in range(columns)]
    rhs = [sum(Fraction(str(a)) * x for a, x in zip(row, point, strict=True)) for row in matrix]
    rhs[0] += rng.choice((0, 0, 0, 50))
    return Problem.from_arrays(
        rng.choice(("min", "max")),
        [rng.randint(-3, 3) for _ in point],
        matrix,
        [rng.choice(("<=", ">=", "=")) for _ in rhs],
        rhs,
        bounds=[(rng.choice((0, 0, -1, None)), rng.choice((2, 5, 5, None))) for _ in point],
    )


@ENGINES
def test_it_agrees_with_the_tableaux(engine, sample):
    statuses = set()
    for seed in sample(400):
        problem = sparse_problem(random.Random(seed), 8 + seed % 12, 15)
        found, due = solve(problem, engine), exactopt.solve(problem, method="simplex")
        assert (found.status, found.objective) == (due.status, due.objective)
        statuses.add(found.status)
    assert statuses == {"optimal", "infeasible", "unbounded"}


@ENGINES
def test_any_guess_is_repaired_even_a_singular_one(engine, sample, monkeypatch):
    def guess(program, start, by_highs):
        variables = range(len(program.bounds) + len(program.rows))
        return Basis(rng.sample(variables, len(program.rows)), frozenset(variables[::2]))

    monkeypatch.setattr(exact, "guessed_basis", guess)
    for rng in map(random.Random, sample(300)):
        problem = sparse_problem(rng, 20, 25)
        found, due = solve(problem, engine), exactopt.solve(problem, method="simplex")
        assert (found.status, found.objective) == (due.status, due.objective)


@ENGINES
@pytest.mark.parametrize("size", [20, 60, 160])
def test_a_klee_minty_cube(engine, size):
    costs = [10 ** (size - 1 - j) for j in range(size)]
    rows = [[2 * 10 ** (i - j) if j < i else int(i == j) for j in range(size)] for i in range(size)]
    problem = Problem.from_arrays("max", costs, rows, "<=", [100**i for i in range(size)])
    assert solve(problem, engine).objective == 100 ** (size - 1)


@ENGINES
def test_a_hilbert_matrix_on_which_the_floating_basis_is_wrong(engine):
    hilbert = [[Fraction(1, i + j + 1) for j in range(16)] for i in range(16)]
    sums = [sum(row) for row in hilbert]
    found = solve(Problem.from_arrays("max", sums, hilbert, "<=", sums), engine)
    assert found.repairs > 0
    assert set(found.x.values()) == {1} == set(found.duals)


@ENGINES
def test_a_gap_too_small_for_floats_is_proved_infeasible(engine):
    assert (
        solve("max x + y; x + y >= 1 + 1e-30; x + y <= 1; x - y = 0", engine).status == "infeasible"
    )
    assert solve("max x; 3x <= 1; x >= 0.33333333333333333334", engine).status == "infeasible"


def test_it_is_the_default_above_classroom_size_and_says_when_it_is_slower(monkeypatch):
    small, large = (sparse_problem(random.Random(2), 5, size) for size in (5, 70))
    assert (exactopt.solve(small).method, exactopt.solve(large).method) == ("simplex", "exact")
    assert "exactopt[fast]" not in exactopt.solve(large).to_text()
    monkeypatch.setattr(exact, "has_fast_extra", lambda: False)
    assert "exactopt[fast]" in exactopt.solve(large).to_text()


def test_a_long_run_reports_its_progress(monkeypatch, caplog):
    monkeypatch.setattr(progress, "_SECONDS_BETWEEN", -1)
    with caplog.at_level(logging.INFO, "exactopt"):
        solve(exactopt.example("exact"), "python")
    assert caplog.messages[0] == "1 pivots in floating point"


def test_an_integer_program_takes_it_for_its_relaxations(sample):
    for seed in sample(200):
        call = random_call(random.Random(seed)) | {"bounds": (-2, 3), "integrality": 1}
        found, due = exactopt.linprog(**call, method="exact"), exactopt.linprog(**call)
        assert (found.status, found.fun) == (due.status, due.fun) or due.status == 1  # its limit
    assert isinstance(found.solution.steps[0].relaxation, exact.ExactResult)
