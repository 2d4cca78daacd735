"""The certificate of a nonlinear program. Its check loads SymPy, which a linear one never needs."""

from __future__ import annotations

from exactopt.certify.proof import verify
from exactopt.model.kuhn_tucker import KuhnTucker
from exactopt.model.result import Result


@verify.register
def _kuhn_tucker(certificate: KuhnTucker, result: Result) -> None:
    from exactopt.certify.substitution import verify_points

    verify_points(certificate, result)
