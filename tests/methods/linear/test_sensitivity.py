import random
import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

import exactopt
from exactopt.model.intervals import is_finite
from tests.support.programs import highs, linear, random_program

STYLES = ("manual", "cb", "theta", "dictionary", "matrix")
SMALL = "max 3x1 + 2x2; x1 + x2 <= 4; x1 <= 3; x >= 0"
STEP = Fraction(1, 50)


def with_entry(entries, position, value):
    return [*entries[:position], value, *entries[position + 1 :]]


def with_rhs(program, i, b):
    return replace(program, rows=with_entry(program.rows, i, (*program.rows[i][:2], b)))


def probes(interval, present):
    """Values at and just beyond each end, and whether each is in the range."""
    for end, way in ((interval.lo, -1), (interval.hi, 1)):
        yield (end if is_finite(end) else present + 100 * way), True
        if is_finite(end):
            yield end + way * STEP, False


def ranged(seeds):
    for seed in seeds:
        program = random_program(seed)
        # A row of zeros is read with its sides exchanged, so its b is not the one written here.
        if all(any(row) for row, _, _ in program.rows):
            solution = exactopt.solve(program.text, method="sensitivity")
            if solution.status == "optimal":
                yield program, solution


def test_x_stays_optimal_just_as_far_as_each_cost_range(sample):
    ends = 0
    for program, solution in ranged(sample(400)):
        for j, interval in enumerate(solution.cost_ranges.values()):
            for cost, inside in probes(interval, program.costs[j]):
                changed = replace(program, costs=with_entry(program.costs, j, cost))
                value = np.dot(changed.costs, list(solution.x.values())) + program.constant
                # At a degenerate vertex another basis may keep x optimal further on.
                if inside or not solution.degenerate:
                    assert (highs(changed)[1] == pytest.approx(value, abs=1e-7)) == inside
                    ends += not inside
    assert ends


def test_each_shadow_price_holds_just_as_far_as_its_range(sample):
    ends = 0
    for program, solution in ranged(sample(400)):
        last = next(step for step in reversed(solution.steps) if step.kind == "tableau")
        zeros = last.reduced.count(0) - len(last.basis) - program.signs.count("free")
        prices_are_sharp = solution.unique and not solution.degenerate and not zeros
        for i, interval in enumerate(solution.rhs_ranges):
            present = program.rows[i][2]
            for b, inside in probes(interval, present):
                value = solution.objective + solution.duals[i] * (b - present)
                if inside or prices_are_sharp:
                    found = highs(with_rhs(program, i, b))[1]
                    assert (found == pytest.approx(value, abs=1e-7)) == inside
                    ends += not inside
    assert ends


def random_edit(program, rng):
    """A line for `changes:`, and the program that it gives."""
    n, m = len(program.costs), len(program.rows)
    j, i, number = rng.randrange(n), rng.randrange(m), rng.randint(-5, 6)
    column = rng.choices(range(-2, 4), k=m)
    typed = f"({', '.join(map(str, column))})"
    pairs = list(zip(program.rows, column, strict=True))
    match rng.randrange(6):
        case 0:
            costs = with_entry(program.costs, j, number)
            return f"cost x{j + 1} = {number}", replace(program, costs=costs)
        case 1:
            return f"rhs {i + 1} = {number}", with_rhs(program, i, number)
        case 2:
            return f"rhs = {typed}", replace(program, rows=[(*r[:2], b) for r, b in pairs])
        case 3:
            rows = [(with_entry(r[0], j, a), *r[1:]) for r, a in pairs]
            return f"column x{j + 1} = {typed}", replace(program, rows=rows)
        case 4:
            rows = [([*r[0], a], *r[1:]) for r, a in pairs]
            wider = {"costs": [*program.costs, number], "signs": [*program.signs, ">= 0"]}
            line = f"add variable x{n + 1} cost {number} column {typed}"
            return line, replace(program, rows=rows, **wider)
    row = (rng.choices([-2, -1, 1, 2, 3], k=n), rng.choice(["<=", ">=", "="]), number)
    line = f"add constraint {linear(row[0])} {row[1]} {number}"
    return line, replace(program, rows=[*program.rows, row])


def test_a_change_ends_as_a_fresh_solve_does(sample):
    seen = Counter()
    for seed in sample(1200):
        rng, program = random.Random(seed), random_program(seed)
        if not all(any(row) for row, _, _ in program.rows):
            continue
        changed, lines = program, []
        for _ in range(rng.choice([1, 1, 2, 3])):
            line, changed = random_edit(changed, rng)
            lines.append(line)
        # With variables v1, v2, ..., the next of them is not the name of a slack.
        text, line = (re.sub(r"x(?=\d)", "v", t) for t in (program.text, " and ".join(lines)))
        solution = exactopt.solve(text, changes=line, style=STYLES[seed % 5])
        (found,), (status, value) = solution.changes, highs(changed)
        assert (found.status, found.objective) == (status, pytest.approx(value, abs=1e-7)), seed
        assert "@" not in solution.to_text(lang=("en", "zh")[seed % 2])
        seen[found.by] += 1
    assert len(seen) == 4


