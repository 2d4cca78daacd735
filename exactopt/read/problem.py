"""Statements to a problem: lists of names, `x_j >= 0`, `integer`, and the set of variables."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from exactopt.model import limits
from exactopt.model.errors import InputError
from exactopt.model.expression import FUNCTIONS, names_in
from exactopt.model.names import natural_order, split_name
from exactopt.model.problem import Constraint, Domain, Objective, Problem
from exactopt.read.ambiguities import refuse_ambiguities
from exactopt.read.expressions import (
    NAME,
    read_expression,
    read_relations,
    split_products,
    words_in,
)
from exactopt.read.passage import Passage
from exactopt.read.slips import likely_parameters, likely_slips
from exactopt.read.statements import INDEX_MARK, read_statements

_KIND = re.compile(
    r"(?:(?<![a-z])(?:and|are|is|all) +|且 *|均)*"
    r"(?:(?P<free>(?<![a-z])(?:free|urs|unrestricted(?: in sign)?)"
    r"|无(?:符号)?(?:约束|限制)|[为是]自由变量|∈ *R(?:\^\(?\w+\)?)?)"
    r"|(?P<integer>(?<![a-z])integers?|[为是取]整数|∈ *Z)"
    r"|(?P<binary>(?<![a-z])binary|∈ *\{0 1\}|[=取为] *0 *(?:或|or) *1))$",
    re.I,
)
_FAMILY = re.compile(r"([A-Za-z])(?:i?[ijk])?")
_LOWER_BOUND = re.compile(rf"-?[0-9./]+ *(<=|>=) *({NAME.pattern})")


@dataclass(frozen=True)
class _Statement:
    """Relations, a kind such as `integer`, or both. With `names`, it is said of each in turn."""

    passage: Passage
    relations: Sequence[Constraint]
    kind: str | None = None
    names: Sequence[str] = ()
    subject: str | None = None
    indices: Passage | None = None

    def about(self, name: str) -> Iterator[Constraint]:
        for relation in self.relations:
            left, right = (
                name if s == self.subject else s for s in (relation.left, relation.right)
            )
            yield replace(relation, left=left, right=right)


def read_problem(lines: list[Passage], parameters: Sequence[str] = ()) -> Problem:
    parts = read_statements(lines)
    pieces = [parts.objective, *parts.constraints] if parts.objective else parts.constraints
    heads = [_divided(piece)[0] for piece in pieces]
    refuse_ambiguities(heads, parameters)
    spelled = _spellings(heads, parameters)

    def parted(piece: Passage) -> Passage:
        return split_products(piece, spelled, parameters)

    objective = None
    if parts.sense and parts.objective:
        name = parts.name.text if parts.name else None
        if parts.name and name in spelled:
            hint = "Give the objective another name, or write its expression in the constraint."
            raise parts.name.error(f"{name} names the objective, and is also a variable", hint)
        expression = read_expression(parted(parts.objective))
        objective = Objective(parts.sense, expression, name, parts.objective.place())

    statements: list[_Statement] = []
    listed: list[Passage] = []
    for piece in parts.constraints:
        if piece.text == "..." or (NAME.fullmatch(piece.text) and not _KIND.match(piece.text)):
            listed.append(piece)
            continue
        previous = statements[-1] if statements else None
        head, kind, indices = _divided(piece)
        statements.append(_statement(parted(head), kind, indices, listed, previous, parameters))
        listed = []
    if listed:
        read_relations(listed[-1])  # which refuses it for having no relation sign
    return _assembled(objective, statements, parameters)


def _divided(piece: Passage) -> tuple[Passage, str | None, Passage | None]:
    """A statement's mathematics, the kind that it ends with, and its index list."""
    indices = None
    if (mark := piece.text.find(INDEX_MARK)) >= 0:
        piece, indices = piece[:mark].strip(), piece[mark + 1 :].strip()
    found = _KIND.search(piece.text, max(0, len(piece.text) - 40))
    return (
        (piece[: found.start()].strip(), found.lastgroup, indices)
        if found
        else (piece, None, indices)
    )


def _statement(
    head: Passage,
    kind: str | None,
    indices: Passage | None,
    listed: list[Passage],
    previous: _Statement | None,
    parameters: Sequence[str],
) -> _Statement:
    if not head:
        if not previous or not previous.names or listed:
            raise head.error(f"it is not clear which variables are {kind}", f"Write: x1, x2 {kind}")
        return replace(previous, passage=head, relations=(), kind=kind)
    relations = [] if kind and NAME.fullmatch(head.text) else read_relations(head)
    subject = _subject(relations, parameters) if relations else head.text
    if subject is None:
        if listed:
            read_relations(listed[-1])
        if kind or indices:
            hint = "Give it a line of its own, such as: x1, x2 integer"
            raise head.error("syntax error: only names can come before this", hint, len(head.text))
        return _Statement(head, relations)
    if previous and len(relations) == 1 and relations[0].left == subject:
        _refuse_shared_bounds(previous, relations[0], head)
    names = _listed_names([*listed, head], subject)
    return _Statement(head, relations, kind, names, subject, indices)


