import numpy as np

import exactopt
from exactopt.numbers.algebraic import approximately
from tests.support.curved_programs import random_program


def floats(values):
    return np.array([float(approximately(value, 17)) for value in values])


def compare_with_scipy(program, solution):
    points = [floats(point.x) for point in solution.points]
    for x, point in zip(points, solution.points, strict=True):
        assert program.residual(x, floats(point.w), floats(point.v)) < 1e-7 * (1 + x @ x)
        nearby = min(map(program.f, program.descents(3, x, reach=1e-3)), default=np.inf)
        assert not point.local or nearby > program.f(x) - 1e-7
    for x in program.kt_points(starts=8) if solution.reason is None else ():
        if solution.continuum:
            assert any(abs(program.f(x) - program.f(known)) < 1e-6 for known in points)
        else:
            assert any(np.allclose(x, known, atol=1e-3) for known in points)
    reached = [program.f(x) for x in program.descents(8)]
    if solution.status == "optimal":
        assert program.violation(floats(solution.x.values())) < 1e-7
        assert min(reached, default=np.inf) > floats([solution.objective])[0] - 1e-4
    if solution.status == "infeasible":
        assert not reached
    if solution.status == "unbounded":
        t = solution.escape.t
        near, far = (
            floats(c.subs(t, at) if hasattr(c, "subs") else c for c in solution.escape.x)
            for at in (10**3, 10**4)
        )
        assert program.violation(far) < 1e-9 * (far @ far)
        assert program.f(far) < min(program.f(near), 0)


def test_random_quadratic_programs_agree_with_scipy(sample):
    undecided = []
    # Those in two variables come first, so that the quick share is quick.
    programs = sorted(map(random_program, range(300)), key=lambda program: len(program.f.b))
    for program in programs[: len(sample(300))]:
        solution = exactopt.solve(str(program), method="kkt")
        compare_with_scipy(program, solution)
        assert "Answer" in solution.to_text()
        undecided += [str(program)] if solution.status == "undecided" else []
    assert len(undecided) <= len(sample(300)) // 30
