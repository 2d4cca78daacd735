"""The exercises of a course in optimisation, solved step by step in exact arithmetic."""

from exactopt.api.by_hand import Tableau, tableau
from exactopt.api.report import Report, check
from exactopt.api.solution import Solution, solve
from exactopt.examples import example
from exactopt.model.errors import InputError
from exactopt.teach.marking import mark
from exactopt.teach.marks import Marks

__version__ = "0.1.0"

__all__ = [
    "InputError",
    "Marks",
    "Report",
    "Solution",
    "Tableau",
    "__version__",
    "check",
    "example",
    "mark",
    "solve",
    "tableau",
]
