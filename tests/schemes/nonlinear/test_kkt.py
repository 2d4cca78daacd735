"""Trial points and their multipliers."""

import random
from fractions import Fraction
from functools import cache

import pytest

from tests.support.workings import examiner_of

BOWL = "method: kkt\nmin (x1 - 4)^2 + (x2 - 2)^2\ns.t. x1 + x2 <= 4\n x2 >= 0"  # (3, 1), w = (2, 0)
PLANE = "method: kkt\nmin x1^2 + x2^2 + x3^2\ns.t. x1 + x2 = 2\n x3 = 3"  # (1, 1, 3), v = (2, 6)
THIRDS = "method: kkt\nmin 10x1^2 + 5x2^2\ns.t. x1 + x2 >= 1"  # (1/3, 2/3), w = 20/3
DISC = "method: kkt\nmax x1 + x2\ns.t. x1^2 + x2^2 <= 1"
HILL = "method: kkt\nmin -x^2\ns.t. -1 <= x <= 2"
RING = "method: kkt\nmax x1^2 + x2^2\ns.t. x1^2 + x2^2 <= 1"
CUSP = "method: kkt\nmin -x1\ns.t. (1 - x1)^3 - x2 >= 0\n x2 >= 0\n x1 >= 0"
CORNER = "method: kkt\nmin x1 + x2\ns.t. x1 >= 0\n x2 >= 0\n x1 + x2 >= 0"
EMPTY = "method: kkt\nmin x^2\ns.t. x >= 3\n x <= 1"
LETTER = "method: kkt\nmin x1^2 + x2^2\ns.t. x1 + x2 >= 2a\nparameters: a\nassume: a > 0"
ASKED = BOWL + "\npoint: (3, 1), (4, 2), (4, 0)"
CURVE = "method: kkt\nmin (x1 - 2)^2 + x2^2\ns.t. x1 = b x2^2\nparameters: b\npoint: (0, 0)"

examiner = cache(examiner_of)


def check(exercise, work):
    return examiner(exercise).findings(work + "\n")


def faults(findings):
    return [(mistake.kind, mistake.row or mistake.column) for mistake in findings.mistakes]


@pytest.mark.parametrize(
    ("exercise", "work"),
    [
        (BOWL, "x = (3, 1)"),
        (BOWL, "x1 = 3\nx2 = 1\nw1 = 2"),
        (
            BOWL,
            r"解得 K-T 点 $\bar{x} = \begin{bmatrix} 3 \\ 1 \end{bmatrix}$, $(w_1, w_2) = (2, 0)$",
        ),
        (BOWL, "w1(4 - x1 - x2) = 0\nw2 x2 = 0\nx1^2 = 9\nw1 = 0 or x1 = 4\nx = (3, 1)"),
        (
            BOWL,
            "情形1：w1 = w2 = 0，x = (4, 2)\n情形2：x = (3, 1)，w1 = 2\n"
            "情形3：x = (4, 0)，w2 = -4\n答：x = (3, 1)",
        ),
        (BOWL, "x = (4, 2), w = (0, 0) is infeasible.\nw1 = 2, x = (3, 1)"),
        (BOWL, "w = (2, 0)\nanswer: x = (3, 1), f = 2"),
        (BOWL, "answer: x = (3, 1), w = (2, 0), f = 2"),
        (BOWL, "x = (3, 1), w = (2, _)"),
        (PLANE, "x = (1, 1, 3), v = (2, 6)"),
        (PLANE, "x = (1, 1, 3), v = (-2, -6)"),
        (PLANE, "x = (1, 1, 3), λ2 = -6"),
        (THIRDS, "x = (0.33, 0.67), w = 6.67"),
        (THIRDS, "x = (0.33, 0.66), w = 6.6"),
        (DISC, "x = (1/sqrt(2), sqrt(2)/2), w = 1/sqrt(2)"),
        (DISC, "x = (0.71, 0.71), w = 0.704\nanswer: x = (0.71, 0.71), f = 1.42"),
        (RING, "x = (0.71, 0.71), w = 1\nanswer: x = (0.71, 0.71), f = 1"),
        (RING, "x = (3/5, -4/5), w = 1"),
        (CUSP, "x = (1, 0)\nanswer: x = (1, 0), f = -1"),
        (CORNER, "x = (0, 0), w = (1/4, 1/4, 3/4)"),
        (CORNER, "x = (0, 0), w3 = 1/3"),
        (EMPTY, "Case 1: x = 0\nCase 2: x = 3, w1 = 6\nanswer: infeasible"),
        (LETTER, "x = (a, a), w = 2a\nanswer: x = (a, a), f = 2a^2"),
        (HILL + "\npoint: -1", "x = -1, w1 = 2\nanswer: x = -1, f = -1"),
        (BOWL + "\npoint: (3, 1)", "w1 = 2, w2 = 0, so it is a K-T point."),
        (BOWL + "\npoint: (4, 0)", "x = (4, 0), w = (0, -4)\nanswer: not a K-T point"),
        (ASKED, "x^(1) 是 K-T 点, w1 = 2\nx^(2) 不是可行解\nx^(3): w2 = -4, 不是 K-T 点"),
        (CURVE, "v = -4\nlocal: b <= 1/4"),
        (CURVE, "answer: b < 1/4 or b = 1/4"),
    ],
)
def test_a_right_working(exercise, work):
    findings = check(exercise, work)
    assert (findings.verdict, findings.answer_correct) == ("correct", True), findings


