from dataclasses import replace
from fractions import Fraction

import pytest

import exactopt
from exactopt.api.posing import pose
from exactopt.certify import CertificateError, certify


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"objective": Fraction(1)}, "not the optimal one"),
        ({"status": "unbounded"}, "status is not the one proved"),
        ({"x": {"x1": Fraction(-1), "x2": Fraction(0)}}, "infeasible point"),
        ({"x": {"x1": Fraction(0), "x2": Fraction(0)}}, "point is not optimal"),
        ({"hi": Fraction(5)}, "not the optimal one"),
        ({"hi": Fraction(3, 2)}, "gap"),
    ],
)
def test_a_wrong_piece_is_caught(change, words):
    page = pose(exactopt.example("parametric"), {}).page
    result = page.method.run(page.problem, page.options)
    pieces = tuple(replace(p, **change) if 0 in p else p for p in result.intervals)
    with pytest.raises(CertificateError, match="not the ones checked"):
        certify(replace(result, intervals=pieces))
    certificate = replace(result.certificate, outcomes=pieces)
    with pytest.raises(CertificateError, match=words):
        certify(replace(result, intervals=pieces, certificate=certificate))
