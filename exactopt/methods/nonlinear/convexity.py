"""Convex sets and convex functions: each verdict comes with a proof or a counterexample."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import sympy
from sympy import Expr, Symbol

from exactopt.methods.nonlinear.convex_functions import Verdict, function_steps
from exactopt.methods.nonlinear.convex_sets import condition_of, convexity_proof, counterexample
from exactopt.methods.nonlinear.curvature import is_defined_at
from exactopt.methods.nonlinear.options import SymbolicOptions
from exactopt.methods.nonlinear.questions import relations_given, require_numbers, variables_of
from exactopt.methods.nonlinear.region import Condition, Region, Values
from exactopt.methods.nonlinear.signs import is_nonnegative, is_positive
from exactopt.model.errors import InputError, OptionError
from exactopt.model.expression import Expression
from exactopt.model.names import split_name
from exactopt.model.options import Point, option
from exactopt.model.problem import Constraint, Problem
from exactopt.model.result import Result, Step, internal
from exactopt.model.symbolic import degree, domain_of, hessian, to_relation, to_sympy
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.numbers.definiteness import Definiteness, definiteness


@dataclass(frozen=True, kw_only=True)
class ConvexityOptions(SymbolicOptions):
    set: tuple[Constraint, ...] = option((), "the relations that make up a set")
    function: Expression | None = option(None, "a function, on the set or the whole space")
    point: Point | None = option(None, "show the function's Hessian at this point as well")


@dataclass(frozen=True, kw_only=True)
class ConvexityResult(Result):
    """`implicit` holds what must be added to the relations for everything to be defined."""

    nullable = ("convex",)
    convex: bool | None = None
    concave: bool | None = None
    definiteness: Definiteness | None = None
    reason: Literal["timeout", "set", "function"] | None = None
    function: Expr | None = internal()
    relations: tuple[Constraint, ...] = internal()
    variables: tuple[Symbol, ...] = internal()
    implicit: tuple[sympy.Rel, ...] = internal(default=())


def convexity(problem: Problem, options: ConvexityOptions) -> ConvexityResult:
    """Whether a set is convex, or a function convex or concave."""
    require_numbers(problem)
    relations = relations_given(problem, "set", options.set)
    function = _function_given(problem, options)
    functions = [] if function is None else [function]
    variables = tuple(map(Symbol, _variables(relations, functions)))
    result = ConvexityResult(
        status="undecided",
        function=None if function is None else to_sympy(function),
        relations=relations,
        variables=variables,
    )
    point = _point_given(options.point, result)
    typed = Region(variables).meeting(condition_of(to_relation(given)) for given in relations)
    steps: list[Step] = []
    try:
        with time_budget(options.timeout):
            sides = (side for given in relations for side in (given.left, given.right))
            within = tuple(_not_implied(domain_of(*sides), Region(variables)))
            region = typed.meeting(map(condition_of, within))
            if result.function is None:
                return _of_set(replace(result, implicit=within), region)
            needed = tuple(_not_implied(domain_of(*functions), region))
            result = replace(result, implicit=(*within, *needed))
            if (domain := _convex_domain(region, [*map(condition_of, needed)])) is None:
                return replace(result, reason="set")
            if degree(result.function, variables) in (0, 1, 2):
                kind = definiteness(hessian(result.function, variables))
                result = replace(result, definiteness=kind)
            steps.extend(function_steps(result.function, domain, point))
    except UndecidedError as error:
        result = replace(result, reason="timeout" if error.reason == "timeout" else None)
    return _with_verdicts(result, steps)


def _function_given(problem: Problem, options: ConvexityOptions) -> Expression | None:
    if problem.objective is None:
        return options.function
    if options.function is not None:
        raise OptionError("function", "the objective gives a function already", "Keep one of them.")
    return problem.objective.expression


def _variables(relations: Sequence[Constraint], functions: Sequence[Expression]) -> tuple[str, ...]:
    """The set and the function are read apart, so neither can settle a shorthand in the other."""
    names = variables_of(relations, *functions)
    if not names:
        hint = "Give 'function: x1^2 + x2^2', or relations below 'set:', or both."
        raise InputError("the exercise has no set or function with a variable in it", hint=hint)
    stems = {stem for stem, number in map(split_name, names) if number}
    for name in set(names) - set(variables_of((), *functions)):
        if functions and name.rstrip("ijk") in stems:
            hint = "List the variables, such as: x1, x2 >= 0"
            raise OptionError("set", f"{name} is not a variable of the function", hint)
    for name in names:
        if name[1:] and set(name) <= set(names):
            raise InputError(f"{name} may be a product", hint=f"Write it as: {' '.join(name)}")
    return names


def _point_given(point: Point | None, result: ConvexityResult) -> Values | None:
    if point is None:
        return None
    if result.function is None:
        raise OptionError("point", "this shows a Hessian, so it needs a function")
    if len(point) != len(result.variables):
        cause = f"a point has {len(result.variables)} entries here, not {len(point)}"
        raise OptionError(
            "point", cause, f"The variables are: {', '.join(map(str, result.variables))}."
        )
    values = dict(zip(result.variables, map(sympy.Rational, point), strict=True))
    if not is_defined_at(result.function, values, smooth=True):
        raise OptionError("point", "the function has no Hessian at this point")
    return values


def _not_implied(needs: Sequence[sympy.Rel], region: Region) -> Iterator[sympy.Rel]:
    for need in needs:
        g, relation = condition_of(need)
        if not (is_positive if relation == ">" else is_nonnegative)(g, region):
            yield need


def _of_set(result: ConvexityResult, region: Region) -> ConvexityResult:
    if (proof := convexity_proof(region)) is not None:
        return replace(result, status="done", convex=True, steps=proof)
    if ends := counterexample(region):
        return replace(result, status="done", convex=False, steps=(ends,))
    return replace(result, reason="set")


def _convex_domain(region: Region, needed: Sequence[Condition]) -> Region | None:
    """The part of the set on which the function is defined; None if it may not be convex."""
    domain = region.meeting(needed)
    if domain.linear_point() is None:
        raise OptionError("set", "the function is defined at no point of this set")
    if convexity_proof(domain) is not None:
        return domain
    if (found := counterexample(domain)) is None:
        return None
    first, second = (f"({', '.join(map(str, end))})" for end in found.ends)
    why = f"It holds {first} and {second}, but not their midpoint."
    if Condition(found.function, found.relation) in region.conditions:
        raise OptionError(
            "set", "a function can be convex only on a convex set, and this is not", why
        )
    hint = f"{why} Give a convex part of it below 'set:'."
    raise OptionError("function", "the set on which this is defined is not convex", hint)


def _with_verdicts(result: ConvexityResult, steps: Sequence[Step]) -> ConvexityResult:
    verdicts = {step.property: step.holds for step in steps if isinstance(step, Verdict)}
    convex, concave = verdicts.get("convex"), verdicts.get("concave")
    result = replace(result, convex=convex, concave=concave, steps=tuple(steps))
    if convex is None or concave is None:
        return replace(
            result, reason=result.reason or ("set" if result.function is None else "function")
        )
    return replace(result, status="done")
