import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from exactopt.numbers.polynomial import M, exact_text, substitute, symbol

small = st.fractions(-20, 20, max_denominator=9)


def test_m_is_larger_than_any_number():
    assert M / 10**50 > 10**60
    assert Fraction(10**60) < M
    assert sorted([3 * M - 1, M + 100, Fraction(5), -M]) == [-M, 5, M + 100, 3 * M - 1]


def test_a_parameter_has_no_sign():
    with pytest.raises(TypeError, match="depends on a parameter"):
        assert symbol("lambda") > 0


@settings(derandomize=True, deadline=None, max_examples=40)
@given(small, small, small, small)
def test_arithmetic_and_text_agree_with_sympy(a, b, c, d):
    big, t = sympy.symbols("M t")
    ours = (a + b * M) * (c - d * symbol("t")) - M
    theirs = sympy.expand((a + b * big) * (c - d * t) - big)
    assert sympy.sympify(ours) == theirs == sympy.sympify(exact_text(ours))
    assert substitute(ours, {"M": a, "t": b}) == theirs.subs({big: a, t: b})


def test_terms_come_in_the_books_order():
    assert [str(v) for v in (3 * M - 1, 3 - 6 * M, -M - 1)] == ["3*M - 1", "3 - 6*M", "-M - 1"]


def test_a_number_of_any_length_can_be_written():
    assert exact_text(Fraction(10**5000, 3)) == "1" + "0" * 5000 + "/3"


def test_it_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(3 * M - 1)) == 3 * M - 1
