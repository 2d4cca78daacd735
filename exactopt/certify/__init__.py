"""Proves a result from the problem alone. It shares no code with the methods."""

from exactopt.certify import (
    alternatives,
    dynamic,
    integer,
    kuhn_tucker,
    linear,
    parametric,
    quadratic,
    transport,
)
from exactopt.certify.proof import CertificateError, certify

__all__ = [
    "CertificateError",
    "alternatives",
    "certify",
    "dynamic",
    "integer",
    "kuhn_tucker",
    "linear",
    "parametric",
    "quadratic",
    "transport",
]
