from itertools import permutations

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

import exactopt
from tests.support.tables import random_assignment

PRODUCTS = "costs: [1 2 3; 2 4 6; 3 6 9]"


def test_agrees_with_scipy(sample):
    statuses = set()
    for seed in sample(1000):
        table = random_assignment(seed)
        solution, way = exactopt.solve("", **table), 1 if table["sense"] == "min" else -1
        statuses.add(solution.status)
        assert solution.to_text().count("Answer") == 1
        costs = np.array(
            [[np.inf if c == "M" else way * c for c in r] for r in table["costs"]], float
        )
        try:
            best = costs[linear_sum_assignment(costs)].sum()
        except ValueError:
            assert solution.status == "infeasible", seed
            continue
        assert way * solution.objective == best, seed
        assert sum(costs[i - 1, j - 1] for i, j in solution.assignment) == best
        wide = costs.T if len(costs) > len(costs.T) else costs
        choices = permutations(range(wide.shape[1]), len(wide))
        ties = sum(wide[range(len(wide)), choice].sum() == best for choice in choices)
        assert solution.unique == (ties == 1), seed
    assert statuses == {"optimal", "infeasible"}


def test_the_covering_lines_are_shown():
    solution = exactopt.solve(PRODUCTS)
    assert (solution.steps[3].rows, solution.steps[3].columns) == ((1,), (1,))
    assert "[ +0+ =0= =0=]" in solution.to_text()
    assert '<span class="across down">' in solution.to_html()


def test_a_forced_cover_is_drawn_instead_of_the_usual_one():
    costs = "costs: [0 0 0 1; 0 1 1 1; 0 1 1 1; 1 1 1 0]"
    usual, forced = (exactopt.solve(costs, covers=c).steps[3] for c in (None, "r1 c1 c4"))
    assert (usual.rows, usual.columns) == ((1, 4), (1,))
    assert (forced.rows, forced.columns) == ((1,), (1, 4))


@pytest.mark.parametrize(
    ("cover", "cause"),
    [
        ("r1 c2", "misses the zero in row 2, column 1"),
        ("r1 r2 c1", "has 3 lines, and 2 will do"),
        ("r4 c1", "goes outside"),
        ("row 1", "not a row or a column"),
    ],
)
def test_a_bad_cover_is_refused(cover, cause):
    with pytest.raises(exactopt.InputError, match=cause):
        exactopt.solve(PRODUCTS, covers=cover)
