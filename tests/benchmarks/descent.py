"""A long run of steepest descent against a short one."""

import exactopt
from tests.benchmarks.marking import cpu_seconds

EXERCISE = "method: steepest-descent\nmin 100(x2 - x1^2)^2 + (1 - x1)^2\nstart: (-1.2, 1)"


def seconds(iterations):
    runs = (cpu_seconds(lambda: exactopt.solve(EXERCISE, iterations=iterations)) for _ in range(2))
    return min(runs)


def main():
    exactopt.solve(EXERCISE, iterations=1)  # so that imports are not timed
    short, long = seconds(20), seconds(200)
    print(f"20 steps: {short:.2f} s, 200 steps: {long:.2f} s, ratio {long / short:.1f}")


if __name__ == "__main__":
    main()
