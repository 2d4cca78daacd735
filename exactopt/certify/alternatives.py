"""A solution of a linear system, or the easy half of Motzkin's theorem."""

from __future__ import annotations

from exactopt.certify.proof import require, verify
from exactopt.model.alternatives import Contradiction, Solvability
from exactopt.model.result import Result
from exactopt.numbers.matrices import dot


@verify.register
def _solvable(certificate: Solvability, result: Result) -> None:
    point = certificate.point
    require(tuple((result.x or {}).values()) == point, "the point reported is not the one proved")
    require(all(row.holds(point) for row in certificate.rows), "the point is no solution")


@verify.register
def _contradictory(certificate: Contradiction, result: Result) -> None:
    rows, y = certificate.rows, certificate.multipliers
    require(result.x is None, "the certificate is for a system with no solution")
    require(len(y) == len(rows), "there is not one multiplier for each row")
    pairs = list(zip(rows, y, strict=True))
    require(
        all(row.relation == "=" or (row.relation in ("<=", "<") and m >= 0) for row, m in pairs),
        "a multiplier has the wrong sign for its row",
    )
    columns = zip(*(row.coefficients for row in rows), strict=True)
    require(not any(dot(y, column) for column in columns), "the variables do not cancel")
    total = dot(y, (row.rhs for row in rows))
    is_strict = any(row.relation == "<" and m > 0 for row, m in pairs)
    require(total < 0 or (total == 0 and is_strict), "the rows do not add up to a contradiction")
