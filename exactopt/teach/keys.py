"""`key`: an exam paper, its answer key, or its short answers, from one sheet."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal

from exactopt.api.printable import Printable
from exactopt.api.sheets import open_sheet
from exactopt.api.solution import Solution
from exactopt.api.solving import solve_posed
from exactopt.document.blocks import Block, Document, Heading, demoted, say
from exactopt.document.message import Words, prose
from exactopt.document.messages import sheets as text
from exactopt.explain.marks import marks_in_words, with_marks
from exactopt.explain.page import Page, Sections, sections, statement
from exactopt.model.errors import InputError
from exactopt.model.options import Options
from exactopt.model.rubric import Rubric, as_decimal
from exactopt.numbers.approximate import rounded
from exactopt.read.files import Readable, load, read_text
from exactopt.read.rubric import read_rubric
from exactopt.render.json import SCHEMA

Part = Literal["key", "questions", "answers"]


class Key(Printable):
    """`solutions` holds a `Solution` for each exercise of the sheet.

    >>> sheet = "title: Quiz\\n---\\nmax x1; x1 <= 3\\n---\\nmin x1; x1 <= 3"
    >>> print(key(sheet, answers=True).to_markdown())  # doctest: +ELLIPSIS
    # Quiz: answers
    <BLANKLINE>
    ## Exercise 1
    <BLANKLINE>
    **Answer: the optimal point is $x_1 = 3$, ...
    """

    def __init__(
        self,
        solutions: Sequence[Solution],
        options: Options,
        part: Part,
        rubric: Rubric | None,
        preamble: str | None,
    ) -> None:
        self.solutions = tuple(solutions)
        self._page_options, self._part, self._rubric, self._preamble = (
            options,
            part,
            rubric,
            preamble,
        )

    def to_dict(self) -> dict[str, Any]:
        """Every solution in full, whichever part is printed."""
        exercises = [solution.to_dict() for solution in self.solutions]
        return {"schema": SCHEMA, "title": self._options.title, "exercises": exercises}

    def to_moodle(self, **options: object) -> str:
        """Moodle XML: a question for each exercise, with its worked solution as feedback."""
        return self._written("moodle", False, options)

    def __repr__(self) -> str:
        return f"<Key of {len(self.solutions)} exercises>"

    @property
    def _options(self) -> Options:
        return self._page_options

    def _written(self, format: str, fragment: bool, keywords: dict[str, object]) -> str:
        if format != "moodle":
            return super()._written(format, fragment, keywords)
        from exactopt.render.moodle import Question, moodle

        options, questions = self._with(keywords), []
        for number, (solution, page) in enumerate(self._pages(options), 1):
            parts = sections(solution._result, page)
            value, choices = _moodle_answer(solution)
            task = text.GIVE_VALUE if value is not None else text.GIVE_STATUS if choices else None
            asked = [*_question(parts, page), *([say(task)] if task else [])]
            grade = as_decimal(page.options.points or Fraction(1))
            questions.append(
                Question(
                    _name(number, page, None),
                    asked,
                    [*parts.working, *parts.answer],
                    grade,
                    value,
                    choices,
                )
            )
        return moodle(options.title, questions, options.lang)

    def _document(self, options: Options) -> Document:
        title: Words = text.TITLE[self._part]
        if options.title:
            title = prose(options.title)
            title = (
                text.TITLED(title=title, part=text.PART[self._part]())
                if self._part in text.PART
                else title
            )
        blocks: list[Block] = [Heading(title, 1), *statement(options)]
        pages = list(self._pages(options))
        rubrics = [self._rubric_for(page) for _, page in pages]
        if len(pages) > 1 and all(rubrics):
            total = sum((rubric.total for rubric in rubrics if rubric), Fraction())
            blocks.append(say(text.IN_ALL(marks=marks_in_words(total))))
        for number, ((solution, page), rubric) in enumerate(zip(pages, rubrics, strict=True), 1):
            blocks.append(Heading(_name(number, page, rubric), 2))
            blocks += self._exercise(sections(solution._result, page), page, rubric)
        return Document(blocks, options.lang, self._preamble)

    def _exercise(self, parts: Sections, page: Page, rubric: Rubric | None) -> Iterator[Block]:
        working, answer = demoted(parts.working), demoted(parts.answer)
        if self._part == "answers":
            yield from answer
        elif self._part == "questions":
            yield from _question(parts, page)
        else:
            yield from parts.question
            yield Heading(text.SOLVED_BY(method=parts.method()), 3)
            yield from (with_marks(working, answer, rubric) if rubric else [*working, *answer])

    def _pages(self, options: Options) -> Iterator[tuple[Solution, Page]]:
        """With the style and brevity that this printing asks for, where the sheet's differ."""
        asked = {name: getattr(options, name) for name in ("style", "brief")}
        changed = {
            name: value for name, value in asked.items() if value != getattr(self._options, name)
        }
        for solution in self.solutions:
            yield (
                solution,
                replace(solution._page, options=replace(solution._page.options, **changed)),
            )

    def _rubric_for(self, page: Page) -> Rubric | None:
        points = page.options.points
        return (self._rubric or Rubric()).scaled_to(points) if points else self._rubric


def key(
    sheet: Readable,
    /,
    *,
    questions: bool = False,
    answers: bool = False,
    rubric: Readable | Mapping[str, object] | None = None,
    preamble: Readable | None = None,
    **options: object,
) -> Key:
    """The answer key of a sheet; or the paper alone with `questions`, or the `answers` alone.

    `preamble` is LaTeX of the teacher's own. Other keywords override the options of the sheet.
    """
    if questions and answers:
        raise InputError(
            "the questions and the answers are two documents", hint="Ask for one at a time."
        )
    own = None if preamble is None else read_text(load(preamble), lambda source: source.text)
    marking = None if rubric is None else read_rubric(rubric)
    opened = open_sheet(sheet, options, solve_posed)
    part: Part = "questions" if questions else "answers" if answers else "key"
    written = Key(opened.items, opened.options, part, marking, own)
    written.warnings = opened.warnings
    return written


def _name(number: int, page: Page, rubric: Rubric | None) -> Words:
    title = text.NAMED(title=prose(page.options.title)) if page.options.title else ""
    points = text.POINTS(marks=marks_in_words(rubric.total)) if rubric else ""
    return text.EXERCISE(number=number, title=title, points=points)


def _question(parts: Sections, page: Page) -> list[Block]:
    return [*parts.question, *([] if page.chosen else [say(text.USE(method=parts.method()))])]


def _moodle_answer(solution: Solution) -> tuple[Decimal | None, dict[Words, bool]]:
    """What Moodle can mark by itself: the optimal value, or the lack of one."""
    if solution.status in ("infeasible", "unbounded"):
        return None, {words: status == solution.status for status, words in text.STATUS.items()}
    value: Any = solution.objective if solution.status == "optimal" else None
    if getattr(value, "is_number", False):
        value = Decimal(str(value.evalf(20)))
    return rounded(value, 15).normalize() if isinstance(value, Fraction | Decimal) else None, {}
