"""A nonlinear program in SymPy's terms, in the standard form: min f, g >= 0, h = 0."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

import sympy
from sympy import Expr, Rel, Symbol

from exactopt.model.errors import InputError, OptionError, Place
from exactopt.model.expression import Call, Expression, Power, Product, Sum, names_in
from exactopt.model.problem import Constraint, Problem, Sense
from exactopt.numbers.algebraic import Value, exact, holds, possible_signs, simplest, symbolic

_FUNCTIONS = {
    "sqrt": sympy.sqrt, "exp": sympy.exp, "ln": sympy.log, "log": sympy.log, "sin": sympy.sin,
    "cos": sympy.cos, "tan": sympy.tan, "pi": lambda: sympy.pi,
    # SymPy takes a plain symbol to be complex, and would write |exp(x)| as exp(re(x)).
    "abs": lambda inner: sympy.Abs(inner, evaluate=not inner.has(sympy.exp)),
}  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class NonlinearProgram:
    """`f` is minus the objective if `sense` is max. The functions are defined where `domain` holds.

    `assumed` is what is known of the parameters.
    """

    sense: Sense
    x: tuple[Symbol, ...]
    f: Expr
    g: tuple[Expr, ...] = ()
    h: tuple[Expr, ...] = ()
    domain: tuple[Rel, ...] = ()
    parameters: tuple[Symbol, ...] = ()
    assumed: tuple[Rel, ...] = ()

    @cached_property
    def w(self) -> tuple[Symbol, ...]:
        return self._multipliers(("w", "u", "lambda", "omega"), len(self.g))

    @cached_property
    def v(self) -> tuple[Symbol, ...]:
        return self._multipliers(("v", "mu", "nu", "eta"), len(self.h))

    @cached_property
    def lagrangian(self) -> Expr:
        pairs = zip((*self.w, *self.v), (*self.g, *self.h), strict=True)
        return self.f - sympy.Add(*(multiplier * function for multiplier, function in pairs))

    def at(self, function: Expr, point: Sequence[Fraction | Expr]) -> Expr:
        return substituted(function, dict(zip(self.x, map(symbolic, point), strict=True)))

    def objective_at(self, point: Sequence[Fraction | Expr]) -> Value:
        """In the user's own sense."""
        return exact(self.at(self.f if self.sense == "min" else -self.f, point))

    def named(self, point: Iterable[Value]) -> dict[str, Value]:
        return {x.name: exact(value) for x, value in zip(self.x, point, strict=True)}

    def _multipliers(self, stems: Sequence[str], count: int) -> tuple[Symbol, ...]:
        taken = {symbol.name.rstrip("0123456789") for symbol in (*self.x, *self.parameters)}
        stem = next((stem for stem in stems if stem not in taken), stems[0] * 3)
        return tuple(Symbol(f"{stem}{i}") for i in range(1, count + 1))


def nonlinear_program(problem: Problem, assume: Sequence[Constraint] = ()) -> NonlinearProgram:
    """The standard form. Nothing is rescaled, and the constraints keep their order."""
    problem.require_continuous()
    objective = problem.required_objective()
    if not problem.variables:
        raise InputError("the exercise has no variables", objective.place)
    function = to_sympy(objective.expression, objective.place)
    sides = [side for c in problem.constraints for side in (c.left, c.right)]
    assumed = assumptions(assume, problem.parameters)
    return NonlinearProgram(
        sense=objective.sense,
        x=tuple(map(Symbol, problem.variables)),
        f=function if objective.sense == "min" else -function,
        g=tuple(constraint_function(c) for c in problem.constraints if c.relation != "="),
        h=tuple(constraint_function(c) for c in problem.constraints if c.relation == "="),
        domain=domain_of(objective.expression, *sides, assumed=assumed),
        parameters=tuple(map(Symbol, problem.parameters)),
        assumed=assumed,
    )


def constraint_function(constraint: Constraint) -> Expr:
    """The g of g >= 0, or the h of h = 0."""
    if constraint.relation in ("<", ">"):
        hint = f"Write {constraint.relation}= instead."
        raise InputError("a constraint cannot be a strict inequality", constraint.place, hint)
    relation = to_relation(constraint)
    gap = relation.lhs - relation.rhs
    return -gap if constraint.relation == "<=" else gap


