"""Random quadratic programs, and an oracle for them that tries every face in floating point."""

import random
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
from scipy.linalg import null_space

from tests.support.programs import Program, highs, linear

TOLERANCE = 1e-7


@dataclass(frozen=True)
class Quadratic:
    """x'Hx/2 + c'x is minimised, or its negative is maximised. Signs are among the rows."""

    sense: str
    hessian: np.ndarray
    costs: list
    rows: list

    @property
    def text(self):
        squares = " + ".join(f"x{j} ({linear(row)})" for j, row in enumerate(self.hessian, 1))
        f = f"({squares})/2 + {linear(self.costs)}"
        objective = f"min {f}" if self.sense == "min" else f"max -({f})"
        return "\n".join([objective, *(f"{linear(a)} {sign} {b}" for a, sign, b in self.rows)])

    @property
    def is_convex(self):
        return np.linalg.eigvalsh(self.hessian).min() > -TOLERANCE

    def value(self, x):
        f = x @ self.hessian @ x / 2 + x @ self.costs
        return f if self.sense == "min" else -f

    def holds(self, x):
        gaps = ((np.dot(a, x) - b, sign) for a, sign, b in self.rows)
        return all({">=": gap, "<=": -gap, "=": -abs(gap)}[sign] > -TOLERANCE for gap, sign in gaps)


def random_quadratic(seed, shapes, relations=("<=", "<=", ">=", "="), nonnegative=False):
    """Small whole numbers and many rows through one point, so that degeneracy is common."""
    rng = random.Random(seed)
    n, shape = rng.randint(1, 4), rng.choice(shapes)
    height = rng.randrange(n) if shape == "semidefinite" else n
    root = np.array(rng.choices(range(-2, 3), k=height * n), dtype=int).reshape(height, n)
    hessian = root + root.T if shape == "any" else root.T @ root
    hessian += np.eye(n, dtype=int) * (shape == "definite")
    inside = rng.choices([0, 0, 1, 2], k=n)
    rows = []
    for _ in range(rng.randint(0, 4)):
        a, sign = rng.choices(range(-2, 3), k=n), rng.choice(relations)
        b = int(np.dot(a, inside)) + {"<=": 1, ">=": -1, "=": 0}[sign] * rng.choice([0, 0, 1, 3])
        rows.append((a, sign, b if rng.random() < 0.9 else rng.randint(-4, 4)))
    if rows and rng.random() < 0.3:
        a, sign, b = rng.choice(rows)
        rows.append(([2 * entry for entry in a], sign, 2 * b))
    for unit in np.eye(n, dtype=int).tolist():
        if nonnegative or (">=" in relations and rng.random() < 0.5):
            rows.insert(rng.randint(0, len(rows)), (unit, ">=", 0))
    return Quadratic(rng.choice(["min", "max"]), hessian, rng.choices(range(-4, 3), k=n), rows)


def is_feasible(program):
    size = len(program.costs)
    return highs(Program("min", [0] * size, program.rows, ["free"] * size))[0] == "optimal"


def least_curvature(program):
    """The least d'Hd over the unit vectors that keep the equalities; 1 if there is none."""
    size = len(program.costs)
    moves = null_space([[0] * size, *(a for a, sign, _ in program.rows if sign == "=")])
    return min(np.linalg.eigvalsh(moves.T @ program.hessian @ moves), default=1)


def oracle(program):
    """The status and the optimal value, for a program that is convex or has equalities only."""
    if not is_feasible(program):
        return "infeasible", None
    if least_curvature(program) < -TOLERANCE:
        return "unbounded", None
    equalities = [row for row in program.rows if row[1] == "="]
    others = [row for row in program.rows if row[1] != "="]
    if others and _has_straight_way_down(program):
        return "unbounded", None
    faces = (face for k in range(len(program.costs) + 1) for face in combinations(others, k))
    points = (_stationary(replace(program, rows=[*equalities, *face])) for face in faces)
    values = [program.value(x) for x in points if x is not None and program.holds(x)]
    best = min if program.sense == "min" else max
    return ("optimal", best(values)) if values else ("unbounded", None)


def _has_straight_way_down(program):
    cone = [(a, sign, 0) for a, sign, _ in program.rows] + [(h, "=", 0) for h in program.hessian]
    free = ["free"] * len(program.costs)
    return highs(Program("min", program.costs, cone, free))[0] == "unbounded"


def _stationary(program):
    size, count = len(program.costs), len(program.rows)
    rows = np.array([a for a, _, _ in program.rows]).reshape(count, size)
    system = np.block([[program.hessian, rows.T], [rows, np.zeros((count, count))]])
    rhs = [*(-cost for cost in program.costs), *(b for _, _, b in program.rows)]
    found = np.linalg.lstsq(system, rhs, rcond=1e-11)[0]
    return found[:size] if np.allclose(system @ found, rhs, atol=TOLERANCE) else None
