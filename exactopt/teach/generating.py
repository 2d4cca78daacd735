"""`generate`: exercises of the same shape and the same difficulty as a given one."""

from __future__ import annotations

import math
import random
import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice
from typing import TypeVar

from exactopt.api.posing import Posed, pose
from exactopt.api.solving import solve_posed
from exactopt.document.messages import sheets as text
from exactopt.explain.linear.programs import program_block
from exactopt.methods.linear.pivoting import IllegalPivotError
from exactopt.methods.linear.standard_form import StandardForm
from exactopt.model.errors import InputError, OptionError
from exactopt.model.linear import LinearProgram, LinearRow, as_problem, is_linear, linear_program
from exactopt.model.result import Result
from exactopt.numbers.matrices import coprime
from exactopt.numbers.polynomial import rational
from exactopt.read.files import Readable
from exactopt.render.text import TextRenderer
from exactopt.teach.difficulty import denominators, outline, ties

T = TypeVar("T")
Figures = tuple[Fraction, ...]
"""The costs, and then each row with its right-hand side."""

_SMALL_DENOMINATOR = 6
_MOST_VARIANTS = 1000
_STRIDE = 60  # tries between one variant and the next, so that they are not near twins
_PATIENCE = 3000
_WRONG_OUTLINE = 50


def generate(
    exercise: Readable,
    /,
    n: int = 10,
    *,
    seed: int = 1,
    max_denominator: int | None = None,
    **options: object,
) -> str:
    """A sheet of `n` variants of a linear exercise. The same seed gives the same sheet.

    Each has the same method, status and number of pivots, no tie in choosing a pivot, and no
    denominator above `max_denominator`: by default the exercise's own largest, and at least 6.
    """
    if not 1 <= n <= _MOST_VARIANTS or (max_denominator is not None and max_denominator < 1):
        raise InputError(f"n must be from 1 to {_MOST_VARIANTS}, and max-denominator at least 1")
    posed = pose(exercise, options)
    page = posed.page
    if not is_linear(page.problem) or page.problem.parameters or page.problem.objective is None:
        raise InputError("variants are made only of linear programs with plain numbers")
    model = solve_posed(posed)._result
    largest = max_denominator or max(_SMALL_DENOMINATOR, *denominators(model), 1)
    search = _Search(
        posed, linear_program(page.problem), outline(model), largest, random.Random(seed)
    )
    found = list(islice(search.variants(model), n))
    if len(found) < n:
        cause = (
            f"only {len(found)} of {n} variants were found with the same steps, "
            f"no ties and denominators up to {largest}"
        )
        raise InputError(
            cause, hint="Ask for fewer, allow larger denominators, or try another seed."
        )
    return _sheet(posed, found)


@dataclass
class _Search:
    """A random walk that changes a figure or two at a time, and keeps to exercises that will do.

    Few exercises drawn afresh would do, but many of the neighbours of one that does.
    """

    posed: Posed
    program: LinearProgram
    outline: tuple[object, ...]
    largest: int
    rng: random.Random

    def variants(self, model: Result) -> Iterator[LinearProgram]:
        """Each differs from all before it in its answer, and in a third of its figures."""
        figures, choices = _figures(self.program), _choices(self.program)
        movable = [k for k, values in enumerate(choices) if len(values) > 1]
        faults, taken, answers = self._faults(model), [figures], {_answer(model)}
        idle = 0
        while movable and (idle := idle + 1) < _PATIENCE:
            changed = list(figures)
            for _ in range(self._pick((1, 1, 2, 2, 3))):
                k = self._pick(movable)
                changed[k] = self._pick(choices[k])
            program = _with_figures(self.program, changed)
            if not _rows_differ(program, self.program) or (result := self._solved(program)) is None:
                continue
            # While it is still looking for a first one, the walk may go uphill now and then.
            if (new := self._faults(result)) > faults and (
                not faults or self.rng.random() > math.exp(faults - new)
            ):
                continue
            figures, faults = tuple(changed), new
            distance = min(
                sum(a != b for a, b in zip(figures, other, strict=True)) for other in taken
            )
            is_fresh = _answer(result) is None or _answer(result) not in answers
            if not faults and is_fresh and idle > _STRIDE and 3 * distance >= len(movable):
                taken.append(figures)
                answers.add(_answer(result))
                idle = 0
                yield program

    def _pick(self, values: Sequence[T]) -> T:
        # Only `random` itself is promised to give the same numbers in every version of Python.
        return values[int(self.rng.random() * len(values))]

    def _solved(self, program: LinearProgram) -> Result | None:
        page = self.posed.page
        try:
            return page.method.run(as_problem(program), page.options)
        except (InputError, OptionError, IllegalPivotError):
            return None  # such as a given basis that these figures do not suit

    def _faults(self, result: Result) -> int:
        too_large = len({d for d in denominators(result) if d > self.largest})
        return _WRONG_OUTLINE * (outline(result) != self.outline) + ties(result) + too_large


