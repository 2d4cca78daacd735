"""What the methods with no objective have in common: their data comes under an option."""

from __future__ import annotations

from collections.abc import Iterable

from exactopt.model.errors import InputError, OptionError
from exactopt.model.expression import Expression, names_in
from exactopt.model.names import natural_order
from exactopt.model.problem import Constraint, Problem


def require_numbers(problem: Problem) -> None:
    problem.require_continuous()
    if problem.parameters:
        cause = f"this method needs numbers, and {problem.parameters[0]} is a parameter"
        raise OptionError("parameters", cause, "Put in its value.")


def refuse_objective(problem: Problem, hint: str) -> None:
    if problem.objective:
        raise InputError("this method takes no objective", problem.objective.place, hint)


def relations_given(
    problem: Problem, key: str, listed: tuple[Constraint, ...]
) -> tuple[Constraint, ...]:
    """Those under `key`, or else those that are written as constraints."""
    if listed and problem.constraints:
        hint = f"Indent it below '{key}:' with the others."
        raise InputError(f"this relation is outside the {key}", problem.constraints[0].place, hint)
    return listed or problem.constraints


def variables_of(relations: Iterable[Constraint], *others: Expression) -> tuple[str, ...]:
    sides = (side for relation in relations for side in (relation.left, relation.right))
    return natural_order({name for part in (*sides, *others) for name in names_in(part)})
