"""What plans and assignments both say: how entries became costs, and what the answer comes to."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactopt.document.formulas import Math, equals, listing, tex
from exactopt.document.message import Words
from exactopt.document.messages import transport as text
from exactopt.methods.network.costs import largest_entry
from exactopt.model.problem import Sense
from exactopt.numbers.matrices import Matrix
from exactopt.numbers.polynomial import M, Scalar


def has_forbidden(costs: Matrix) -> bool:
    return any(M in row for row in costs)


def as_costs(given: Matrix, sense: Sense) -> Iterator[Words]:
    if sense == "max":
        yield text.TO_MINIMUM(largest=largest_entry(given))
    if has_forbidden(given):
        yield text.BIG_M


def term(entry: Scalar, sense: Sense) -> Math:
    """An entry as it stands in a sum."""
    entry = -M if entry == M and sense == "max" else entry
    return tex("(@entry)", entry=entry) if entry < 0 else entry


def total(terms: Sequence[Math], value: Scalar, sense: Sense) -> Words:
    written = [listing(terms, " + ")] if terms and list(terms) != [value] else []
    return text.TOTAL[sense](value=equals("f", *written, value))
