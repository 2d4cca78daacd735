"""A report: the writer's own lines and tables, and what should have stood in them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from textwrap import shorten

from exactopt.checking.findings import Findings, Mistake
from exactopt.document.blocks import (
    Block,
    Heading,
    Paragraph,
    conclude,
    say,
    warn,
)
from exactopt.document.message import Sentence, Words, verbatim
from exactopt.document.messages import checking as text
from exactopt.explain.linear.reasons import advice, grounds
from exactopt.explain.linear.tables import Layout
from exactopt.explain.written_tableau import cell_names, cost_owner, derivation, own_table
from exactopt.methods.linear.pivoting import Objection

_MOST_QUOTED = 40
_LONGEST_QUOTE = 160


def report(findings: Findings, hint: bool) -> Iterator[Block]:
    """With `hint`, it says only where the first mistake is."""
    yield _verdict(findings, hint)
    for (step, line), group in groupby(findings.mistakes[: 1 if hint else None], _place):
        mistakes = list(group)
        if step:
            yield Heading(text.TABLE(step=step), 2)
            yield own_table(*findings.tables[step - 1], mistakes)
        else:
            yield Heading(text.LINE(line=line), 2)
            yield say(verbatim(text=_typed(findings, line)))
        for mistake in mistakes:
            at_line = text.AT_LINE(line=mistake.line) if step else None
            yield say(where(mistake)) if hint else say(at_line, *message(mistake, findings))
    if findings.unjudged:
        yield from (Heading(text.UNJUDGED, 2), say(text.WHY_UNJUDGED))
        for line in findings.unjudged[:_MOST_QUOTED]:
            yield say(text.QUOTED(line=line, text=_typed(findings, line)))


def unjudged(findings: Findings) -> Sentence | None:
    """Which lines were not checked, in runs such as 3-7."""
    runs = [
        [line for _, line in run]
        for _, run in groupby(enumerate(findings.unjudged), lambda pair: pair[1] - pair[0])
    ]
    lines = ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
    if len(findings.unjudged) > 1:
        return text.SOME_UNJUDGED(count=len(findings.unjudged), lines=lines)
    return text.ONE_UNJUDGED(lines=lines) if lines else None


def _place(mistake: Mistake) -> tuple[int | None, int]:
    """The tableau that it is in, or else its line."""
    return (mistake.step, 0) if mistake.step and not mistake.words else (None, mistake.line)


def _typed(findings: Findings, line: int) -> str:
    return shorten(findings.typed.get(line, ""), _LONGEST_QUOTE, placeholder=" ...")


def message(mistake: Mistake, findings: Findings) -> list[Words]:
    cause = [text.LIKELY(cause=text.CAUSE[mistake.cause]())] if mistake.cause else []
    return [*_what_is_wrong(mistake, findings), *cause]


def where(mistake: Mistake) -> Sentence:
    if mistake.words:
        return text.HINT_LINE(line=mistake.line)
    if mistake.step is None:
        return text.HINT_ANSWER(line=mistake.line)
    if mistake.about == "cell":
        what = text.HINT_CELL(**cell_names(mistake))
    elif mistake.about in ("cost", "basic-cost"):
        what = text.HINT_COST(name=cost_owner(mistake))
    else:
        what = text.HINT_CHOICE[mistake.kind]()
    return text.HINT(step=mistake.step, line=mistake.line, what=what)


def _verdict(findings: Findings, hint: bool) -> Paragraph:
    count = len(findings.mistakes)
    if hint and count:
        return warn(*say(text.NOT_RIGHT, unjudged(findings)).sentences)
    answer = None if findings.answer_correct is None else text.ANSWER_IS[findings.answer_correct]
    if findings.verdict == "correct":
        correct = text.CORRECT_WHERE_CHECKED if findings.unjudged else text.VERDICT["correct"]
        return conclude(correct, answer, unjudged(findings))
    verdict = (
        text.MISTAKES(count=count)
        if count > 1
        else text.ONE_MISTAKE
        if count
        else text.VERDICT["incomplete"]
    )
    followed = (
        text.FOLLOWED if any(m.kind in ("setup", "arithmetic") for m in findings.mistakes) else None
    )
    return warn(*say(verdict, answer, followed, unjudged(findings)).sentences)


def _what_is_wrong(mistake: Mistake, findings: Findings) -> list[Words]:
    if mistake.words:
        return [mistake.words]
    found, expected = mistake.found or 0, mistake.expected or 0
    if isinstance(mistake.source, Objection):
        layout = _layout(mistake.source, mistake.sign)
        why = text.WRONG_PIVOT[mistake.kind](found=found, why=grounds(mistake.source, layout))
        return [why, *advice(mistake.source, layout)]
    if mistake.about == "cell":
        return [
            text.WRONG_CELL(found=found, expected=expected, **cell_names(mistake)),
            *derivation(mistake, expected),
        ]
    if mistake.about in ("cost", "basic-cost"):
        return [text.WRONG_COST(name=cost_owner(mistake), found=found, expected=expected)]
    if mistake.kind == "label":
        return [text.WRONG_LABEL(found=found, expected=expected)]
    if mistake.kind == "answer":
        return [
            text.WRONG_POINT[mistake.reason]
            if mistake.reason
            else text.WRONG_VALUE(found=found, expected=expected)
        ]
    claimed = text.STATUS[str(found)]()
    if expected == "unfinished":
        return [text.CONCLUSION_EARLY(found=claimed)]
    conclusion = text.CONCLUSION if findings.tables else text.CONCLUSION_ALONE
    return [conclusion(found=claimed, expected=text.SHOWN[str(expected)]())]


def _layout(objection: Objection, sign: int) -> Layout:
    """One that prints the objective row with the writer's sign."""
    if sign > 0:
        return Layout()
    return Layout("theta" if objection.tableau.sense == "max" else "matrix")
