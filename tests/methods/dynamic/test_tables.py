"""The tabular kinds against brute force."""

import math
import random
import subprocess
import sys
from fractions import Fraction
from itertools import accumulate, combinations, product

import pytest
import sympy

import exactopt

DIRECTIONS = ("backward", "forward")


def agrees(text, seed, sense, values, field="policies"):
    """`values` holds every feasible policy."""
    solution = exactopt.solve(text, method="dynamic", direction=DIRECTIONS[seed % 2])
    assert solution.to_text(lang=("en", "zh")[seed % 3 == 0])
    if not values:
        assert solution.status == "infeasible", text
        return
    best = {"min": min, "max": max}[sense](values.values())
    policies = sorted(policy for policy, value in values.items() if value == best)
    assert solution.objective == best, text
    assert sorted(getattr(solution, field)) == policies, text
    assert (solution.count, solution.unique) == (len(policies), len(policies) == 1)


def test_routes(sample):
    for seed in sample(300):
        rng = random.Random(seed)
        names = rng.sample(["A", "B2", "B10", "7", "12", "Rome", "北京", "E"], rng.randint(2, 8))
        pairs = [p for p in combinations(names, 2) if rng.random() < 0.6] or [tuple(names[:2])]
        arcs = {pair: Fraction(rng.randint(-2, 6), 2) for pair in pairs}
        start, end, sense = pairs[0][0], pairs[-1][1], rng.choice(["min", "max"])
        routes = {(start,): 0}
        for (tail, head), length in arcs.items():
            routes |= {(*r, head): value + length for r, value in routes.items() if r[-1] == tail}
        lines = "".join(f"  {tail} {head} {length}\n" for (tail, head), length in arcs.items())
        text = f"start: {start}\nend: {end}\nsense: {sense}\narcs:\n{lines}"
        agrees(text, seed, sense, {r: v for r, v in routes.items() if r[-1] == end}, "routes")


def test_knapsacks(sample):
    for seed in sample(600):
        rng = random.Random(seed)
        n, total, is_product = rng.randint(1, 4), rng.randint(-1, 7), rng.random() < 0.4
        sense, relation = rng.choice(["min", "max"]), rng.choice(["<=", "="])
        weights = [rng.choice([1, 2, 3, Fraction(3, 2)]) for _ in range(n)]
        bounds = [(rng.choice([0, 0, 0, 1]), rng.choice([1, 2, 7, 7])) for _ in range(n)]
        terms = [(rng.randint(-3, 5), rng.randint(1, 2)) for _ in range(n)]
        constant = rng.choice([-2, 1, 3])
        values = {}
        for x in product(*(range(low, high + 1) for low, high in bounds)):
            used = sum(a * value for a, value in zip(weights, x, strict=True))
            if used == total or (relation == "<=" and used < total):
                parts = [
                    v**p * (1 if is_product else c) for v, (c, p) in zip(x, terms, strict=True)
                ]
                values[x] = constant * math.prod(parts) if is_product else constant + sum(parts)
        objective = "".join(
            f" x{j}^{p}" if is_product else f" + ({c}) x{j}^{p}"
            for j, (c, p) in enumerate(terms, 1)
        )
        row = " + ".join(f"{a} x{j}" for j, a in enumerate(weights, 1))
        limits = "\n".join(f"{low} <= x{j} <= {high}" for j, (low, high) in enumerate(bounds, 1))
        text = f"{sense} {constant}{objective}\n{row} {relation} {total}\n{limits}\nx integer"
        agrees(text, seed, sense, values)


def test_tables_of_returns(sample):
    for seed in sample(300):
        rng = random.Random(seed)
        columns, total = rng.randint(2, 5), rng.randint(0, 7)
        table = [[rng.randint(0, 5) for _ in range(columns)] for _ in range(rng.randint(1, 4))]
        sense, combine = rng.choice(["min", "max"]), rng.choice(["sum", "product"])
        leftover = rng.random() < 0.5
        values = {
            x: (sum if combine == "sum" else math.prod)(map(list.__getitem__, table, x))
            for x in product(range(columns), repeat=len(table))
            if sum(x) == total or (leftover and sum(x) < total)
        }
        text = f"returns: {table}\ntotal: {total}\nsense: {sense}\ncombine: {combine}"
        agrees(f"{text}\nleftover: {leftover}", seed, sense, values)


