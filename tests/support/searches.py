"""The searches again, in plain floats and with nothing from the package.

Each gives its answer after every iteration. The random functions have coefficients with many
digits, so that no comparison is a tie which floats would decide by their noise.
"""

import numpy as np
from scipy.optimize import minimize_scalar


def golden_section(f, a, b):
    left, right = a + 0.382 * (b - a), a + 0.618 * (b - a)
    while True:
        if f(left) > f(right):
            a, left, right = left, right, left + 0.618 * (b - left)
        else:
            b, right, left = right, left, a + 0.382 * (right - a)
        yield (a + b) / 2


def fibonacci(f, a, b, n, delta):
    """Only the last interval, with both points computed afresh in each iteration."""
    numbers = [round(((1 + 5**0.5) / 2) ** (i + 1) / 5**0.5) for i in range(n + 1)]
    for m in range(n, 1, -1):
        left, right = (a + numbers[m - i] / numbers[m] * (b - a) for i in (2, 1))
        right += delta * (m == 2)
        a, b = (left, b) if f(left) > f(right) else (a, right)
    return a, b


def secant(slope, u, v):
    while True:
        u, v = v, np.roots(np.polyfit([u, v], [slope(u), slope(v)], 1))[0]
        yield v


def parabolic(f, *points):
    while True:
        c, b, _ = np.polyfit(points, [f(x) for x in points], 2)
        four = sorted([*points, -b / (2 * c)])
        middle = min((1, 2), key=lambda i: f(four[i]))
        points = four[middle - 1 : middle + 2]
        yield points[1]


def cubic(f, slope, a, b):
    while True:
        rows = [row for x in (a, b) for row in ([x**3, x**2, x, 1], [3 * x**2, 2 * x, 1, 0])]
        fit = np.poly1d(np.linalg.solve(rows, [f(a), slope(a), f(b), slope(b)]))
        trial = next(x for x in fit.deriv().roots if fit.deriv(2)(x) > 0)
        a, b = (trial, b) if slope(trial) < 0 else (a, trial)
        yield trial


def hooke_jeeves(f, base):
    y, delta = base, 1
    while True:
        for axis in np.eye(len(base)):
            y = next((z for z in (y + delta * axis, y - delta * axis) if f(z) < f(y)), y)
        if f(y) < f(base):
            base, y = y, 2 * y - base
        else:
            y, delta = base, delta / 2
        yield base


def rosenbrock(f, x):
    directions = np.eye(len(x))
    while True:
        deltas, moves = np.ones(len(x)), np.zeros(len(x))
        while True:
            before = moves.copy()
            for j, d in enumerate(directions):
                if f(x + deltas[j] * d) < f(x):
                    x, moves[j], deltas[j] = x + deltas[j] * d, moves[j] + deltas[j], 3 * deltas[j]
                else:
                    deltas[j] /= -2
            if moves.any() and (moves == before).all():
                break
        yield x
        p = [moves[j:] @ directions[j:] if moves[j] else d for j, d in enumerate(directions)]
        q, r = np.linalg.qr(np.transpose(p))
        directions = (q * np.sign(np.diag(r))).T


def powell(f, x, modified):
    def search(y, d):
        return minimize_scalar(lambda t: f(y + t * d), tol=1e-12).x

    directions = list(np.eye(len(x)))
    while True:
        y = [x]
        for d in directions:
            y.append(y[-1] + search(y[-1], d) * d)
        d, drops = y[-1] - x, -np.diff([f(point) for point in y])
        step = search(x, d)
        x = x + step * d
        if not modified or step**2 * drops.max() > f(y[0]) - f(x):
            del directions[drops.argmax() if modified else 0]
            directions.append(d)
        yield x
