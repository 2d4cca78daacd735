"""The short cut for plain sums gives just what the grammar gives."""

import random

from exactopt.read.grammar import parse
from exactopt.read.passage import Source
from exactopt.read.sums import plain_chain

NUMBERS, NAMES = "0 1 25 3/2 1/0 .5 1.50 2e", "e e1 E2 x1 x1 y ab pi ln sin2"
PIECES = f"+ + - - <= = > / * {NUMBERS} {NAMES}".split()


def test_it_agrees_with_the_grammar_wherever_it_applies(sample):
    applied = 0
    for rng in map(random.Random, sample(200_000)):
        text = "".join(rng.choice(PIECES) + rng.choice(("", " ")) for _ in range(rng.randint(1, 6)))
        if parts := plain_chain(text):
            due, applied = parse(Source(text).whole()), applied + 1
            assert parts[::2] == due[::2], text
            assert parts[1::2] == [(token.value, token.start_pos) for token in due[1::2]]
    assert applied > 1000
