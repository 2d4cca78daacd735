"""How a linear program ends, in the user's own variables."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from exactopt.document.blocks import Block, conclude, say
from exactopt.document.formulas import Combination, Math, combination, equals, related, tex, vector
from exactopt.document.messages import common
from exactopt.document.messages import linear as text
from exactopt.explain.linear.programs import name_list, shown_names
from exactopt.explain.page import Page, point, point_name
from exactopt.methods.linear.endings import Edge, LinearResult
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.model.certificates import Farkas
from exactopt.model.linear import LinearProgram
from exactopt.numbers.approximate import INFINITY
from exactopt.numbers.matrices import Vector, coprime, dot, transpose
from exactopt.numbers.polynomial import Scalar


def evidence(result: LinearResult, page: Page) -> Iterator[Block]:
    """What backs the answer: the duals, the ray, or the contradiction."""
    program = result.program
    if result.ray and result.ray.direction:
        step = _step_name(program)
        slope = dot(program.costs, result.ray.direction)
        terms = [(program.value(result.ray.point), ""), (slope, step)]
        value = equals(page.objective_name, Combination([term for term in terms if term[0]]))
        limit = INFINITY if slope > 0 else -INFINITY
        yield say(text.RAY(ray=_ray(program, result.ray), t=step, value=value, limit=limit))
    elif isinstance(result.certificate, Farkas):
        multipliers = coprime(result.certificate.multipliers)
        yield say(text.FARKAS(multipliers=vector(multipliers), sum=_row_sum(program, multipliers)))
    elif result.duals or result.unique:
        duals = text.DUALS(duals=vector(result.duals)) if result.duals else None
        yield say(duals, text.UNIQUE if result.unique else None)


def answer(result: LinearResult, page: Page) -> Iterator[Block]:
    if result.x is None:
        yield conclude(common.INFEASIBLE if result.status == "infeasible" else common.UNBOUNDED)
        return
    yield conclude(
        common.OPTIMUM(point=point(result.x), value=page.optimal_value(result.objective))
    )
    if other := result.alternative:
        if other.direction:
            yield say(
                text.OPTIMAL_RAY(ray=_ray(result.program, other), t=_step_name(result.program))
            )
        else:
            yield say(text.ALSO_OPTIMAL(point=point(result.program.named(other.point))))


def whole_point(form: StandardForm, values: Mapping[str, Scalar]) -> Math:
    """A solution over the columns, slacks included and artificial variables left out."""
    shown = shown_names(form)
    real = {
        shown.get(name, name): v
        for name, v in values.items()
        if name not in form.artificials.values()
    }
    return equals(tex("(@names)", names=name_list(real)), vector(real.values()))


def with_slacks(form: StandardForm, values: Mapping[str, Scalar]) -> Iterator[Block]:
    if form.slacks or any(part != {name: 1} for name, part in form.parts.items()):
        yield say(text.WITH_SLACKS(point=whole_point(form, values)))


def _step_name(program: LinearProgram) -> str:
    return next(name for name in ("t", "tau", "t0") if name not in program.variables)


def _ray(program: LinearProgram, edge: Edge) -> Math:
    return tex(
        "@x = @point + @t @direction",
        x=point_name(program.variables),
        point=vector(edge.point),
        t=_step_name(program),
        direction=vector(edge.direction or ()),
    )


def _row_sum(program: LinearProgram, multipliers: Vector) -> Math:
    columns = transpose((row.coefficients for row in program.rows), len(program.variables))
    left = combination((dot(multipliers, column) for column in columns), program.variables)
    used = {row.relation for row, w in zip(program.rows, multipliers, strict=True) if w}
    return related(
        left, "=" if used == {"="} else ">=", dot(multipliers, (row.rhs for row in program.rows))
    )
