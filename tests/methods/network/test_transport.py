import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import linprog

import exactopt
from exactopt.certify import CertificateError, certify
from exactopt.numbers.polynomial import M
from tests.support.tables import random_transport
from tests.support.tools import compile_tex

RULES = ("northwest", "least-cost", "vogel")
SMALL = "costs: [3 8 5; 6 2 7]\nsupply: 10, 15\ndemand: 8, 9, 8\n"


def incidence(rows, columns):
    return np.kron(np.eye(rows), np.ones(columns)), np.kron(np.ones(rows), np.eye(columns))


def highs(costs, supply, demand, sense):
    """The optimal value and whether one plan has it; None if there is no plan."""
    way, entries = 1 if sense == "min" else -1, [entry for row in costs for entry in row]
    c = np.array([0 if entry == "M" else way * float(entry) for entry in entries])
    lines, limits = np.vstack(incidence(len(supply), len(demand))), [*supply, *demand]
    rest = {
        "A_eq": [np.ones(len(c))],
        "b_eq": [min(sum(supply), sum(demand))],
        "bounds": [(0, 0 if entry == "M" else None) for entry in entries],
    }
    best = linprog(c, lines, limits, **rest)
    if best.status == 2:
        return None
    # Any other optimum loosens a limit that is tight at this vertex.
    tight = best.slack < 1e-7
    gain = (best.x < 1e-7) - tight @ lines
    other = linprog(-gain, [*lines, c], [*limits, best.fun + 1e-9], **rest)
    return way * best.fun, gain @ (other.x - best.x) < 1e-4


@pytest.mark.parametrize("initial", RULES)
def test_agrees_with_highs(initial, sample):
    statuses = set()
    for seed in sample(400):
        table = random_transport(seed)
        solution, expected = exactopt.solve("", initial=initial, **table), highs(**table)
        statuses.add(solution.status)
        assert solution.status == ("optimal" if expected else "infeasible"), seed
        if expected:
            assert (solution.objective, solution.unique) == pytest.approx(expected), seed
        write = (solution.to_text, solution.to_markdown, solution.to_latex)[seed % 3]
        assert write().count("Answer") == 1
    assert statuses == {"optimal", "infeasible"}


@pytest.mark.parametrize("method", RULES)
def test_a_first_plan_is_a_basic_solution(method, sample):
    for seed in sample(300):
        table = random_transport(seed)
        solution = exactopt.solve("", method=method, **table)
        plan, supply, demand = solution.steps[-1].plan, table["supply"], table["demand"]
        amounts = np.array(plan.matrix, float)
        rows, columns = amounts.shape
        assert amounts.min() >= 0
        assert list(amounts.sum(1))[: len(supply)] == supply
        assert list(amounts.sum(0))[: len(demand)] == demand
        basic = np.vstack(incidence(rows, columns))[:, [i * columns + j for i, j in plan.basis]]
        assert np.linalg.matrix_rank(basic) == len(solution.basis) == rows + columns - 1
        assert solution.to_text(lang="zh").count("答") == 1


def test_cells_are_a_basis_when_their_columns_are(sample):
    for seed in sample(600):
        rng = random.Random(seed)
        rows, columns = rng.randint(2, 5), rng.randint(2, 5)
        cells = rng.sample(range(rows * columns), rows + columns - 1 + rng.choice((-1, 0, 0, 1)))
        names = [f"x{cell // columns + 1}{cell % columns + 1}" for cell in cells]
        found = exactopt.solve("method: transport-basis", size=(rows, columns), cells=names)
        rank = np.linalg.matrix_rank(np.vstack(incidence(rows, columns))[:, cells])
        assert found.is_basis == (rank == len(cells) == rows + columns - 1)
        assert bool(found.loop) == (rank < len(cells))
        for k, corner in enumerate(found.loop or ()):
            shared = 2 if k % 2 else 1
            assert corner in names
            assert corner[shared] == found.loop[k - 1][shared]


def test_the_rules_choose_their_cells():
    def cells(method):
        steps = exactopt.solve(exactopt.example("vogel"), method=method).steps
        return " ".join(step.cell for step in steps[:-1])

    assert cells("northwest") == "x11 x12 x22 x23 x24 x34"
    assert cells("least-cost") == "x11 x12 x24 x32 x23 x33"
    assert cells("vogel") == "x12 x13 x24 x21 x31 x33"


