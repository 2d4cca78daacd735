"""Linear programs on the page: as they were posed, and in standard form."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from exactopt.document.blocks import Block, Line, System, say, warn
from exactopt.document.formulas import Math, combination, equals, listing, related, tex
from exactopt.document.message import Sentence
from exactopt.document.messages import linear as text
from exactopt.explain.page import Page
from exactopt.methods.linear.endings import LinearResult
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.model.linear import SIGN_RELATION, LinearProgram, LinearRow, Sign
from exactopt.model.names import split_name
from exactopt.model.problem import Sense
from exactopt.numbers.polynomial import ZERO, Scalar

_LONG_RUN = 5


def question(result: LinearResult, page: Page) -> Iterator[Block]:
    yield from posed(result.program, page)


def posed(program: LinearProgram, page: Page) -> Iterator[Block]:
    """The problem as it was understood. A forgotten `x >= 0` shows as a free variable."""
    objective = page.problem.objective
    name = (
        page.objective_name
        if objective and (objective.name or page.options.style != "manual")
        else None
    )
    return stated(program, name, has_objective=objective is not None)


def stated(
    program: LinearProgram, name: Math | None = None, has_objective: bool = True
) -> Iterator[Block]:
    yield program_block(program, name, has_objective)
    free = [v for v, sign in zip(program.variables, program.signs, strict=True) if sign == "free"]
    if free:
        yield warn((text.FREE_MANY if free[1:] else text.FREE_ONE)(names=name_list(free)))


def program_block(
    program: LinearProgram, name: Math | None = None, has_objective: bool = True
) -> System:
    names = program.variables
    expression = combination(program.costs, names, program.constant)
    objective = (program.sense, equals(name, expression) if name else expression)
    signs = [
        related(name_list(signed), relation, 0)
        for sign, relation in SIGN_RELATION.items()
        if (signed := [v for v, own in zip(names, program.signs, strict=True) if own == sign])
    ]
    lines = [
        Line(combination(row.coefficients, names), row.relation, row.rhs) for row in program.rows
    ]
    return System(lines, names, objective if has_objective else None, signs)


def standard_block(
    form: StandardForm,
    sense: Sense,
    costs: Sequence[Scalar],
    constant: Scalar = ZERO,
    has_objective: bool = True,
) -> System:
    """The form's equations under any objective, over as many columns as there are costs."""
    width = len(costs)
    rows = tuple(LinearRow(row[:width], "=", b) for row, b in zip(form.rows, form.rhs, strict=True))
    names = tuple(shown_names(form).values())[:width]
    signs: list[Sign] = ["nonnegative"] * width
    program = LinearProgram(sense, names, tuple(costs), rows, tuple(signs), constant)
    return program_block(program, has_objective=has_objective)


def standardising(form: StandardForm, has_objective: bool = True) -> Iterator[Block]:
    """The changes in a sentence or two, and the problem that they give."""
    kinds = {form.program.rows[i].relation for i in form.slacks}
    added = text.ONLY_SLACKS if kinds == {"<="} else text.SLACKS
    slacks = (
        slack_changes(form)
        if len(form.slacks) < 2
        else [added(names=name_list(form.slacks.values()))]
    )
    if changes := [*variable_changes(form), *slacks, *row_changes(form)]:
        program = form.program
        costs = form.costs[: len(form.columns) - len(form.artificials)]
        yield say(*changes)
        yield standard_block(form, program.sense, costs, program.constant, has_objective)
    else:
        yield say(text.ALREADY_STANDARD)


def variable_changes(form: StandardForm) -> Iterator[Sentence]:
    for name, part in form.parts.items():
        if len(part) == 2:
            yield text.SPLIT(name=name, pair=listing(part, " - "))
        elif part[name] < 0:
            yield text.TURNED(name=name, new=f"{name}'")


def slack_changes(form: StandardForm) -> Iterator[Sentence]:
    for i, name in form.slacks.items():
        yield (text.SLACK if form.program.rows[i].relation == "<=" else text.SURPLUS)(
            name=name, row=i + 1
        )


def row_changes(form: StandardForm) -> Iterator[Sentence]:
    return (text.NEGATED_ROW(row=i + 1) for i in sorted(form.negated_rows))


def shown_names(form: StandardForm) -> dict[str, str]:
    """Each column as it is printed: one that was turned round has a prime."""
    turned = {name for name, part in form.parts.items() if part.get(name) == -1}
    return {name: f"{name}'" if name in turned else name for name in form.columns}


def name_list(names: Iterable[str]) -> Math:
    """The names, with a long run cut down to `x1, ..., x9`."""

    def run_of(item: tuple[int, str]) -> tuple[str, int]:
        stem, number = split_name(item[1])
        return stem, int(number or 0) - item[0]

    items: list[Math] = []
    for _, members in groupby(enumerate(names), run_of):
        run = [name for _, name in members]
        items += run if len(run) <= _LONG_RUN else [run[0], tex(r"\dots"), run[-1]]
    return listing(items)
