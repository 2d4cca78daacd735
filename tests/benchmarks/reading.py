"""How the time to read a file grows with its size."""

import time

from sympy.core.cache import clear_cache

import exactopt
from exactopt.read.figures import read_figure
from tests.support.workings import examiner_of


def program(size):
    """A tenth as many variables as rows, and five terms in each row."""
    count = size // 10

    def row(i):
        return " + ".join(f"{i % 97 + k}.5 x{(7 * i + k) % count + 1}" for k in range(5))

    objective = " + ".join(f"{j} x{j}" for j in range(1, count + 1))
    return "\n".join([f"max {objective}", *(f"{row(i)} <= {i}" for i in range(size)), "x >= 0"])


def working(size):
    return "\n".join(f"case {i}: x = ({i}/7, {i}.25), w = {i}" for i in range(size // 2))


def seconds(read, text):
    times = []
    for _ in range(5):
        read_figure.cache_clear()
        clear_cache()
        start = time.process_time()
        read(text)
        times.append(time.process_time() - start)
    return min(times)


def main():
    problems = [exactopt.Problem(program(size)) for size in (1000, 10_000)]
    cases = {
        name: (exactopt.Problem, [getattr(problem, f"to_{name}")() for problem in problems])
        for name in ("text", "latex", "lp", "mps")
    }
    examiner = examiner_of("min x1^2 + x2^2; x1 + x2 >= 1")
    cases["working"] = examiner.findings, [working(1000), working(10_000)]
    for name, (read, texts) in cases.items():
        small, large = (seconds(read, text) for text in texts)
        growth = len(texts[1]) / len(texts[0])
        print(f"{name:8} {growth:4.1f} times the bytes, {large / small:4.1f} times as long")


if __name__ == "__main__":
    main()