def test_after_a_cycle_the_first_positive_cell_enters():
    cycle = [
        "41/43",
        "24/21",
        "31/41",
        "12/32",
        "34/31",
        "23/24",
        "14/34",
        "42/12",
        "13/14",
        "21/23",
        "43/13",
        "32/42",
    ]
    table = {
        "costs": [[4, 1, 1, 0], [7, 1, 6, 8], [1, 8, 4, 2], [4, 5, 0, 7]],
        "supply": [1] * 4,
        "demand": [1] * 4,
    }
    solution = exactopt.solve("", pivots=[f"x{p[:3]}x{p[3:]}" for p in cycle], **table)
    usual = exactopt.solve("", **table)
    assert solution.objective == usual.objective == 2
    assert solution.pivots[len(cycle)] < usual.pivots[0]
    assert "come round again" in solution.to_text()


def test_m_is_larger_than_any_cost():
    solution = exactopt.solve(f"costs: [M {10**30}; {10**30} 0]\nsupply: 1 1\ndemand: 1 1")
    assert solution.objective == 2 * 10**30


def test_a_first_plan_warns_of_a_forbidden_cell():
    solution = exactopt.solve(
        exactopt.example("transport").replace("initial", "#"), method="least-cost"
    )
    assert solution.objective == 6 * M + 66
    assert "uses a forbidden cell" in solution.to_text(brief=True)


def test_a_given_basis_and_pivots_are_followed_and_asked():
    solution = exactopt.solve(SMALL, basis="x21, x12, x13, x2_3", pivots="x11/x13")
    assert solution.steps[0].amounts == ((0, 9, 1), (8, 0, 7))
    assert solution.pivots[0] == ("x11", "x13")
    assert "x11/x13" in solution.to_text().partition("Solution")[0]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"supply": "10, -15"}, "supply: -15 is negative"),
        ({"demand": "8, 17"}, "demand: it has 2 entries"),
        ({"basis": "x11, x12, x21, x22"}, "closed loop"),
        ({"basis": "x11, x12, x13, x23"}, "x13 would be negative"),
        ({"basis": "x11, x12"}, "a basis has 4"),
        ({"basis": "x11, x11"}, "x11 is listed twice"),
        ({"pivots": "x14/x11"}, "x14 is not a cell"),
        ({"pivots": "x21/x11"}, "not positive"),
        ({"pivots": "x13/x23"}, "These may leave: x12"),
        ({"row_names": "Leeds"}, "needs 2"),
        ({"costs": [[1] * 101] * 2}, "over the limit"),
    ],
)
def test_refusals(options, cause):
    with pytest.raises(exactopt.InputError, match=cause):
        exactopt.solve(SMALL, **options)


def test_a_program_beside_the_table_is_refused():
    with pytest.raises(exactopt.InputError, match="no objective or constraints"):
        exactopt.solve(SMALL + "x11 <= 3")


def test_a_false_claim_fails_its_proof():
    result, first = exactopt.solve(SMALL)._result, exactopt.solve(SMALL, method="northwest")
    proof = result.certificate
    for forged in (
        replace(result, x=first.x, objective=first.objective),
        replace(result, x=dict.fromkeys(result.x, Fraction(0))),
        replace(result, objective=result.objective - 1),
        replace(result, status="infeasible"),
        replace(result, certificate=replace(proof, w=(proof.w[0] + 3, proof.w[1] - 2))),
    ):
        with pytest.raises(CertificateError):
            certify(forged)


@pytest.mark.parametrize(("lang", "engine"), [("en", "pdflatex"), ("zh", "xelatex")])
def test_tables_of_any_size_fit_the_page(lang, engine, tmp_path):
    def large(rows, columns, **margins):
        rng = random.Random(rows)
        costs = [[rng.randint(1, 99) for _ in range(columns)] for _ in range(rows)]
        return exactopt.solve("", costs=costs, **margins)

    first, *others = [
        *(exactopt.solve(exactopt.example(name)) for name in ("transport", "hungarian")),
        large(15, 3, supply=[2] * 15, demand=[10] * 3, initial="vogel"),
        large(2, 12, supply=[6] * 2, demand=[1] * 12, initial="vogel"),
        large(20, 20),
    ]
    bodies = "".join(solution.to_latex(fragment=True, lang=lang) for solution in others)
    document = first.to_latex(lang=lang).replace(r"\end{document}", bodies + r"\end{document}")
    assert compile_tex(document, tmp_path, engine).count("Answer" if lang == "en" else "答") == 5