def assumptions(assume: Sequence[Constraint], parameters: Sequence[str]) -> tuple[Rel, ...]:
    for constraint in assume:
        for name in (*names_in(constraint.left), *names_in(constraint.right)):
            if name not in parameters:
                hint = f"Add the line: parameters: {name}"
                raise InputError(f"assume: {name} is not a parameter", constraint.place, hint)
    assumed = tuple(map(to_relation, assume))
    if any(holds(relation, assumed[:i]) is False for i, relation in enumerate(assumed)):
        raise OptionError("assume", "no value meets all that is assumed")
    return assumed


def to_sympy(expression: Expression, place: Place | None = None) -> Expr:
    """Refuses what has no real value, such as 1/0 or sqrt(-1)."""
    converted = _converted(expression)
    if any(holds(condition) is False for condition in domain_of(expression)):
        hint = "Look for a division by zero, or a root or logarithm of a negative number."
        raise InputError("this expression has no real value", place, hint)
    return converted


def to_relation(constraint: Constraint) -> Rel:
    """With its sides as they were typed."""
    left, right = (to_sympy(side, constraint.place) for side in (constraint.left, constraint.right))
    operator = "==" if constraint.relation == "=" else constraint.relation
    return Rel(left, right, operator, evaluate=False)


def _converted(expression: Expression) -> Expr:
    match expression:
        case str():
            return Symbol(expression)
        case Sum(terms):
            return sympy.Add(*map(_converted, terms))
        case Product(factors):
            return sympy.Mul(*map(_converted, factors))
        case Power(base, exponent):
            return _converted(base) ** _converted(exponent)
        case Call(function, arguments):
            return _FUNCTIONS[function](*map(_converted, arguments))
    return symbolic(expression)


def domain_of(*expressions: Expression, assumed: Sequence[Rel] = ()) -> tuple[Rel, ...]:
    """Where they are defined, as relations with 0 on the right.

    It is read from what was typed, since SymPy turns x/x into 1 and sqrt(x)^2 into x.
    """
    found = (
        condition for expression in expressions for condition in _conditions(expression, assumed)
    )
    relations = (Rel(_converted(inner), 0, operator, evaluate=False) for inner, operator in found)
    return tuple(dict.fromkeys(relation for relation in relations if not holds(relation, assumed)))


def _conditions(expression: Expression, assumed: Sequence[Rel]) -> Iterator[tuple[Expression, str]]:
    match expression:
        case Sum(parts) | Product(parts) | Call(_, parts):
            for part in parts:
                yield from _conditions(part, assumed)
        case Power(base, exponent):
            yield from (*_conditions(base, assumed), *_conditions(exponent, assumed))
            power = _converted(exponent)
            if not power.is_Integer:
                yield base, ">=" if possible_signs(power, assumed) == {1} else ">"
            elif power < 0:
                yield base, "!="
    match expression:
        case Call("sqrt", (inner,)):
            yield inner, ">="
        case Call("ln" | "log", (inner,)):
            yield inner, ">"
        case Call("tan", arguments):
            yield Call("cos", arguments), "!="


def substituted(function: Expr, values: Mapping[Symbol, Expr]) -> Expr:
    return simplest(function.xreplace(values))


@lru_cache(maxsize=4096)
def derivative(function: Expr, variable: Symbol) -> Expr:
    """Over the reals. That of abs(u) has sign(u) in it, and holds only where u is not 0."""
    if not function.has(sympy.Abs, sympy.sign):
        return function.diff(variable)
    kinks = sorted(function.atoms(sympy.Abs, sympy.sign), key=sympy.count_ops)
    kink, stand_in = kinks[-1], sympy.Dummy()
    smooth, inner = function.xreplace({kink: stand_in}), kink.args[0]
    slope = sympy.sign(inner) * derivative(inner, variable) if kink.func is sympy.Abs else 0
    total = derivative(smooth, variable) + derivative(smooth, stand_in) * slope
    return total.xreplace({stand_in: kink})


def gradient(function: Expr, variables: Sequence[Symbol]) -> tuple[Expr, ...]:
    return tuple(derivative(function, variable) for variable in variables)


def hessian(function: Expr, variables: Sequence[Symbol]) -> tuple[tuple[Expr, ...], ...]:
    return tuple(gradient(slope, variables) for slope in gradient(function, variables))


def degree(function: Expr, variables: Sequence[Symbol]) -> int | None:
    """The total degree, with 0 for any constant; None if it is no polynomial in `variables`."""
    if not function.is_polynomial(*variables):
        return None
    return int(max(0, sympy.Poly(function, *variables).total_degree()))  # that of 0 may be -oo


def is_affine(function: Expr, variables: Sequence[Symbol]) -> bool:
    return degree(function, variables) in (0, 1)
