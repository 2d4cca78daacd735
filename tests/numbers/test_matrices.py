import random
from fractions import Fraction

import sympy

from exactopt.numbers.matrices import independent_rows, inverse, solve


def test_elimination_agrees_with_sympy(sample):
    for seed in sample(600):
        rng = random.Random(seed)
        n = rng.randint(1, 4)
        rows = [
            [Fraction(rng.randint(-1, 2), rng.randint(1, 2)) for _ in range(n)] for _ in range(n)
        ]
        rhs = [Fraction(rng.randint(-1, 1)) for _ in range(n)]
        matrix, b = sympy.Matrix(rows), sympy.Matrix(rhs)
        assert independent_rows(rows) == list(matrix.T.rref()[1])
        if matrix.det():
            assert sympy.Matrix(inverse(rows)) == matrix.inv()
        else:
            assert inverse(rows) is None
        if matrix.row_join(b).rank() == matrix.rank():
            assert matrix * sympy.Matrix(solve(rows, rhs, n)) == b
        else:
            assert solve(rows, rhs, n) is None