def _figures(program: LinearProgram) -> Figures:
    rows = (entry for row in program.rows for entry in (*row.coefficients, row.rhs))
    return tuple(map(rational, (*program.costs, *rows)))


def _with_figures(program: LinearProgram, figures: Sequence[Fraction]) -> LinearProgram:
    rest, width = iter(figures), len(program.variables)
    costs = tuple(islice(rest, width))
    rows = tuple(
        LinearRow(tuple(islice(rest, width)), row.relation, next(rest)) for row in program.rows
    )
    return replace(program, costs=costs, rows=rows)


def _choices(program: LinearProgram) -> list[list[Fraction]]:
    """For each figure, those of the same sign and about the same size.

    A zero stays, and so does the 1 of a bound or of a column that can start the basis.
    """
    starters = {name for _, name in StandardForm.of(program).unit_columns()}
    costs = [rational(cost) for cost in program.costs]
    sides = [rational(row.rhs) for row in program.rows]
    choices = [_like(cost, costs) for cost in costs]
    for row, b in zip(program.rows, sides, strict=True):
        entries = [rational(entry) for entry in row.coefficients]
        is_bound = sum(map(bool, entries)) == 1
        for name, entry in zip(program.variables, entries, strict=True):
            is_fixed = abs(entry) == 1 and (is_bound or name in starters)
            choices.append([entry] if is_fixed else _like(entry, entries))
        choices.append(_like(b, sides, most=2))
    return choices


def _like(figure: Fraction, kin: Sequence[Fraction], most: int = 1) -> list[Fraction]:
    if not figure:
        return [figure]
    unit = Fraction(1, figure.denominator)
    while abs(figure) > 25 * unit or (
        all(not other % (10 * unit) for other in kin) and abs(figure) > 10 * unit
    ):
        unit *= 10 if not figure % (10 * unit) else 5 if not figure % (5 * unit) else 2
    size = round(abs(figure) / unit)
    reach = max(3, size // 2) * most
    return [
        (1 if figure > 0 else -1) * unit * k for k in range(max(1, size - reach), size + reach + 1)
    ]


def _rows_differ(program: LinearProgram, model: LinearProgram) -> bool:
    """False if two constraints have become parallel, which would look like a misprint."""

    def directions(rows: Sequence[LinearRow]) -> int:
        return len({coprime(row.coefficients) for row in rows})

    return directions(program.rows) >= directions(model.rows)


def _answer(result: Result) -> object:
    return result.x and (tuple(result.x.values()), result.objective)


def _sheet(posed: Posed, programs: Sequence[LinearProgram]) -> str:
    """The exercise's options become the sheet's. A statement with figures would now be wrong."""
    page = posed.page
    plain = TextRenderer(page.options.lang)
    settings = {key: s.value.text for key, s in posed.settings.items() if not s.may_be_title}
    told = settings.pop("statement", "")
    own = _lines({"statement": told}) if told and not re.search("[0-9]", told) else []
    name = page.problem.objective.name if page.problem.objective else None
    parts = ["\n".join(_lines({"method": page.method.name} | settings))]
    for number, program in enumerate(programs, 1):
        body = textwrap.dedent(plain.system(program_block(program, name)))
        parts.append("\n".join([f"title: {plain.words(text.VARIANT(number=number))}", *own, body]))
    return "\n---\n".join(parts) + "\n"


def _lines(settings: dict[str, str]) -> list[str]:
    return [
        f"{key}:" + ("\n  " if "\n" in value else " ") + value.replace("\n", "\n  ")
        for key, value in settings.items()
    ]