@pytest.mark.parametrize(
    "method", ["simplex", "big-m", "revised", "dual-simplex", "primal-dual", "slackness", "dual"]
)
def test_any_solution_can_be_gone_on_from(method, sample):
    for seed in sample(150):
        program = random_program(seed)
        solution = exactopt.solve(program.text, method=method)
        analysed = solution.sensitivity()
        assert analysed.status == highs(program)[0]
        if method == "simplex" and solution.x:
            assert (analysed.basis, analysed.pivots) == (solution.steps[-1].basis, ())
        if method not in ("slackness", "dual") and "free" not in program.signs:
            assert analysed.x == solution.x
        changed = solution.what_if("cost x1 = 2")
        status, value = highs(replace(program, costs=with_entry(program.costs, 0, 2)))
        assert (changed.status, changed.objective) == (status, pytest.approx(value, abs=1e-7))
        assert "Answer" in str(changed)
        assert "Answer" in str(analysed)


def test_the_right_hand_side_of_a_dependent_row_cannot_move():
    text = "min x1 + 2x2; x1 + x2 = 2; 2x1 + 2x2 = 4; x1 <= 5; x >= 0"
    solution = exactopt.solve(text, changes=["rhs 2 = 6", "rhs = (3, 6, 5)"])
    assert list(map(str, solution.rhs_ranges)) == ["[2, 2]", "[4, 4]", "[2, oo)"]
    assert [(c.by, c.status) for c in solution.changes] == [
        ("restart", "infeasible"),
        ("none", "optimal"),
    ]


def test_a_free_basic_variable_limits_no_range():
    solution = exactopt.solve("max x1; x1 + x2 <= 3; x2 >= 0", method="sensitivity")
    assert str(solution.rhs_ranges[0]) == "(-oo, oo)"


def test_an_added_slack_comes_after_every_column():
    line = "add variable x7 cost 1 column (1, 0) and add constraint x1 - x2 = 0"
    (change,) = exactopt.solve(SMALL, changes=line).changes
    assert change.steps[-1].columns == ("x1", "x2", "x3", "x4", "x7", "x8", "x9")
    assert (change.x, len(change.duals)) == ({"x1": 2, "x2": 2, "x7": 0}, 3)


def test_what_if_keeps_the_language_and_can_be_chained():
    solution = exactopt.solve(SMALL, lang="zh", style="cb")
    twice = solution.what_if("rhs 1 = 6").what_if("add variable x9 cost 4 column (1, 0)")
    assert (solution.objective, twice.objective, twice.changes[0].by) == (11, 24, "simplex")
    assert "灵敏度分析" in str(twice)
    assert "σ_j" in str(twice)
    assert str(twice.sensitivity().cost_ranges["x9"]) == "[3, oo)"


def test_several_changes_have_no_one_answer():
    both = exactopt.solve(SMALL).what_if("rhs 1 = 6", "cost x2 = 5")
    assert (both.status, both.objective) == ("done", None)
    assert [change.objective for change in both.changes] == [15, 20]
    assert str(both).count("Answer") == 2


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("cost x9 = 1", "x9 is not a variable"),
        ("add constraint x1 + x3 <= 1", "x3 is not a variable"),
        ("rhs 3 = 1", "no row 3"),
        ("rhs 0 = 1", "no row 0"),
        ("cost = (1, 2, 3)", "2 entries"),
        ("column = (1, 2)", "no variable"),
        ("add variable x3 cost 1 column (1, 1)", "x3 is taken"),
        ("add variable x1 cost 1 column (1, 1)", "x1 is taken"),
        ("add constraint x1 < 2", "strict"),
        ("add constraint x1 x2 <= 2", "not linear"),
        ("cost x1 = t", "not a rational number"),
        ("cost x1 = 2 and", "is not a change"),
        ("drop x1", "is not a change"),
    ],
)
def test_a_change_that_does_not_fit_is_refused_at_its_line(line, words):
    with pytest.raises(exactopt.InputError, match=words) as refusal:
        exactopt.solve(f"{SMALL}\nchanges:\n  cost x1 = 1\n  {line}")
    assert refusal.value.line == 4


def test_going_on_needs_numbers_and_a_change():
    with pytest.raises(exactopt.InputError, match="t is a parameter"):
        exactopt.solve("parameters: t\nmax x1; x1 <= t", method="dual").sensitivity()
    with pytest.raises(exactopt.InputError, match="no change"):
        exactopt.solve(SMALL).what_if()
