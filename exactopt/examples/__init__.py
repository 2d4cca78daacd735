"""The exercises that ship with exactopt: one for each method, under the method's name."""

from __future__ import annotations

from pathlib import Path

from exactopt.model.errors import InputError, suggestion

_FOLDER = Path(__file__).parent


def example_names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.txt"))


def example(name: str) -> str:
    """The text of a shipped exercise.

    >>> print(example("graphical").splitlines()[1])
    method: graphical
    """
    if name not in example_names():
        raise InputError(
            f"there is no example '{name}'", hint=suggestion(name, example_names(), "examples")
        )
    return (_FOLDER / f"{name}.txt").read_text(encoding="utf-8")
