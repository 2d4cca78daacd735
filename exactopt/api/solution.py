"""The solution that `solve` returns."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from exactopt.api.printable import Printable
from exactopt.certify import certify
from exactopt.document.blocks import Document
from exactopt.explain.page import Page, worked_solution
from exactopt.model.options import Options
from exactopt.model.result import Result, Status, Step
from exactopt.render.json import SCHEMA, to_json


class Solution(Printable):
    """A worked solution. Each field of its JSON is also an attribute, with exact values.

    >>> from exactopt import solve
    >>> solution = solve("max 3x1 + 2x2; x1 + x2 <= 4; x1 <= 3/2; x >= 0")
    >>> solution.status, solution.objective, solution.x["x2"]
    ('optimal', Fraction(19, 2), Fraction(5, 2))
    >>> solution.duals
    (Fraction(2, 1), Fraction(1, 1))
    """

    def __init__(self, result: Result, page: Page) -> None:
        certify(result)
        self._result = result
        self._page = page
        self.warnings = tuple(map(str, page.problem.notices))

    @property
    def method(self) -> str:
        return self._page.method.name

    @property
    def status(self) -> Status:
        return self._result.status

    @property
    def objective(self) -> Any:
        """The objective's value, in the user's own sense; None if there is no point."""
        return self._result.objective

    @property
    def x(self) -> Mapping[str, Any] | None:
        """The user's own variables by name; None if there is no point."""
        return None if self._result.x is None else dict(self._result.x)

    @property
    def steps(self) -> tuple[Step, ...]:
        return self._result.steps

    def sensitivity(self) -> Solution:
        """The shadow prices and ranges of a linear program, for this solution's final basis.

        >>> from exactopt import solve
        >>> found = solve("max 3x1 + 2x2; x1 + x2 <= 4; x1 <= 3; x >= 0").sensitivity()
        >>> found.cost_ranges["x2"], found.rhs_ranges[0]
        ([0, 3], [3, oo))
        """
        from exactopt.api.going_on import with_ranges

        return Solution(*with_ranges(self._result, self._page))

    def what_if(self, *changes: str) -> Solution:
        """The changed linear program, solved from this solution's final basis.

        Each change is a line as under `changes:`, and a question of its own; `and` joins edits
        within one. The answers are in `.changes`. If there is just one, it is also the status,
        objective and x of the new solution, which can then be changed further.

        >>> from exactopt import solve
        >>> solution = solve("max 3x1 + 2x2; x1 + x2 <= 4; x1 <= 3; x >= 0")
        >>> solution.what_if("cost x2 = 5")
        <Solution by sensitivity: optimal, objective 20>
        >>> [c.status for c in solution.what_if("rhs 1 = 2", "add constraint x1 >= 5").changes]
        ['optimal', 'infeasible']
        """
        from exactopt.api.going_on import with_changes

        return Solution(*with_changes(self._result, self._page, changes))

    def to_dict(self) -> dict[str, Any]:
        fields = to_json(self._result)
        steps = fields.pop("steps")
        fields |= {"warnings": list(self.warnings)} if self.warnings else {}
        return {"schema": SCHEMA, "method": self.method, **fields, "steps": steps}

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._result.public_names():
            raise AttributeError(f"this solution has no attribute '{name}'")
        return getattr(self._result, name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._result.public_names()]

    def __repr__(self) -> str:
        value = "" if self.objective is None else f", objective {self.objective}"
        return f"<Solution by {self.method}: {self.status}{value}>"

    @property
    def _options(self) -> Options:
        return self._page.options

    def _document(self, options: Options) -> Document:
        return worked_solution(self._result, replace(self._page, options=options))
