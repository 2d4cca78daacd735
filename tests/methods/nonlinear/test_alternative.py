import random
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
import sympy
from scipy.optimize import linprog

import exactopt
from exactopt.certify import CertificateError, certify

SHAPES = [["<", ">"], ["<=", ">=", "<=", ">"], ["<=", ">=", "=", "<", ">"]]


def solve(system):
    return exactopt.solve(f"method: alternative\nsystem: {system}")


def has_solution(rows):
    """By HiGHS, which maximises the margin by which the strict rows hold."""
    upper = [
        ([side * entry for entry in a] + [int("=" not in relation)], side * b)
        for a, relation, b in rows
        for side in {"<": [1], ">": [-1], "=": [1, -1]}[relation[0]]
    ]
    size = len(rows[0][0])
    bounds = [(None, None)] * size + [(0, 1)]
    found = linprog([0] * size + [-1], *map(np.array, zip(*upper, strict=True)), bounds=bounds)
    return found.status == 0 and found.fun < -1e-9


def test_random_systems_against_highs(sample):
    seen = set()
    for seed in sample(600):
        rng = random.Random(seed)
        size, shape = rng.randint(1, 3), seed % 3
        rows = [
            (
                [rng.randint(-3, 3) for _ in range(size)],
                rng.choice(SHAPES[shape]),
                rng.randint(-2, 2) * (shape == 2),
            )
            for _ in range(rng.randint(1, 5))
        ]
        lefts = (" ".join(f"{c:+} x{j}" for j, c in enumerate(a, 1)) for a, _, _ in rows)
        solution = solve("; ".join(f"{a} {r[1]} {r[2]}" for a, r in zip(lefts, rows, strict=True)))
        assert solution.solvable == has_solution(rows)
        assert ("has no solution." in str(solution).splitlines()[-1]) != solution.solvable
        seen.add((solution.theorem, solution.solvable))
        for step in solution.steps:
            matrix = sympy.Matrix(len(step.rhs), len(step.matrix[0]), sum(step.matrix, ()))
            whole = matrix.row_join(sympy.Matrix(step.rhs))
            reduced = (whole if solution.theorem == "farkas" else matrix).rref()[0]
            assert sympy.Matrix(step.rref) == reduced
            assert (step.rank, step.augmented_rank) == (matrix.rank(), whole.rank())
    assert len(seen) == 6


def test_the_certificate_has_an_entry_for_the_strict_row_too():
    found = exactopt.solve(exactopt.example("alternative")).to_dict()
    assert (found["theorem"], found["certificate"]) == ("farkas", ["3", "2", "1"])


def test_a_list_of_names_and_bare_constraints_are_read():
    assert not solve("x1, x2 > 0; x1 + x2 <= 0").solvable
    assert exactopt.solve("a + b = 3; a - b = 1", method="alternative").x == {"a": 2, "b": 1}


@pytest.mark.parametrize("y", [(1, 1, 0), (1, 0, 2), (-1, -1, 0), (0, 0, 0)])
def test_false_multipliers_are_not_certified(y):
    result = solve("x1 <= 1; x1 >= 1; x1 > 2")._result
    forged = replace(result.certificate, multipliers=tuple(map(Fraction, y)))
    with pytest.raises(CertificateError):
        certify(replace(result, certificate=forged))


@pytest.mark.parametrize(
    ("exercise", "cause"),
    [
        ("system: x1^2 <= 1", "not linear"),
        ("system: 1 < 2", "no system"),
        ("min x1; x1 > 0", "no objective"),
        ("system: x1 > 0\nx2 > 0", "outside the system"),
        ("system: x1 > 0; x1 integer", "only relations"),
    ],
)
def test_refusals(exercise, cause):
    with pytest.raises(exactopt.InputError, match=cause):
        exactopt.solve(exercise, method="alternative")


def test_sympy_is_not_loaded():
    code = "import sys, exactopt as e; str(e.solve(e.example('alternative'))); "
    subprocess.run([sys.executable, "-c", code + "assert 'sympy' not in sys.modules"], check=True)
