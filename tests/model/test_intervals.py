from fractions import Fraction

import pytest

from exactopt.explain.intervals import within
from exactopt.model.intervals import solution_of
from exactopt.model.linear import Equation
from exactopt.numbers.polynomial import symbol
from exactopt.render.notation import PlainNotation

T = symbol("t")


@pytest.mark.parametrize(
    ("conditions", "written"),
    [
        ([], "-∞ < t < ∞"),
        ([(T, ">=", -1), (7 * T, "<=", 5), (T - T, "<", 1)], "-1 <= t <= 5/7"),
        ([(-T, "<", -12), (T, ">=", 12)], "t > 12"),
        ([(3 - T, ">=", 0)], "t <= 3"),
        ([(2 * T, "=", 6), (T, ">", 0)], "t = 3"),
        ([(T, "<", 1), (T, ">=", 1)], None),
        ([(T - T, ">", 0)], None),
    ],
)
def test_a_system_in_one_symbol_is_solved(conditions, written):
    interval = solution_of([Equation(a, r, Fraction(b)) for a, r, b in conditions], "t")
    assert (interval and PlainNotation().write(within("t", interval))) == written
