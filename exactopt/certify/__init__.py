"""Proves a result from the problem alone. It shares no code with the methods."""

from exactopt.certify import alternatives, linear, parametric, quadratic
from exactopt.certify.proof import CertificateError, certify

__all__ = ["CertificateError", "alternatives", "certify", "linear", "parametric", "quadratic"]
