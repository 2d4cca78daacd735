"""A short, seeded stand-in for coverage-guided fuzzing, and the inputs that have gone wrong."""

import random

import pytest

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
