"""Proves a result from the problem alone. It shares no code with the methods."""

from exactopt.certify.proof import CertificateError, certify

__all__ = ["CertificateError", "certify"]
