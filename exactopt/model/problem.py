"""A mathematical program as it was posed, before any method has looked at it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from exactopt.model.errors import InputError, Notice, Place
from exactopt.model.expression import Expression

Sense: TypeAlias = Literal["min", "max"]
Relation: TypeAlias = Literal["<=", ">=", "=", "<", ">"]

OPPOSITE: Mapping[Sense, Sense] = {"min": "max", "max": "min"}
REVERSED: Mapping[Relation, Relation] = {"<=": ">=", ">=": "<=", "=": "=", "<": ">", ">": "<"}


@dataclass(frozen=True, slots=True)
class Objective:
    sense: Sense
    expression: Expression
    name: str | None = None
    place: Place | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Constraint:
    left: Expression
    relation: Relation
    right: Expression
    place: Place | None = field(default=None, compare=False)
    name: str = field(default="", compare=False)


@dataclass(frozen=True, slots=True)
class Domain:
    """The restriction of a variable to whole numbers."""

    kind: Literal["integer", "binary"]
    place: Place | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Problem:
    """Signs and bounds are ordinary constraints here, in the order typed."""

    objective: Objective | None
    constraints: tuple[Constraint, ...]
    variables: tuple[str, ...]
    parameters: tuple[str, ...] = ()
    domains: Mapping[str, Domain] = field(default_factory=dict)
    notices: tuple[Notice, ...] = field(default=(), compare=False)

    def required_objective(self) -> Objective:
        if self.objective is None:
            hint = "Start with a line such as: max 3x1 + 2x2"
            raise InputError("the exercise has no objective", hint=hint)
        return self.objective

    def require_continuous(self) -> None:
        for name, domain in self.domains.items():
            raise InputError(
                f"{name} is {domain.kind}, and this method is for continuous variables",
                domain.place,
                "To solve the relaxation, leave this restriction out.",
            )
