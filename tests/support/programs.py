"""Random linear programs, and SciPy's HiGHS as an independent oracle for them."""

import random
from dataclasses import dataclass, replace
from fractions import Fraction

from scipy.optimize import linprog

BOUNDS = {">= 0": (0, None), "<= 0": (None, 0), "free": (None, None)}


@dataclass(frozen=True)
class Program:
    sense: str
    costs: list
    rows: list  # of (coefficients, relation, right-hand side)
    signs: list
    constant: int = 0

    @property
    def text(self):
        lines = [f"{self.sense} {linear(self.costs)} + ({self.constant})"]
        lines += [f"{linear(row)} {relation} {b}" for row, relation, b in self.rows]
        lines += [f"x{j} {sign}" for j, sign in enumerate(self.signs, 1)]
        return "\n".join(lines)


def linear(coefficients):
    return " + ".join(f"({a}) x{j}" for j, a in enumerate(coefficients, 1))


def random_program(seed, variables=None, nonnegative=False):
    """Small whole numbers, so that ties, degeneracy and many optima are common."""
    rng = random.Random(seed)
    n, m = variables or rng.randint(1, 5), rng.randint(1, 5)
    signs = rng.choices(list(BOUNDS), [1, 0, 0] if nonnegative else [6, 1, 1.5], k=n)
    inside = [rng.randint(0, 3) * (-1 if sign == "<= 0" else 1) for sign in signs]
    rows = []
    for _ in range(m):
        row = [Fraction(rng.randint(-3, 4), rng.choice([1, 1, 1, 2])) for _ in range(n)]
        relation = rng.choice(["<=", "<=", ">=", "="])
        room = {"<=": 1, ">=": -1, "=": 0}[relation] * rng.choice([0, 0, 1, 2, 5])
        b = sum(a * x for a, x in zip(row, inside, strict=True)) + room
        rows.append((row, relation, b if rng.random() < 0.85 else rng.randint(-6, 6)))
    equations = [row for row in rows if row[1] == "="]
    if equations and rng.random() < 0.4:
        (p, _, b), (q, _, c) = rng.choices(equations, k=2)
        redundant = ([u + v for u, v in zip(p, q, strict=True)], "=", b + c)
        rows.insert(rng.randint(0, len(rows)), redundant)
    costs = [rng.randint(-3, 3) for _ in range(n)] if rng.random() < 0.85 else rows[0][0]
    return Program(rng.choice(["min", "max"]), costs, rows, signs, rng.choice([0, 0, 7]))


def highs(program):
    """The status, and the optimal value if there is one."""
    if _solved(replace(program, costs=[0] * len(program.costs))).status == 2:
        return "infeasible", None
    found = _solved(program)
    if found.status != 0:
        return "unbounded", None
    return "optimal", (found.fun if program.sense == "min" else -found.fun) + float(
        program.constant
    )


def has_one_optimum(program, value):
    face = [*program.rows, (program.costs, "=", value - program.constant)]
    for j in range(len(program.costs)):
        unit = [int(i == j) for i in range(len(program.costs))]
        low, high = (highs(Program(s, unit, face, program.signs))[1] for s in ("min", "max"))
        if low is None or high is None or high - low > 1e-6:
            return False
    return True


def _solved(program):
    def side(relations):
        turned = [(-1 if r == ">=" else 1, row, b) for row, r, b in program.rows if r in relations]
        matrix = [[float(way * a) for a in row] for way, row, _ in turned]
        return matrix or None, [float(way * b) for way, _, b in turned] or None

    costs = [float(c if program.sense == "min" else -c) for c in program.costs]
    bounds = [BOUNDS[sign] for sign in program.signs]
    return linprog(costs, *side(("<=", ">=")), *side(("=",)), bounds=bounds, method="highs")
