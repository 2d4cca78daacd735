"""A dual problem, in variables of any name, of which each may stand for minus the usual one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from exactopt.checking.answer import share
from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model
from exactopt.checking.paper import Paper
from exactopt.checking.programs import judge_program, model_program, sign_in
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import programs as text
from exactopt.explain.page import Page
from exactopt.methods.linear.dual import DualResult, dual_of, with_rows_turned
from exactopt.model.linear import LinearProgram
from exactopt.model.names import split_name
from exactopt.numbers.polynomial import ONE, coefficient
from exactopt.read.programs import StatedProgram, read_programs

_MOST_SEARCHED = 7


@dataclass(frozen=True)
class OwnDual:
    """The right dual in the writer's names, for the primal with the `turned` rows negated."""

    program: LinearProgram
    turned: Collection[int] = ()
    is_complete: bool = False


@dataclass
class Dual(Scheme):
    primal: LinearProgram
    missing = "no problem is written down"

    def judge(self, paper: Paper) -> Conclusion:
        programs = list(read_programs(paper.open_lines))
        # The primal may have been copied out or rewritten beside it.
        candidates = [stated for stated in programs if self.is_in_new_names(stated)] or programs
        finished = bool(candidates) and self.judge_stated(paper, candidates[-1]).is_complete
        return Conclusion(
            finished=finished,
            answer_correct=False if paper.mistakes else finished or None,
            progress=ONE if finished else share(1, 2),
        )

    def model(self) -> Model:
        yield text.GUIDE
        yield from model_program(dual_of(self.primal))

    def is_in_new_names(self, stated: StatedProgram) -> bool:
        return not set(self.primal.variables).issubset(stated.variables)

    def judge_stated(self, paper: Paper, stated: StatedProgram) -> OwnDual:
        usual = dual_of(self.primal)
        names = _names(stated.variables, usual.variables)
        stated = stated.within(names)

        def judge(draft: Paper, turned: Collection[int]) -> OwnDual:
            right = replace(dual_of(with_rows_turned(self.primal, turned)), variables=names)
            return OwnDual(
                right, turned, judge_program(draft, stated, right, self.primal.variables)
            )

        return paper.best(_turnings(stated, replace(usual, variables=names)), judge)


def _names(written: Sequence[str], usual: Sequence[str]) -> tuple[str, ...]:
    """One for each row. Where too few or too many are written, their numbers tell."""
    if len(written) == len(usual):
        return tuple(written)
    stems = Counter(stem for stem, number in map(split_name, written) if number)
    for stem, count in stems.most_common(1):
        if count >= min(len(written), len(usual)) / 2:
            return tuple(f"{stem}{i}" for i in range(1, len(usual) + 1))
    return (*written, *(name for name in usual[len(written) :] if name not in written), *usual)[
        : len(usual)
    ]


def _turnings(stated: StatedProgram, usual: LinearProgram) -> Iterator[Collection[int]]:
    """The fewest rows first. Among very many, only those that a cost or a sign points to."""
    rows = range(len(usual.variables))
    if len(rows) > _MOST_SEARCHED:
        hinted = [i for i in rows if _looks_turned(stated, usual, i)]
        unhinted = [i for i in rows if not usual.costs[i] and usual.signs[i] == "free"]
        yield ()
        for more in _subsets(unhinted[:_MOST_SEARCHED]):
            yield (*hinted, *more)
    else:
        yield from _subsets(rows)


def _subsets(rows: Sequence[int]) -> Iterator[tuple[int, ...]]:
    return (chosen for size in range(len(rows) + 1) for chosen in combinations(rows, size))


def _looks_turned(stated: StatedProgram, usual: LinearProgram, i: int) -> bool:
    name, cost, sign = usual.variables[i], usual.costs[i], usual.signs[i]
    if cost and stated.objective:
        return coefficient(stated.objective.figure.value, name) == -cost
    given = {
        found[1] for row in stated.rows if (found := sign_in(row.equation)) and found[0] == name
    }
    return sign != "free" and bool(given - {sign})


def scheme(result: DualResult, page: Page) -> Scheme:
    return Dual(result.program)
