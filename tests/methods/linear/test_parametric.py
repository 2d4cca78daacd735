import random
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise, product

import pytest
import sympy

import exactopt
from exactopt.api.posing import pose
from exactopt.explain.page import worked_solution
from exactopt.methods.linear.polyhedra import Polyhedron
from exactopt.methods.linear.simplex import optimise
from exactopt.model.intervals import is_below, is_finite
from exactopt.numbers.polynomial import substitute, symbol
from exactopt.render.text import TextRenderer
from tests.support.programs import highs, random_program

STYLES = ("manual", "cb", "theta", "dictionary", "matrix")
RANGES = ("t >= 0", "1 < t <= 4", "t < -1", "-2 <= t < 2", "t = 1")
HAIR = Fraction(1, 10**9)


def changed(program, change, places=("costs", "rhs", "matrix")):
    def entry(place, value):
        return change(place, value) if place in places else value

    rows = [
        ([entry("matrix", a) for a in row], relation, entry("rhs", b))
        for row, relation, b in program.rows
    ]
    costs = [entry("costs", c) for c in program.costs]
    return replace(program, costs=costs, rows=rows, constant=entry("costs", program.constant))


def with_parameters(seed, places, names):
    rng = random.Random(seed)

    def moved(place, value):
        share = 0.2 if place == "matrix" else 0.5
        return value + sum(rng.randint(-2, 2) * symbol(n) for n in names if rng.random() < share)

    return changed(random_program(seed), moved, places)


def solved(text, **options):
    """The certified result, once its page has been written."""
    posed = pose(text, options)
    page = posed.page
    result = page.method.run(page.problem, page.options)
    exactopt.Solution(result, page).to_dict()
    written = TextRenderer("en").page(worked_solution(result, page).blocks)
    assert written.count("Answer") == 1
    return result


def check_at(result, program, point, by_highs):
    """Every part that claims the point agrees with a fresh solve, and one does claim it."""
    values = dict(zip(result.parameters, point, strict=True))
    fixed = result.program.at(values)
    fresh = optimise(fixed)
    for part in (*result.intervals, *result.regions):
        if part.holds(values):
            assert (part.status, part.objective_at(values)) == (fresh.status, fresh.objective)
            if part.status == "optimal":
                x = tuple(part.x_at(values).values())
                assert fixed.is_feasible(x)
                assert fixed.value(x) == fresh.objective
    reading = result.look_up(point)
    if by_highs:
        numeric = changed(program, lambda _, value: substitute(value + Fraction(0), values))
        status, value = highs(numeric)
        assert reading.status == status
        assert value is None or reading.objective == pytest.approx(value, abs=1e-6)


