"""The habits that would give just the wrong figure or the wrong pivot that was written."""

from __future__ import annotations

from exactopt.checking.findings import Cause, RowOperation
from exactopt.methods.linear.dual_pivots import dual_ratios
from exactopt.methods.linear.pivoting import Objection
from exactopt.model.figures import Figure
from exactopt.numbers.polynomial import M, Scalar, coefficient


def likely_cause(found: Figure, expected: Scalar, operation: RowOperation | None) -> Cause | None:
    m_part, rest = coefficient(expected, "M"), coefficient(expected)
    results: list[tuple[Cause, Scalar]] = []
    if operation and operation.pivot_row is None:
        results.append(("not-divided", operation.old))
    results.append(("sign", -expected))
    if m_part:
        results += [("sign", m_part * M - rest), ("sign", rest - m_part * M)]
        results += [("m-dropped", rest), ("m-dropped", m_part + rest)]
    if operation and operation.pivot_row is not None:
        results += [
            ("added", operation.old + operation.factor * operation.pivot_row),
            ("not-updated", operation.old),
        ]
    return next((cause for cause, result in results if found.agrees(result)), None)


def pivot_cause(objection: Objection) -> Cause | None:
    tableau, (entering, leaving) = objection.tableau, objection.pivot
    if objection.reason == "direction":
        return "wrong-way" if tableau.reduced_cost(entering) else None
    if objection.reason == "ratio":
        ratios, chosen = tableau.ratios(entering), leaving
    elif objection.reason == "dual-ratio":
        ratios, chosen = dual_ratios(tableau, leaving), entering
    else:
        return None
    return "largest-ratio" if ratios[chosen] == max(ratios.values()) else None
