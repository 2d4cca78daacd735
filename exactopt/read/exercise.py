"""An exercise file: `key: value` lines, and the problem that the other lines pose."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from exactopt.model.errors import Place
from exactopt.model.options import Options
from exactopt.model.problem import Problem
from exactopt.read.characters import plain_characters
from exactopt.read.expressions import RELATION
from exactopt.read.options import Setting, read_option
from exactopt.read.passage import Passage, join_lines
from exactopt.read.problem import read_problem
from exactopt.read.statements import LEAD_WORD, is_objective

_KEY = re.compile(r"\s*([A-Za-zＡ-Ｚａ-ｚ]+(?:[-_][A-Za-z]+)*)[ \t]*[:：]")
_COMMENT = re.compile(r"(?<!\\)[#＃].*|^\s*%.*")
_IN_LATEX = re.compile("^% exactopt ")  # an option, hidden from TeX
_KINDS = ("integer", "binary", "free")  # as in `integer: x1, x2`
_PROSE_KEYS = ("title", "statement")


@dataclass(frozen=True)
class Exercise:
    """The settings are still text, since only the method knows what each should be."""

    problem: Problem
    settings: Mapping[str, Setting]
    place: Place | None


def read_exercise(
    lines: Sequence[Passage], defaults: Mapping[str, Setting], overrides: Mapping[str, Setting]
) -> Exercise:
    """The `defaults` of a sheet, and its `overrides`, hold only where the method has the option."""
    own, statements = sorted_lines(lines)
    settings = {key: replace(setting, is_default=True) for key, setting in defaults.items()} | own
    settings |= {key: replace(s, is_default=key in defaults) for key, s in overrides.items()}
    parameters = read_option(Options, "parameters", settings)
    first = next((line.strip() for line in lines if line.sub(_COMMENT, "").strip()), None)
    problem = read_problem(statements, parameters)
    if "stages" in settings:  # a process's state is no variable of a program
        problem = replace(problem, notices=())
    return Exercise(problem, settings, first.place() if first else None)


def sorted_lines(typed: Sequence[Passage]) -> tuple[dict[str, Setting], list[Passage]]:
    """The options, and the other lines without their comments."""
    settings: dict[str, Setting] = {}
    statements: list[Passage] = []
    lines = [line.sub(_IN_LATEX, "") for line in reversed(typed)]
    below_objective = False
    while lines:
        line = lines.pop()
        found = _KEY.match(line.text)
        key = plain_characters(line.group(found, 1)) if found else None
        if not found or not key or LEAD_WORD.fullmatch(key.text) or _leads_objective(line, found):
            if statement := line.sub(_COMMENT, "").strip():
                statements.append(statement)
                below_objective = below_objective or is_objective(statement)
            continue
        name = key.text.lower().replace("_", "-")
        if name in _KINDS and (names := line[found.end() :].sub(_COMMENT, "").strip()):
            statements.append(join_lines([names, key]).sub(re.compile("\n"), " "))
            continue
        value = _value(line[found.end() :], _indent(line), lines, name in _PROSE_KEYS)
        may_be_title = not (key.text.islower() or below_objective or RELATION.search(value.text))
        if name in settings and not may_be_title:
            hint = f"Keep this one, or the one on line {settings[name].key.place().line}."
            raise key.error(f"the option '{name}' is given twice", hint)
        settings.setdefault(name, Setting(key, value, may_be_title))
    return settings, statements


def _leads_objective(line: Passage, key: re.Match[str]) -> bool:
    """Whether the line is like `Problem: max 3x1`, whose objective must not be lost as a title."""
    rest = line[key.end() :]
    prose = key[1].islower() or key[1].lower() in (*_PROSE_KEYS, "sense")
    return not prose and is_objective(rest) and bool(re.search("[-+]", rest.text))


def _value(rest: Passage, indent: int, following: list[Passage], is_prose: bool) -> Passage:
    """What follows a key, with the indented block below it, which is taken off `following`."""

    def cleaned(line: Passage) -> Passage:
        return (line if is_prose else line.sub(_COMMENT, "")).strip()

    parts = [cleaned(rest)]
    while following and (is_prose or not parts[0]):
        line = following[-1]
        if cleaned(line) and _indent(line) <= indent:
            break
        # An indented objective ends the value, unless it is prose such as "Maximise the profit".
        if is_objective(line) and not (is_prose and any(map(is_objective, following[:-1]))):
            break
        parts.append(cleaned(following.pop()))
    return join_lines(parts).strip()


def _indent(line: Passage) -> int:
    margin = line.text[: len(line.text) - len(line.text.lstrip())]
    return len(margin.expandtabs(4))
