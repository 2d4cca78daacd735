"""Every method by name. A module is loaded when it is first asked for."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any, get_type_hints

from exactopt.model.linear import is_linear, stated_sign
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
    "exact": "linear.exact",
    "revised": "linear.revised",
    "revised-two-phase": "linear.revised",
    "revised-big-m": "linear.revised",
    "affine-scaling": "linear.affine_scaling",
    "dual": "linear.dual",
    "slackness": "linear.slackness",
    "dual-simplex": "linear.dual_simplex",
    "primal-dual": "linear.primal_dual",
    "sensitivity": "linear.sensitivity",
    "parametric": "linear.parametric",
    "bounded": "linear.bounded",
    "dantzig-wolfe": "linear.dantzig_wolfe",
    "convexity": "nonlinear.convexity",
    "alternative": "nonlinear.alternative",
    "convergence": "nonlinear.convergence",
    "stationary": "nonlinear.stationary",
    "kkt": "nonlinear.kkt",
    "lagrange-dual": "nonlinear.lagrange_dual",
    "exterior-penalty": "nonlinear.exterior_penalty",
    "barrier": "nonlinear.barrier",
    "multiplier": "nonlinear.multiplier",
    "lagrange": "nonlinear.lagrange",
    "active-set": "nonlinear.active_set",
    "lemke": "nonlinear.lemke",
    "golden-section": "iterative.sections",
    "fibonacci": "iterative.sections",
    "secant": "iterative.secant",
    "parabolic": "iterative.parabolic",
    "cubic": "iterative.cubic",
    "quadratic-interpolation": "iterative.quadratic_interpolation",
    "hooke-jeeves": "iterative.hooke_jeeves",
    "rosenbrock": "iterative.rosenbrock",
    "nelder-mead": "iterative.nelder_mead",
    "powell": "iterative.powell",
    "modified-powell": "iterative.powell",
    "directions": "iterative.directions",
    "steepest-descent": "iterative.steepest_descent",
    "newton": "iterative.newton",
    "damped-newton": "iterative.newton",
    "conjugacy": "iterative.conjugacy",
    "conjugate-gradient": "iterative.conjugate_gradient",
    "dfp": "iterative.quasi_newton",
    "bfgs": "iterative.quasi_newton",
    "feasible-direction": "iterative.feasible_direction",
    "zoutendijk": "iterative.zoutendijk",
    "gradient-projection": "iterative.gradient_projection",
    "reduced-gradient": "iterative.reduced_gradient",
    "frank-wolfe": "iterative.frank_wolfe",
    "northwest": "network.first_plan",
    "least-cost": "network.first_plan",
    "vogel": "network.first_plan",
    "transport": "network.transport",
    "transport-basis": "network.transport_basis",
    "hungarian": "network.hungarian",
    "branch-and-bound": "integer.branch_and_bound",
    "gomory": "integer.gomory",
    "implicit-enumeration": "integer.implicit_enumeration",
    "dynamic": "dynamic.dynamic",
}
CLASSROOM_ROWS, CLASSROOM_COLUMNS = 30, 60
# A named method follows the book. One that the shape picked is free to take a short cut.
SHORT_CUTS = {"branch-and-bound": {"round-bounds": True}}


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
    if "supply" in keys or "demand" in keys:
        return "transport"
    if "costs" in keys:
        return "hungarian"
    if any(key in keys for key in ("arcs", "stages", "returns", "requirements")):
        return "dynamic"
    if not is_linear(problem):
        return "kkt" if problem.constraints else "stationary"
    if problem.domains:
        return "branch-and-bound"
    if problem.parameters:
        return "parametric"
    if "changes" in keys:
        return "sensitivity"
    return "simplex" if is_classroom_size(problem) else "exact"


def is_classroom_size(problem: Problem) -> bool:
    if len(problem.variables) > CLASSROOM_COLUMNS:
        return False
    return sum(not stated_sign(c)[0] for c in problem.constraints) <= CLASSROOM_ROWS
