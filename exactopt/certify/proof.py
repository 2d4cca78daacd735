"""The entry point, to which each family adds the checks of its own certificates."""

from __future__ import annotations

from functools import singledispatch
from importlib import import_module

from exactopt.model.result import Certificate, Result

_FAMILIES = (
    "linear",
    "transport",
    "integer",
    "parametric",
    "dynamic",
    "alternatives",
    "quadratic",
    "kuhn_tucker",
)


class CertificateError(RuntimeError):
    """A result failed its proof. That is a fault in exactopt, so the result is withheld."""


def certify(result: Result) -> None:
    if result.certificate is not None:
        verify(result.certificate, result)
    for part in result.parts():
        certify(part)


@singledispatch
def verify(certificate: Certificate, result: Result) -> None:
    """Raise `CertificateError` unless `certificate` holds and proves what `result` says."""
    for family in _FAMILIES:  # which are loaded only as far as they are needed
        import_module(f"exactopt.certify.{family}")
        if (check := verify.dispatch(type(certificate))) is not verify.dispatch(object):
            return check(certificate, result)
    raise CertificateError(f"there is no check for a certificate of kind {certificate.kind}")


def require(condition: object, failure: str) -> None:
    if not condition:
        raise CertificateError(failure)
