"""A line under `changes:`, such as `cost x3 = 8 and rhs 2 = 70`."""

from __future__ import annotations

import re
from collections.abc import Iterator

from exactopt.model.changes import (
    Change,
    Edit,
    NewColumn,
    NewConstraint,
    NewCost,
    NewCosts,
    NewRhs,
    NewRhsVector,
    NewVariable,
)
from exactopt.read.expressions import read_relations
from exactopt.read.passage import Passage
from exactopt.read.values import ValueType, read_name, read_number, read_point, read_whole_number

_AND = re.compile(r"\band\b|且", re.I | re.A)
_ASSIGNMENT = re.compile(r"(cost|rhs|column)s?(?![a-z])([^=]*)=(.+)", re.I)
_VARIABLE = re.compile(r"add +variable +(\S+) +cost *=?(.+?)column *=?(.+)", re.I)
_CONSTRAINT = re.compile(r"add +constraint\b *:?(.+)", re.I)
_FORMS = (
    "Write one of: cost x3 = 8; cost = (1, 0, 2); rhs 2 = 70; rhs = (2, 4); column x1 = (0, 5); "
    "add variable x6 cost 10 column (3, 5); add constraint 2x1 + 3x2 <= 50"
)


def read_change(line: Passage) -> Change:
    pieces = line.sub(_AND, "\n").split("\n")
    return Change(tuple(edit for piece in pieces for edit in _edits(piece)))


def _edits(piece: Passage) -> Iterator[Edit]:
    place = piece.place()
    if found := _CONSTRAINT.fullmatch(piece.text):
        for constraint in read_relations(piece.group(found, 1).strip()):
            yield NewConstraint(constraint, place=place)
    elif found := _VARIABLE.fullmatch(piece.text):
        name, cost, column = (piece.group(found, k).strip() for k in (1, 2, 3))
        yield NewVariable(read_name(name), read_number(cost), read_point(column), place=place)
    elif found := _ASSIGNMENT.fullmatch(piece.text):
        target, value = (piece.group(found, k).strip() for k in (2, 3))
        yield _assignment(found[1].lower(), target, value, piece)
    else:
        raise piece.error(f"syntax error: '{piece.text[:40]}' is not a change", _FORMS)


def _assignment(word: str, target: Passage, value: Passage, piece: Passage) -> Edit:
    place = piece.place()
    match word, bool(target):
        case "cost", True:
            return NewCost(read_name(target), read_number(value), place=place)
        case "cost", False:
            return NewCosts(read_point(value), place=place)
        case "rhs", True:
            return NewRhs(read_whole_number(target), read_number(value), place=place)
        case "rhs", False:
            return NewRhsVector(read_point(value), place=place)
        case "column", True:
            return NewColumn(read_name(target), read_point(value), place=place)
    raise piece.error("this column has no variable", "Write it like: column x1 = (0, 5)")


TYPES = {Change: ValueType(read_change, "a change such as cost x3 = 8")}
