"""SymPy expressions in the two notations. Only a page that has one imports this."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

import sympy

from exactopt.model.names import GREEK

_WORDS = GREEK | {"log": "ln", "oo": "∞", "Max": "max", "Min": "min", "Abs": "abs", "E": "e"}


def plain_expression(expression: Any) -> str:
    """As a user would type it: `2x1^2 - x1 x2 + (3/2)σ`."""
    if expression.is_Matrix:
        rows = (", ".join(map(plain_expression, row)) for row in expression.tolist())
        return f"[{'; '.join(rows)}]"
    if expression.is_Equality:
        return " = ".join(map(plain_expression, expression.args))
    text = str(expression).replace("**", "^")
    text = re.sub("[A-Za-z]+", lambda word: _WORDS.get(word[0], word[0]), text)
    # A whole coefficient stands hard against what follows; other factors are spaced.
    return re.sub(r"(?<![\w^/.])([0-9]+)\*(?![eE0-9])", r"\1", text).replace("*", " ")


def tex_expression(expression: Any, name: Callable[[str], str]) -> str:
    names = {symbol: name(symbol.name) for symbol in expression.free_symbols}
    return str(sympy.latex(expression, symbol_names=names, ln_notation=True))
