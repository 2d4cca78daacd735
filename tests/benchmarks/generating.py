"""Generating variants against solving as many."""

import exactopt
from tests.benchmarks.marking import cpu_seconds


def main():
    exercise = exactopt.example("big-m")
    exactopt.generate(exercise, 1)  # so that imports are not timed
    solving = cpu_seconds(lambda: [exactopt.solve(exercise) for _ in range(300)]) / 300
    for seed in range(1, 6):
        each = cpu_seconds(lambda seed=seed: exactopt.generate(exercise, 30, seed=seed)) / 30
        print(f"seed {seed}: {each * 1000:5.0f} ms a variant, {each / solving:3.0f} x one solve")


if __name__ == "__main__":
    main()
