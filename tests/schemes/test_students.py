"""Simulated students, who share no code with exactopt and make their legal choices at random."""

import random
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product
from math import floor

import pytest

import exactopt


def listed(values, gap=", "):
    return gap.join(map(str, values))


def linear(factors, names):
    return " + ".join(f"({factor}) {name}" for factor, name in zip(factors, names, strict=True))


def first_plan(rng, supply, demand):
    """Any open cell takes all that it can, and closes one line."""
    left, needed, plan = dict(enumerate(supply)), dict(enumerate(demand)), {}
    while left and needed:
        i, j = rng.choice([*left]), rng.choice([*needed])
        plan[i, j] = min(left[i], needed[j])
        left[i], needed[j] = left[i] - plan[i, j], needed[j] - plan[i, j]
        if not left[i] and (len(left) > 1 or len(needed) == 1):
            del left[i]
        else:
            del needed[j]
    return plan


def loop_through(entering, basis):
    cells = {entering, *basis}
    while ends := [c for c in cells if any([d[k] for d in cells].count(c[k]) < 2 for k in (0, 1))]:
        cells -= set(ends)
    loop = [entering]
    while len(loop) < len(cells):
        k = len(loop) % 2
        loop += [c for c in cells if c not in loop and c[k] == loop[-1][k]]
    return loop


def transport(rng, slip):
    rows, columns = range(rng.randint(2, 3)), range(rng.randint(3, 4))
    costs = [[rng.randint(1, 12) for _ in columns] for _ in rows]
    amounts = [[rng.randint(1, 4) for _ in columns] for _ in rows]
    supply, demand = [*map(sum, amounts)], [*map(sum, zip(*amounts, strict=True))]
    yield f"costs: {listed((listed(row, ' ') for row in costs), '; ')}\nsupply: {listed(supply)}\ndemand: {listed(demand)}"
    plan, way = first_plan(rng, supply, demand), rng.choice([1, -1])
    while True:
        yield from (
            f"A{i + 1} {listed((plan.get((i, j), '-') for j in columns), ' ')}" for i in rows
        )
        u, v = {rng.choice(rows): rng.randint(0, 2)}, {}
        for i, j in [*plan] * len(plan):
            v |= {j: costs[i][j] - u[i]} if i in u else {}
            u |= {i: costs[i][j] - v[j]} if j in v else {}
        yield f"u = ({listed(u[i] for i in rows)}), v = ({listed(v[j] for j in columns)})"
        gains = {
            (i, j): u[i] + v[j] - costs[i][j]
            for i, j in product(rows, columns)
            if (i, j) not in plan
        }
        yield listed(f"σ{i + 1}{j + 1} = {way * gain}" for (i, j), gain in gains.items())
        yield f"f = {slip(sum(costs[i][j] * amount for (i, j), amount in plan.items()))}"
        if max(gains.values()) <= 0:
            return
        loop = loop_through(rng.choice([cell for cell in gains if gains[cell] > 0]), plan)
        theta = min(plan[cell] for cell in loop[1::2])
        plan |= {cell: plan.get(cell, 0) + (-1) ** k * theta for k, cell in enumerate(loop)}
        del plan[rng.choice([cell for cell in loop[1::2] if not plan[cell]])]


