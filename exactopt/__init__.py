"""The exercises of a course in optimisation, solved step by step in exact arithmetic."""

from exactopt.api.by_hand import Tableau, tableau
from exactopt.api.solution import Solution, solve
from exactopt.examples import example
from exactopt.model.errors import InputError

__version__ = "0.1.0"

__all__ = ["InputError", "Solution", "Tableau", "__version__", "example", "solve", "tableau"]
