import random

import mpmath
import pytest

import exactopt


def solve(sequence, **options):
    return exactopt.solve(f"method: convergence\nsequence: {sequence}", **options)


@pytest.mark.parametrize(
    ("sequence", "expected"),
    [
        ("(-1/2)^k", ("0", "1", "1/2", "linear")),
        ("k/(k + 1)", ("1", "1", "1", "sublinear")),
        ("2^(-k^2)", ("0", "1", "0", "superlinear")),
        ("3 (1/2)^(2^k) - 1", ("-1", "2", "1/3", "superlinear")),
        ("2^(-(3/2)^k)", ("0", "3/2", "1", "superlinear")),
        ("exp(-exp(k^2))", ("0", "oo", None, "superlinear")),
        ("4^k/2^(2k + 1) + (-3/5)^k", ("1/2", "1", "3/5", "linear")),
        ("(k + 1)/k - 1/k", ("1", None, None, None)),
        ("(-1)^k", (None, None, None, None)),
        ("ln(k)", (None, None, None, None)),
    ],
)
def test_known_rates(sequence, expected):
    solution = solve(sequence)
    found = solution.to_dict()
    assert tuple(found.get(name) for name in ("limit", "order", "ratio", "rate")) == expected
    assert (solution.status, solution.converges) == ("done", expected[0] is not None)
    assert "undecided" not in str(solution)


def test_random_sequences_against_their_late_terms(sample):
    for seed in sample(40):
        rng = random.Random(seed)
        limit, factor = rng.randint(-3, 3), rng.choice([-2, 1, 3])
        top, power, growth = (
            rng.choice([-3, -1, 2, 4]),
            rng.randint(-2, 2),
            rng.choice([1, 1, 2, 3]),
        )
        if growth == 1:
            solution = solve(f"{limit} {factor:+} k^({power}) ({top}/5)^k + (1/7)^k")
            late = [mpmath.mpf(10**6), mpmath.mpf(10**6 + 1)]
            errors = [abs(factor * k**power * (mpmath.mpf(top) / 5) ** k + 7**-k) for k in late]
        else:
            solution = solve(f"{limit} {factor:+} ({abs(top)}/5)^({growth}^k)")
            errors = [abs(factor) * (mpmath.mpf(abs(top)) / 5) ** growth**k for k in (12, 13)]
        assert (solution.limit, solution.order) == (limit, growth)
        assert float(solution.ratio) == pytest.approx(float(errors[1] / errors[0] ** growth), 1e-4)


@pytest.mark.parametrize(
    ("sequence", "limit", "order"),
    [("sin(k)", None, None), ("sin(k)/k", 0, None), ("(2 + (-1)^k)/2^k", 0, 1)],
)
def test_what_oscillates_is_answered_only_as_far_as_it_is_sure(sequence, limit, order):
    solution = solve(sequence)
    assert (solution.status, solution.limit, solution.order) == ("undecided", limit, order)
    assert solution.ratio is None
    assert "undecided" in str(solution)


@pytest.mark.parametrize(("sequence", "cause"), [("1/n", "k only"), ("ln(1 - k)", "no real value")])
def test_refusals(sequence, cause):
    with pytest.raises(exactopt.InputError, match=cause):
        solve(sequence)
