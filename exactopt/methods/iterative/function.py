"""The function that is minimised, with its gradient and Hessian, evaluated at `Real` points."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce

import sympy
from sympy import Expr, Symbol

from exactopt.methods.iterative.options import ArithmeticOptions, RoundingOptions
from exactopt.model.errors import InputError, OptionError
from exactopt.model.options import Point
from exactopt.model.problem import Problem
from exactopt.model.symbolic import NonlinearProgram, gradient, hessian, nonlinear_program
from exactopt.numbers.polynomial import rational
from exactopt.numbers.reals import Real, UndefinedError, precision
from exactopt.numbers.vectors import Reals, Rows, reals

_ALLOWED = {">": (1,), ">=": (0, 1), "!=": (-1, 1)}


@dataclass(frozen=True)
class Function:
    """The f of a program. With `places`, each of its values is rounded as it is found.

    Where f or the derivative asked for does not exist, `UndefinedError` is raised.
    """

    program: NonlinearProgram
    places: int | None = None

    @cached_property
    def gradient_formulas(self) -> tuple[Expr, ...]:
        return gradient(self.program.f, self.program.x)

    @cached_property
    def hessian_formulas(self) -> tuple[tuple[Expr, ...], ...]:
        return hessian(self.program.f, self.program.x)

    def value(self, x: Reals) -> Real:
        return self._at(x, [self.program.f])[0]

    def gradient(self, x: Reals) -> Reals:
        return self._at(x, self.gradient_formulas)

    def hessian(self, x: Reals) -> Rows:
        return tuple(self._at(x, row) for row in self.hessian_formulas)

    def rounded(self, number: Real) -> Real:
        return number if self.places is None else number.rounded(self.places)

    def is_defined(self, x: Reals) -> bool:
        try:
            self.value(x)
        except (UndefinedError, OverflowError):
            return False
        return True

    def point(self, key: str, given: Point | None) -> Reals:
        """The value of an option that must be a point at which f is defined."""
        size = len(self.program.x)
        if given is None:
            hint = f"Add a line such as: {key}: ({', '.join('0' * size)})"
            raise InputError(f"this method needs the option '{key}'", hint=hint)
        if len(given) != size:
            names = ", ".join(x.name for x in self.program.x)
            raise OptionError(key, f"give one number for each of {names}, not {len(given)}")
        x = reals(map(rational, given))
        if not self.is_defined(x):
            raise OptionError(key, "this point is outside the domain of the objective")
        return x

    def _at(self, x: Reals, formulas: Sequence[Expr]) -> Reals:
        known = dict(zip(self.program.x, x, strict=True))
        for condition in self.program.domain:
            if evaluate(condition.lhs, known).sign not in _ALLOWED[condition.rel_op]:
                raise UndefinedError
        return tuple(self.rounded(evaluate(formula, known)) for formula in formulas)


@contextmanager
def minimising(
    problem: Problem, options: ArithmeticOptions, *, constrained: bool = False
) -> Iterator[Function]:
    """The function of an exercise. Within the block, decimals have the digits asked for."""
    for constraint in () if constrained else problem.constraints:
        hint = "For a problem with constraints, use zoutendijk or kkt."
        raise InputError("this method takes no constraint", constraint.place, hint)
    if problem.parameters:
        hint = "Put a number in the place of each."
        raise OptionError("parameters", "an iterative method takes no parameters", hint)
    options.check()
    places = options.round if isinstance(options, RoundingOptions) else None
    with precision(options.digits):
        try:
            yield Function(nonlinear_program(problem), places)
        except UndefinedError:
            cause = "a given point is outside the domain of the objective or of its derivatives"
            raise InputError(cause, problem.required_objective().place) from None
        except OverflowError:
            cause = "the objective is too large to compute at a given point"
            raise InputError(cause, problem.required_objective().place) from None


def evaluate(formula: Expr, known: Mapping[Symbol, Real]) -> Real:
    if formula.is_Symbol:
        return known[formula]
    if formula.is_Rational:
        return Real(Fraction(formula.p, formula.q))
    if formula.func not in _OPERATIONS:
        raise UndefinedError
    return _OPERATIONS[formula.func](*(evaluate(part, known) for part in formula.args))


def _slope_of_abs(inner: Real) -> Real:
    if not inner:
        raise UndefinedError
    return Real(inner.sign)


_OPERATIONS: Mapping[type, Callable[..., Real]] = {
    sympy.Add: lambda *terms: reduce(operator.add, terms),
    sympy.Mul: lambda *factors: reduce(operator.mul, factors),
    sympy.Pow: operator.pow,
    sympy.exp: Real.exp,
    sympy.log: Real.ln,
    sympy.sin: Real.sin,
    sympy.cos: Real.cos,
    sympy.tan: lambda angle: angle.sin() / angle.cos(),
    sympy.cot: lambda angle: angle.cos() / angle.sin(),
    sympy.Abs: abs,
    sympy.sign: _slope_of_abs,
    type(sympy.pi): Real.pi,
    type(sympy.E): lambda: Real(1).exp(),
}
