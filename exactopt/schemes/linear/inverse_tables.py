"""What the revised simplex method and decomposition share: tables of B^-1, and prices."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import takewhile

from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model, ModelLine, later, line, table_row, typed
from exactopt.checking.paper import Paper
from exactopt.checking.tableaux.inverse import InverseStage
from exactopt.checking.tableaux.inverse_stages import Frame, Setting, inverse_stage, misfits
from exactopt.checking.tableaux.labels import Labels
from exactopt.checking.tableaux.truth import Aim, Truth
from exactopt.methods.linear.dantzig_wolfe import MasterStep
from exactopt.methods.linear.revised import RevisedStep
from exactopt.numbers.matrices import Vector
from exactopt.numbers.polynomial import Scalar
from exactopt.read.inverse_tables import InverseTable


@dataclass(frozen=True)
class Reading:
    """The tables, under one guess at what their labels mean."""

    tables: Sequence[tuple[Frame, Truth, Aim]]

    @classmethod
    def of(cls, paper: Paper, frames: Sequence[Frame], setting: Setting) -> Reading:
        """A first table that is mostly wrong is taken to be laid out in some other way."""
        tables = list(setting.read(frames, paper.items))
        is_foreign = tables and 2 * misfits(*tables[0]) > len(tables[0][0].cells) + 1
        return cls([] if is_foreign else tables)

    @property
    def rank(self) -> tuple[bool, int]:
        return not self.tables, sum(misfits(*table) for table in self.tables[:1])

    def judge(
        self, paper: Paper, check: Callable[[Paper, list[InverseStage]], Conclusion]
    ) -> Conclusion:
        def judged(draft: Paper, way: str) -> Conclusion:
            tables = enumerate(self.tables, 1)
            return check(draft, [inverse_stage(step, *table, way) for step, table in tables])

        frames = [frame for frame, _, _ in self.tables]
        paper.take(*(claim for frame in frames for claim in frame.claims))
        is_open = any("either" in frame.ways.values() for frame in frames)
        return paper.best(("z-c", "c-z") if is_open else ("z-c",), judged)


def frames_of(tables: Sequence[InverseTable], labels: Labels) -> list[Frame]:
    """Up to the first table whose basis cannot be made out."""
    bases = takewhile(bool, map(labels.basis_of, tables))
    return [Frame(table, basis) for table, basis in zip(tables, bases, strict=False) if basis]


def model_table(step: RevisedStep | MasterStep, labels: Sequence[str]) -> Model:
    assert step.value is not None, "the table is priced"
    yield table_row("w", *step.multipliers, step.value)
    for label, row, rhs in zip(labels, step.inverse, step.rhs, strict=True):
        yield table_row(label, *row, rhs)


def model_pricing(
    prices: Mapping[str, Scalar], entering: str | None, column: Vector | None, size: int
) -> Iterator[ModelLine]:
    """`prices` and `entering` go by index. The template does not tell which columns these are."""
    yield line().as_blank(f"z_ - c_ = _\ny_ = {typed((0,) * size, blank=True)}")
    yield from later(line(f"z{j} - c{j} = {{}}", price) for j, price in prices.items())
    if entering and column:
        yield from later([line(f"y{entering} = {{}}", column)])
