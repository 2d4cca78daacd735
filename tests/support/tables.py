"""Seeded transport and assignment tables, with small figures so that ties are common."""

import random
from fractions import Fraction


def random_costs(rng, rows, columns):
    forbidden, top = rng.choice((0, 0, 0.2, 0.5)), rng.choice((2, 5, 20))
    low, denominator = rng.choice((0, 0, -top)), rng.choice((1, 1, 4))

    def entry():
        return "M" if rng.random() < forbidden else Fraction(rng.randint(low, top), denominator)

    return [[entry() for _ in range(columns)] for _ in range(rows)]


def random_transport(seed):
    """Keywords for `solve`; half of the tables are balanced."""
    rng = random.Random(seed)
    rows, columns, most = rng.randint(1, 5), rng.choice((1, 2, 3, 4, 5, 10)), rng.choice((2, 9))
    supply, demand = ([rng.randint(0, most) for _ in range(count)] for count in (rows, columns))
    if seed % 2:
        min(supply, demand, key=sum)[0] += abs(sum(supply) - sum(demand))
    costs, sense = random_costs(rng, rows, columns), rng.choice(("min", "min", "max"))
    return {"costs": costs, "supply": supply, "demand": demand, "sense": sense}


def random_assignment(seed):
    rng = random.Random(seed)
    rows = rng.randint(1, 6)
    costs = random_costs(rng, rows, rng.choice((rows, rng.randint(1, 6))))
    return {"costs": costs, "sense": rng.choice(("min", "max"))}
