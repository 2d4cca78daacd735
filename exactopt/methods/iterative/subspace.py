"""A vector, split into a combination of some rows and a part at right angles to them."""

from __future__ import annotations

from dataclasses import dataclass

from exactopt.methods.iterative.polyhedron import product
from exactopt.numbers.matrices import Matrix, dot, inverse, transpose, unit_vector
from exactopt.numbers.vectors import Reals


@dataclass(frozen=True)
class Subspace:
    """For the rows M, `weights` is (M M')^-1 M and `projector` is I - M'(M M')^-1 M."""

    weights: Matrix
    projector: Matrix

    @staticmethod
    def of(rows: Matrix, size: int) -> Subspace:
        gram = inverse([[dot(left, right) for right in rows] for left in rows])
        assert gram is not None, "the rows are independent"
        columns = transpose(rows, size)
        weights = tuple(tuple(dot(row, column) for column in columns) for row in gram)
        shares = transpose(weights, size)
        projector = tuple(
            tuple(one - dot(column, s) for one, s in zip(unit_vector(i, size), shares, strict=True))
            for i, column in enumerate(columns)
        )
        return Subspace(weights, projector)

    def multipliers(self, vector: Reals) -> Reals:
        return tuple(product(row, vector) for row in self.weights)

    def projected(self, vector: Reals) -> Reals:
        return tuple(product(row, vector) for row in self.projector)
