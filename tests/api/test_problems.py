"""Problems built in Python, and written out and read back."""

from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

import exactopt
from exactopt import InputError, Problem
from exactopt.examples import example_names
from exactopt.model.bounded import BoundedProgram, Limits
from exactopt.model.integer import integer_program
from exactopt.model.symbolic import to_sympy

NUMBERS = st.one_of(
    st.integers(-9, 9),
    st.fractions(-99, 99, max_denominator=30),
    st.decimals(-1000, 1000, places=4),
)
NAMES = ["x1", "x2", "x10", "e1", "chairs", "y", "lambda"]
ODD_NAMES = [
    *NAMES,
    "X1",
    "x",
    "xj",
    "xy",
    "max",
    "free",
    "end",
    "e",
    "a b",
    "x(1)",
    "2nd",
    "é",
    "obj",
]


@st.composite
def programs(draw, names):
    chosen = draw(st.lists(st.sampled_from(names), min_size=1, max_size=5, unique=True))

    def several(strategy, size=None):
        size = len(chosen) if size is None else size
        return draw(st.lists(strategy, min_size=size, max_size=size))

    rows, limit = draw(st.integers(0, 4)), st.one_of(st.none(), st.just(0), NUMBERS)
    return Problem.from_arrays(
        draw(st.sampled_from(["max", "min"])),
        several(NUMBERS),
        [several(NUMBERS) for _ in range(rows)],
        several(st.sampled_from(["<=", ">=", "="]), rows),
        several(NUMBERS, rows),
        bounds=several(st.tuples(limit, limit)),
        names=chosen,
        integer=several(st.booleans()),
    )


def meaning(problem, named=lambda name: name):
    """Its figures, by the variables' names, with every bound in one form."""
    program = integer_program(problem._exercise.problem)
    bounded, names = BoundedProgram.of(program.relaxed), [*map(named, problem.variables)]
    rows = [
        ({names[j]: a for j, a in row.items()}, limits)
        for row, limits in zip(bounded.rows, bounded.limits, strict=True)
    ]
    columns = {
        name: (cost, bounds, own in program.integer)
        for name, own, cost, bounds in zip(
            names, problem.variables, bounded.costs, bounded.bounds, strict=True
        )
    }
    return program.linear.sense, bounded.constant, rows, columns


@pytest.mark.parametrize("format", ["text", "latex", "lp", "mps"])
@settings(derandomize=True, deadline=None, max_examples=150)
@given(problem=programs(ODD_NAMES))
def test_what_is_printed_reads_back_as_the_same_problem(format, problem):
    text = getattr(problem, f"to_{format}")()
    notes = (line[2:].split(" is ") for line in text.splitlines() if " is " in line)
    old_names = dict(notes)
    assert meaning(Problem(text), lambda name: old_names.get(name, name)) == meaning(problem)


@pytest.mark.parametrize("format", ["text", "latex"])
@pytest.mark.parametrize("name", example_names())
def test_every_example_is_solved_alike_after_printing(name, format):
    problem = Problem(exactopt.example(name))
    printed = getattr(problem, f"to_{format}")()
    assert exactopt.solve(printed).to_dict() == exactopt.solve(problem).to_dict()


X, Y, E1 = sympy.symbols("x y e1")
FORMULAS = st.recursive(
    st.sampled_from([X, Y, E1, sympy.pi, *map(sympy.Rational, ("2", "-3", "1/2", "-3/10"))]),
    lambda inner: st.one_of(
        st.builds(sympy.Add, inner, inner),
        st.builds(sympy.Mul, inner, inner),
        st.builds(sympy.Pow, inner, st.sampled_from([2, -1, -2, sympy.S.Half])),
        st.builds(lambda f, u: f(u * X), st.sampled_from([sympy.sin, sympy.exp, sympy.log]), inner),
    ),
    max_leaves=6,
)


@pytest.mark.parametrize("format", ["text", "latex"])
@settings(derandomize=True, deadline=None, max_examples=150)
@given(formula=FORMULAS.filter(lambda f: not f.has(sympy.I, sympy.zoo, sympy.nan)))
def test_a_formula_reads_back_with_the_same_value(format, formula):
    text = getattr(Problem.from_sympy("min", formula), f"to_{format}")()
    read = to_sympy(Problem(text)._exercise.problem.objective.expression)
    at = {X: 0.7, Y: 1.3, E1: 0.4}
    assert complex(read.subs(at)) == pytest.approx(complex(formula.subs(at)))


def test_a_range_and_the_names_of_rows_survive_mps():
    text = "ROWS\n N f\n L cap\nCOLUMNS\n x f 1 cap 2\nRHS\n cap 8\nRANGES\n cap 3\nENDATA"
    again = Problem(Problem(text).to_mps())
    assert again.to_mps().count(" cap ") == 3
    assert meaning(again)[3]["x"][1] == Limits(Fraction(5, 2), 4)


def test_from_sympy_with_assumptions_floats_and_parameters():
    x, y = sympy.symbols("x_1 x_2", nonnegative=True)
    n, t = sympy.Symbol("n", integer=True), sympy.Symbol("t")
    mixed = Problem.from_sympy("max", 0.1 * x + n, [x >= 0, x + 2 * n <= 5, sympy.Eq(y, 1)])
    assert exactopt.solve(mixed).x == {"n": 2, "x1": 1, "x2": 1}
    moving = Problem.from_sympy("max", x, [x <= t], parameters=[t])
    assert exactopt.solve(moving).method == "parametric"


@pytest.mark.parametrize("kind", [list, np.array, np.float32, sparse.csr_array, sympy.Matrix])
def test_from_arrays_reads_a_float_as_it_prints(kind):
    problem = Problem.from_arrays("max", np.array([1, 1]), kind([[0.1, 0], [0, 0.3]]), "<=", (1, 1))
    assert exactopt.solve(problem, method="big-m").objective == Fraction(40, 3)


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: Problem.from_sympy("max", X, [X + Y == 1]), "Eq"),
        (lambda: Problem.from_sympy("max", sympy.gamma(X)), "cannot be part"),
        (lambda: Problem.from_sympy("best", X), "'max' or 'min'"),
        (lambda: Problem.from_arrays("max", [1, float("nan")]), "c holds nan"),
        (lambda: Problem.from_arrays("max", [1, 2], [[1, 2], [3]], "<=", [1, 1]), "row 2 of A"),
        (lambda: Problem.from_arrays("max", [1, 2], [[1, 2]], "<", [1]), "relation"),
        (lambda: Problem("min x^2").to_lp(), "not linear"),
        (lambda: Problem("parameters: t\nmin t x").to_mps(), "no parameters"),
    ],
)
def test_refusals(build, cause):
    with pytest.raises(InputError, match=cause):
        build()