@pytest.mark.parametrize("places", ["costs", "rhs", "costs rhs", "matrix", "costs rhs matrix"])
def test_random_pieces_agree_with_fresh_solves(places, sample):
    seen = Counter()
    for seed in sample(100):
        rng, program = random.Random(seed), with_parameters(seed, places.split(), ["t"])
        assume = RANGES[seed // 3 % 5] if seed % 3 == 0 else None
        result = solved(program.text, parameters="t", assume=assume, style=STYLES[seed % 5])
        pieces, span = result.intervals, result.certificate.span
        assert (pieces[0].lo, pieces[-1].hi) == (span.lo, span.hi), seed
        for left, right in pairwise(pieces):
            assert left.hi == right.lo, seed
            if (left.status, left.x) == (right.status, right.x):
                assert left.objective != right.objective, seed
        assert all(is_below(a, b) for a, b in pairwise(result.breakpoints))
        ends = [end for end in (span.lo, *result.breakpoints, span.hi) if is_finite(end)]
        near = [e if isinstance(e, Fraction) else Fraction(str(e.evalf(30))) for e in ends]
        for value in (end + step for end in near for step in (-HAIR, 0, HAIR)):
            if value in span:
                check_at(result, program, (value,), by_highs=False)
        for value in (Fraction(rng.randint(-40, 40), 7) for _ in range(3)):
            if value in span:
                check_at(result, program, (value,), by_highs=True)
        seen.update(piece.status for piece in pieces)
    assert seen["optimal"] < seen.total(), "other endings must be met too"


@pytest.mark.parametrize("places", ["costs", "rhs", "costs rhs"])
def test_random_regions_agree_with_fresh_solves(places, sample):
    for seed in sample(40):
        rng, program = random.Random(seed), with_parameters(seed, places.split(), ["p", "q"])
        assume = "p + q <= 3; p > -4" if seed % 3 == 0 else None
        result = solved(program.text, parameters="p, q", assume=assume, style=STYLES[seed % 5])
        # Whole numbers often lie on borders.
        points = [*product(map(Fraction, range(-2, 2)), repeat=2)]
        points += [tuple(Fraction(rng.randint(-27, 10), 7) for _ in "pq") for _ in range(4)]
        for k, point in enumerate(points):
            check_at(result, program, point, by_highs=k >= 16)
        for one, other in combinations(result.regions, 2):
            assert Polyhedron(("p", "q"), one.conditions).where(other.conditions).dimension < 2


def outline(text, **options):
    pieces = exactopt.solve(text, parameters="t", **options).intervals
    return [(str(p), str(p.objective) if p.status == "optimal" else p.status) for p in pieces]


def test_the_walk_goes_up_and_then_down_from_the_first_table():
    found = exactopt.solve(exactopt.example("parametric")).to_dict()
    assert found["breakpoints"] == ["-15/2", "-5/4", "5/3", "5", "15/2"]
    assert found["pivots"][2:] == [["x4", "x1"], ["x3", "x4"], ["x3", "x2"], ["x4", "x3"]]
    assert found["steps"][3]["interval"] == {"lo": "-5/4", "hi": "5/3"}
    assert found["intervals"][-1] == {
        "lo": "15/2", "hi": "oo", "lo_open": True, "status": "infeasible",
    }  # fmt: skip
    assert found["at"][1] == {
        "point": ["4"], "status": "optimal", "objective": "35", "x": {"x1": "0", "x2": "5"},
    }  # fmt: skip


def test_a_row_may_be_redundant_at_one_value_only():
    assert outline("max x1 + t; x1 + x2 = 2; 2x1 + 2x2 = 1 + t; x >= 0") == [
        ("(-oo, 3)", "infeasible"),
        ("[3, 3]", "5"),
        ("(3, oo)", "infeasible"),
    ]


def test_a_free_variable_that_changes_sign_makes_no_breakpoint():
    assert outline("min x1; x1 >= t") == [("(-oo, oo)", "t")]


def test_an_optimum_at_an_open_end_is_no_piece():
    assert outline("max x1; x1 <= -t; x1 >= 0", assume="t > 0") == [("(0, oo)", "infeasible")]


def test_a_singular_basis_may_have_a_piece_of_its_own():
    assert outline("max x1; t x1 = 0; x1 <= 3; x1 >= 0") == [
        ("(-oo, 0)", "0"),
        ("[0, 0]", "3"),
        ("(0, oo)", "0"),
    ]


def test_a_problem_may_be_feasible_at_an_irrational_value_only():
    assert outline("max x1; x1 = t; t x1 = 2; x1 >= 0") == [
        ("(-oo, sqrt(2))", "infeasible"),
        ("[sqrt(2), sqrt(2)]", "sqrt(2)"),
        ("(sqrt(2), oo)", "infeasible"),
    ]


def test_a_root_with_no_closed_form_is_named_on_the_page():
    text = "parameters: t\nmax x3; x1 = t; x2 = t x1; x3 = t x2; x3 - x1 <= 1"
    solution = exactopt.solve(text)
    (root,) = solution.breakpoints
    x = sympy.Symbol("x")
    assert sympy.minimal_polynomial(root, x) == x**3 - x - 1
    assert "t1 ≈ 1.3247180 is a root of -1 - t + t^3 = 0" in str(solution)
    assert "CRootOf" not in str(solution) + solution.to_latex()


def test_three_parameters():
    text = "parameters: a, b, c\nassume: a >= 0\nmax x1; x1 <= a; x1 <= b; x1 <= c"
    assert sorted(exactopt.solve(text).to_dict()["objectives"]) == ["a", "b", "c"]


def test_sympy_is_not_loaded_for_costs_and_right_hand_sides():
    code = "import exactopt as e, sys; str(e.solve(e.example('parametric'))); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout
    assert b"sympy" not in loaded.split()


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("method: parametric\nmax x1; x1 <= 1", "needs a parameter"),
        ("parameters: t\nmax x1; x1 <= t^2", "not linear in the parameters"),
        ("parameters: t, u\nmax x1; t x1 <= u", "only in the costs"),
        ("parameters: t, t\nmax x1; x1 <= t", "t is named twice"),
        ("parameters: t\nassume: x1 >= 0\nmax x1; x1 <= t", "x1 is not a parameter"),
        ("parameters: t\nassume: t^2 <= 4\nmax x1; x1 <= t", "assume: this is not linear"),
        ("parameters: t\nassume: 1 < t <= 1\nmax x1; x1 <= t", "no value meets"),
        ("parameters: t\nassume: t > 1\nat: 1\nmax x1; x1 <= t", "outside the assumed range"),
        ("parameters: t, u\nat: 1, 2\nmax x1; x1 <= t", "one value for each parameter"),
        ("parameters: t\nbasis: x2\nmax x1; t x1 <= 1; x1 >= 0", "no first solve"),
    ],
)
def test_refusals(lines, words):
    with pytest.raises(exactopt.InputError, match=words):
        exactopt.solve(lines)
