from dataclasses import replace

import pytest

import exactopt
from exactopt.certify import CertificateError, certify


def result_of(kind):
    return exactopt.solve(exactopt.example(f"dynamic-{kind}"))._result


@pytest.mark.parametrize("kind", ["knapsack", "returns", "inventory", "continuous", "process"])
def test_a_wrong_value_or_decision_is_caught(kind):
    result = result_of(kind)
    for forged in ({"objective": result.objective + 1}, {"x": {**result.x, "x1": 1000}}):
        with pytest.raises(CertificateError):
            certify(replace(result, **forged))


def test_a_value_that_a_move_improves_on_is_caught():
    result = result_of("returns")
    values = result.certificate.values
    for node in values:
        forged = replace(result.certificate, values={**values, node: values[node] - 1})
        with pytest.raises(CertificateError):
            certify(replace(result, certificate=forged))


def test_a_feasible_problem_cannot_pass_for_infeasible():
    result = result_of("inventory")
    values = dict(result.certificate.values)
    del values[result.problem.root]
    forged = replace(result.certificate, values=values, paths=())
    with pytest.raises(CertificateError, match="has no value"):
        certify(replace(result, status="infeasible", certificate=forged))
