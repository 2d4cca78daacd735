"""The costs that a table shows above its columns and beside its rows."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from exactopt.checking.findings import Mistake, Pricing
from exactopt.checking.tableaux.stage import Stage
from exactopt.checking.tableaux.truth import Cells
from exactopt.model.figures import Figure
from exactopt.model.working import RHS
from exactopt.numbers.matrices import dot
from exactopt.numbers.polynomial import Scalar


@dataclass(frozen=True)
class Costs:
    """c_j by column, with minus the objective's constant under the right-hand side, and c_B."""

    above: Mapping[str, Scalar]
    beside: Mapping[str, Scalar]

    def price(self, cells: Cells, column: str) -> Scalar:
        """z_j - c_j, or the objective's value, from a table's own rows."""
        return (
            dot(self.beside.values(), (cells[name, column] for name in self.beside))
            - self.above[column]
        )

    def pricing(self, cells: Cells, column: str, negated: bool) -> Pricing:
        products = [(cost, cells[name, column]) for name, cost in self.beside.items() if cost]
        return Pricing(products, self.above[column], negated)


def cost_sign(phase: Sequence[Stage]) -> int:
    """-1 if the writer has negated every cost, to work a minimum as a maximum or the reverse."""
    true = phase[0].truth.costs(phase[0].aim)
    written = [
        (figure, true[name])
        for stage in phase
        for name, figure, _ in _written(stage)
        if true.get(name)
    ]
    return min(
        (1, -1), key=lambda way: sum(not figure.agrees(way * cost) for figure, cost in written)
    )


def costs_of(stage: Stage, sign: int) -> list[Costs]:
    """The costs as written, and the true ones if they differ."""
    true = {**stage.truth.costs(stage.aim), RHS: -stage.constant}
    wrong = [
        (n, sign * f.value, line) for n, f, line in _written(stage) if not f.agrees(sign * true[n])
    ]
    right = Costs(true, {name: true[name] for name in stage.basis})
    if not wrong:
        return [right]
    above = true | {name: cost for name, cost, is_above in wrong if is_above}
    beside = {name: true[name] if row.cost else above[name] for name, row in stage.rows}
    return [
        Costs(above, beside | {name: cost for name, cost, is_above in wrong if not is_above}),
        right,
    ]


def cost_mistakes(phase: Sequence[Stage], sign: int) -> Iterator[Mistake]:
    """A wrong cost counts once for each variable and figure."""
    seen = set()
    for stage in phase:
        true, rows = stage.truth.costs(stage.aim), dict(stage.rows)
        # A wrong label brings its own cost along, and that is the same mistake.
        for name, figure, is_above in _written(stage):
            row = stage.table.costs if is_above and stage.table.costs else rows[name]
            owners = [name] if is_above else [name, row.label or name]
            if any(figure.agrees(sign * true[owner]) for owner in owners if owner in true):
                continue
            if (name, figure.value) not in seen:
                seen.add((name, figure.value))
                yield Mistake(
                    kind="setup",
                    step=stage.step,
                    row="c" if is_above else name,
                    column=name if is_above else "c",
                    found=figure.value,
                    expected=sign * true[name],
                    cause="sign" if figure.agrees(-sign * true[name]) else None,
                    line=row.place.line,
                    about="cost" if is_above else "basic-cost",
                )


def _written(stage: Stage) -> Iterator[tuple[str, Figure, bool]]:
    """Each cost that is written, with its variable and whether it stands above the table."""
    if stage.table.costs:
        yield from ((name, figure, True) for name, figure in stage.table.costs.cells.items())
    yield from ((name, row.cost, False) for name, row in stage.rows if row.cost)
