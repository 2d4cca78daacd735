"""A standard form, whose added variables may have any names."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import cast

from exactopt.checking.answer import share
from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model
from exactopt.checking.paper import Paper
from exactopt.checking.programs import judge_program, model_program, sign_in
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import programs as text
from exactopt.explain.page import Page
from exactopt.methods.linear.dual import WrittenProgram
from exactopt.methods.linear.standard_form import StandardFormOptions, StandardFormResult
from exactopt.model.linear import LinearProgram
from exactopt.model.names import natural_order
from exactopt.model.problem import Sense
from exactopt.numbers.polynomial import (
    ONE,
    Scalar,
    coefficient,
    rational,
    substitute,
    symbol,
    symbols_of,
    terms_of,
)
from exactopt.read.programs import StatedProgram, read_programs, rows_in
from exactopt.read.script import Line

_MOST_SEARCHED = 12


@dataclass
class Standardised(Scheme):
    """Unless the exercise asks for a `sense`, either will do."""

    result: StandardFormResult
    sense: Sense | None

    missing = "no problem with equations is written down"

    def judge(self, paper: Paper) -> Conclusion:
        substitutions = [at for at in paper.open_lines if self._is_substitution(at)]
        programs = read_programs([at for at in paper.open_lines if at not in substitutions])
        # The exercise may have been copied out first.
        stated = next((p for p in reversed(list(programs)) if self._is_comparable(p)), None)
        finished = False
        if stated:
            names = self._names(stated)
            finished = judge_program(paper, stated, self._right(stated, names))
            paper.take(*(at for at in substitutions if self._holds(at, names)))
        return Conclusion(
            finished=finished,
            answer_correct=False if paper.mistakes else finished or None,
            progress=ONE if finished else share(1, 2),
        )

    def model(self) -> Model:
        yield text.STANDARD_FORM
        yield from model_program(self.result.form.as_program(self.result.sense))

    def _is_substitution(self, at: Line) -> bool:
        """Such as x3 = x4 - x5, or x1' = -x1."""
        replaced = self.result.substitutions.keys()
        rows = [(row.equation, symbols_of(row.equation.left)) for row in rows_in(at)]
        return bool(rows) and all(
            equation.relation == "="
            and not equation.right
            and len(names) <= 3
            and len(own := names.intersection(self.result.form.program.variables)) == 1
            and own <= replaced
            for equation, names in rows
        )

    def _is_comparable(self, stated: StatedProgram) -> bool:
        """A writer may shift a variable by its bound, or eliminate a free one, and lose a row."""
        form = self.result.form
        rows = [row for row in stated.rows if not sign_in(row.equation)]
        has_bound = any(sum(map(bool, row.coefficients)) == 1 for row in form.program.rows)
        may_shrink = has_bound or "free" in form.program.signs
        is_smaller = len(rows) < len(form.rows) and len(stated.variables) < len(form.columns)
        return not (may_shrink and is_smaller)

    def _names(self, stated: StatedProgram) -> dict[str, str]:
        """The writer's name for each column: those that leave the fewest wrong terms."""
        form = self.result.form
        kept = [x for x in form.program.variables if x not in self.result.substitutions]
        added = [column for column in form.columns if column not in kept]
        written = natural_order(set(stated.variables).difference(kept))

        def mistakes(order: Sequence[str]) -> int:
            return _wrong_terms(stated, self._right(stated, dict(zip(added, order, strict=False))))

        spare = [name for name in added if name not in written]
        in_objective = symbols_of(stated.objective.figure.value) if stated.objective else set()
        guesses = [
            [*written, *spare][: max(len(added), len(written))],
            [*sorted(written, key=lambda name: name not in in_objective), *spare],
            *([added] if set(written) <= set(added) else []),
        ]
        order = min(guesses, key=mistakes)
        while (count := mistakes(order)) and len(order) <= _MOST_SEARCHED:
            if not (better := next((o for o in _swaps(order) if mistakes(o) < count), None)):
                break
            order = better
        return dict(zip(added, order, strict=False))

    def _right(self, stated: StatedProgram, names: Mapping[str, str]) -> LinearProgram:
        """A row that is multiplied through may still have its slack with the factor 1."""
        form = self.result.form.renamed({c: names.get(c, c) for c in self.result.columns})
        own = stated.objective.sense if stated.objective else self.result.sense
        right = form.as_program(self.sense or own)
        if self.sense and own != self.sense:  # the costs then go with the sense as written
            right = replace(form.as_program(own), sense=self.sense)
        rows = list(right.rows)
        for i, slack in form.slacks.items():
            entries = dict(zip(form.columns, rows[i].coefficients, strict=True))
            for row in stated.rows:
                gap, factor = row.gap.value, coefficient(row.gap.value, slack)
                scales = {coefficient(gap, x) / a for x, a in entries.items() if a and x != slack}
                if factor and len(scales) == 1 and (scale := scales.pop()):
                    entries[slack] *= abs(rational(factor / scale / entries[slack]))
            rows[i] = replace(rows[i], coefficients=tuple(entries.values()))
        return replace(right, rows=tuple(rows))

    def _holds(self, at: Line, names: Mapping[str, str]) -> bool:
        meanings = {column: symbol(name) for column, name in names.items()}
        due = {x: substitute(value, meanings) for x, value in self.result.substitutions.items()}
        return not any(substitute(row.gap.value, due) for row in rows_in(at))


def _wrong_terms(stated: StatedProgram, right: LinearProgram) -> int:
    def off(written: Scalar, due: Scalar) -> int:
        ratios = (coefficient(written, *monomial) / a for monomial, a in terms_of(due).items())
        return min(len(terms_of(written - k * due)) for k in {ONE, *filter(None, ratios)})

    due = WrittenProgram(program=right)
    wrong = len(terms_of(stated.objective.figure.value - due.objective)) if stated.objective else 0
    rows = [row.gap.value for row in stated.rows if not sign_in(row.equation)]
    return wrong + sum(
        min((off(row, own.left - own.right) for row in rows), default=0) for own in due.constraints
    )


def _swaps(order: Sequence[str]) -> Iterator[list[str]]:
    for i, j in combinations(range(len(order)), 2):
        swapped = list(order)
        swapped[i], swapped[j] = order[j], order[i]
        yield swapped


def scheme(result: StandardFormResult, page: Page) -> Scheme:
    return Standardised(result, cast(StandardFormOptions, page.options).sense)
