from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import count

import pytest
from sympy import CRootOf, exp, log, sqrt, symbols

from exactopt.methods.nonlinear.systems import members, real_solutions
from exactopt.numbers.algebraic import possible_signs, sign
from exactopt.numbers.budget import UndecidedError, time_budget

x, y, a = symbols("x y a")


@pytest.mark.parametrize(
    ("equations", "points"),
    [
        ([x**2 + 1, y], []),
        ([x**2, y**2, x * y], [(0, 0)]),
        ([x**2 - 2, y**2 - 3], [(i * sqrt(2), j * sqrt(3)) for i in (-1, 1) for j in (-1, 1)]),
        ([(x**2 - 1) / (x - 1), y], [(-1, 0)]),
        ([sqrt(x) - x + 2, y], [(4, 0)]),
        ([abs(x) - 2 * x - 3, y], [(-1, 0)]),
        ([exp(2 * x) - exp(x) - 2, y], [(log(2), 0)]),
        ([log(x) + log(y), x - y], [(1, 1)]),
    ],
)
def test_just_the_real_solutions_are_found(equations, points):
    assert list(real_solutions(equations, [x, y]).points) == points


def test_what_has_no_closed_form_is_undecided():
    with pytest.raises(UndecidedError):
        real_solutions([exp(x) + x], [x])


def test_each_branch_of_a_hyperbola_has_a_member():
    (family,) = real_solutions([x * y - 1], [x, y]).families
    assert {sign(point[0]) for point in members(family)} == {-1, 1}
    assert all(sign(point[0] - 5) >= 0 for point in members(family, [x - 5 >= 0]))
    assert not list(members(family, [x >= 0, -y >= 0]))


def test_signs_are_exact():
    root = CRootOf(x**5 - x - 1, 0)
    assert sign(root**4 - 1 - 1 / root) == sign(log(4) - 2 * log(2)) == 0
    assert sign(sqrt(10**80 + 1) - 10**40) == 1
    assert possible_signs(a**2 - a, [a > 0, a <= 1]) == {-1, 0}


def spin():
    with time_budget(60), time_budget(Fraction(1, 20)):
        for n in count():
            Fraction(n)


def test_a_budget_ends_a_loop_on_any_thread():
    with pytest.raises(UndecidedError, match="timeout"):
        spin()
    with ThreadPoolExecutor(1) as pool, pytest.raises(UndecidedError, match="timeout"):
        pool.submit(spin).result()
