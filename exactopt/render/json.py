"""The one place where results become JSON."""

from __future__ import annotations

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from exactopt.model.linear import Equation
from exactopt.model.result import Record
from exactopt.numbers.polynomial import Polynomial, exact_text

SCHEMA = 1


def to_json(value: Any) -> Any:
    """A mathematical value becomes a string in SymPy's notation; a count stays an integer."""
    if isinstance(value, Fraction | Polynomial):
        return exact_text(value)
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, tuple | list):
        return [to_json(item) for item in value]
    if isinstance(value, Record):
        return to_json(value.published())
    if isinstance(value, Mapping):
        return {str(key): to_json(item) for key, item in value.items()}
    if isinstance(value, Equation):
        return str(value)
    if isinstance(value, Decimal):
        return format(value, "f").replace("Infinity", "oo")
    if getattr(value, "is_Matrix", False):
        return to_json(value.tolist())
    if hasattr(value, "free_symbols"):
        return f"{value.lhs} = {value.rhs}" if value.is_Equality else str(value)
    raise TypeError(f"{type(value).__name__} has no form in JSON")
