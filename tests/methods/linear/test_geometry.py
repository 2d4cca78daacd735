from dataclasses import replace
from fractions import Fraction

import pytest

import exactopt
from tests.support.programs import highs, random_program


def test_the_standard_form_of_every_kind_of_variable_and_row():
    form = exactopt.solve(exactopt.example("standard-form")).to_dict()
    assert form["columns"] == ["x1", "x2", "x4", "x5", "x6", "x7"]
    assert form["costs"] == ["2", "1", "-3", "3", "0", "0"]
    assert form["rows"] == [
        ["-1", "1", "-1", "1", "1", "0"],
        ["-2", "-1", "1", "-1", "0", "-1"],
        ["1", "-3", "-2", "2", "0", "0"],
    ]
    assert form["rhs"] == ["6", "1", "4"]
    assert form["substitutions"] == {"x1": "-x1", "x3": "x4 - x5"}


def test_the_graphical_method_agrees_with_highs(sample):
    for seed in sample(1000):
        program = random_program(seed, variables=2)
        solution = exactopt.solve(program.text, method="graphical")
        status, value = highs(program)
        assert solution.status == status
        if status == "infeasible":
            assert solution.vertices == ()
            continue
        probes = ([1, 0], [-1, 0], [0, 1], [0, -1])
        bounded = all(highs(replace(program, costs=c))[0] == "optimal" for c in probes)
        assert solution.bounded == bounded, seed
        if status == "optimal":
            assert solution.objective == pytest.approx(value, abs=1e-7)
            assert solution.optimal_set.shape == "region" or solution.unique == (
                solution.optimal_set.shape == "point"
            )


def test_bases_and_the_graphical_method_find_the_same_vertices(sample):
    for seed in sample(500):
        text = random_program(seed, variables=2, nonnegative=True).text
        drawn, listed = (exactopt.solve(text, method=m) for m in ("graphical", "bases"))
        assert set(drawn.vertices) == set(listed.vertices)
        assert (drawn.status, drawn.objective) == (listed.status, listed.objective)


@pytest.mark.parametrize(
    ("text", "shape", "points", "direction"),
    [
        ("max x1 + x2; x1 + x2 <= 2; x >= 0", "segment", ((2, 0), (0, 2)), None),
        ("max x1 - 2x2; x1 - 2x2 <= 4; x >= 0", "ray", ((4, 0),), (2, 1)),
        ("max x1 + x2; x1 + x2 <= 0", "line", ((0, 0),), (1, -1)),
        ("max 0x1; x1 + x2 <= 1; x >= 0", "region", ((0, 0), (1, 0), (0, 1)), None),
    ],
)
def test_the_shape_of_the_optimal_set(text, shape, points, direction):
    best = exactopt.solve(text, method="graphical").optimal_set
    assert (best.shape, best.points, best.direction) == (shape, points, direction)


def test_the_graphical_method_needs_two_variables():
    with pytest.raises(exactopt.InputError, match="two variables"):
        exactopt.solve("max x1 + x2 + x3; x >= 0", method="graphical")


def test_bases_are_listed_in_order():
    steps = exactopt.solve(exactopt.example("bases")).steps
    assert [step.value for step in steps] == [24, 15, None, None, 20, 0]
    assert steps[0].inverse[0] == (Fraction(-1, 5), Fraction(2, 5))


def test_bases_without_an_objective_gives_the_extreme_points():
    solution = exactopt.solve("x1 + x2 = 2; 2x1 + 2x2 = 4; x >= 0", method="bases")
    assert (solution.status, solution.redundant) == ("done", (2,))
    assert [vertex.x for vertex in solution.vertices] == [(2, 0), (0, 2)]


def test_too_many_bases_are_refused_at_once():
    rows = "; ".join(f"x{j} <= 1" for j in range(1, 21))
    with pytest.raises(exactopt.InputError, match="limit"):
        exactopt.solve(f"max x1; {rows}; x >= 0", method="bases")