def assignment(rng, slip):
    size = range(rng.randint(3, 5))
    table = [[rng.randint(1, 15) for _ in size] for _ in size]
    yield f"costs: {listed((listed(row, ' ') for row in table), '; ')}"
    total = min(sum(table[i][j] for i, j in enumerate(p)) for p in permutations(size))

    def less(by_row, by_column):
        table[:] = [[table[i][j] - by_row[i] - by_column[j] for j in size] for i in size]
        return listed((listed(row, " ") for row in table), "\n") + "\n"

    for is_by_rows in rng.sample([True, False], 2):
        least, none = (
            [*map(min, table if is_by_rows else zip(*table, strict=True))],
            [0] * len(size),
        )
        yield less(least, none) if is_by_rows else less(none, least)
    while not (
        done := [p for p in permutations(size) if not any(table[i][j] for i, j in enumerate(p))]
    ):
        covers = [
            (rows, columns)
            for count in size
            for rows in combinations(size, count)
            if len(columns := {j for i in size for j in size if i not in rows and not table[i][j]}) + count < len(size)
        ]  # fmt: skip
        rows, columns = rng.choice(covers)
        least = min(table[i][j] for i in size for j in size if i not in rows and j not in columns)
        yield less([least * (i not in rows) for i in size], [-least * (j in columns) for j in size])
    pairs = (f"{i + 1}->{j + 1}" for i, j in enumerate(rng.choice(done)))
    yield f"answer: {listed(pairs)}, cost = {slip(total)}"


def whole_program(rng, method):
    costs = [rng.randint(1, 6) for _ in "xx"]
    rows = [
        (rng.randint(1, 7), rng.randint(1, 7), rng.randint(8, 25)),
        (rng.randint(-4, 6), rng.randint(1, 6), rng.randint(5, 20)),
    ]
    lines = (f"{linear(row[:2], ['x1', 'x2'])} <= {row[2]}" for row in rows)
    return (
        costs,
        rows,
        f"method: {method}\nmax {linear(costs, ['x1', 'x2'])}; {listed(lines, '; ')}; x >= 0; x1, x2 integer",
    )


def relaxed(rng, costs, rows):
    """The optimal value, any optimal vertex, and the two rows of its basis; or None."""
    rows, corners = [*rows, (-1, 0, 0), (0, -1, 0)], []
    for (a, b, e), (c, d, f) in combinations(rows, 2):
        if det := a * d - b * c:
            x = Fraction(e * d - b * f, det), Fraction(a * f - e * c, det)
            prices = (costs[0] * d - costs[1] * c) * det, (costs[1] * a - costs[0] * b) * det
            if min(prices) >= 0 and all(p * x[0] + q * x[1] <= r for p, q, r in rows):
                corners.append((costs[0] * x[0] + costs[1] * x[1], x, ((a, b, e), (c, d, f))))
    return rng.choice(corners) if corners else None


def branching(rng, slip):
    costs, rows, exercise = whole_program(rng, "branch-and-bound")
    yield exercise
    waiting, best, count = [([], rows)], -1, 0
    while waiting:
        bounds, own = waiting.pop(rng.randrange(len(waiting)))
        label, count = f"P{count}: {listed(bounds)}" if count else "P", count + 1
        if not (found := relaxed(rng, costs, own)):
            yield f"{label}: infeasible"
            continue
        value, x, _ = found
        broken = [j for j in (0, 1) if x[j].denominator > 1]
        yield f"{label}: x = ({listed(x)}), f = {value if bounds else slip(value)}"
        if not broken:
            best = max(best, value)
        elif value > best:
            down = floor(x[j := rng.choice(broken)])
            waiting.append(([*bounds, f"x{j + 1} <= {down}"], [*own, (1 - j, j, down)]))
            waiting.append(([*bounds, f"x{j + 1} >= {down + 1}"], [*own, (j - 1, -j, -down - 1)]))


def cutting(rng, slip):
    """Each cut is written in x1 and x2, from the row of either."""
    costs, rows, exercise = whole_program(rng, "gomory")
    yield exercise
    for _ in range(8):
        value, x, ((a, b, e), (c, d, f)) = relaxed(rng, costs, rows)
        yield f"x = ({listed(x)}), f = {slip(value)}"
        if not (broken := [j for j in (0, 1) if x[j].denominator > 1]):
            return
        p, q = (
            Fraction(entry, a * d - b * c) % 1 for entry in [(d, -b), (-c, a)][rng.choice(broken)]
        )
        rows.append((int(p * a + q * c), int(p * b + q * d), floor(p * e + q * f)))
        yield f"cut: {linear(rows[-1][:2], ['x1', 'x2'])} <= {rows[-1][2]}"


