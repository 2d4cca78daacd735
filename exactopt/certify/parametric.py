"""A parametric solution, compared with proved solutions at single values of its parameters."""

from __future__ import annotations

from itertools import pairwise

from exactopt.certify.proof import certify, require, verify
from exactopt.model.certificates import LinearCertificate
from exactopt.model.intervals import Interval, is_finite
from exactopt.model.linear import LinearProgram
from exactopt.model.outcomes import Outcome, SpotChecks, Values
from exactopt.model.result import Result


@verify.register
def _spot_checks(certificate: SpotChecks, result: Result) -> None:
    outcomes, reported = certificate.outcomes, result.published()
    require(
        outcomes == reported.get("intervals", reported.get("regions")),
        "the outcomes reported are not the ones checked",
    )
    for point, solved in zip(certificate.points, certificate.solved, strict=True):
        values = dict(zip(certificate.parameters, point, strict=True))
        program, proof = certificate.program.at(values), solved.certificate
        require(
            isinstance(proof, LinearCertificate) and proof.program == program,
            "a spot check is for another program",
        )
        certify(solved)
        claims = [outcome for outcome in outcomes if outcome.holds(values)]
        require(claims, "a point of the range has no outcome")
        for claim in claims:
            _compare(claim, values, program, solved)
    if certificate.span:
        _require_cover(certificate.span, [o for o in outcomes if isinstance(o, Interval)])


def _compare(claim: Outcome, values: Values, program: LinearProgram, solved: Result) -> None:
    require(claim.status == solved.status, "a status is not the one proved")
    require(claim.objective_at(values) == solved.objective, "a value is not the optimal one")
    if solved.status == "optimal":
        point = tuple((claim.x_at(values) or {}).values())
        require(point and program.is_feasible(point), "a formula gives an infeasible point")
        require(program.value(point) == solved.objective, "a formula's point is not optimal")


def _require_cover(span: Interval, pieces: list[Interval]) -> None:
    require((pieces[0].lo, pieces[-1].hi) == (span.lo, span.hi), "the pieces are not the range")
    for end, piece in ((span.lo, pieces[0]), (span.hi, pieces[-1])):
        require(not is_finite(end) or (end in span) == (end in piece), "an end is misplaced")
    for left, right in pairwise(pieces):
        meet = left.hi == right.lo and not (left.hi_open and right.lo_open)
        require(meet, "there is a gap between two pieces")
