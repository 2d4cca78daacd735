"""`tableau`: a simplex tableau whose pivots the user picks."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from exactopt.api.posing import pose
from exactopt.api.printable import Printable
from exactopt.document.blocks import Document, say
from exactopt.explain.linear.position import position_blocks
from exactopt.explain.linear.reasons import refusal
from exactopt.explain.linear.tables import Layout
from exactopt.explain.page import Page
from exactopt.methods.linear.dual_pivots import Dual, dual_ratios
from exactopt.methods.linear.pivoting import IllegalPivotError, Move, Stop
from exactopt.methods.linear.position import Position
from exactopt.methods.linear.simplex import PivotOptions, SimplexOptions
from exactopt.model.errors import InputError
from exactopt.model.linear import LinearProgram, Pivot, linear_program
from exactopt.model.options import Options
from exactopt.numbers.matrices import Matrix, Vector
from exactopt.numbers.polynomial import Scalar
from exactopt.read.files import Readable
from exactopt.render.json import SCHEMA, to_json
from exactopt.render.text import TextRenderer


class Tableau(Printable):
    """An immutable simplex tableau. When phase 1 is over, the next one is the first of phase 2.

    >>> first = tableau("max 3x1 + 2x2; x1 + x2 <= 4; 2x1 <= 3; x >= 0")
    >>> first.possible_entering(), first.possible_leaving("x1")
    (['x1', 'x2'], ['x4'])
    >>> last = first.pivot("x1", "x4").pivot("x2", "x3")
    >>> last.status, last.value
    ('optimal', Fraction(19, 2))
    """

    def __init__(self, position: Position, page: Page) -> None:
        self._position = position
        self._page = page

    @property
    def columns(self) -> tuple[str, ...]:
        return self._position.tableau.columns

    @property
    def basis(self) -> tuple[str, ...]:
        return self._position.tableau.basis

    @property
    def rows(self) -> Matrix:
        return self._position.tableau.rows

    @property
    def rhs(self) -> Vector:
        return self._position.tableau.rhs

    @property
    def reduced(self) -> Vector:
        """z_j - c_j for each column, whatever style is printed."""
        return self._position.tableau.reduced

    @property
    def value(self) -> Scalar:
        return self._position.tableau.value

    @property
    def phase(self) -> int | None:
        return self._position.phase

    @property
    def x(self) -> dict[str, Scalar]:
        """The basic solution, in the user's own variables."""
        form = self._position.form
        return form.program.named(form.restore(self._position.tableau.solution))

    @property
    def status(self) -> str | None:
        """`optimal`, `infeasible` or `unbounded`, or None while the rule has a pivot to make."""
        decision = self._position.decision
        return decision.status if isinstance(decision, Stop) else None

    def possible_entering(self) -> list[str]:
        """The variables that may enter. One whose column shows unboundedness is among them."""
        return self._position.rules.possible_entering(self._position.tableau)

    def possible_leaving(self, entering: str) -> list[str]:
        """The variables that may leave when `entering` enters."""
        rules, current = self._position.rules, self._position.tableau
        self._require_column(entering)
        return [name for name in self.basis if not rules.objection(current, Pivot(entering, name))]

    def ratios(self, variable: str) -> dict[str, Scalar]:
        """The ratio test for an entering variable, or in the dual method for a leaving one."""
        self._require_column(variable)
        if isinstance(self._position.rules, Dual) and variable in self.basis:
            return dual_ratios(self._position.tableau, variable)
        return self._position.tableau.ratios(variable)

    def suggestion(self) -> tuple[str, str] | None:
        """The entering and leaving variables that the textbook's rule picks, if any."""
        decision = self._position.decision
        return (
            (decision.pivot.entering, decision.pivot.leaving)
            if isinstance(decision, Move)
            else None
        )

    def pivot(self, entering: str, leaving: str) -> Tableau:
        """The next tableau. An illegal pivot raises an `InputError` that says why."""
        try:
            pivot = Pivot(entering.removesuffix("'"), leaving.removesuffix("'"))
            return Tableau(self._position.after(pivot), self._page)
        except IllegalPivotError as error:
            why = say(*refusal(error.objection, Layout.of(self._page, self._position.form)))
            raise InputError(TextRenderer(self._options.lang).prose(why)) from None

    def to_dict(self) -> dict[str, Any]:
        return {"schema": SCHEMA, **to_json(self._position.step)}

    def __repr__(self) -> str:
        return str(self)

    @property
    def _options(self) -> Options:
        return self._page.options

    def _document(self, options: Options) -> Document:
        layout = Layout.of(replace(self._page, options=options), self._position.form)
        return Document(position_blocks(self._position, layout), options.lang)

    def _require_column(self, name: str) -> None:
        if name not in self.columns:
            raise InputError(
                f"{name} is not a column", hint=f"The columns are: {', '.join(self.columns)}."
            )


def opening(program: LinearProgram, page: Page) -> Position:
    """The first tableau of the page's method, or else of the simplex method."""
    if page.method.name == "dual-simplex" and isinstance(page.options, PivotOptions):
        return Position.dual(program, page.options)
    if isinstance(page.options, SimplexOptions):
        return Position.primal(program, page.options, page.method.name.endswith("big-m"))
    basis = page.options.basis if isinstance(page.options, PivotOptions) else ()
    return Position.primal(
        program, SimplexOptions(style=page.options.style, basis=basis), big_m=False
    )


def tableau(exercise: Readable, /, **options: object) -> Tableau:
    """The first tableau of a linear program, after any `pivots:` that it gives."""
    posed = pose(exercise, options)
    page = posed.page
    with posed.located_errors():
        position = opening(linear_program(page.problem), page)
        for pivot in page.options.pivots if isinstance(page.options, PivotOptions) else ():
            position = position.after(pivot)
    return Tableau(position, page)
