from dataclasses import replace
from fractions import Fraction

import pytest

import exactopt
from exactopt.certify import CertificateError, certify


def solved(text):
    return exactopt.solve(text)._result


@pytest.mark.parametrize(
    ("change", "failure"),
    [
        ({"x": (0, 0)}, "not feasible"),
        ({"w": (-2, 0)}, "negative"),
        ({"w": (2, 1)}, "slack"),
        ({"w": (3, 0)}, "not stationary"),
    ],
)
def test_false_multipliers_are_caught(change, failure):
    result = solved("min x1^2 + x2^2; x1 + x2 >= 2; x1 >= 0")
    points = (replace(result.certificate.points[0], **change),)
    with pytest.raises(CertificateError, match=failure):
        certify(replace(result, certificate=replace(result.certificate, points=points)))


def test_a_false_optimum_is_caught():
    result = solved("min x^2; x >= 1")
    with pytest.raises(CertificateError, match="value is wrong"):
        certify(replace(result, objective=Fraction(0)))
    with pytest.raises(CertificateError, match="beats"):
        certify(replace(result, x={"x": Fraction(2)}, objective=Fraction(4)))


def test_a_curve_that_leaves_the_feasible_set_is_caught():
    result = solved("min -x^2; x >= 1")
    escape = replace(result.escape, x=(-result.escape.t,))
    with pytest.raises(CertificateError, match="does not fall"):
        certify(replace(result, certificate=replace(result.certificate, escape=escape)))
