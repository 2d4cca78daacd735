"""Steps that make a system simpler and keep all its real solutions.

They serve where Gröbner bases do not: with exp and ln, and with parameters as coefficients.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import sympy
from sympy import Expr, Poly, Rel, Symbol

from exactopt.numbers.algebraic import holds, sign
from exactopt.numbers.budget import UndecidedError


@dataclass(frozen=True)
class System:
    """The `values` of the original unknowns, in `free` ones that meet the rest.

    Each equation is an expression that is 0, and each condition has 0 on its right.
    """

    values: tuple[Expr, ...]
    free: tuple[Symbol, ...]
    equations: tuple[Expr, ...]
    conditions: tuple[Rel, ...]
    assumed: tuple[Rel, ...]

    def putting(self, changes: Mapping[Expr, Expr]) -> System:
        return replace(
            self,
            values=tuple(value.xreplace(changes) for value in self.values),
            free=tuple(x for x in self.free if x not in changes),
            equations=tuple(equation.xreplace(changes) for equation in self.equations),
            conditions=tuple(condition(c.lhs.xreplace(changes), c.rel_op) for c in self.conditions),
        )

    def trading(self, old: Expr, *new: Expr) -> System:
        return replace(self, equations=(*new, *(e for e in self.equations if e != old)))

    def requiring(self, *conditions: Rel) -> System:
        return replace(self, conditions=(*self.conditions, *conditions))

    def varies(self, expression: Expr) -> bool:
        return not expression.free_symbols.isdisjoint(self.free)

    def is_nonzero(self, expression: Expr) -> bool:
        known = (*self.assumed, *self.conditions)
        return all(holds(condition(factor, "!="), known) for factor in _factors(expression))


def condition(expression: Expr, operator: str) -> Rel:
    # SymPy refuses to compare what is not real. An earlier condition has ruled that case out.
    if expression.has(sympy.nan, sympy.zoo) or expression.is_extended_real is False:
        return Rel(0, 0, "!=", evaluate=False)
    return Rel(expression, 0, operator, evaluate=False)


def without_kink(system: System) -> list[System] | None:
    """The three cases of an absolute value, if there is one."""
    parts = sympy.Tuple(*system.equations, *(c.lhs for c in system.conditions))
    kinks = [kink for kink in parts.atoms(sympy.Abs, sympy.sign) if system.varies(kink)]
    if not kinks:
        return None
    inner = next(sympy.ordered(kinks)).args[0]

    def with_sign(side: int) -> System:
        own = [kink for kink in kinks if kink.args[0] == inner]
        return system.putting(
            {k: side * inner if k.func is sympy.Abs else sympy.Integer(side) for k in own}
        )

    level = with_sign(0)
    return [
        *(with_sign(side).requiring(condition(side * inner, ">")) for side in (1, -1)),
        replace(level, equations=(inner, *level.equations)),
    ]


def simpler(system: System) -> list[System]:
    """Systems that have its solutions between them, by the first step that applies."""
    equations = sorted(system.equations, key=sympy.count_ops)
    for step in (_factorised, _solved_linearly, _inverted, _split_on_slope):
        for equation in equations:
            if (branches := step(system, equation)) is not None:
                return branches
    whole = sympy.Tuple(*equations)
    is_parametric = whole.free_symbols - set(system.free) and not whole.has(sympy.Function)
    raise UndecidedError("sign" if is_parametric else "equations")


def _factors(expression: Expr) -> list[Expr]:
    """Those of the numerator, without their powers."""
    parts = sympy.Mul.make_args(sympy.factor(expression))
    powers = (part.args if part.is_Pow and part.exp.is_Rational else (part, 1) for part in parts)
    return [base for base, power in powers if power > 0]


def _factorised(system: System, equation: Expr) -> list[System] | None:
    factors = [factor for factor in _factors(equation) if not system.is_nonzero(factor)]
    if len(factors) == 1 and not system.varies(sympy.cancel(equation / factors[0])):
        return None if system.varies(factors[0]) else [system.trading(equation, *factors)]
    return [system.trading(equation, factor) for factor in factors]


def _slopes(system: System, equation: Expr) -> list[tuple[Symbol, Expr, Expr]]:
    """Each unknown u for which the equation is a u + b, with a and b; the simplest a first."""
    lines = [(u, equation.as_poly(u)) for u in reversed(system.free) if equation.has(u)]
    found = [(u, *line.all_coeffs()) for u, line in lines if line and line.degree() == 1]
    return sorted(found, key=lambda item: len(item[1].free_symbols))


def _solved_linearly(system: System, equation: Expr) -> list[System] | None:
    for unknown, slope, rest in _slopes(system, equation):
        if system.is_nonzero(slope):
            return [system.trading(equation).putting({unknown: -rest / slope})]
    return None


def _split_on_slope(system: System, equation: Expr) -> list[System] | None:
    for unknown, slope, rest in _slopes(system, equation):
        if system.varies(slope):
            sloping = system.trading(equation).requiring(condition(slope, "!="))
            return [
                sloping.putting({unknown: -rest / slope}),
                system.trading(equation, slope, rest),
            ]
    return None


def _inverted(system: System, equation: Expr) -> list[System] | None:
    """Undo the powers, exponentials or logarithms, where the equation has just one kind."""
    terms: dict[Expr, Expr] = {}
    for term in sympy.Add.make_args(sympy.expand(equation)):
        factor, core = term.as_independent(*system.free, as_Add=False)
        terms[core] = terms.get(core, 0) + factor
    if len(terms) == 2:
        (first, a), (second, b) = terms.items()
        if isinstance(ratio := sympy.powsimp(first / second), sympy.exp):
            return _undone(system, equation, ratio, [-b / a]) if sign(a, system.assumed) else None
    logs = {core: factor for core, factor in terms.items() if isinstance(core, sympy.log)}
    if (
        logs
        and set(terms) - set(logs) <= {1}
        and system.is_nonzero(unit := next(iter(logs.values())))
    ):
        powers = {core.args[0]: sympy.cancel(factor / unit) for core, factor in logs.items()}
        if all(power.is_Rational for power in powers.values()):
            scale = sympy.lcm([power.q for power in powers.values()])
            product = sympy.Mul(*(base ** (power * scale) for base, power in powers.items()))
            return [system.trading(equation, product - sympy.exp(-scale * terms.get(1, 0) / unit))]
    cores = [core for core in Poly(equation).gens if system.varies(core)]
    if len(cores) == 1:
        roots = _roots(Poly(equation, *cores), system.assumed)
        return _undone(system, equation, cores[0], roots)
    return None


def _undone(
    system: System, equation: Expr, core: Expr, values: Iterable[Expr] | None
) -> list[System] | None:
    """The cases in which `core` has each of these values."""
    if values is None:
        return None
    if core.is_Symbol:
        return [system.trading(equation).putting({core: value}) for value in values]
    inner = core.args[0]
    if isinstance(core, sympy.exp):
        inverses = [sympy.log(value) for value in values if sign(value, system.assumed) > 0]
    elif isinstance(core, sympy.log):
        inverses = [sympy.exp(value) for value in values]
    elif core.is_Pow and core.exp.is_Rational:
        inverses = [v ** (1 / core.exp) for v in values if sign(v, system.assumed) >= 0]
    else:
        return None
    return [system.trading(equation, inner - inverse) for inverse in inverses]


def _roots(polynomial: Poly, assumed: Sequence[Rel]) -> list[Expr] | None:
    """The real ones, or None if there is no formula for them."""
    if polynomial.domain.is_ZZ or polynomial.domain.is_QQ:
        return list(dict.fromkeys(polynomial.real_roots()))
    a, b, *rest = polynomial.all_coeffs()
    degree = polynomial.degree()
    if not sign(a, assumed):
        return None
    if degree == 2:
        centre, power = -b / (2 * a), (b**2 - 4 * a * rest[0]) / (4 * a**2)
    elif all(c == 0 for c in polynomial.all_coeffs()[1:-1]):
        centre, power = 0, -polynomial.TC() / a
    else:
        return None
    side = sign(power, assumed)
    # An even root is taken with both signs, so a whole power comes out of it whatever its own.
    factors = (part.as_base_exp() for part in sympy.Mul.make_args(sympy.factor(power)))
    outside = sympy.Mul(*(b ** (n / degree) for b, n in factors if (n / degree).is_Integer))
    if not side or degree % 2:
        outside = sympy.S.One
    root = outside * sympy.root(sympy.factor(side * power / outside**degree), degree)
    if degree % 2 or not side:
        return [centre + side * root]
    return [centre - root, centre + root] if side > 0 else []
