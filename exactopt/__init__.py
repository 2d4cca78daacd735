"""The exercises of a course in optimisation, solved step by step in exact arithmetic."""

from exactopt.api.by_hand import Tableau, tableau
from exactopt.api.comparison import Comparison, compare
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
    "mark",
    "solve",
    "tableau",
    "template",
]
