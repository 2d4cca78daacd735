"""Files in the LP format of CPLEX."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from exactopt.model.errors import InputError, Notice, Place
from exactopt.model.problem import Problem
from exactopt.numbers.polynomial import ONE, ZERO
from exactopt.read.model_file import INFINITY, Column, Model, NoNumberError, Numbers, Row
from exactopt.read.passage import Source

_SECTIONS = {
    "max": "max(?:imi[sz]e|imum)?",
    "min": "min(?:imi[sz]e|imum)?",
    "rows": r"subject[ \t]+to|such[ \t]+that|s\.t\.|st\.?",
    "bounds": "bounds?",
    "integers": "gen(?:erals?)?|int(?:egers?)?",
    "binaries": "bin(?:ary|aries)?",
    "unread": r"semi(?:s|-continuous)?|sos|lazy[ \t]+constraints|user[ \t]+cuts",
    "end": "end",
}
KEYWORD = re.compile("|".join(f"(?P<{kind}>{words})" for kind, words in _SECTIONS.items()), re.I)
NAME = re.compile(r"(?:[^\W0-9]|[!\"#$%&(),;?@`'{}|~])[\w!\"#$%&()/,.;?@`'{}|~\[\]]*")
_TOKEN = re.compile(
    r"\\\*[^\n]*?\*\\|\\[^\n]*|\n|[^\S\n]+"
    r"|(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|(?P<relation><=?|>=?|=[<>=]?)|(?P<sign>[-+])|(?P<colon>:)"
    rf"|(?P<name>{NAME.pattern})|(?P<other>.)"
)
# A keyword starts its line. One that a relation or a label's colon follows is a name.
_HEADING = re.compile(
    rf"[ \t]*(?:{KEYWORD.pattern})(?::?(?=\s*\n|\s*\Z)|(?=[ \t\\]++[^:<>=]))", re.I
)


class Token(NamedTuple):
    kind: str
    text: str
    offset: int


def read_lp(source: Source) -> Problem:
    reader = _Reader(source)
    try:
        return reader.read()
    except NoNumberError as error:
        raise InputError(str(error), source.place(reader.last.offset)) from None


def _tokens(text: str) -> Iterator[Token]:
    offset, is_line_start = 0, True
    while offset < len(text):
        found = (is_line_start and _HEADING.match(text, offset)) or _TOKEN.match(text, offset)
        assert found, "any character is some token"
        if found.lastgroup:
            yield Token(found.lastgroup, found[found.lastgroup], found.start(found.lastgroup))
        offset, is_line_start = found.end(), found[0] == "\n"
    while True:
        yield Token("", "", len(text.rstrip()))


class _Reader:
    """`token` is the next to be taken, and `ahead` the one after it."""

    def __init__(self, source: Source) -> None:
        self.source, self.model, self.numbers = source, Model(), Numbers(source)
        self.tokens = _tokens(source.text)
        self.last = self.token = next(self.tokens)
        self.ahead = next(self.tokens)
        self.has_lower: set[str] = set()

    def read(self) -> Problem:
        if self.token.kind not in ("max", "min"):
            raise self._unexpected("Minimize or Maximize, on a line of its own")
        self.model.sense = "max" if self._take().kind == "max" else "min"
        self.model.objective = self._labelled()
        self.model.constant = self._sum(self.model.objective)
        sections = {
            "rows": self._row,
            "bounds": self._bound,
            "integers": self._integer,
            "binaries": self._binary,
        }
        while self.token.kind != "end":
            if self.token.kind == "unread":
                raise self._error(f"the section {self.token.text} is not read")
            if self.token.kind not in sections:
                raise self._unexpected("+, -, or a section such as Subject To or End")
            read = sections[self._take().kind]
            while self.token.kind and self.token.kind not in _SECTIONS:
                read()
        self._note_negative_bounds()
        return self.model.problem(self.source)

    def _row(self) -> None:
        """A range has a number on either side."""
        row = self._labelled()
        constant, relation, before = self._sum(row), self._relation(), None
        if not row.terms:
            before = constant, {"<": ">", ">": "<"}.get(relation, relation)
            constant = self._sum(row)
            relation = self._relation() if self.token.kind == "relation" else ""
        if relation:
            self._limit(row, self._signed(), relation, constant)
        if before:
            _narrow(row, before[0] - constant, before[1])
        self.model.rows.append(row)

    def _bound(self) -> None:
        before = None
        if self.token.kind != "name" or INFINITY.fullmatch(self.token.text):
            before = self._signed(), self._relation()
        name = self.token.text
        column = self._column()
        sides = [(before[0], {"<": ">", ">": "<"}.get(before[1], "="))] if before else []
        if not before and self.token.text.lower() == "free":
            sides = [("-inf", ">"), ("inf", "<")]
            self._take()
        elif not before or self.token.kind == "relation":
            relation = self._relation()
            sides.append((self._signed(), relation))
        for text, relation in sides:
            self._limit(column, text, relation)
            self.has_lower.update([name] if relation != "<" else [])

    def _integer(self) -> None:
        self._column().is_integer = True

    def _binary(self) -> None:
        column = self._column()
        column.is_integer = True
        column.lower = max(ZERO, column.lower or ZERO)
        column.upper = ONE if column.upper is None else min(ONE, column.upper)

    def _note_negative_bounds(self) -> None:
        for name, column in self.model.columns.items():
            if column.upper is not None and column.upper < 0 and name not in self.has_lower:
                cause = f"{name} keeps its lower bound 0, and so has no value below this bound"
                hint = f"For no lower bound, write: -inf <= {name} <= ..."
                self.model.notices.append(Notice(cause, column.place, hint))

    def _limit(self, of: Row | Column, text: str, relation: str, constant: Fraction = ZERO) -> None:
        for side in "<>" if relation == "=" else relation:
            limit = self.numbers.bound(text, side == "<")
            _narrow(of, None if limit is None else limit - constant, side)

    def _labelled(self) -> Row:
        row = Row(self._place())
        if (self.token.kind, self.ahead.kind) == ("name", "colon"):
            row.name = self._take().text
            self._take()
        return row

    def _sum(self, row: Row) -> Fraction:
        """Adds the terms to the row, and gives their constant."""
        constant, is_first = ZERO, True
        while self.token.kind == "sign" or (is_first and self.token.kind in ("number", "name")):
            sign, is_first = self._sign(), False
            if self.token.text == "[":
                break
            has_number = self.token.kind == "number"
            factor = self.numbers[sign + (self._take().text if has_number else "1")]
            if has_number and (self.token.kind != "name" or self.ahead.kind == "colon"):
                constant += factor
            else:
                name = self.token.text
                self._column()
                row.add(name, factor)
        if self.token.text in ("[", "^", "*"):
            raise self._error("this term is not linear, and only linear ones are read from LP")
        return constant

    def _sign(self) -> str:
        is_negative = False
        while self.token.kind == "sign":
            is_negative ^= self._take().text == "-"
        return "-" * is_negative

    def _signed(self) -> str:
        sign = self._sign()
        if self.token.kind != "number" and not INFINITY.fullmatch(self.token.text):
            raise self._unexpected("a number")
        text, following = self._take().text, self.token
        # Otherwise the x of `<= 2 x` would start the next row.
        is_on_line = "\n" not in self.source.text[self.last.offset : following.offset]
        if (
            is_on_line
            and following.kind in ("name", "sign", "other")
            and self.ahead.kind != "colon"
        ):
            raise self._unexpected("the end of the line, after the number on the right")
        return sign + text

    def _relation(self) -> str:
        if self.token.kind != "relation":
            raise self._unexpected("+, -, or a relation sign")
        return self._take().text.strip("=") or "="

    def _column(self) -> Column:
        if self.token.kind != "name":
            raise self._unexpected("a variable")
        name, columns = self.token.text, self.model.columns
        column = columns[name] if name in columns else self.model.new_column(name, self._place())
        self._take()
        return column

    def _take(self) -> Token:
        self.last, self.token, self.ahead = self.token, self.ahead, next(self.tokens)
        return self.last

    def _place(self) -> Place:
        return self.source.place(self.token.offset)

    def _error(self, cause: str, hint: str = "") -> InputError:
        return InputError(cause, self._place(), hint)

    def _unexpected(self, wanted: str) -> InputError:
        if not self.token.kind:
            return self._error("the file ends without End", "It may have been cut short.")
        return self._error(f"syntax error at '{self.token.text[:40]}'", f"Expected {wanted}.")


def _narrow(of: Row | Column, limit: Fraction | None, relation: str) -> None:
    if relation != "<":
        of.lower = limit
    if relation != ">":
        of.upper = limit
