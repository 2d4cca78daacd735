"""What is said of a Hessian's definiteness."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from exactopt.checking.facts import Says, Term
from exactopt.document.messages.checks import convexity as text
from exactopt.numbers.algebraic import exact_matrix
from exactopt.numbers.budget import UndecidedError
from exactopt.numbers.definiteness import Definiteness, Entries, definiteness
from exactopt.numbers.nearness import as_formula

_PATTERNS: dict[Definiteness, str] = {
    "positive-definite": "(?<!semi[- ])positive[- ]definite|(?<!半)正定",
    "negative-definite": "(?<!semi[- ])negative[- ]definite|(?<!半)负定",
    "positive-semidefinite": "positive[- ]semi-? ?definite|半正定",
    "negative-semidefinite": "negative[- ]semi-? ?definite|半负定",
    "indefinite": "indefinite|不定(?!号)",
}
_TERMS = {name: Term(*text.DEFINITENESS[name], pattern) for name, pattern in _PATTERNS.items()}
_OTHER_MATRIX = r"minus|(?<![\w)])- ?[H∇f]"


def shapes_of(matrices: Sequence[Entries]) -> Iterator[tuple[Entries, Definiteness]]:
    """Of those that are symmetric, and whose signs can be told."""
    for matrix in matrices:
        entries = exact_matrix(map(as_formula, row) for row in matrix)
        is_real = all(as_formula(entry).is_real is not False for row in entries for entry in row)
        if is_real and entries == tuple(zip(*entries, strict=True)):
            with suppress(UndecidedError):
                yield entries, definiteness(entries)


def definiteness_verdict(matrix: Entries, shape: Definiteness) -> Says:
    """A definite matrix is semidefinite too, and the zero matrix is so both ways."""
    true = {shape, shape.replace("-definite", "-semidefinite")}
    true |= set() if any(map(any, matrix)) else {"negative-semidefinite"}
    truths = {_TERMS[shape]: True} | {term: name in true for name, term in _TERMS.items()}
    return Says("definiteness", truths, "The Hessian is {}", _OTHER_MATRIX, asked=False)
