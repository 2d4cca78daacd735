import random
from collections import Counter
from dataclasses import replace

import pytest

import exactopt
from tests.support.programs import highs, random_program

EXAMPLE = exactopt.example("bounded")


def with_bounds(seed):
    """A random program in which every variable has a bound, typed as a row with any factor."""
    program, rng = random_program(seed), random.Random(-seed)
    rows = list(program.rows)
    for j, sign in enumerate(program.signs):
        unit = [int(i == j) * rng.choice([1, 1, 2]) for i in range(len(program.signs))]
        low, high = (unit, ">=", rng.randint(-6, 1)), (unit, "<=", rng.randint(0, 7))
        turned = ([-a for a in unit], ">=", -high[2])
        rows += rng.choice([[low, high], [low], [high], [turned, high], *[[]] * (sign != "free")])
    return replace(program, rows=rows)


def test_random_programs_agree_with_highs(sample):
    seen = Counter()
    for seed in sample(600):
        program = with_bounds(seed)
        solution = exactopt.solve(program.text, method="bounded", lang=("en", "zh")[seed % 2])
        status, value = highs(program)
        assert (solution.status, solution.objective) == (status, pytest.approx(value, abs=1e-7))
        assert ("Answer", "答")[seed % 2] in str(solution)
        if solution.pivots:
            again = exactopt.solve(program.text, method="bounded", pivots=solution.pivots)
            assert again.pivots == solution.pivots, seed
        seen.update([status, *((s.from_, s.to) for s in solution.steps if s.kind == "move")])
    assert len(seen) >= 8, "every ending must be met, and every move between the two bounds"


def test_a_move_to_the_other_bound_changes_only_the_values():
    before, move, after = exactopt.solve(EXAMPLE).steps[:3]
    assert (move.beta1, move.beta3, move.leaving, move.to) == (4.5, 3, "x1", "upper")
    assert (after.rows, after.basis, after.upper) == (before.rows, before.basis, ("x1",))
    assert (before.rhs, after.rhs, after.value) == ((9, 6), (3, 3), 15)


def test_another_optimum_is_pointed_out():
    found = exactopt.solve(EXAMPLE)
    other = found.alternative.point
    assert (found.unique, 4 * other[0] + 3 * other[1] + other[2]) == (False, found.objective)
    assert other != tuple(found.x.values())


def test_a_given_start():
    first = exactopt.solve(EXAMPLE, basis="x5, x4", upper="x3").steps[0]
    assert (first.rhs, first.lower, first.upper) == ((8, 7), ("x1", "x2"), ("x3",))


def test_it_gets_out_of_a_cycle():
    found = exactopt.solve(
        """min -3/4 x1 + 150x2 - 1/50 x3 + 6x4
        1/4 x1 - 60x2 - 1/25 x3 + 9x4 <= 0; 1/2 x1 - 90x2 - 1/50 x3 + 3x4 <= 0
        x3 <= 1; x >= 0""",
        method="bounded",
    )
    assert (found.cycled, found.objective * 20) == (True, -1)


def test_crossed_bounds_need_no_table():
    found = exactopt.solve("min x1; x1 >= 0; 2x1 <= -1", method="bounded")
    assert (found.status, found.steps) == ("infeasible", ())


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"pivots": "x1/x4"}, "ends at 3, where x1 reaches a bound and x4 does not"),
        ({"pivots": "x1/x1, x1/x1"}, "cannot improve the objective by leaving the bound"),
        ({"upper": "x4"}, "x4 is not a variable with an upper bound"),
        ({"basis": "x1, x5"}, "x1 = 9/2 outside its bounds"),
    ],
)
def test_refusals(options, words):
    with pytest.raises(exactopt.InputError, match=words):
        exactopt.solve(EXAMPLE, **options)


def test_a_variable_with_no_bound_is_refused():
    with pytest.raises(exactopt.InputError, match="y has no bound"):
        exactopt.solve("min x + y; x + y >= 1; x >= 0", method="bounded")
