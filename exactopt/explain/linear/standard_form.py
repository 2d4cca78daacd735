"""The standard form: a line for each change, and then the whole problem."""

from __future__ import annotations

from collections.abc import Iterator

from exactopt.document.blocks import Block, conclude, say
from exactopt.document.messages import linear as text
from exactopt.explain.linear.programs import (
    posed,
    row_changes,
    slack_changes,
    standard_block,
    variable_changes,
)
from exactopt.explain.page import Page
from exactopt.methods.linear.standard_form import StandardFormResult

TITLES = {"standard-form": text.STANDARD_FORM}


def question(result: StandardFormResult, page: Page) -> Iterator[Block]:
    yield from posed(result.form.program, page)
    if result.sense != result.form.program.sense:
        yield say(text.IN_SENSE(sense=result.sense))


def working(result: StandardFormResult, page: Page) -> Iterator[Block]:
    form = result.form
    changes = [*variable_changes(form), *slack_changes(form), *row_changes(form)]
    if result.sense != form.program.sense:
        changes.append(text.NEGATED_OBJECTIVE(old=form.program.sense, new=result.sense))
    return map(say, changes or [text.ALREADY_STANDARD()])


def answer(result: StandardFormResult, page: Page) -> Iterator[Block]:
    yield conclude(text.STANDARD_IS)
    yield standard_block(result.form, result.sense, result.costs, result.constant)
