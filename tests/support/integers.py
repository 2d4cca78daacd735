"""Random integer programs, with brute force and SciPy's HiGHS as independent oracles."""

import random
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from operator import eq, ge, le

from scipy.optimize import Bounds, LinearConstraint, milp

from tests.support.programs import linear

RELATIONS = {"<=": le, ">=": ge, "=": eq}


@dataclass(frozen=True)
class BoxedProgram:
    sense: str
    costs: list
    rows: list  # of (coefficients, relation, right-hand side)
    ranges: list  # of (domain, least, greatest)
    constant: Fraction

    @property
    def text(self):
        lines = [f"{self.sense} {linear(self.costs)} + ({self.constant})"]
        lines += [f"{linear(row)} {relation} {b}" for row, relation, b in self.rows]
        for j, (domain, low, high) in enumerate(self.ranges, 1):
            lines += [f"{low} <= x{j} <= {high}"] * (domain != "binary")
            lines += [f"x{j} {domain}"] * (domain != "real")
        return "\n".join(lines)


def random_boxed(seed, domains, lows=(0,), most=4):
    rng = random.Random(seed)
    ranges = []
    for domain in rng.choices(domains, k=rng.randint(1, most)):
        low = 0 if domain == "binary" else rng.choice(lows)
        ranges.append((domain, low, low + (1 if domain == "binary" else rng.randint(1, 5))))
    inside = [rng.randint(low, high) for _, low, high in ranges]

    def numbers():
        return [Fraction(rng.randint(-4, 7), rng.choice([1] * 7 + [2])) for _ in ranges]

    rows = []
    for _ in range(rng.randint(1, 3)):
        row, relation = numbers(), rng.choice(["<=", "<=", ">=", ">=", "="])
        room = {"<=": 1, ">=": -1, "=": 0}[relation] * Fraction(rng.randint(0, 6), 2)
        rows.append((row, relation, _dot(row, inside) + room + rng.choice([0, 0, 0, 0, 1, -2])))
    constant = rng.choice([0, 0, 3, Fraction(1, 2)])
    return BoxedProgram(rng.choice(["min", "max"]), numbers(), rows, ranges, constant)


def brute_force(program):
    """The optimal value of a pure problem, or None if it is infeasible."""
    values = [
        _dot(program.costs, point) + program.constant
        for point in product(*(range(low, high + 1) for _, low, high in program.ranges))
        if all(RELATIONS[relation](_dot(row, point), b) for row, relation, b in program.rows)
    ]
    return (min if program.sense == "min" else max)(values, default=None)


def highs_value(program):
    way = 1 if program.sense == "min" else -1
    domains, lows, highs = zip(*program.ranges, strict=True)
    rows = [
        LinearConstraint(
            [float(a) for a in row],
            float("-inf" if relation == "<=" else b),
            float("inf" if relation == ">=" else b),
        )
        for row, relation, b in program.rows
    ]
    found = milp(
        [float(way * cost) for cost in program.costs],
        constraints=rows,
        integrality=[domain != "real" for domain in domains],
        bounds=Bounds(lows, highs),
        options={"mip_rel_gap": 0, "presolve": False},
    )
    return way * found.fun + float(program.constant) if found.success else None


def _dot(row, point):
    return sum(a * x for a, x in zip(row, point, strict=True))
