"""The subproblems of a written implicit enumeration, and the figures that each may give."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from exactopt.methods.integer.implicit_enumeration import Fixed, SubproblemStep, WorkingProblem
from exactopt.model.figures import Written, figures_in, letters_in
from exactopt.read.figures import NoValueError, read_value
from exactopt.read.items import Item
from exactopt.read.script import Line

_INDICES = re.compile(r"[{\[(]?(?:∅|\\emptyset|[pP]hi|((?:[-+]?[0-9]{1,4},?)*))[])}]?")
_SPELLINGS = {
    "{sigma}": "sigma", "fixed": "sigma", "probe": "sigma0", "csigma0": "cost", "cx": "cost",
    "slacks": "s", "violated": "I", "candidates": "J", "minJ": "l",
}  # fmt: skip


class Statement(NamedTuple):
    """`said` is the last side of the chain that starts with `name`."""

    item: Item
    name: str
    said: str

    @property
    def indices(self) -> tuple[int, ...] | None:
        found = _INDICES.fullmatch(self.said) if self.said else None
        return tuple(map(int, re.findall("[-+]?[0-9]+", found[1] or ""))) if found else None

    @property
    def value(self) -> Written:
        try:
            value = read_value(self.said)
        except NoValueError:
            return None
        figures = list(figures_in(value))
        return value if figures and not any(letters_in(f.value) for f in figures) else None


@dataclass(frozen=True)
class WrittenSubproblem:
    """With no `opening`, it holds what stands before the first."""

    opening: Item | None = None
    fixed: Fixed = ()
    statements: list[Statement] = field(default_factory=list)


def read_subproblems(lines: Sequence[Line], size: int) -> list[WrittenSubproblem]:
    """As far as the first that cannot be read, since the rest depends on that one."""
    found = [WrittenSubproblem()]
    for statement in (s for line in lines for item in line.items for s in _statements(item)):
        if statement.name != "sigma":
            found[-1].statements.append(statement)
            continue
        fixed = statement.indices
        if fixed is None or len({abs(j) for j in fixed if 0 < abs(j) <= size}) < len(fixed):
            break
        found.append(WrittenSubproblem(statement.item, fixed))
    return found


def figures_of(step: SubproblemStep, working: WorkingProblem) -> dict[str, list[Any]]:
    """What is right under each name, for the items that the step reached."""
    figures: dict[str, list[Any]] = {"sigma0": [step.probe], "cost": [step.cost]}
    figures |= {f"csigma0+c{j}": [step.cost + c] for j, c in enumerate(working.c, 1)}
    if step.slacks is None:
        return figures
    figures |= {"s": [step.slacks], "I": [step.violated]}
    figures |= {f"s{i}": [slack] for i, slack in enumerate(step.slacks, 1)}
    if step.candidates is not None:
        # Not every book thins the candidates out before it picks one.
        sets = [step.candidates, *([] if step.kept is None else [step.kept])]
        figures["J"] = sets
        figures |= {"l": [min(s) for s in reversed(sets) if s]} if step.candidates else {}
    for i, q in zip(step.violated or (), step.reach or (), strict=False):
        figures |= {f"q{i}": [q], f"s{i}+q{i}": [step.slacks[i - 1] + q]}
    return figures


def _statements(item: Item) -> Iterator[Statement]:
    """`c sigma0 = 2 < f = 4` holds two."""
    text = re.sub(r"[\s\u0304]|\{[^{}|]*\|[^{}]*\}=", "", item.text)
    for part in re.split("[<>]=?", text):
        name, *sides = re.split("[=≈]", part)
        if sides and "_" not in sides[-1]:
            said = re.sub(r"^\{(∅|\\emptyset)\}$", "∅", sides[-1])
            yield Statement(item, _SPELLINGS.get(name, name), said)
