from collections import Counter
from fractions import Fraction

import pytest

import exactopt
from exactopt.methods.integer import branch_and_bound, implicit_enumeration
from tests.support.integers import brute_force, highs_value, random_boxed
from tests.support.tools import compile_tex

BRANCHING, CUTTING, ENUMERATING = map(
    exactopt.example, ("branch-and-bound", "gomory", "implicit-enumeration")
)
ENDLESS = "max x1; 2x1 - 2x2 = 1; x >= 0; x1, x2 integer"


def solved(program, seed, **options):
    solution = exactopt.solve(program.text, lang=("en", "zh")[seed % 2], **options)
    assert ("Answer", "答")[seed % 2] in (solution.to_text, solution.to_latex)[seed % 3 == 0]()
    return solution


def test_branch_and_bound_agrees_with_highs(sample):
    seen = Counter()
    for seed in sample(500):
        program = random_boxed(seed, ["integer", "integer", "binary", "real"], lows=(0, 0, -3))
        solution = solved(program, seed, method="branch-and-bound", round_bounds=seed % 5 < 3)
        assert solution.objective == pytest.approx(highs_value(program), abs=1e-4), seed
        seen.update([solution.status, *(step.outcome for step in solution.steps)])
    assert set(seen) == {"optimal", "infeasible", "integer", "pruned", "branch"}


@pytest.mark.parametrize("cut_form", ["fractional", "integer"])
def test_gomory_agrees_with_brute_force(cut_form, sample):
    seen = Counter()
    for seed in sample(300):
        program = random_boxed(seed, ["integer", "integer", "binary"], most=3)
        solution = solved(program, seed, method="gomory", cut_form=cut_form)
        if solution.status != "undecided":
            assert solution.objective == brute_force(program), seed
        seen[solution.status] += 1
    assert seen["infeasible"]
    assert seen["optimal"] > 3 * seen["undecided"]


def test_implicit_enumeration_agrees_with_brute_force(sample):
    outcomes = set()
    for seed in sample(400):
        program = random_boxed(seed, ["binary"], most=7)
        solution = solved(program, seed, method="implicit-enumeration")
        assert solution.objective == brute_force(program), seed
        outcomes.update(step.outcome for step in solution.steps[1:])
    assert outcomes >= {"feasible", "no-candidate", "unreachable", "branch"}


def test_the_search_is_depth_first_and_names_nodes_as_it_makes_them():
    steps = exactopt.solve(BRANCHING).to_dict()["steps"]
    assert [(step["name"], step["bounds"], step["outcome"]) for step in steps] == [
        ("P", [], "branch"),
        ("P1", ["x1 <= 1"], "branch"),
        ("P3", ["x1 <= 1", "x2 <= 2"], "integer"),
        ("P4", ["x1 <= 1", "x2 >= 3"], "infeasible"),
        ("P2", ["x1 >= 2"], "pruned"),
    ]


def test_bounds_are_rounded_unless_the_method_is_named():
    text = "incumbent: (1, 0)\nmax x1 + x2; 2x1 + 2x2 <= 3; x >= 0; x1, x2 integer"
    assert exactopt.solve(text).nodes == 1
    assert exactopt.solve(text, round_bounds=False).nodes > 1
    assert exactopt.solve(text, method="branch-and-bound").nodes > 1


@pytest.mark.parametrize("method", ["branch-and-bound", "gomory"])
def test_an_unbounded_relaxation_is_settled_by_a_search(method):
    found = exactopt.solve("max x1; 3x1 - 2x2 = 1; x >= 0; x1, x2 integer", method=method)
    assert (found.status, found.ray.point, found.ray.direction) == ("unbounded", (1, 1), (2, 3))
    assert "steps of (2, 3)" in str(found)
    empty = exactopt.solve("max x2; 1 <= 3x1 <= 2; x >= 0; x1, x2 integer", method=method)
    assert empty.status == "infeasible"


@pytest.mark.parametrize("method", ["branch-and-bound", "gomory"])
def test_an_endless_search_is_undecided(method, monkeypatch):
    monkeypatch.setattr(branch_and_bound, "MOST_NODES", 80)
    found = exactopt.solve(ENDLESS, method=method)
    assert (found.status, found.reason) == ("undecided", "the search needs more than 80 nodes")
    assert "the first 25 are shown" in str(found)


def test_a_search_that_is_given_up_keeps_its_best_point(monkeypatch):
    monkeypatch.setattr(implicit_enumeration, "MOST_SUBPROBLEMS", 6)
    found = exactopt.solve(ENUMERATING)
    assert (found.status, found.x, found.incumbent) == ("undecided", None, (1, 1, 1, 1))


def test_a_cut_is_cleared_of_fractions_on_request():
    assert exactopt.solve(CUTTING).to_dict()["cuts"] == ["-3*x3/4 - x4/2 <= -3/4"]
    assert exactopt.solve(CUTTING, cut_form="integer").to_dict()["cuts"][0] == "-3*x3 - 2*x4 <= -3"
    assert exactopt.solve(CUTTING, sources="x2").steps[1].fractions[2] == Fraction(3, 4)


def test_the_working_problem_has_rising_costs_and_its_own_bound():
    found = exactopt.solve(
        "max 3a - 2b + c + 10; a + b = 1; a, b, c binary", method="implicit-enumeration", bound=11
    )
    working, first = found.steps[:2]
    assert (working.variables, working.c) == (("1 - c", "b", "1 - a"), (1, 2, 3))
    assert (working.A, working.b) == (((0, 1, -1), (0, -1, 1)), (0, 0))
    assert (first.probe, found.objective) == ((0, 0, 0), 14)


@pytest.mark.parametrize("method", ["branch-and-bound", "gomory", "implicit-enumeration"])
def test_a_binary_variable_may_be_held_at_zero(method):
    assert exactopt.solve("max 2a + b; a <= 0; a, b binary", method=method).objective == 1


@pytest.mark.parametrize(
    ("exercise", "options", "words"),
    [
        (BRANCHING, {"incumbent": (3, 3)}, "not feasible.*constraint 1"),
        (BRANCHING, {"incumbent": "(1/2, 0)"}, "x1 must be whole"),
        (BRANCHING, {"bound": 12}, "no feasible point is better than 12"),
        (BRANCHING, {"branch": "x1, x1"}, "fractional value at P1"),
        (CUTTING, {"sources": "x3"}, "x3 has no fractional value"),
        (CUTTING, {"method": "implicit-enumeration"}, "binary, and x1 is not"),
        (ENUMERATING, {"bound": 8}, "no feasible point is better than 8"),
        ("max x + y; x + y <= 1; x, y >= 0; x integer", {"method": "gomory"}, "integer, and y"),
        ("max x; x <= 1; x integer", {"method": "gomory"}, "nonnegative, and x"),
    ],
)
def test_refusals(exercise, options, words):
    with pytest.raises(exactopt.InputError, match=words):
        exactopt.solve(exercise, **options)


def test_the_tree_is_drawn_with_a_bound_on_every_edge(tmp_path):
    source = exactopt.solve(BRANCHING).to_latex()
    tree = source[source.index(r"\begin{tikzpicture}") :]
    assert (tree.count(r"\fill"), tree.count(r"\le "), tree.count(r"\ge ")) == (5, 2, 2)
    assert "pruned" in compile_tex(source, tmp_path, "pdflatex")
