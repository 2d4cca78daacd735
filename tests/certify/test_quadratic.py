from dataclasses import replace

import pytest

import exactopt
from exactopt.certify import CertificateError, certify
from exactopt.methods.nonlinear.quadratic import optimal

OPTIMAL = "method: active-set\nmin x1^2 + x1 x2 + x2^2; x1 + x2 >= 2; x1 <= 3"
ON_A_LINE = "method: lagrange\nmax x1 x2; x1 + x2 = 2"
NOT_CONVEX = "method: lemke\nmin x1 x2 + x1 + x2; x >= 0"
UNBOUNDED = "method: lemke\nmin (x1 - x2)^2 - x1; x1 - x2 <= 1; x >= 0"


@pytest.mark.parametrize(
    ("text", "corruption", "words"),
    [
        (OPTIMAL, {"point": (0, 0)}, "not feasible"),
        (OPTIMAL, {"multipliers": (2, 0)}, "gradient"),
        (OPTIMAL, {"multipliers": (-3, 0)}, "negative"),
        (OPTIMAL, {"multipliers": (3, 1)}, "slack"),
        (OPTIMAL, {"multipliers": (3,)}, "one multiplier"),
        (OPTIMAL, {"directions": ((1, 0),)}, "span"),
        (OPTIMAL, {"directions": ((1, 0), (0, 1))}, "conjugate"),
        (ON_A_LINE, {"directions": ((1, 0),)}, "breaks an equality"),
        (NOT_CONVEX, {"multipliers": (0, 0)}, "gradient"),
        (UNBOUNDED, {"point": (2, 0)}, "starts outside"),
        (UNBOUNDED, {"direction": (1, 0)}, "leaves"),
        (UNBOUNDED, {"direction": (1, 2)}, "does not improve"),
        (UNBOUNDED, {"direction": (0, 0)}, "does not improve"),
    ],
)
def test_a_corrupted_certificate_is_rejected(text, corruption, words):
    result = exactopt.solve(text)._result
    with pytest.raises(CertificateError, match=words):
        certify(replace(result, certificate=replace(result.certificate, **corruption)))


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        (OPTIMAL, {"objective": 2}),
        (OPTIMAL, {"x": {"x1": 2, "x2": 0}}),
        (OPTIMAL, {"status": "unbounded"}),
        (NOT_CONVEX, {"status": "optimal"}),
        (UNBOUNDED, {"status": "infeasible"}),
    ],
)
def test_a_result_must_say_what_its_certificate_proves(text, claim):
    with pytest.raises(CertificateError):
        certify(replace(exactopt.solve(text)._result, **claim))


def test_a_kt_point_is_no_optimum_without_convexity():
    proof = exactopt.solve(NOT_CONVEX).certificate
    with pytest.raises(CertificateError, match="not convex"):
        certify(optimal(proof.program, proof.point, proof.multipliers))
