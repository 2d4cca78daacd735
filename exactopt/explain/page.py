"""A result as a page: its title, the question, the working and the answer."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any, NamedTuple, Protocol, cast

from exactopt.document.blocks import Block, Document, Heading, essentials, say
from exactopt.document.formulas import Math, equals, listing, tex, vector
from exactopt.document.message import Message, prose
from exactopt.document.messages import common
from exactopt.methods.registry import Method
from exactopt.model.names import split_name
from exactopt.model.options import Options
from exactopt.model.problem import Problem
from exactopt.model.result import Result


@dataclass(frozen=True)
class Page:
    """What was asked. `chosen` says that the method was picked by the problem's shape."""

    method: Method
    problem: Problem
    options: Options
    chosen: bool = False

    @property
    def objective_name(self) -> str:
        if self.problem.objective and self.problem.objective.name:
            return self.problem.objective.name
        usual = "fzFZ" if self.options.style == "manual" else "zfZF"
        taken = (*self.problem.variables, *self.problem.parameters)
        return next((name for name in usual if name not in taken), "objective")

    def optimal_value(self, value: Math) -> Math:
        """`f_min = 36` as the manual has it, and `z = 36` under any other name."""
        name, objective = self.objective_name, self.problem.objective
        return equals(
            tex(rf"f_{{\{objective.sense}}}") if objective and name == "f" else name, value
        )


class Explainer(Protocol):
    """The module under `explain` that mirrors a method's module."""

    TITLES: Mapping[str, Message]

    def question(self, result: Any, page: Page) -> Iterable[Block]: ...
    def working(self, result: Any, page: Page) -> Iterable[Block]: ...
    def answer(self, result: Any, page: Page) -> Iterable[Block]: ...


def explainer_of(method: Method) -> Explainer:
    return cast(Explainer, import_module(f"exactopt.explain.{method.module}"))


class Sections(NamedTuple):
    method: Message
    question: list[Block]
    working: list[Block]
    answer: list[Block]


def sections(result: Result, page: Page) -> Sections:
    explainer = explainer_of(page.method)
    working = explainer.working(result, page)
    return Sections(
        explainer.TITLES[page.method.name],
        [*statement(page.options), *explainer.question(result, page)],
        essentials(working) if page.options.brief else list(working),
        list(explainer.answer(result, page)),
    )


def statement(options: Options) -> list[Block]:
    """The user's own words, in paragraphs."""
    paragraphs = re.split(r"\n\s*\n", options.statement) if options.statement else []
    return [say(prose(" ".join(paragraph.split()))) for paragraph in paragraphs]


def worked_solution(result: Result, page: Page) -> Document:
    options, (method, question, working, answer) = page.options, sections(result, page)
    blocks: list[Block] = [Heading(prose(options.title) if options.title else method, 1)]
    blocks += [Heading(common.PROBLEM), *question]
    if page.chosen:
        blocks.append(say(common.CHOSEN(method=method())))
    blocks += [Heading(method if options.title else common.SOLUTION), *working]
    return Document([*(essentials(blocks) if options.brief else blocks), *answer], options.lang)


def point_name(names: Sequence[str]) -> Math:
    """`x` for x1, ..., xn, and else the names as a vector."""
    stem = split_name(names[0])[0]
    is_run = len(stem) == 1 and list(names) == [f"{stem}{j}" for j in range(1, len(names) + 1)]
    return stem if is_run else vector(names)


def point(values: Mapping[str, Math]) -> Math:
    """`x = (4, 1, 9)`, or `chairs = 4, tables = 1`."""
    if isinstance(name := point_name(list(values)), str) and len(values) > 1:
        return equals(name, vector(values.values()))
    return listing((equals(name, value) for name, value in values.items()), r",\ ")
