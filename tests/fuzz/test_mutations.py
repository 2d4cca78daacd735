"""A short, seeded stand-in for coverage-guided fuzzing, and the inputs that have gone wrong."""

import random

import pytest

import exactopt
from tests.fuzz.readers import WORDS, read, seeds


def mutated(content, rng):
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(1, len(content) + 1)
        stop = start + rng.choice((0, 0, 1, 2, 9))
        other = rng.randrange(len(content))
        new = rng.choice([b"", rng.choice(WORDS).encode(), content[other : other + 12]])
        content = (
            content[:start] + (rng.randbytes(1) if rng.random() < 0.05 else new) + content[stop:]
        )
    return content


@pytest.mark.parametrize("reader", ["exercise", "working", "lp", "mps"])
def test_mutated_input_gives_a_result_or_an_input_error(reader, sample):
    inputs = seeds(reader)
    outcomes = [
        read(reader, mutated(rng.choice(inputs), rng))
        for rng in map(random.Random, sample(2000 if reader == "working" else 10_000))
    ]
    assert any(outcomes)
    assert None in outcomes


@pytest.mark.parametrize(
    ("example", "work"),
    [
        ("dynamic-process", "f4(s4) = 9s4\nf3(s3) = 27s3/2\nf2(s2) = 0\nf1(s1) = 0"),
        ("golden-section", "[a, b] = 2\n[a, b] = (1, 2, 3)"),
        ("nelder-mead", "S = [0, M; 1, 0; 0, 1]\nxc = (1/2, 1/2)\nxr = (1, M)"),
        ("affine-scaling", "d = (0.00λ, 1, 1, 1, 1)\nx = (1, 1, 1, 1, 1)"),
        ("golden-section", "[a, b] = (1, 0.00/x1)\n[a, b] = (0, 9)"),
        ("stationary", "∇f = (4*x1^x1 - 4*x2, -4*x1 + 4*x2)\nx = (0, 0)\n∇f = (1, 0)"),
        ("alternative", "y = (3, 2, 0.00λ)"),
        ("conjugacy", "d1 = (0, 0, 0)\nd2 = (1, 0, 0)"),
    ],
)
def test_workings_that_are_far_from_the_usual(example, work):
    assert exactopt.check(exactopt.example(example), work).verdict != "correct"


@pytest.mark.parametrize(
    ("example", "work", "cause"),
    [
        ("golden-section", "[a, b] = (1, 2)\n[a, b] = (1.146, 1e999)", "limit of 10"),
        ("big-m", "answer: x = (sqrt(2), M, 1)", "line 1.*no fraction"),
    ],
)
def test_figures_that_cannot_be_worked_with_are_refused(example, work, cause):
    with pytest.raises(exactopt.InputError, match=cause):
        exactopt.check(exactopt.example(example), work)
