"""The entry point, to which each family adds the checks of its own certificates."""

from __future__ import annotations

from functools import singledispatch

from exactopt.model.result import Certificate, Result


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
    raise CertificateError(f"there is no check for a certificate of kind {certificate.kind}")


def require(condition: object, failure: str) -> None:
    if not condition:
        raise CertificateError(failure)