def _subject(relations: Sequence[Constraint], parameters: Sequence[str]) -> str | None:
    """The one variable that the relations bound by constants, if that is all they do."""
    sides = [relations[0].left, *(relation.right for relation in relations)]
    variable = [side for side in sides if any(name not in parameters for name in names_in(side))]
    return variable[0] if len(variable) == 1 and isinstance(variable[0], str) else None


def _refuse_shared_bounds(previous: _Statement, relation: Constraint, head: Passage) -> None:
    lower = _LOWER_BOUND.fullmatch(previous.passage.text)
    same_line = previous.passage.place().line == head.place().line
    if lower and same_line and lower[1] == relation.relation and lower[2] != relation.left:
        cause = (
            f"this may give {lower[2]} and {relation.left} both bounds, "
            f"or be the two statements '{lower[0]}' and '{head.text}'"
        )
        raise head.error(cause, "Give each variable's bounds a line of their own.")


def _listed_names(listed: list[Passage], last: str) -> list[str]:
    """`x1, ..., x4` written out."""
    words = [*(piece.text for piece in listed[:-1]), last]
    names: list[str] = []
    for i, word in enumerate(words):
        if word != "...":
            names.append(word)
            continue
        (stem, low), (other, high) = (
            split_name(names[-1] if names else ""),
            split_name(words[i + 1]),
        )
        if not (low and high and stem == other and 0 < int(high) - int(low) <= limits.VARIABLES):
            raise listed[i].error("syntax error at '...'", "Write a run of names like: x1, ..., x5")
        names += [f"{stem}{number}" for number in range(int(low) + 1, int(high))]
    return names


def _spellings(pieces: list[Passage], parameters: Sequence[str]) -> set[str]:
    """Every name that is written, once it is sure that none is a slip for another."""
    first = {name.lower(): name for name in parameters}
    for piece in pieces:
        for word in words_in(piece):
            if (known := first.setdefault(word[0].lower(), word[0])) != word[0]:
                cause = f"{word[0]} and {known} differ only in case"
                raise piece.error(cause, "Use one spelling, or two different names.", word.start())
            if len(first) > limits.VARIABLES:
                cause = f"there are more variables than the limit of {limits.VARIABLES}"
                raise piece.error(cause, index=word.start())
    names = set(first.values()) - set(FUNCTIONS)
    for piece in pieces:
        for found in re.finditer(r"(?<![\w.])([0-9.]+)([eE][0-9]+)", piece.text):
            if found[2] in names:
                cause = f"{found[0]} may be a power of ten, or a multiple of {found[2]}"
                raise piece.error(
                    cause, f"For the variable, write {found[1]} {found[2]}.", found.start()
                )
    return names


def _assembled(
    objective: Objective | None, statements: list[_Statement], parameters: Sequence[str]
) -> Problem:
    general = [c for statement in statements if not statement.names for c in statement.relations]
    sides = [side for c in general for side in (c.left, c.right)]
    if objective:
        sides.append(objective.expression)
    used = {name for side in sides for name in names_in(side)}
    known: dict[str, dict[str, int]] = defaultdict(dict)
    for name in natural_order(used.union(*(statement.names for statement in statements))):
        stem, number = split_name(name)
        known[stem].update({name: int(number)} if number else {})

    variables, covered = set(used), set[str]()
    constraints: list[Constraint] = []
    domains: dict[str, Domain] = {}
    for statement in statements:
        if not statement.names:
            constraints += statement.relations
        for written in statement.names:
            for name in (written not in used and _family(written, statement, known)) or [written]:
                variables.add(name)
                covered.update([name] if statement.kind != "integer" or statement.relations else [])
                constraints += statement.about(name)
                if len(constraints) > limits.CONSTRAINTS:
                    cause = f"there are more constraints than the limit of {limits.CONSTRAINTS:,}"
                    raise statement.passage.error(cause)
                if statement.kind == "binary":
                    domains[name] = Domain("binary", statement.passage.place())
                elif statement.kind == "integer":
                    domains.setdefault(name, Domain("integer", statement.passage.place()))
    ordered = natural_order(variables - set(parameters))
    problem = Problem(objective, tuple(constraints), ordered, tuple(parameters), domains)
    named = {name for statement in statements for name in statement.names}
    return replace(
        problem, notices=(*likely_parameters(problem), *likely_slips(problem, named, covered))
    )


def _family(written: str, statement: _Statement, known: Mapping[str, dict[str, int]]) -> list[str]:
    """The numbered variables that `xj` or a bare `x` stands for."""
    found = _FAMILY.fullmatch(written)
    members = known.get(found[1], {}) if found else {}
    if statement.indices is None:
        return list(members)
    words = re.findall(r"[0-9]{1,9}|n|\.+", statement.indices.text)
    numbers = [10**9 if word == "n" else int(word) for word in words if "." not in word]
    gaps = [i - k for k, i in enumerate(i for i, word in enumerate(words) if "." in word)]
    runs = [range(numbers[gap - 1], numbers[gap]) for gap in gaps if 0 < gap < len(numbers)]
    listed = set(numbers)
    chosen = [n for n, i in members.items() if i in listed or any(i in run for run in runs)]
    if not chosen:
        raise InputError(
            f"no variable of the problem fits {written} here", statement.indices.place()
        )
    return chosen
