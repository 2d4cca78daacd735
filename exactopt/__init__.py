"""The exercises of a course in optimisation, solved step by step in exact arithmetic."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from exactopt import matlab
    from exactopt.api.by_hand import Tableau, tableau
    from exactopt.api.comparison import Comparison, compare
    from exactopt.api.linprog import LinprogResult, linprog
    from exactopt.api.problems import Problem
    from exactopt.api.report import Report, check, template
    from exactopt.api.solution import Solution
    from exactopt.api.solving import solve
    from exactopt.examples import example
    from exactopt.model.errors import InputError
    from exactopt.notebook import explore
    from exactopt.teach.generating import generate
    from exactopt.teach.keys import Key, key
    from exactopt.teach.marking import mark
    from exactopt.teach.marks import Marks

__version__ = "0.1.0"

__all__ = [
    "Comparison",
    "InputError",
    "Key",
    "LinprogResult",
    "Marks",
    "Problem",
    "Report",
    "Solution",
    "Tableau",
    "__version__",
    "check",
    "compare",
    "example",
    "explore",
    "generate",
    "key",
    "linprog",
    "mark",
    "matlab",
    "solve",
    "tableau",
    "template",
]

# Each name is imported when it is first used, so that a command loads only what it needs.
_HOMES = {
    "api.by_hand": ("Tableau", "tableau"),
    "api.comparison": ("Comparison", "compare"),
    "api.linprog": ("LinprogResult", "linprog"),
    "api.problems": ("Problem",),
    "api.report": ("Report", "check", "template"),
    "api.solution": ("Solution",),
    "api.solving": ("solve",),
    "examples": ("example",),
    "model.errors": ("InputError",),
    "notebook": ("explore",),
    "teach.generating": ("generate",),
    "teach.keys": ("Key", "key"),
    "teach.marking": ("mark",),
    "teach.marks": ("Marks",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name == "matlab":
            return import_module("exactopt.matlab")
        for home, names in _HOMES.items():
            if name in names:
                return globals().setdefault(name, getattr(import_module(f"exactopt.{home}"), name))
        raise AttributeError(f"module 'exactopt' has no attribute '{name}'")

    def __dir__() -> list[str]:
        return __all__
