"""What is likely a slip in an exercise, although it can be read."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator

from exactopt.model.errors import Notice, Place
from exactopt.model.expression import names_in
from exactopt.model.linear import is_linear, stated_sign
from exactopt.model.names import GREEK, split_name
from exactopt.model.problem import Problem

_MOST_NOTICES = 20


def likely_parameters(problem: Problem) -> Iterator[Notice]:
    """A Greek letter among numbered variables."""
    if problem.objective and any(split_name(name)[1] for name in problem.variables):
        for name in filter(GREEK.__contains__, problem.variables):
            hint = f"If it is a parameter, add the line: parameters: {name}"
            yield Notice(f"{name} is read as a variable", problem.objective.place, hint)


def likely_slips(
    problem: Problem, named: Collection[str], covered: Collection[str]
) -> list[Notice]:
    """The `named` variables stand in a list. Those `covered` have a bound, or are called free."""
    if not problem.objective or not problem.constraints:
        return []
    signs = dict(filter(lambda pair: pair[0], map(stated_sign, problem.constraints)))
    uses: dict[str, list[Place | None]] = {}
    for name, place in _mentions(problem):
        uses.setdefault(name, []).append(place)
    bounds = {c.left: c.place for c in problem.constraints if isinstance(c.left, str)}
    runs = {split_name(name) for name in problem.variables}
    stems = Counter(stem for stem, _ in runs)

    def is_in_a_run(name: str) -> bool:
        """Such as a slack variable, which stands in one row and which x >= 0 covers."""
        stem, number = split_name(name)
        return bool(number) and stems[stem] > 1 and int(number) <= stems[stem]

    notices, has_signs = [], "nonnegative" in signs.values()
    for name in problem.variables:
        places = uses.get(name, [])
        place = places[0] if places else bounds.get(name, problem.objective.place)
        if len(places) + (name in named) < 2 and not (name in covered and is_in_a_run(name)):
            notices.append(Notice(f"{name} appears only once", place, "Check its spelling."))
        elif has_signs and name not in covered and name not in signs:
            hint = f"Add {name} >= 0, or write {name} free if that is meant."
            cause = f"{name} is free, although other variables are non-negative"
            notices.append(Notice(cause, place, hint))
    return notices[:_MOST_NOTICES] if notices and is_linear(problem) else []


def _mentions(problem: Problem) -> Iterator[tuple[str, Place | None]]:
    """Each name once for each statement, other than a bound, that it is in."""
    assert problem.objective, "it is a linear program"
    for name in set(names_in(problem.objective.expression)):
        yield name, problem.objective.place
    for c in problem.constraints:
        names = {*names_in(c.left), *names_in(c.right)}
        if len(names) > 1 or not (isinstance(c.left, str) or isinstance(c.right, str)):
            yield from ((name, c.place) for name in names)
