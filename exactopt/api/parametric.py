"""The solution of a program with parameters."""

from __future__ import annotations

from typing import Any, cast

from exactopt.api.posing import Posed
from exactopt.api.solution import Solution
from exactopt.explain.linear.parametric_figures import parametric_figure
from exactopt.explain.linear.parametric_walk import best_value
from exactopt.methods.linear.parametric import (
    ParametricOptions,
    ParametricResult,
    Piece,
    Reading,
    Region,
)
from exactopt.model.errors import InputError
from exactopt.model.intervals import is_finite
from exactopt.read.options import keyword_settings, read_option
from exactopt.render.pyplot import pyplot


class ParametricSolution(Solution):
    """
    >>> from exactopt import solve
    >>> solution = solve("parameters: t\\nmax t x1 + x2; x1 + x2 <= 4; x >= 0")
    >>> solution.breakpoints, solution.at("5/2").objective
    ((Fraction(1, 1),), Fraction(10, 1))
    >>> solution.piecewise()
    Piecewise((4, t <= 1), (4*t, t >= 1))
    """

    @property
    def _analysis(self) -> ParametricResult:
        return cast(ParametricResult, self._result)

    def at(self, *values: object) -> Reading:
        """The `status`, `objective` and `x` at a value of each parameter, found by look-up."""
        whole = values[0] if len(values) == 1 else values
        settings = keyword_settings({"at": [whole]})
        with Posed(self._page, settings).located_errors():
            return self._analysis.look_up(read_option(ParametricOptions, "at", settings)[0])

    def piecewise(self) -> Any:
        """The optimal value as a SymPy `Piecewise`.

        Where the problem is unbounded it is the best infinity, and where infeasible the worst.
        """
        import sympy

        result = self._analysis
        best = sympy.oo if result.program.sense == "max" else -sympy.oo

        def condition(part: Piece | Region) -> Any:
            if isinstance(part, Region):
                relations = (*result.assumed, *part.conditions)
                return sympy.And(
                    *(
                        sympy.Rel(c.left, c.right, "==" if c.relation == "=" else c.relation)
                        for c in relations
                    )
                )
            name = sympy.Symbol(result.parameters[0])
            ends = (
                (part.lo, ">" if part.lo_open else ">="),
                (part.hi, "<" if part.hi_open else "<="),
            )
            return sympy.And(*(sympy.Rel(name, end, sign) for end, sign in ends if is_finite(end)))

        values = {"unbounded": best, "infeasible": -best}
        parts: tuple[Piece | Region, ...] = (*result.intervals, *result.regions)
        return sympy.Piecewise(
            *((values.get(part.status, part.objective), condition(part)) for part in parts)
        )

    def plot(self, axes: Any = None) -> Any:
        """Draw the optimal value, or the regions of two parameters, on Matplotlib axes."""
        result = self._analysis
        if len(result.parameters) > 2:
            raise InputError(
                "a plot needs one parameter or two", hint="Put in values for the others."
            )
        return pyplot(parametric_figure(result, best_value(result, self._page)), axes)
