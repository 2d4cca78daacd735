"""`Problem`: an exercise built in Python or read from a file, to solve or to write out."""

from __future__ import annotations

import gzip
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from exactopt.api.posing import exercise_in
from exactopt.api.printable import write_whole
from exactopt.model import problem as model
from exactopt.model.errors import InputError, OptionError
from exactopt.read.files import File, Readable, load
from exactopt.render.exercise import as_exercise
from exactopt.render.model_files import Decimals, as_lp, as_mps

FORMATS = {".txt": "text", ".tex": "latex", ".lp": "lp", ".mps": "mps"}


class Problem:
    """An exercise, given as text or as the path of a text, LaTeX, LP or MPS file.

    It can stand wherever the text of an exercise can.

    >>> print(Problem("max 3x + 2y; x + y <= 4; x, y >= 0").to_lp(), end="")
    Maximize
     obj: 3 x + 2 y
    Subject To
     c1: x + y <= 4
    End
    """

    def __init__(self, exercise: Readable, /) -> None:
        self._file = load(exercise)
        self._exercise = exercise_in(self._file, {})

    @classmethod
    def from_sympy(
        cls,
        sense: str,
        objective: Any,
        constraints: Iterable[Any] = (),
        *,
        integer: Iterable[Any] = (),
        binary: Iterable[Any] = (),
        parameters: Iterable[Any] = (),
    ) -> Problem:
        """A symbol is free unless a constraint or its own assumptions say otherwise.

        >>> from sympy import Eq, symbols
        >>> x, y = symbols("x y", nonnegative=True)
        >>> print(Problem.from_sympy("min", x**2 + y / 2, [Eq(x + y, 1)]))
        min x^2 + 1/2 y
        s.t. x + y = 1
             x, y >= 0
        """
        from exactopt.read.symbolic import symbolic_problem

        return cls._of(symbolic_problem(sense, objective, constraints, integer, binary, parameters))

    @classmethod
    def from_arrays(
        cls,
        sense: str,
        c: Any,
        A: Any = None,  # noqa: N803
        relations: str | Sequence[str] = "<=",
        b: Any = None,
        *,
        bounds: Any = (0, None),
        names: Sequence[str] | None = None,
        integer: Any = False,
    ) -> Problem:
        """From lists or NumPy arrays. A float is read as the decimal that it prints as.

        `relations`, `bounds` and `integer` each hold one value for all, or one for each.

        >>> print(Problem.from_arrays("max", [3, 0.1], [[1, 2], [4, -1]], ["<=", "="], [8, 5]))
        max 3x1 + 0.1x2
        s.t. x1 + 2x2 <= 8
             4x1 - x2 = 5
             x1, x2 >= 0
        """
        from exactopt.read.arrays import array_problem

        return cls._of(array_problem(sense, c, A, relations, b, bounds, names, integer))

    @property
    def variables(self) -> tuple[str, ...]:
        return self._exercise.problem.variables

    @property
    def warnings(self) -> tuple[str, ...]:
        """Likely slips, and readings on which other programs differ."""
        return tuple(map(str, self._exercise.problem.notices))

    def to_text(self) -> str:
        return self._written("text")[0]

    def to_latex(self) -> str:
        return self._written("latex")[0]

    def to_lp(self) -> str:
        """A number with no finite decimal is rounded to 20 digits, and kept exact in a comment."""
        return self._written("lp")[0]

    def to_mps(self) -> str:
        """With numbers as in `to_lp`."""
        return self._written("mps")[0]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it as .txt, .tex, .lp or .mps, which .gz may follow."""
        write_text(Path(path), self._written(format_named(Path(path)))[0])

    def __str__(self) -> str:
        return self.to_text().rstrip("\n")

    def __repr__(self) -> str:
        return f"<Problem in {len(self.variables)} variables>"

    def _as_file(self) -> File:
        return self._file

    @classmethod
    def _of(cls, problem: model.Problem) -> Problem:
        options = [f"parameters: {', '.join(problem.parameters)}"] * bool(problem.parameters)
        return cls(File(as_exercise(problem, options).encode(), problem=problem))

    def _written(self, format: str) -> tuple[str, Mapping[str, Any]]:
        """The text, and the decimals in it that are rounded."""
        problem = self._exercise.problem
        if format in ("text", "latex"):
            return as_exercise(problem, self._option_lines(), latex=format == "latex"), {}
        try:
            text = (as_lp if format == "lp" else as_mps)(problem, decimals := Decimals())
        except OptionError:
            cause = f"{format.upper()} files have no parameters"
            raise InputError(cause, hint="Put in their values.") from None
        return text, decimals.rounded

    def _option_lines(self) -> list[str]:
        lines = []
        for key, setting in self._exercise.settings.items():
            first, *more = (line.strip() for line in setting.value.text.split("\n"))
            if setting.may_be_title or not setting.is_default:
                name = setting.key.text if setting.may_be_title else key
                lines += (
                    [f"{name}:", *(f"  {x}" for x in (first, *more))]
                    if more
                    else [f"{name}: {first}"]
                )
        return lines


def format_named(path: Path) -> str:
    if (suffix := Path(path.name.lower().removesuffix(".gz")).suffix) not in FORMATS:
        hint = f"End its name in one of {', '.join(FORMATS)}."
        raise InputError(f"the format of {path} is not clear from its name", hint=hint)
    return FORMATS[suffix]


def write_text(path: Path, text: str) -> None:
    write_whole(
        path, gzip.compress(text.encode(), mtime=0) if path.suffix.lower() == ".gz" else text
    )
