"""Proves a result from the problem alone. It shares no code with the methods."""

from exactopt.certify import linear, parametric, quadratic
from exactopt.certify.proof import CertificateError, certify

__all__ = ["CertificateError", "certify", "linear", "parametric", "quadratic"]