@pytest.mark.parametrize(
    ("exercise", "work", "fault"),
    [
        (BOWL, "x = (5, -1), w = (-1, 7)", ("infeasible", "g2")),
        (PLANE, "x = (1, 1, 2)", ("infeasible", "h2")),
        (BOWL, "x = (1, 1), w = (5, -1)", ("sign", "w2")),
        (BOWL, "x = (3, 1), w = (2, 1)", ("slackness", "w2")),
        (BOWL, "x = (2, 2), w1 = 4", ("stationarity", "x2")),
        (BOWL, "x = (4, 0)", ("stationarity", "x2")),
        (BOWL, "x = (3, 1), w1 = 3\nSo x = (3, 1).\nanswer: x = (3, 1)", ("stationarity", "x1")),
        (BOWL, "answer: x = (3, 1), w1 = 3", ("stationarity", "x1")),
        (BOWL, "Case 1: x = (3, 1)\nCase 2: x = (4, 2)", ("infeasible", "g1")),
        (BOWL, "x = (3, 1)\nanswer: x = (2, 2)", ("answer", "x")),
        (BOWL, "x = (3, 1)\nanswer: f = 3", ("answer", "f")),
        (BOWL, "w1 = 2\nanswer: x = (2, 2)", ("conclusion", None)),
        (PLANE, "x = (1, 1, 3), v = (-2, 6)", ("stationarity", "x3")),
        (THIRDS, "x = (0.3, 0.7)", ("stationarity", "x2")),
        (THIRDS, "x = (0.33, 0.67), w = 6.64", ("stationarity", "x1")),
        (CORNER, "x = (0, 0), w3 = 2", ("stationarity", "x1")),
        (HILL, "x = -1, w = (2, 0)\nanswer: x = -1", ("answer", "x")),
        (HILL + "\npoint: 2", "x = -1, w = (2, 0)\nanswer: x = -1", ("answer", "x")),
        (BOWL, "x = (4, 2) is infeasible\nw1 = 5\nx = (3, 1)", ("stationarity", "x1")),
        (BOWL + "\npoint: (3, 1)", "answer: f = 3", ("answer", "f")),
        (LETTER, "answer: x = (a, 2a)", ("answer", "x")),
        (LETTER, "x = (a, a), w = a", ("stationarity", "x1")),
        (ASKED, "x = (3, 1) is not a K-T point", ("classification", "kt")),
        (ASKED, "x = (4, 0) is a K-T point", ("stationarity", "x2")),
        (CURVE, "local: b <= 1/2", ("range", "b")),
    ],
)
def test_the_first_test_to_fail_is_the_one_mistake(exercise, work, fault):
    assert faults(check(exercise, work)) == [fault]


def test_a_k_t_point_that_is_not_offered_as_the_answer_is_no_mistake():
    findings = check(HILL, "x = -1, w = (2, 0)")
    assert (findings.verdict, findings.answer_correct) == ("correct", False)


@pytest.mark.parametrize("work", ["w1 = 2", "x1 = 3", "Case 1: x = (4, 2)\nCase 2: to do"])
def test_a_trial_without_a_point_is_unfinished(work):
    findings = check(BOWL, work)
    assert (findings.verdict, findings.answer_correct) == ("incomplete", None)


def test_other_trials_are_listed_as_not_checked():
    assert check(BOWL, "Case 1: x = (4, 2)\nCase 2: x = (3, 1), f = 2").unjudged == (1,)


def test_random_trials_against_the_conditions_in_fractions():
    rng = random.Random(1)
    for _ in range(60):
        x1, x2 = rng.choice([(3, 1), (4, 0), (2, 2), (1, 1), (4, 2), (5, -1)])
        w1, w2 = Fraction(rng.choice([2, 2, 0, -1, 4])), Fraction(rng.choice([0, 0, -4, 1]))
        tests = [
            (x1 + x2 <= 4, ("infeasible", "g1")),
            (x2 >= 0, ("infeasible", "g2")),
            (w1 >= 0, ("sign", "w1")),
            (w2 >= 0, ("sign", "w2")),
            (w1 * (4 - x1 - x2) == 0, ("slackness", "w1")),
            (w2 * x2 == 0, ("slackness", "w2")),
            (2 * (x1 - 4) + w1 == 0, ("stationarity", "x1")),
            (2 * (x2 - 2) + w1 - w2 == 0, ("stationarity", "x2")),
        ]
        findings = check(BOWL, f"x = ({x1}, {x2}), w = ({w1}, {w2})")
        assert faults(findings) == [fault for holds, fault in tests if not holds][:1]
