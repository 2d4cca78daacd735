"""The linear programs that a working states, each typed or pasted like an exercise."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from exactopt.model.errors import InputError, Place
from exactopt.model.expression import difference, names_in
from exactopt.model.figures import Figure
from exactopt.model.linear import Equation, linear_form, linear_row
from exactopt.model.names import natural_order, split_name
from exactopt.model.problem import Problem, Sense
from exactopt.numbers.matrices import dot
from exactopt.numbers.polynomial import Scalar, from_terms, symbol, symbols_of, terms_of
from exactopt.read.expressions import RELATION
from exactopt.read.numbering import BRACKETED_FACTOR
from exactopt.read.passage import Passage
from exactopt.read.problem import read_problem
from exactopt.read.script import Line
from exactopt.read.statements import LEAD_WORD

_OBJECTIVE = re.compile(
    r"(?<![a-z])(?:(?:max|min)(?:imi[sz]e)?(?![a-z])|[最极][大小]化)(?=.*(?:[-+0-9]|\b[a-z]\b))",
    re.I,
)
_LABEL = re.compile(
    rf"^[^:<>=]*:|^\s*(?:[*•]|\([0-9]+\)(?= +[-\w])(?!.*{BRACKETED_FACTOR})|[0-9]+[.)](?= )|[①-⑳])"
)
_REMARK = re.compile(r"#.*|(?<=\S) +[(\[] *(?:for |from )?[a-z][0-9]+ *[)\]](?=[ ,;.]*$)")
_JOINING = re.compile(r"(?<![a-z])(?:and|where|with)(?![a-z0-9])|其中|且", re.I)
_FREE = re.compile(
    r"(?:(?<![a-z])(?:is|are) +)?(?<![a-z])(?:free|urs|u\.r\.s\.?|unrestricted|unconstrained"
    r"|arbitrary)(?: in sign| variables?)?(?![a-z0-9])|∈ *R\b"
    r"|[为是]?(?:无(?:符号|正负|非负)?(?:约束|限制)|自由(?:变量)?|任意|符号不限)",
    re.I,
)
_ROUNDED = re.compile(r"[0-9]*\.([0-9]{2,40})")
# The grammar has no such names as x2' and x3^+, so each mark is spelt out on the way through it.
_MARKED = re.compile(r"([A-Za-z]+)('{0,2})([0-9]*)((?<=')|'{1,2}|\^[-+](?![\w(])|\^\([-+]\))")
_MARKS = {"''": "Twice", "'": "Prime", "+": "Plus", "-": "Minus"}
_MOST_UNREAD = 100


@dataclass(frozen=True, eq=False)
class StatedRow:
    """A constraint or a sign, with its variables on the left."""

    line: Line
    equation: Equation

    @property
    def gap(self) -> Figure:
        return _as_written(self.equation.left - self.equation.right, self.line)


@dataclass(frozen=True)
class StatedObjective:
    line: Line
    sense: Sense
    figure: Figure


@dataclass(frozen=True)
class StatedProgram:
    """`lines` are those that were read. The `unread` ones stand among them, and may say more."""

    objective: StatedObjective | None
    rows: tuple[StatedRow, ...]
    lines: tuple[Line, ...]
    unread: tuple[Line, ...]

    @property
    def variables(self) -> tuple[str, ...]:
        sides = [row.equation.left for row in self.rows]
        sides += [self.objective.figure.value] if self.objective else []
        return natural_order(set().union(*map(symbols_of, sides)) - self.lines[0].parameters)

    def within(self, variables: Collection[str]) -> StatedProgram:
        """Without the lines that are about other things, such as the primal's own signs."""
        foreign = set(self.variables).difference(variables)
        own = {self.objective.line} if self.objective else set()
        own |= {row.line for row in self.rows if not symbols_of(row.equation.left) <= foreign}
        own |= {row.line for row in self.rows if not symbols_of(row.equation.left)}
        others = {row.line for row in self.rows} - own if own else set()
        rows = tuple(row for row in self.rows if row.line not in others)
        return replace(self, rows=rows, lines=tuple(n for n in self.lines if n not in others))

    def up_to(self, beyond: Sequence[StatedRow]) -> StatedProgram:
        """Without the line of the first of these rows, and all that comes after it."""
        end = self.lines.index(beyond[0].line) if beyond else len(self.lines)
        kept = self.lines[: max(1, end)]
        rows = tuple(row for row in self.rows if row.line in kept)
        unread = tuple(line for line in self.unread if line.number <= kept[-1].number + 1)
        return replace(self, rows=rows, lines=kept, unread=unread)


