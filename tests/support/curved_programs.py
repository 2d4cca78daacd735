"""Random programs whose functions are quadratics, and a numerical look at them by SciPy."""

import random
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy.optimize import minimize, root


@dataclass
class Quadratic:
    """x'Ax + b'x + c, with A upper triangular."""

    a: np.ndarray
    b: np.ndarray
    c: int

    def __call__(self, x):
        return x @ self.a @ x + self.b @ x + self.c

    def gradient(self, x):
        return (self.a + self.a.T) @ x + self.b

    def __str__(self):
        squares = [f"({k}) x{i + 1} x{j + 1}" for (i, j), k in np.ndenumerate(self.a) if k]
        lines = [f"({k}) x{i + 1}" for i, k in enumerate(self.b)]
        return " + ".join([*squares, *lines, f"({self.c})"])


@dataclass
class Program:
    f: Quadratic
    g: list
    h: list

    def __str__(self):
        rows = [*(f"{g} >= 0" for g in self.g), *(f"{h} = 0" for h in self.h)]
        return "\n".join([f"min {self.f}", *rows])

    def violation(self, x):
        return max([0, *(-g(x) for g in self.g), *(abs(h(x)) for h in self.h)])

    def residual(self, x, w, v):
        """How far x, w and v are from meeting the K-T system."""
        pairs = zip([*w, *v], self.g + self.h, strict=True)
        slope = self.f.gradient(x) - sum(m * c.gradient(x) for m, c in pairs)
        slack = (abs(m * g(x)) for m, g in zip(w, self.g, strict=True))
        return max(self.violation(x), *abs(slope), *(-m for m in w), *slack)

    def kt_points(self, starts):
        """By Newton's method on each active set, from random starts."""
        rng, size = np.random.default_rng(0), len(self.f.b)
        for count in range(size + 1):
            for active in combinations(range(len(self.g)), count):
                binding = [self.g[i] for i in active] + self.h
                for _ in range(starts):
                    start = rng.normal(0, 3, size + len(binding))
                    found = root(self._equations, start, args=(binding,), tol=1e-13).x
                    x, w = found[:size], np.zeros(len(self.g))
                    w[list(active)] = found[size : size + count]
                    # Where the qualification fails, huge multipliers nearly meet the system.
                    if max(abs(found)) < 1e3 and self.residual(x, w, found[size + count :]) < 1e-10:
                        yield x

    def _equations(self, unknowns, binding):
        x, multipliers = np.split(unknowns, [len(self.f.b)])
        pull = sum(m * c.gradient(x) for m, c in zip(multipliers, binding, strict=True))
        return [*(self.f.gradient(x) - pull), *(c(x) for c in binding)]

    def descents(self, starts, centre=0, reach=50):
        """The feasible points at which SLSQP ends, within a box."""
        rng, size = np.random.default_rng(1), len(self.f.b)
        constraints = [
            {"type": kind, "fun": c, "jac": c.gradient}
            for kind, group in (("ineq", self.g), ("eq", self.h))
            for c in group
        ]
        box = [(c - reach, c + reach) for c in centre + np.zeros(size)]
        for _ in range(starts):
            start = centre + rng.uniform(-1, 1, size) * min(reach, 4)
            x = minimize(self.f, start, jac=self.f.gradient, bounds=box, constraints=constraints).x
            if self.violation(x) < 1e-9:
                yield x


def random_program(seed):
    rng = random.Random(seed)
    size = rng.choice([2, 2, 3])

    def numbers(count, most):
        return np.array([rng.randint(-most, most) for _ in range(count)])

    def quadratic(shape, low, high):
        a = np.zeros((size, size), dtype=int)
        if shape == "any":
            a = np.triu(numbers(size * size, 2).reshape(size, size))
        elif shape != "linear":
            root = numbers(size * size, 1).reshape(size, size)
            square = root.T @ root + rng.choice([0, 1, 1]) * np.eye(size, dtype=int)
            a = (np.triu(square) + np.triu(square, 1)) * (1 if shape == "convex" else -1)
        return Quadratic(a, numbers(size, 3), rng.randint(low, high))

    shapes = ["linear", "linear", "linear", "concave", "any"]
    return Program(
        quadratic(rng.choice(["convex", "convex", "any", "any", "concave"]), 0, 0),
        [quadratic(rng.choice(shapes), -2, 6) for _ in range(rng.randint(1, 3))],
        [quadratic(rng.choice(shapes), -2, 2) for _ in range(rng.choice([0, 0, 1]))],
    )
