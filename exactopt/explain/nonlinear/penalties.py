"""What the pages of the penalty methods share: branches, tables of iterates, and the answer."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import sympy
from sympy import Expr, oo

from exactopt.document.blocks import Block, Line, System, conclude, listed, say, show, warn
from exactopt.document.formulas import Math, column, equals, listing, related, tex
from exactopt.document.message import Words
from exactopt.document.messages import common, kkt, nonlinear
from exactopt.document.messages import penalty as text
from exactopt.explain.nonlinear.optimum import located, verdict
from exactopt.explain.nonlinear.programs import function_name
from exactopt.explain.nonlinear.values import in_a_row, multiplier_values, shown, variables
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.penalties import Branch, PenaltyResult, Stationarity
from exactopt.methods.nonlinear.penalty_tables import Iterate
from exactopt.model.symbolic import NonlinearProgram
from exactopt.numbers.algebraic import Value


def answer(result: PenaltyResult, page: Page) -> Iterator[Block]:
    if result.status == "stopped" and result.x:
        values = located(result.program, result.x.values(), result.objective, page)
        yield conclude(common.STOPPED(**values))
    elif result.status == "undecided" and (result.steps or result.w is not None):
        yield conclude(nonlinear.NO_ANSWER)
    else:
        yield from verdict(result, page, is_local=bool(result.local))


def defined(name: Math, result: PenaltyResult, written: Math) -> Block:
    """`F(x, sigma) = ...`"""
    arguments = listing([variables(result.program), result.factor.symbol])
    return show(equals(tex("@name(@arguments)", name=name, arguments=arguments), written))


def with_term(f: Math, sign: str, factor: Math, terms: Sequence[Math]) -> Math:
    """f + factor (terms), in that order, which SymPy would not keep."""
    if not terms:
        return f
    total = listing(terms, " + ")
    inner = tex(r"\left[@total\right]", total=total) if terms[1:] else total
    template = f"@f {sign} @inner" if factor == 1 else f"@f {sign} @factor @inner"
    return tex(template, f=f, factor=factor, inner=inner)


def squared(function: Expr) -> Math:
    return tex("@u^2" if function.is_Symbol else r"\left(@u\right)^2", u=function)


def inequality_names(program: NonlinearProgram) -> list[Math]:
    count = len(program.g)
    names = (function_name("g", i, count) for i in range(1, count + 1))
    return [tex("@g(x)", g=name) for name in names]


def set_to_zero(name: Math, program: NonlinearProgram, slopes: Sequence[Value]) -> Iterator[Block]:
    partials = (tex(r"\partial@f/\partial@x", f=name, x=x) for x in program.x)
    yield say(kkt.SET_TO_ZERO)
    yield System([Line(equals(*pair), "=", 0) for pair in zip(partials, slopes, strict=True)])


def tending(result: PenaltyResult) -> Math:
    end = r"\infty" if result.factor.end == oo else "0^+"
    return tex(rf"@factor \to {end}", factor=result.factor.symbol)


def solved(found: Stationarity, result: PenaltyResult, page: Page, none: Words) -> Iterator[Block]:
    """Each branch, with an arrow to its limit and the verdict on that."""
    if found.branches is None:
        yield say(kkt.UNSOLVED)
        return
    factor = result.factor
    if found.equation is not None and any(branch.path is None for branch in found.branches):
        (x,) = found.equation.free_symbols - {factor.symbol}
        final = factor.dominant(sympy.Poly(found.equation.lhs, x, factor.symbol))
        yield say(text.EQUATION)
        yield show(equals(sympy.collect(found.equation.lhs, x), 0))
        yield say(text.DOMINANT(tending=tending(result), equation=equals(final.as_expr(), 0)))
    lead = text.SOLUTIONS if found.branches[1:] or found.equation is not None else text.SOLUTION
    yield say(
        text.FAMILY if found.family else None,
        lead(tending=tending(result)) if found.branches else none,
    )
    name = tex("@x(@factor)", x=variables(result.program), factor=factor.symbol)
    for branch in found.branches:
        path = equals(name, as_column(branch.path)) if branch.path else name
        limit = as_column(branch.limit)
        has_root = sympy.Tuple(*branch.test.point).has(sympy.CRootOf)
        yield show(related(path, r"\to", equals(tex(r"x^*"), limit) if has_root else limit))
        yield say(*_outcome(branch, result.program, page))


def as_column(values: Sequence[Value]) -> Math:
    return column(map(shown, values)) if values[1:] else shown(values[0])


def _outcome(branch: Branch, program: NonlinearProgram, page: Page) -> Iterator[Words]:
    test = branch.test
    if not test.kt or test.objective is None:
        yield text.OUTCOMES[branch.outcome]
        return
    value = equals(page.objective_name, shown(test.objective))
    yield text.KT_LIMIT(values=in_a_row([*multiplier_values(program, test.w, test.v), value]))
    if test.local is False:
        yield text.NOT_LOCAL


def closing(result: PenaltyResult, branches: Sequence[Branch], advice: Words) -> Iterator[Block]:
    """Why the answer is what it is. `advice` says how to go on in numbers."""
    kept = {
        branch.limit for branch in branches if branch.test.kt and branch.test.local is not False
    }
    if result.status == "infeasible":
        yield say(kkt.CONTRADICTORY)
    elif result.status == "undecided":
        yield warn(
            nonlinear.UNDECIDED[result.reason] if result.reason else text.NO_LIMIT_LEFT, advice
        )
    elif len(kept) > 1 or result.proof:
        yield from [warn(nonlinear.UNDECIDED[result.reason], text.ENOUGH)] if result.reason else []
        yield say(
            text.LEAST if len(kept) > 1 else None,
            text.NO_BETTER if result.proof in ("bounded", "coercive") else None,
            kkt.PROOFS[result.proof] if result.proof else None,
        )


def table_advice(key: str, values: str) -> Words:
    return text.TRY_TABLE(line=tex(rf"\text{{{key}: {values}}}"))


def table(name: Math, result: PenaltyResult, page: Page) -> Iterator[Block]:
    steps = [step for step in result.steps if isinstance(step, Iterate)]
    rounded = (*result.program.x, page.objective_name, name)
    head = ["k", result.factor.symbol, *(tex(r"@name \approx", name=each) for each in rounded)]
    yield say(text.TABLE(factor=result.factor.symbol))
    if steps:
        yield listed(head, [[s.k, s.factor, *s.x, s.objective, s.value] for s in steps], [2])
    yield from broken_off(result)


def broken_off(result: PenaltyResult) -> Iterator[Block]:
    if result.status == "undecided":
        yield warn(nonlinear.UNDECIDED[result.reason] if result.reason else text.NO_MINIMUM)
