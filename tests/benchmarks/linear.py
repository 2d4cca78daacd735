"""exactopt beside other exact LP solvers, by processor time in one run."""

import compileall
import json
import random
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from fractions import Fraction
from pathlib import Path

import sympy
from sympy.solvers.simplex import linprog as sympy_linprog

import exactopt
from exactopt.model.linear import linear_program

CAP = 20
TEXTBOOK = "max 3x1 + 5x2\ns.t. x1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18\nx1, x2 >= 0\n"
SYMPY_SCRIPT = """
from sympy.solvers.simplex import linprog
print(linprog([-3, -5], [[1, 0], [0, 2], [3, 2]], [4, 12, 18]))
"""


def dense(rows, columns, seed):
    """max c x, with A x <= b and x >= 0. The last row bounds it."""
    rng = random.Random(seed)
    matrix = [[rng.randint(-9 if i else 1, 9) for _ in range(columns)] for i in range(rows)][::-1]
    return (
        [rng.randint(1, 9) for _ in range(columns)],
        matrix,
        [rng.randint(10, 99) for _ in matrix],
    )


def timed(work, repeats=1):
    """The least processor time of some runs, and the result."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def process_seconds(*command):
    """That of a whole process, or the cap."""

    def used():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    start = used()
    try:
        subprocess.run(command, capture_output=True, timeout=CAP, check=True)
    except subprocess.TimeoutExpired:
        return CAP
    return used() - start


def against_sympy(rows, columns, count, repeats):
    ours = theirs = 0
    for c, matrix, b in (dense(rows, columns, seed) for seed in range(count)):
        costs = [-cost for cost in c]
        own, result = timed(lambda: exactopt.linprog(costs, matrix, b), repeats)  # noqa: B023
        other, (value, _) = timed(lambda: sympy_linprog(costs, matrix, b), repeats)  # noqa: B023
        assert result.fun == value
        assert result.solution.steps
        ours, theirs = ours + own / count, theirs + other / count
    return ours, theirs


def against_sage():
    from passagemath_polyhedra import QQ, InteractiveLPProblemStandardForm, latex

    def by_sage():
        problem = InteractiveLPProblemStandardForm(matrix, b, c, base_ring=QQ)
        return str(
            latex(problem.run_simplex_method())
        ), problem.final_dictionary().objective_value()

    def by_exactopt():
        solution = exactopt.solve(text)
        return solution.to_latex(), solution.objective

    ours = theirs = 0
    for seed in range(3):
        c, matrix, b = dense(30, 60, seed)
        text = exactopt.Problem.from_arrays("max", c, matrix, "<=", b).to_text()
        (own, (_, value)), (other, (_, peer)) = timed(by_exactopt, 3), timed(by_sage)
        assert str(value) == str(peer)
        ours, theirs = ours + own / 3, theirs + other / 3
    return ours, theirs


def whole_process():
    """With exactopt's bytecode in place, as installing it leaves it and as SymPy's is."""
    compileall.compile_dir(Path(exactopt.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        (exercise := Path(folder, "lp.txt")).write_text(TEXTBOOK)
        commands = ("-m", "exactopt", "solve", exercise), ("-c", SYMPY_SCRIPT)
        return [min(process_seconds(sys.executable, *c) for _ in range(7)) for c in commands]


def sympy_seconds(path):
    """Reading is not counted. None if it gives no answer within the cap, or a wrong one."""
    from exactopt.numbers.budget import UndecidedError, time_budget

    program = linear_program(exactopt.Problem(path)._exercise.problem, sparse=True)
    if set(program.signs) != {"nonnegative"}:
        return None
    ways = {"<=": (1,), ">=": (-1,), "=": (1, -1)}
    rows = [
        [way * sympy.Rational(entry) for entry in (*row.coefficients, row.rhs)]
        for row in program.rows
        for way in ways[row.relation]
    ]
    costs = [*map(sympy.Rational, program.costs)]
    arguments = costs, [row[:-1] for row in rows], [row[-1] for row in rows]
    try:
        with time_budget(CAP):
            seconds, (value, _) = timed(lambda: sympy_linprog(*arguments))
    except (UndecidedError, sympy.solvers.simplex.InfeasibleLPError):
        return None
    return seconds if value == exactopt.solve(path, method="exact").objective else None


def solved_seconds(path, optimum, engine):
    repeats = 1 if engine == "python" and path.stat().st_size > 200_000 else 3
    seconds, found = timed(lambda: exactopt.solve(path, method="exact", engine=engine), repeats)
    assert found.status == optimum["status"]
    assert found.objective == (Fraction(optimum["objective"]) if found.x else None)
    return seconds


def netlib(folder):
    optima = json.loads((folder / "optima.json").read_text())
    paths = {name: folder / f"{name}.mps" for name in optima}
    plain, fast = (
        {name: solved_seconds(path, optima[name], engine) for name, path in paths.items()}
        for engine in ("python", "highs")
    )
    peer = {name: seconds for name, path in paths.items() if (seconds := sympy_seconds(path))}
    means = (statistics.geometric_mean(side[name] for name in peer) for side in (plain, peer))
    yield f"the {len(peer)} Netlib LPs that SymPy solves, no extra, geometric mean", "SymPy", *means
    for program, *flags in (("glpsol", "--exact", "--mps"), ("esolver",)):
        if shutil.which(program):
            total = sum(process_seconds(program, *flags, path) for path in paths.values())
            yield (
                f"all {len(paths)} Netlib LPs with `fast`, in sum",
                program,
                sum(fast.values()),
                total,
            )
        else:
            print(f"{program} is not installed, and is left out", file=sys.stderr)
    yield "the same with no extra", "`fast`", sum(plain.values()), sum(fast.values())


def main(folder=None):
    def show(work, peer, ours, theirs):
        print(
            f"| {work} | {1000 * ours:,.2f} | {peer} | {1000 * theirs:,.2f} | {theirs / ours:.2f} |"
        )

    print("| work | exactopt, ms | peer | peer, ms | times as fast |\n" + "| --- " * 5 + "|")
    show("`linprog`, 3 by 5", "SymPy", *against_sympy(3, 5, count=50, repeats=5))
    show("`linprog`, dense 30 by 60", "SymPy", *against_sympy(30, 60, count=5, repeats=3))
    show("the same from text, every tableau in LaTeX", "Sage", *against_sage())
    show("`exactopt solve`, whole process", "SymPy", *whole_process())
    for row in netlib(Path(folder)) if folder else ():
        show(*row)


if __name__ == "__main__":
    main(*sys.argv[1:])