def read_programs(lines: Sequence[Line]) -> Iterator[StatedProgram]:
    """One for each objective. If there is none, inequalities alone make a program."""
    starts = [i for i, line in enumerate(lines) if _is_objective(line)]
    for start, end in pairwise([*(starts or [0]), len(lines)]):
        program = _program(lines[start:end])
        if program and (program.objective or any(r.equation.relation != "=" for r in program.rows)):
            yield program


def rows_in(line: Line) -> tuple[StatedRow, ...]:
    program = _program([line])
    return program.rows if program and not program.objective else ()


def _is_objective(line: Line) -> bool:
    """Not a sentence with the word in it, such as "a max problem with 3 rows"."""
    if not _OBJECTIVE.search(line.text) or line.is_comment:
        return False
    head = re.split(r"(?<![A-Za-z])(?:s\. ?t|st\b|subject)|[,;]", _statement(line).text)[0]
    return not re.search(r"[A-Za-z]{2} +[A-Za-z]{2,}\b", _OBJECTIVE.sub("", head))


def _statement(line: Line) -> Passage:
    """The line without its label and its remarks, in the words of an exercise."""
    text = line.passage.sub(_REMARK, "")
    if objective := _OBJECTIVE.search(text.text):
        text = text[objective.start() :]
    else:
        text = text.sub(_LABEL, "")
    text = text.sub(
        _MARKED, lambda name: f"{name[1]}{_MARKS[(name[2] or name[4]).strip('^()')]}{name[3]}"
    )
    return text.sub(_FREE, " free").sub(_JOINING, ", ").strip()


def _program(lines: Sequence[Line]) -> StatedProgram | None:
    """A line that cannot be read is set aside, and the rest are tried again."""
    kept: list[Line] = []
    for line in lines:
        is_continued = bool(kept) and _statement(kept[-1]).text.endswith(("+", "-"))
        is_stating = RELATION.search(line.text) or _FREE.search(line.text) or _is_objective(line)
        if is_continued or is_stating or LEAD_WORD.fullmatch(line.text.rstrip(":")):
            kept.append(line)
    unread: list[Line] = []
    while kept and len(unread) <= _MOST_UNREAD:
        try:
            problem = read_problem(list(map(_statement, kept)), sorted(kept[0].parameters))
            return _stated(problem, kept, unread)
        except InputError as error:
            unread.append(_line_at(error.place, kept))
            kept.remove(unread[-1])
    return None


def _stated(problem: Problem, lines: Sequence[Line], unread: Sequence[Line]) -> StatedProgram:
    for domain in problem.domains.values():
        raise InputError("a linear program has no integer variable", domain.place)
    variables, objective, rows = problem.variables, None, []
    unknowns = [symbol(_with_mark(name)) for name in variables]
    if given := problem.objective:
        line = _line_at(given.place, lines)
        costs, constant = linear_form(given.expression, variables, given.place)
        value = dot(costs, unknowns) + constant
        objective = StatedObjective(line, given.sense, _as_written(value, line))
    for constraint in problem.constraints:
        names = set(names_in(difference(constraint.left, constraint.right)))
        if names and names.isdisjoint(variables):
            raise InputError("this is about the parameters", constraint.place)
        row = linear_row(constraint, variables)
        equation = Equation(dot(row.coefficients, unknowns), row.relation, row.rhs)
        rows.append(StatedRow(_line_at(constraint.place, lines), equation))
    return StatedProgram(objective, tuple(rows), tuple(lines), tuple(unread))


def _with_mark(name: str) -> str:
    stem, number = split_name(name)
    marked = (
        stem.removesuffix(w) + number + mark for mark, w in _MARKS.items() if stem.endswith(w)
    )
    return next(marked, name)


def _line_at(place: Place | None, lines: Sequence[Line]) -> Line:
    """LaTeX may put several on one line of the file."""
    if place is None:
        return lines[-1]

    def start(line: Line) -> tuple[int, int]:
        return line.number, line.typed.place().column

    return lines[max(0, bisect_right(lines, (place.line, place.column), key=start) - 1)]


def _as_written(value: Scalar, line: Line) -> Figure:
    """A coefficient that stands in the line as a decimal of two places or more may be rounded."""
    units = {Fraction(d[0]): Fraction(1, 10 ** len(d[1])) for d in _ROUNDED.finditer(line.text)}
    terms = terms_of(value).items()
    return Figure(value, from_terms((m, units[abs(a)]) for m, a in terms if abs(a) in units))
