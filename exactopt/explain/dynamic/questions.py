"""Each kind of exercise as it was posed."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from exactopt.document.blocks import Block, Cell, Illustration, Line, System, listed, say
from exactopt.document.formulas import Math, braces, combination, equals, listing, related, tex
from exactopt.document.messages import dynamic as text
from exactopt.explain.dynamic.network import drawn, is_drawable
from exactopt.explain.dynamic.notation import applied, shown, written
from exactopt.explain.linear.programs import name_list
from exactopt.explain.page import Page
from exactopt.methods.dynamic.results import DynamicResult
from exactopt.model.allocation import Allocation, Knapsack
from exactopt.model.inventory import Inventory
from exactopt.model.names import natural_order
from exactopt.model.process import Process
from exactopt.model.routes import Network


def question(result: DynamicResult, page: Page) -> Iterator[Block]:
    match problem := result.typed or result.problem:
        case Network():
            yield from _route(problem)
        case Allocation():
            yield from _program(problem, page)
        case Knapsack():
            yield from _returns(problem)
        case Inventory():
            yield from _production(problem)
        case Process():
            yield from _process(problem, page)
    yield say(text.USE[problem.direction])


def _route(problem: Network) -> Iterator[Block]:
    yield say(text.FIND_ROUTE[problem.sense](start=shown(problem.start), end=shown(problem.end)))
    leaving = defaultdict(list)
    for arc in problem.arcs:
        leaving[arc.tail].append(tex(r"@head\ (@length)", head=shown(arc.head), length=arc.length))
    order = sorted(natural_order(leaving), key=lambda name: problem.levels.get(name, 0))
    rows = [[shown(name), listing(leaving[name], r",\ ")] for name in order]
    yield listed([text.FROM, text.ARCS], rows, rules=(1,))
    if is_drawable(problem):
        yield Illustration(partial(drawn, problem))


def _program(problem: Allocation, page: Page) -> Iterator[Block]:
    names, program = problem.variables, problem.program
    lines = [Line(combination(r.coefficients, names), r.relation, r.rhs) for r in program.rows]
    closing: list[Math] = []
    if signed := [n for n, sign in zip(names, program.signs, strict=True) if sign != "free"]:
        closing.append(related(name_list(signed), ">=", 0))
    if problem.binary:
        closing.append(related(name_list(problem.binary), r"\in", braces((0, 1))))
    name, objective = page.problem.required_objective().name, written(problem.objective)
    yield System(
        lines, names, (problem.sense, equals(name, objective) if name else objective), closing
    )
    if len(page.problem.domains) > len(problem.binary):
        yield say(text.WHOLE)


def _returns(problem: Knapsack) -> Iterator[Block]:
    yield say(
        text.SHARE_OUT[problem.relation](total=problem.total),
        text.RETURNS,
        text.AIM[problem.sense](whole=(text.PRODUCT if problem.is_product else text.SUM)()),
    )
    rows = [[applied(f"v{k}", "x"), *row.values()] for k, row in enumerate(problem.returns, 1)]
    yield listed(["x", *problem.returns[0]], rows, rules=(1,))


def _production(problem: Inventory) -> Iterator[Block]:
    closing = text.CLOSING(closing=problem.closing) if problem.closing else None
    yield say(text.PLAN(opening=problem.opening), closing)
    given = {name: row for name in text.FIGURES if (row := getattr(problem, name))}
    head: list[Cell] = [text.PERIOD, *(text.FIGURES[name] for name in given)]
    rows = list(zip(range(1, problem.count + 1), *given.values(), strict=True))
    yield listed(head, rows, rules=(1,))


def _process(problem: Process, page: Page) -> Iterator[Block]:
    start, following = equals("s1", problem.start), written(problem.transition)
    yield say(text.PROCESS(count=problem.count, start=start, following=following))
    lines = [Line(written(c.left), c.relation, written(c.right)) for c in page.problem.constraints]
    yield System(lines, objective=(problem.sense, written(problem.earns)))