def route(rng, slip):
    stages = [["A"], *([f"{s}{k + 1}" for k in range(rng.randint(2, 3))] for s in "BCD"), ["E"]]
    arcs = {arc: rng.randint(1, 6) for pair in pairwise(stages) for arc in product(*pair)}
    yield f"arcs: {listed(f'{a} {b} {length}' for (a, b), length in arcs.items())}"
    values, decisions = {"E": 0}, {}
    for stage, following in reversed([*pairwise(stages)]):
        for node in rng.sample(stage, len(stage)):
            totals = {step: arcs[node, step] + values[step] for step in following}
            decisions[node] = rng.choice([s for s in totals if totals[s] == min(totals.values())])
            values[node] = slip(totals[decisions[node]])
            yield f"f({node}) = {values[node]}, u({node}) = {decisions[node]}"
    path = ["A"]
    while path[-1] in decisions:
        path.append(decisions[path[-1]])
    yield f"answer: {listed(path, ' -> ')}, length = {values['A']}"


def dual(rng, slip):
    """Under other names, with constraints shuffled and scaled, and some variables turned round."""
    xs, ys = (
        [f"{stem}{k + 1}" for k in range(rng.randint(2, 4))] for stem in ("x", rng.choice("wyu"))
    )
    sense, other = rng.sample(["min", "max"], 2)
    matrix = [[rng.choice([-5, -3, -1, 2, 4, 7]) for _ in xs] for _ in ys]
    costs, rhs = (rng.sample(range(1, 30), len(names)) for names in (xs, ys))
    signs, ways = ([rng.choice([1, 1, 0, -1]) for _ in names] for names in (xs, ys))
    relation, way = {1: ">=", 0: "=", -1: "<="}, 1 if sense == "min" else -1

    def signed(names, signs):
        return [
            f"{n} {relation[s]} 0" if s else f"{n} free" for n, s in zip(names, signs, strict=True)
        ]

    rows = (
        f"{linear(row, xs)} {relation[r]} {b}" for row, r, b in zip(matrix, ways, rhs, strict=True)
    )
    yield listed(["method: dual", f"{sense} {linear(costs, xs)}", *rows, *signed(xs, signs)], "\n")
    turns = [rng.choice([1, 1, -1]) for _ in ys]
    yield f"{other} {linear((t * b for t, b in zip(turns, rhs, strict=True)), ys)}"
    for j in rng.sample(range(len(xs)), len(xs)):
        scale = rng.choice([1, 1, -1, 2])
        left = linear((scale * t * row[j] for t, row in zip(turns, matrix, strict=True)), ys)
        yield f"{left} {relation[-way * signs[j] * (1 if scale > 0 else -1)]} {slip(scale * costs[j])}"
    yield from signed(ys, [way * r * t for r, t in zip(ways, turns, strict=True)])


STUDENTS = pytest.mark.parametrize(
    "student", [transport, assignment, branching, cutting, route, dual]
)


def worked(student, seed, slip):
    exercise, *lines = student(random.Random(seed), slip)
    return exercise, "\n".join(lines)


@STUDENTS
def test_any_legal_working_is_right(student, sample):
    for seed in sample(300):
        exercise, working = worked(student, seed, lambda value: value)
        report = exactopt.check(exercise, working)
        is_cut_short = working.splitlines()[-1].startswith("cut:")
        verdict = "incomplete" if is_cut_short else "correct"
        assert (report.verdict, report.unjudged) == (verdict, ()), (
            f"{exercise}\n{working}\n{report}"
        )


@STUDENTS
def test_a_slip_that_is_carried_on_counts_once(student, sample):
    for seed in sample(300):
        errors = iter([1])
        exercise, working = worked(student, seed, lambda value: value + next(errors, 0))  # noqa: B023
        report = exactopt.check(exercise, working)
        assert len(report.mistakes) == 1, f"{exercise}\n{working}\n{report}"
