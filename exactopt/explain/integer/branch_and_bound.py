"""Branch and bound: each subproblem with its relaxation, and then the tree."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import partial

from exactopt.document.blocks import Block, Cell, Heading, Illustration, Paragraph, listed, say
from exactopt.document.formulas import Listing, Math, equals, listing, related, tex, vector
from exactopt.document.message import Words
from exactopt.document.messages import integer as text
from exactopt.explain.integer.programs import asking, concluded, integer_block, point_of
from exactopt.explain.integer.tree import fits_a_page, tree_figure
from exactopt.explain.linear.programs import program_block
from exactopt.explain.page import Page, point_name
from exactopt.methods.integer.branch_and_bound import BranchOptions, BranchResult, NodeStep
from exactopt.methods.integer.endings import Incumbent
from exactopt.numbers.matrices import dot

TITLES = {"branch-and-bound": text.BRANCH_AND_BOUND}

_IN_FULL = 25
_IN_BRIEF = 60


def question(result: BranchResult, page: Page) -> Iterator[Block]:
    forced = _options(page).branch
    request = text.BRANCH_FIRST(names=listing(forced)) if forced else None
    yield from asking(result.program, page, request)


def working(result: BranchResult, page: Page) -> Iterator[Block]:
    if result.open_relaxation:
        yield from settling(result, page)
        return
    options, program = _options(page), result.program
    first = Incumbent.given(program, options)
    yield say(
        text.FIRST_POINT(point=point_of(program, first.point), bound=_best(first))
        if first.point
        else text.FIRST_BOUND(bound=_best(first)),
        text.WHOLE_OBJECTIVE if any(step.bound != step.value for step in result.steps) else None,
    )
    yield from _nodes(result, page)


def answer(result: BranchResult, page: Page) -> Iterator[Block]:
    yield from concluded(result, page, text.UNDECIDED(count=result.nodes), text.BOUND_THEM)


def settling(result: BranchResult, page: Page) -> Iterator[Block]:
    """How a problem with an unbounded relaxation is decided."""
    yield say(text.OPEN_RELAXATION, text.SEARCH_FOR_POINT if result.steps else None)
    yield from _nodes(result, page)
    if result.ray and result.ray.direction:
        linear, start, step = result.program.linear, result.ray.point, result.ray.direction
        x, slope = point_name(linear.variables), dot(linear.costs, step)
        yield say(text.INTEGER_RAY(x=x, start=vector(start), step=vector(step), slope=slope))


def _nodes(result: BranchResult, page: Page) -> Iterator[Block]:
    steps = result.steps
    for step in steps[:_IN_FULL]:
        if step.node.branches:
            yield Heading(text.SUBPROBLEM(name=step.name), 3)
            yield integer_block(step.incumbent.program.within(step.node.branches))
        else:
            yield Heading(text.ROOT(name=step.name), 3)
            yield say(text.RELAX(name=_relaxed_name(step)))
            yield program_block(step.relaxation.program)
        yield Paragraph(list(_findings(step, page, result.open_relaxation)), "choice")
    if steps[_IN_FULL:]:
        yield say(text.LEFT_OUT(count=len(steps), shown=_IN_FULL))
    if steps[1:]:
        yield Heading(text.SUMMARY, 3)
        yield from _summary(steps)
        if fits_a_page(steps):
            yield Illustration(partial(tree_figure, steps, page.objective_name))
        if result.status in ("optimal", "infeasible"):
            yield say(text.ALL_CLOSED)


def _findings(step: NodeStep, page: Page, any_point: bool) -> Iterator[Words]:
    name, best = _relaxed_name(step), _best(step.incumbent)
    if step.point is None or step.value is None or step.bound is None:
        yield text.RELAXED_EMPTY(name=name)
        return
    point = point_of(step.incumbent.program, step.point)
    if any_point:
        yield text.RELAXED_POINT(name=name, point=point)
        yield _split(step) if step.children else text.ANY_POINT
        return
    yield text.RELAXED_OPTIMUM(name=name, point=point, value=page.optimal_value(step.value))
    if step.bound != step.value:
        yield text.ROUNDED(bound=step.bound)
    if step.outcome == "integer":
        yield (text.NEW_INCUMBENT if step.improved else text.NO_BETTER_POINT)(bound=best)
    elif step.outcome == "pruned":
        yield text.PRUNED(bound=best)
    else:
        if not step.node.branches:
            yield text.RANGE(range=_range(step, step.bound))
        yield _split(step)


def _split(step: NodeStep) -> Words:
    left, right = step.children
    name, _, below = left.branches[-1]
    value = step.relaxation.program.named(step.relaxation.point)[name]
    return text.SPLIT(
        value=equals(name, value),
        left=left.name,
        right=right.name,
        below=tex(r"@x \le \left[@v\right] = @k", x=name, v=value, k=below),
        above=tex(r"@x \ge \left[@v\right] + 1 = @k", x=name, v=value, k=below + 1),
    )


def _range(root: NodeStep, bound: Math) -> Math:
    is_open = isinstance(root.best, Decimal)
    if root.relaxation.program.sense == "min":
        return Listing((bound, root.best), brackets=("[", ")" if is_open else "]"))
    return Listing((root.best, bound), brackets=("(" if is_open else "[", "]"))


def _summary(steps: Sequence[NodeStep]) -> Iterator[Block]:
    """Of a long search, the first nodes and those that found a better point."""
    rows: list[list[Cell]] = []
    for k, step in enumerate(steps):
        if k < _IN_BRIEF or step.improved:
            branch = related(*step.node.branches[-1]) if k else None
            rows.append([step.name, branch, step.value, text.OUTCOME[step.outcome], step.best])
        elif rows[-1][-1] is not None:
            rows.append([tex(r"\dots"), None, None, None, None])
    yield listed([*text.HEADS.values(), _best_name(steps[0].incumbent)], rows, rules=(1,))


def _best_name(incumbent: Incumbent) -> Math:
    return tex("F_u" if incumbent.program.linear.sense == "min" else "F_l")


def _best(incumbent: Incumbent) -> Math:
    return equals(_best_name(incumbent), incumbent.best)


def _relaxed_name(step: NodeStep) -> Math:
    number = step.name.removeprefix("P")
    return tex(rf"\bar{{P}}_{{{number}}}" if number else r"\bar{P}")


def _options(page: Page) -> BranchOptions:
    assert isinstance(page.options, BranchOptions), "the page is of this method"
    return page.options
