"""Quadratic programs on the page: as they were posed, in standard form, and how they end."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from exactopt.document.blocks import Block, Line, System, conclude, say
from exactopt.document.formulas import Combination, combination, equals, related, tex, vector
from exactopt.document.messages import common, linear, nonlinear
from exactopt.document.messages import quadratic as text
from exactopt.explain.givens import givens
from exactopt.explain.linear.programs import program_block
from exactopt.explain.page import Page, point, point_name
from exactopt.methods.nonlinear.quadratic import QuadraticResult
from exactopt.model.certificates import Farkas
from exactopt.model.linear import relaxation
from exactopt.model.quadratic import QuadraticProgram
from exactopt.numbers.approximate import INFINITY
from exactopt.numbers.matrices import Vector, coprime, dot
from exactopt.numbers.polynomial import Scalar, from_terms, symbol, terms_of


def question(result: QuadraticResult, page: Page) -> Iterator[Block]:
    program, objective = result.program, page.problem.required_objective()
    function = written(program.value(symbols(program.variables)), program.variables)
    is_named = objective.name or program.sense == "max"
    named = equals(_objective_name(page), function) if is_named else function
    constraints = program_block(relaxation(replace(page.problem, objective=None)))
    yield replace(constraints, objective=(program.sense, named))
    yield from givens(page, "start", "pivots")


def standardising(program: QuadraticProgram) -> Iterator[Block]:
    """The problem as a minimum with no `<=`, unless it was typed so."""
    if program.sense == "max" or program.rows != program.typed:
        names = program.variables
        yield say(nonlinear.NEGATED if program.sense == "max" else None, nonlinear.STANDARD_FORM)
        lines = [Line(combination(r.coefficients, names), r.relation, r.rhs) for r in program.rows]
        yield System(lines, names, ("min", equals("f", written(program.f(symbols(names)), names))))


def evidence(result: QuadraticResult, page: Page) -> Iterator[Block]:
    """What backs an answer that has no point: the ray, or the contradiction."""
    program = result.program
    if result.ray and result.ray.direction:
        start, direction = result.ray.point, result.ray.direction
        t = program.unused_stem("t", "tau")
        along = [own + symbol(t) * d for own, d in zip(start, direction, strict=True)]
        ray = tex(
            "@x = @start + @t @direction",
            x=point_name(program.variables),
            start=vector(start),
            t=t,
            direction=vector(direction),
        )
        value = equals(_objective_name(page), written(program.value(along), [t]))
        limit = INFINITY if program.sense == "max" else -INFINITY
        yield say(linear.RAY(ray=ray, t=t, value=value, limit=limit))
    elif isinstance(result.certificate, Farkas):
        multipliers = coprime(result.certificate.multipliers)
        used = {row.relation for row, w in zip(program.typed, multipliers, strict=True) if w}
        right = dot(multipliers, (row.rhs for row in program.typed))
        total = related(0, "=" if used == {"="} else ">=", right)
        yield say(text.CONTRADICTION(multipliers=vector(multipliers), sum=total))


def answer(result: QuadraticResult, page: Page) -> Iterator[Block]:
    if result.x is None:
        endings = {"infeasible": common.INFEASIBLE, "unbounded": common.UNBOUNDED}
        yield conclude(endings.get(result.status, nonlinear.NO_ANSWER))
        return
    name, sense = _objective_name(page), result.program.sense
    is_optimal = result.status == "optimal"
    label = tex(rf"{name}_{{\{sense}}}") if is_optimal and name in ("f", "F") else name
    message = common.OPTIMUM if is_optimal else text.ONLY_KT_POINT
    yield conclude(message(point=point(result.x), value=equals(label, result.objective)))


def symbols(names: Iterable[str]) -> Vector:
    return tuple(map(symbol, names))


def written(polynomial: Scalar, names: Sequence[str]) -> Combination:
    """With the highest degree first, and within a degree in the order of `names`."""
    terms = sorted(
        terms_of(polynomial).items(),
        key=lambda term: (-len(term[0]), sorted(map(names.index, term[0]))),
    )
    return Combination([(from_terms([term]), "") for term in terms])


def _objective_name(page: Page) -> str:
    """The working calls the function that is minimised f, so one that is maximised is F."""
    objective = page.problem.required_objective()
    return objective.name or ("f" if objective.sense == "min" else "F")
