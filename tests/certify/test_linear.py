from dataclasses import replace

import pytest

import exactopt
from exactopt.certify import CertificateError, certify
from exactopt.methods.linear import endings
from tests.support.programs import random_program

OPTIMAL = "max 3x1 + 2x2; x1 + x2 <= 4; x1 - x2 <= 2; x >= 0"
INFEASIBLE = "max x1; x1 + x2 <= 1; x1 + x2 >= 2; x >= 0"
UNBOUNDED = "max x1; x1 - x2 <= 1; x >= 0"


@pytest.mark.parametrize(
    ("text", "corruption"),
    [
        (OPTIMAL, {"duals": (3, 0)}),  # feasible for the dual, with a gap
        (OPTIMAL, {"duals": (2, 1.5)}),  # no gap, but not feasible for the dual
        (OPTIMAL, {"duals": (3, -0.5)}),
        (OPTIMAL, {"duals": (2.5,)}),
        (OPTIMAL, {"point": (5, -2)}),
        (INFEASIBLE, {"multipliers": (0, 0)}),
        (INFEASIBLE, {"multipliers": (1, -1)}),
        (INFEASIBLE, {"multipliers": (-1, 2)}),
        (UNBOUNDED, {"direction": (1, 0)}),
        (UNBOUNDED, {"direction": (0, 1)}),
        (UNBOUNDED, {"point": (2, 0)}),
    ],
)
def test_a_corrupted_certificate_is_rejected(text, corruption):
    result = exactopt.solve(text)._result
    with pytest.raises(CertificateError):
        certify(replace(result, certificate=replace(result.certificate, **corruption)))


@pytest.mark.parametrize(
    "claim", [{"objective": 12}, {"x": {"x1": 0, "x2": 0}}, {"status": "unbounded"}]
)
def test_a_result_must_say_what_its_certificate_proves(claim):
    with pytest.raises(CertificateError):
        certify(replace(exactopt.solve(OPTIMAL)._result, **claim))


def test_random_certificates_fail_once_they_are_changed(sample):
    for seed in sample(2000):
        result = exactopt.solve(random_program(seed).text)._result
        proof = result.certificate
        field = {"optimality": "point", "farkas": "multipliers", "ray": "direction"}[proof.kind]
        wrong = tuple(-v if field != "point" else v + 1 for v in getattr(proof, field))
        with pytest.raises(CertificateError):
            certify(replace(result, certificate=replace(proof, **{field: wrong})))


def test_a_fault_in_a_method_is_withheld(monkeypatch):
    monkeypatch.setattr(endings, "_multipliers", lambda form, *_: form.rhs)
    with pytest.raises(CertificateError):
        exactopt.solve(OPTIMAL)
