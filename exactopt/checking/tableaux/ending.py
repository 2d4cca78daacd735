"""Judging the answer: against the truth, and against what the last table shows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from exactopt.checking.findings import Cause, Mistake
from exactopt.checking.tableaux.follow_through import JudgedTable
from exactopt.methods.linear.dual_simplex import at_least_m
from exactopt.methods.linear.endings import LinearResult
from exactopt.methods.linear.tableau import Tableau
from exactopt.model.errors import InputError
from exactopt.model.figures import Figure, is_number
from exactopt.model.working import WrittenAnswer
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import ZERO, Scalar


@dataclass(frozen=True)
class Reading:
    """What one version of the last table shows."""

    status: str | None
    point: Vector
    value: Scalar


@dataclass(frozen=True)
class Ending:
    """`finished` says that the working shows the status that the answer claims."""

    answer_correct: bool | None
    finished: bool
    mistakes: Sequence[Mistake] = ()


def judge_ending(
    answer: WrittenAnswer | None, last: JudgedTable | None, solved: LinearResult, flawless: bool
) -> Ending:
    """In a `flawless` working, what was rightly read off is right, however rounding has drifted."""
    readings = [_reading(last, tableau) for tableau in last.readings] if last else []
    true = readings[-1] if last and last.stage.true else None
    sound = bool(flawless and true and _is_right(_as_answer(true), solved, None))
    if answer is None:
        shown = next((reading for reading in readings if reading.status), None)
        if shown is None:
            return Ending(None, finished=False)
        right = sound or _is_right(_as_answer(shown), solved, true)
        return Ending(right, finished=right or not flawless)

    claim = _Claim(answer.status, _point(answer, last, solved), answer.value)
    shows_it = any(reading.status == answer.status for reading in readings)
    if _is_right(claim, solved, true):
        return Ending(True, finished=shows_it or not last)
    if not shows_it and (last or answer.status != solved.status):
        expected = (readings[0].status or "unfinished") if last else solved.status
        mistake = Mistake(
            kind="conclusion", found=answer.status, expected=expected, line=answer.place.line
        )
        return Ending(False, finished=False, mistakes=[mistake])
    mistakes = list(_misreadings(claim, readings, solved, answer.place.line))
    right = sound and not mistakes
    return Ending(right, finished=right or bool(mistakes) or not flawless, mistakes=mistakes)


@dataclass(frozen=True)
class _Claim:
    status: str | None
    point: Sequence[Figure] | None
    value: Figure | None

    def is_at(self, point: Vector) -> bool:
        return all(
            figure.agrees(entry) for figure, entry in zip(self.point or (), point, strict=False)
        )

    @property
    def exact_point(self) -> Vector:
        return tuple(figure.value for figure in self.point or ())


def _as_answer(reading: Reading) -> _Claim:
    return _Claim(reading.status, [Figure(entry) for entry in reading.point], Figure(reading.value))


def _reading(last: JudgedTable, tableau: Tableau) -> Reading:
    stage = last.stage
    status = stage.rules.shows(tableau)
    if stage.bound and status == "optimal" and tableau.ratios(stage.bound):
        tableau = at_least_m(tableau, stage.bound)
    form = stage.truth.form
    point = form.restore(tableau.solution)
    value = form.program.value(point) if stage.aim == "phase-one" else tableau.value
    return Reading(status, point, value)


def _point(
    answer: WrittenAnswer, last: JudgedTable | None, solved: LinearResult
) -> list[Figure] | None:
    """A variable that is left out is 0, unless the columns that stand for it are given."""
    if (written := answer.point) is None:
        return None
    figures = written.values()
    if not all(map(is_number, figures)) and not all(isinstance(f.value, Scalar) for f in figures):
        hint = "Write each entry like 3/2 or 2M - 1."
        raise InputError("this point mixes a letter with what is no fraction", answer.place, hint)

    def entry(name: str) -> Figure:
        part = last.stage.truth.form.parts[name] if last else {}
        given = [(written[column], sign) for column, sign in part.items() if column in written]
        value = sum((sign * figure.value for figure, sign in given), ZERO)
        return written.get(name) or Figure(value, sum((figure.slack for figure, _ in given), ZERO))

    return [entry(name) for name in solved.program.variables]


def _is_right(claim: _Claim, solved: LinearResult, true: Reading | None) -> bool:
    if claim.status != "optimal" or solved.status != "optimal":
        return claim.status == solved.status
    return _has_optimal_point(claim, solved, true) and (
        not claim.value or claim.value.agrees(solved.objective)
    )


def _has_optimal_point(claim: _Claim, solved: LinearResult, true: Reading | None) -> bool:
    """Any optimum will do, and so will a known one, rounded."""
    program = solved.program
    if claim.point is None:
        return True
    if solved.status != "optimal":
        return False
    known = [
        solved.point,
        *([solved.alternative.point] if solved.alternative else []),
        *([true.point] if true else []),
    ]
    candidates = [claim.exact_point, *filter(claim.is_at, known)]
    return any(program.value(x) == solved.objective and program.is_feasible(x) for x in candidates)


def _misreadings(
    claim: _Claim, readings: Sequence[Reading], solved: LinearResult, line: int
) -> Iterator[Mistake]:
    program = solved.program
    read_off = [reading for reading in readings if claim.is_at(reading.point)]
    if claim.point and not read_off and not _has_optimal_point(claim, solved, None):
        is_feasible = program.is_feasible(claim.exact_point)
        yield Mistake(
            kind="answer",
            column="x",
            reason="not-optimal" if is_feasible else "infeasible",
            line=line,
        )
    values = [program.value(claim.exact_point)] if claim.point else []
    values += [reading.value for reading in readings] + [
        program.value(reading.point) for reading in read_off
    ]
    values += [solved.objective] if solved.status == "optimal" else []
    if claim.value and not any(map(claim.value.agrees, values)):
        cause: Cause | None = "sign" if claim.value.agrees(-values[0]) else None
        yield Mistake(
            kind="answer",
            column="f",
            found=claim.value.value,
            expected=values[0],
            cause=cause,
            line=line,
        )
