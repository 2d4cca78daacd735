"""Directions that are conjugate for a symmetric matrix A: tested, or built by Gram-Schmidt."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from exactopt.methods.iterative.givens import needed, require_no_program, sized, symmetric
from exactopt.methods.pen import Pen
from exactopt.model.errors import OptionError
from exactopt.model.options import Options, Point, option
from exactopt.model.problem import Problem
from exactopt.model.result import Result, Step
from exactopt.model.tables import NumberMatrix
from exactopt.numbers.vectors import (
    Reals,
    Rows,
    Values,
    dot,
    identity,
    moved,
    row_values,
    times,
    values,
)


@dataclass(frozen=True, kw_only=True)
class ConjugacyOptions(Options):
    matrix: NumberMatrix | None = option(None, "the symmetric matrix A")
    directions: tuple[Point, ...] = option((), "the directions to test")
    vectors: tuple[Point, ...] = option((), "what to build them from (unit vectors if not given)")


@dataclass(frozen=True, kw_only=True)
class Conjugation(Step):
    """`direction` is `vector` less these `multiples` of the directions before it."""

    kind = "conjugation"
    k: int
    vector: Values
    multiples: Values
    direction: Values


@dataclass(frozen=True, kw_only=True)
class Conjugacy(Result):
    steps: tuple[Conjugation, ...]
    directions: tuple[Values, ...]
    products: tuple[Values, ...]
    conjugate: bool


def conjugacy(problem: Problem, options: ConjugacyOptions) -> Conjugacy:
    """Test whether directions are conjugate for a matrix, or build a set that is."""
    require_no_program(problem)
    return conjugate_set(options, Pen())


def conjugate_set(options: ConjugacyOptions, pen: Pen) -> Conjugacy:
    a = symmetric(needed("matrix", options.matrix, "[2 1; 1 2]"))
    if options.directions and options.vectors:
        hint = "Give directions to have them tested, or vectors to have them made conjugate."
        raise OptionError("vectors", "they cannot be given together with directions", hint)
    built = []
    if not options.directions:
        vectors = [sized("vectors", vector, len(a)) for vector in options.vectors]
        built = list(_conjugated(a, vectors or identity(len(a)), pen, is_free=not vectors))
    found = [d for _, d in built] or [sized("directions", d, len(a)) for d in options.directions]
    products = [times(found, times(a, d)) for d in found]
    return Conjugacy(
        status="done",
        steps=tuple(step for step, _ in built),
        directions=row_values(found),
        products=row_values(products),
        conjugate=not any(any(row[:i]) for i, row in enumerate(products)),
    )


def _conjugated(
    a: Rows, vectors: Sequence[Reals], pen: Pen, *, is_free: bool
) -> Iterator[tuple[Conjugation, Reals]]:
    """If the choice of vectors `is_free`, any conjugate set will do."""
    found: list[Reals] = []

    def extends(d: Reals) -> bool:
        return is_free and bool(dot(d, times(a, d))) and not any(times(found, times(a, d)))

    for k, vector in enumerate(vectors, 1):
        direction, multiples = vector, []
        for i, earlier in enumerate(found, 1):
            image = times(a, earlier)
            if not dot(image, earlier):
                cause = f"direction {i} has d'Ad = 0, so direction {k} cannot be built from it"
                raise OptionError("vectors", cause, "Give other vectors, or another order.")
            multiples.append(dot(image, vector) / dot(image, earlier))
            direction = moved(direction, -multiples[-1], earlier)
        found.append(direction := pen.direction(direction, f"d{k}", extends))
        step = Conjugation(
            k=k, vector=values(vector), multiples=values(multiples), direction=values(direction)
        )
        yield step, direction