def test_production_plans(sample):
    for seed in sample(300):
        rng = random.Random(seed)
        n, opening, closing = rng.randint(1, 4), rng.choice([0, 0, 1, 5]), rng.choice([0, 0, 1])
        need, setup, holding = ([rng.randint(0, 3) for _ in range(n)] for _ in range(3))
        unit = [rng.randint(1, 3) for _ in range(n)]
        capacity, storage = rng.randint(2, 5), rng.choice([1, 3, 7])
        values = {}
        for x in product(range(capacity + 1), repeat=n):
            stocks = list(accumulate(map(int.__sub__, x, need), initial=opening))[1:]
            if min(stocks) >= 0 and max(stocks) <= storage and stocks[-1] >= closing:
                values[x] = sum(
                    setup[k] * (x[k] > 0) + unit[k] * x[k] + holding[k] * stocks[k]
                    for k in range(n)
                )
        text = (
            f"requirements: {need}\nsetup: {setup}\nunit-cost: {unit}\nholding: {holding}\n"
            f"capacity: {capacity}\nstorage: {storage}\nopening: {opening}\nclosing: {closing}"
        )
        agrees(text, seed, "min", values)


def test_large_quantities_are_counted_in_lots():
    solution = exactopt.solve("requirements: 3000, 1000, 4000\nsetup: 500\nholding: 0.2")
    assert (solution.objective, solution.policies) == (1200, ((4000, 0, 4000),))


@pytest.mark.parametrize(
    ("objective", "value", "x"),
    [
        ("max sqrt(x1) + 2sqrt(x2)", 5, (1, 4)),
        ("max ln(x1) + ln(x2)", sympy.log(2) + sympy.log(3), (2, 3)),
        ("min 1/x1 + 4/x2", Fraction(11, 6), (2, 3)),
        ("max (1 - 0.5^x1)(1 - 0.1^x2)", Fraction(693, 800), (3, 2)),
        ("max 2(x1 + 3x2) - (x1 + x2)^2 + 2x1 x2", 10, (1, 3)),
    ],
)
def test_a_knapsack_takes_any_terms(objective, value, x):
    solution = exactopt.solve(f"{objective}; x1 + x2 <= 5; x >= 0; x integer", method="dynamic")
    assert (solution.objective, solution.policies[0]) == (value, x)


def test_policies_past_the_limit_are_counted():
    solution = exactopt.solve(f"returns: {[[0, 1]] * 40}\ntotal: 20")
    assert (solution.count, len(solution.policies)) == (math.comb(40, 20), 1000)
    assert f"{math.comb(40, 20)} optimal policies" in solution.to_text()


def test_rational_tables_do_not_load_sympy():
    script = (
        "import sys, exactopt\n"
        "for kind in ('', '-knapsack', '-returns', '-inventory'):\n"
        "    exactopt.solve(exactopt.example('dynamic' + kind)).to_latex()\n"
        "assert 'sympy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("arcs: A B 1; B C 1; C B 1; C D 1", "cycle"),
        ("arcs: A B 1; A C 1", "end of the route"),
        ("arcs: A B 1; A B 2", "twice"),
        ("arcs: A B", "not an arc"),
        ("arcs: A B 1\nstart: Z", "no arc has the node Z"),
        ("arcs: A B 1\nstart: B", "start and end at B"),
        ("arcs: A B 1\nmax x1", "no objective"),
        ("arcs: A B 1\nreturns: [0 1]", "cannot go with"),
        ("arcs: A B 1\nholding: 1", "only with the option requirements"),
        ("requirements: 1 2", "no cost"),
        ("requirements: 1 2\nsetup: 1 2 3", "each of the 2 periods"),
        ("requirements: 1 -2\nsetup: 1", "negative"),
        ("requirements: 1000000007 1000000009\nsetup: 1", "limit"),
        ("max x1 + x2; x1 + x2 <= 10^12; x >= 0; x integer", "limit"),
        ("max x1 + x2; x1 + x2 <= 3; x >= 0; x1 integer", "x2 is continuous"),
        ("min x1 + x2; x1 + x2 >= 3; x >= 0; x integer", "constraint must be"),
        ("max x1 + x2; x1 + x2 <= 3; x integer", "x1 >= 0"),
        ("max (x1 - 1)(x2 - 2); x1 + x2 <= 3; x >= 0; x integer", "can be negative"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(exactopt.InputError, match=cause):
        exactopt.solve(text, method="dynamic")
