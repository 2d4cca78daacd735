import random

import numpy as np
import sympy

from exactopt.numbers.definiteness import congruence, definiteness


def test_the_diagonal_has_the_signs_of_the_eigenvalues_and_its_directions_give_it(sample):
    for seed in sample(3000):
        rng = random.Random(seed)
        size = rng.randint(1, 5)
        half = np.array([[rng.choice([0, 0, 1, -1, 2]) for _ in range(size)] for _ in range(size)])
        matrix = [half + half.T, half @ half.T, -half @ half.T][seed % 3]
        found = congruence(matrix.tolist())
        signs = np.sign(np.linalg.eigvalsh(matrix).round(9))
        assert sorted(np.sign(found.diagonal)) == sorted(signs)
        directions = np.array(found.directions)
        assert (directions @ matrix @ directions.T == np.diag(found.diagonal)).all()
        assert (found.definiteness == "indefinite") == ({1, -1} <= set(signs))
        assert found.definiteness.endswith("semidefinite") == (0 in signs and len(set(signs)) < 3)


def test_a_determinant_of_surds_is_seen_to_be_zero():
    root = sympy.sqrt(2)
    assert definiteness([[root - 1, 1], [1, root + 1]]) == "positive-semidefinite"
    assert definiteness([[root - 1, 1], [1, root]]) == "indefinite"
