import random
from decimal import Decimal
from fractions import Fraction

import pytest
import sympy

from exactopt.numbers.reals import Real, UndefinedError, precision
from exactopt.numbers.roots import multiplied, real_roots
from exactopt.numbers.vectors import identity, inverse, reals, times


def test_surds_agree_with_sympy(sample):
    for seed in sample(200):
        rng = random.Random(seed)
        d = rng.choice([2, 3, 12, 45])
        a, b, c, e = (Fraction(rng.randint(1, 9), rng.randint(1, 5)) for _ in range(4))
        u, v = a + b * Real(d).sqrt(), c - e * Real(4 * d).sqrt()
        s, t = a + b * sympy.sqrt(d), c - e * sympy.sqrt(4 * d)
        assert sympy.expand((u / v).value * t - s) == 0
        assert (v.sign, (v * v).sqrt().value) == (sympy.sign(t), abs(t))


def test_a_second_root_turns_to_decimals_of_the_digits_asked_for():
    with precision(40):
        value = (Real(2).sqrt() + Real(3).sqrt()).value
    assert value == Decimal(str((sympy.sqrt(2) + sympy.sqrt(3)).evalf(40)))


def test_rounding_noise_does_not_break_a_tie():
    assert Real(3).ln().exp() == 3
    assert not Real.pi().sin()
    assert Real(3).ln().exp() < 3 + Fraction(1, 10**50)


@pytest.mark.parametrize(("figure", "rounded"), [("0.0125", "0.013"), ("-0.0125", "-0.013")])
def test_halves_are_rounded_away_from_zero(figure, rounded):
    assert Real(Fraction(figure)).rounded(3).value == Fraction(rounded)


@pytest.mark.parametrize("operation", [Real.ln, Real.sqrt, lambda a: 1 / (a + 1)])
def test_what_has_no_value_is_refused(operation):
    with pytest.raises(UndefinedError):
        operation(Real(-1))


def test_roots_agree_with_sympy(sample):
    for seed in sample(100):
        rng = random.Random(seed)
        coefficients = [*(rng.randint(-9, 9) for _ in range(rng.randint(2, 5))), 1]
        expected = sorted(set(sympy.Poly(coefficients[::-1], sympy.Dummy()).real_roots()))
        found = [float(root.value) for root in real_roots(reals(coefficients))]
        assert found == pytest.approx([float(root) for root in expected])


def test_a_triple_root_is_found_in_full_from_decimals():
    factor = (-Real.pi(), Real(1))
    assert real_roots(multiplied(multiplied(factor, factor), factor)) == [Real.pi()]


def test_the_inverse():
    matrix = (reals([0, 1, 2]), reals([1, 0, 3]), reals([2, 3, 0]))
    assert tuple(times(matrix, row) for row in inverse(matrix)) == identity(3)
    assert inverse([reals([1, 2]), reals([2, 4])]) is None
