"""A problem from SymPy's expressions, by walking them. No text is handed to SymPy."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import sympy

from exactopt.model.errors import InputError
from exactopt.model.expression import FUNCTIONS, Call, Expression, Power, Product, Sum
from exactopt.model.names import natural_order
from exactopt.model.problem import Constraint, Domain, Objective, Problem, Relation
from exactopt.numbers.polynomial import ONE, ZERO
from exactopt.read.arrays import as_list, exact_number, read_sense

_RELATIONS: dict[str, Relation] = {"<=": "<=", ">=": ">=", "==": "=", "<": "<", ">": ">"}


def symbolic_problem(
    sense: str,
    objective: Any,
    constraints: Iterable[Any],
    integer: Iterable[Any],
    binary: Iterable[Any],
    parameters: Iterable[Any],
) -> Problem:
    walk = _Walk()
    goal = Objective(read_sense(sense), walk.expression(objective))
    stated = [c for k, given in enumerate(constraints, 1) for c in walk.constraints(given, k)]
    fixed = tuple(map(walk.name, parameters))
    domains = {walk.name(symbol): Domain("integer") for symbol in integer}
    domains |= {walk.name(symbol): Domain("binary") for symbol in binary}
    variables = natural_order(walk.symbols.keys() - fixed)
    for name in variables:
        symbol = walk.symbols[name]
        if symbol.is_nonnegative or symbol.is_nonpositive:
            stated.append(Constraint(name, ">=" if symbol.is_nonnegative else "<=", ZERO))
        if symbol.is_integer:
            domains.setdefault(name, Domain("integer"))
    return Problem(goal, tuple(stated), variables, fixed, domains)


@dataclass
class _Walk:
    symbols: dict[str, Any] = field(default_factory=dict)

    def name(self, symbol: Any) -> str:
        """x_1 is x1, as in an exercise."""
        if not isinstance(symbol, sympy.Symbol):
            raise InputError(f"{str(symbol)[:40]!r} is not a SymPy symbol")
        name = re.sub(r"_\{?([0-9]+)\}?$", r"\1", symbol.name).replace("lamda", "lambda")
        if self.symbols.setdefault(name, symbol) != symbol:
            raise InputError(f"two different symbols are both called {name}")
        return name

    def constraints(self, given: Any, number: int) -> Iterator[Constraint]:
        """SymPy settles a relation that a symbol's assumptions imply, and leaves only `true`."""
        if isinstance(given, sympy.And):
            yield from (c for part in given.args for c in self.constraints(part, number))
        elif relation := _RELATIONS.get(getattr(given, "rel_op", "")):
            yield Constraint(self.expression(given.lhs), relation, self.expression(given.rhs))
        elif given is not sympy.true:
            hint = "Write an equation as Eq(left, right), since == only compares two expressions."
            raise InputError(f"constraint {number} is {str(given)[:40]}, not a relation", hint=hint)

    def expression(self, given: Any) -> Expression:
        if getattr(given, "shape", None) == (1, 1):
            return self.expression(as_list(given)[0][0])
        if isinstance(given, str):
            raise InputError("the objective must be a SymPy expression, and not text")
        if not isinstance(given, sympy.Expr) or given.is_Number:
            return exact_number(given, "an expression")
        if given.is_Symbol:
            return self.name(given)
        if given in (sympy.pi, sympy.E):
            return Call("pi", ()) if given == sympy.pi else Call("exp", (ONE,))
        ordered = given.as_ordered_terms() if given.is_Add else given.args
        parts = tuple(map(self.expression, ordered))
        if given.is_Add or given.is_Mul:
            return Sum(parts) if given.is_Add else Product(parts)
        if given.is_Pow:
            return Call("sqrt", parts[:1]) if parts[1] == Fraction(1, 2) else Power(*parts)
        if (function := type(given).__name__.lower()) not in FUNCTIONS or len(parts) != 1:
            hint = f"The functions are: {', '.join(FUNCTIONS)}."
            raise InputError(f"{str(given)[:40]} cannot be part of a problem", hint=hint)
        return Call("ln" if function == "log" else function, parts)
