"""A written linear program against the right one, whatever the order and the scale of its rows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import zip_longest

from exactopt.checking.model_working import Free, Model, Word, line
from exactopt.checking.paper import Paper
from exactopt.document.formulas import Math, related
from exactopt.document.messages.checks import programs as text
from exactopt.methods.linear.dual import WrittenProgram
from exactopt.model.figures import Figure
from exactopt.model.linear import Equation, LinearProgram, Sign
from exactopt.model.outcomes import are_met
from exactopt.model.problem import OPPOSITE, REVERSED, Relation
from exactopt.numbers.polynomial import ONE, coefficient, symbols_of, terms_of
from exactopt.read.programs import StatedProgram, StatedRow

_SIGN_WORDS = {"nonnegative": ">= 0", "nonpositive": "<= 0", "free": "free"}


def judge_program(
    paper: Paper, stated: StatedProgram, right: LinearProgram, columns: Sequence[str | None] = ()
) -> bool:
    """Whether it is complete. Beside a line that could not be read, nothing is called missing.

    `right` is in the writer's own variables, and `columns` name its rows in the report.
    """
    paper.take(*stated.lines)
    is_whole = not any(name in other.text for other in stated.unread for name in right.variables)
    if stated.objective:
        _judge_objective(paper, stated, right)
    wanted = WrittenProgram(program=right).constraints
    missing = [
        (column, equation)
        for equation, column in zip_longest(wanted, columns)
        if not any(_states(row, equation) for row in stated.rows) and not _is_idle(equation)
    ]
    spare = [row for row in stated.rows if not any(_states(row, e) for e in wanted)]
    signs = _signs(spare, right, [equation for _, equation in missing])
    wrong = [row for row in spare if row not in signs.values() and not _is_true_sign(row, right)]
    paper.figures += len(wanted) + len(right.variables)
    for row, lacking in zip_longest(wrong, missing):
        if row or is_whole:
            _fault_constraint(paper, stated, row, *(lacking or (None, None)))
    given = {sign_in(row.equation) for row in stated.rows}
    pairs = list(zip(right.variables, right.signs, strict=True))
    unsigned = {name for name, sign in pairs if sign != "free" and (name, sign) not in given}
    for name, sign in pairs:
        if name in signs or (is_whole and name in unsigned):
            _fault_sign(paper, stated, signs.get(name), name, sign)
    return bool(stated.objective) and (is_whole or not (missing or unsigned))


def is_multiple(gap: Figure, relation: str, right: Equation) -> bool:
    """Whether `gap relation 0` is the right relation, multiplied through."""
    target = right.left - right.right
    ratios = (coefficient(gap.value, *m) / a for m, a in terms_of(target).items())
    return any(
        factor
        and relation == (right.relation if factor > 0 else REVERSED[right.relation])
        and gap.agrees(factor * target)
        for factor in dict.fromkeys((ONE, -ONE, *ratios))
    )


def sign_in(equation: Equation) -> tuple[str, Sign] | None:
    """The variable and its sign, if that is all the relation says."""
    match list(terms_of(equation.left - equation.right).items()):
        case [((name,), factor)] if equation.relation in ("<=", ">="):
            return name, "nonnegative" if (factor > 0) == (
                equation.relation == ">="
            ) else "nonpositive"
    return None


def model_program(program: LinearProgram) -> Model:
    written = WrittenProgram(program=program)
    yield line("{} {}", Word(program.sense, [OPPOSITE[program.sense]]), written.objective)
    for i, row in enumerate(written.constraints):
        if symbols_of(row.left):
            others: list[Relation] = ["<="] if row.relation == "=" else ["="]
            sides = Free(row.left), Word(row.relation, others), row.right
            yield line(("     " if i else "s.t. ") + "{} {} {}", *sides)
        elif not _is_idle(row):
            yield line(f"     0 {program.variables[0]} {{}} {{}}", Free(row.relation), row.right)
    implied = {found[0] for row in written.constraints if (found := sign_in(row))}
    for name, sign in written.signs.items():
        wrong = [] if name in implied else [">= 0" if sign == "free" else "free"]
        yield line(f"     {name} {{}}", Word(_SIGN_WORDS[sign], wrong))


def _states(row: StatedRow, equation: Equation) -> bool:
    return is_multiple(row.gap, row.equation.relation, equation)


def _is_idle(equation: Equation) -> bool:
    """Such as 0 <= 3, which nobody writes down."""
    return isinstance(equation.left - equation.right, Fraction) and are_met([equation], {})


def _is_true_sign(row: StatedRow, right: LinearProgram) -> bool:
    return sign_in(row.equation) in set(zip(right.variables, right.signs, strict=True))


def _signs(
    spare: Sequence[StatedRow], right: LinearProgram, missing: Iterable[Equation]
) -> dict[str, StatedRow]:
    """The wrong sign of each variable that has one.

    A constraint may look like a sign, and then a wrong sign is an attempt at that constraint.
    """
    awaited = {found[0] for equation in missing if (found := sign_in(equation))}
    return {
        name: row
        for name, row in _signed(spare)
        if name in right.variables and name not in awaited and not _is_true_sign(row, right)
    }


def _signed(rows: Iterable[StatedRow]) -> Iterator[tuple[str, StatedRow]]:
    return ((found[0], row) for row in rows if (found := sign_in(row.equation)))


def _judge_objective(paper: Paper, stated: StatedProgram, right: LinearProgram) -> None:
    assert stated.objective is not None, "only what is written is judged"
    at, sense, figure = stated.objective.line, stated.objective.sense, stated.objective.figure
    words = text.WRONG_SENSE(found=sense, expected=right.sense)
    paper.require(sense == right.sense, "sense", at, words, found=sense, expected=right.sense)
    objective = WrittenProgram(program=right).objective
    # A constant moves no optimum, and the books leave it out.
    is_right = figure.agrees(objective) or figure.agrees(objective - right.constant)
    words = text.WRONG_OBJECTIVE(found=figure.value, expected=objective)
    paper.require(is_right, "objective", at, words, found=figure.value, expected=objective)


def _fault_constraint(
    paper: Paper,
    stated: StatedProgram,
    row: StatedRow | None,
    column: str | None,
    expected: Equation | None,
) -> None:
    found = row.equation if row else None
    what = text.CONSTRAINT_OF(name=column) if column else text.CONSTRAINT()
    if found and expected:
        words = text.WRONG_CONSTRAINT(what=what, found=as_math(found), expected=as_math(expected))
    elif expected:
        words = text.MISSING_CONSTRAINT(what=what, expected=as_math(expected))
    elif found:
        words = text.EXTRA_CONSTRAINT(found=as_math(found))
    at = row.line if row else stated.lines[-1]
    paper.fault("constraint", at, words, column=column, found=found, expected=expected)


def _fault_sign(
    paper: Paper, stated: StatedProgram, row: StatedRow | None, name: str, sign: Sign
) -> None:
    _, found = (sign_in(row.equation) if row else None) or (name, "free")
    mentions = (line for line in reversed(stated.lines) if line.says(rf"\b{name}\b"))
    at = row.line if row else next(mentions, stated.lines[-1])
    words = text.WRONG_SIGN(name=name, found=text.SIGN[found](), expected=text.SIGN[sign]())
    paper.fault("sign", at, words, column=name, found=found, expected=sign)


def as_math(equation: Equation) -> Math:
    return related(equation.left, equation.relation, equation.right)
