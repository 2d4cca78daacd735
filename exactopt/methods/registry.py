"""Every method by name. A module is loaded when it is first asked for."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any, get_type_hints

from exactopt.model.errors import InputError
from exactopt.model.linear import is_linear
from exactopt.model.options import Options
from exactopt.model.problem import Problem
from exactopt.model.result import Result

# The module under `methods` that holds the function of the same name, and under `explain` its page.
MODULES = {
    "standard-form": "linear.standard_form",
    "graphical": "linear.graphical",
    "bases": "linear.bases",
    "simplex": "linear.simplex",
    "two-phase": "linear.simplex",
    "big-m": "linear.simplex",
    "revised": "linear.revised",
    "revised-two-phase": "linear.revised",
    "revised-big-m": "linear.revised",
    "dual": "linear.dual",
    "slackness": "linear.slackness",
    "dual-simplex": "linear.dual_simplex",
    "primal-dual": "linear.primal_dual",
    "sensitivity": "linear.sensitivity",
    "parametric": "linear.parametric",
    "affine-scaling": "linear.affine_scaling",
}


@dataclass(frozen=True)
class Method:
    """A function `(problem, options) -> result`, whose annotations and docstring say the rest."""

    name: str
    module: str
    run: Callable[[Problem, Any], Result]
    options: type[Options]
    summary: str


@cache
def method_named(name: str) -> Method:
    function = getattr(import_module(f"exactopt.methods.{MODULES[name]}"), name.replace("-", "_"))
    summary = (function.__doc__ or "").partition("\n")[0]
    return Method(name, MODULES[name], function, get_type_hints(function)["options"], summary)


def default_method(problem: Problem, keys: Collection[str]) -> str:
    """The method that the exercise's shape calls for; `keys` are the options that it gives."""
    for name, domain in problem.domains.items():
        if is_linear(problem):
            cause = f"{name} is {domain.kind}, and exactopt has no method for integer variables"
            raise InputError(cause, domain.place, "To solve the relaxation, leave this line out.")
    if problem.parameters:
        return "parametric"
    return "sensitivity" if "changes" in keys else "simplex"
