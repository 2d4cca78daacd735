"""The active-set method under any legal choice of the constraints to drop and to add."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from exactopt.methods.nonlinear.working_set import WorkingSet
from exactopt.methods.pen import Pen
from exactopt.model import limits
from exactopt.numbers.matrices import Vector


@dataclass(frozen=True)
class _Noted(WorkingSet):
    """With the gradient, and perhaps the correction, that a pen gave back."""

    slope: Vector
    way: Vector | None = None

    @property
    def gradient(self) -> Vector:
        return self.slope

    @property
    def correction(self) -> Vector:
        return self.way or super().correction


@dataclass(frozen=True)
class ActiveCourse:
    """The `sets` are at one point, and differ in which of some tied constraints was added.

    If the start `is_free`, any feasible point may stand for it.
    """

    sets: tuple[WorkingSet, ...]
    is_free: bool = False

    @property
    def point(self) -> Vector:
        return self.sets[0].x

    def begun(self, pen: Pen) -> ActiveCourse:
        program = self.sets[0].program
        x = pen.note("next", self.point, legal=program.is_feasible if self.is_free else None)
        return ActiveCourse((WorkingSet.at(program, x),))

    def after(self, pen: Pen) -> ActiveCourse | None:
        """None at the optimum."""
        slope = pen.note("gradient", self.sets[0].gradient)
        runs = (run for s in self.sets for run in _drops(_Noted(s.program, s.x, s.active, slope)))
        choices = list(islice(runs, limits.ACTIVE_SETS))
        cases = [
            {"direction": last.correction, "next": last.advanced(None).x} for *_, last in choices
        ]
        run = choices[pen.choose(cases)]
        state = _misled(run, pen) or run[-1]
        # The correction may be given as it was before the drop, when it was 0.
        way = pen.direction(state.correction, legal=lambda d: len(run) > 1 and not any(d))
        if not any((state := replace(state, way=way if any(way) else None)).correction):
            return None
        step = pen.length("step", state.step)
        x = tuple(own + step * d for own, d in zip(state.x, state.correction, strict=True))
        x = pen.note("next", x)
        added = (state.advanced(i).active for i in state.possible_additions() or (None,))
        return ActiveCourse(tuple(WorkingSet(state.program, x, active) for active in added))


def _drops(state: _Noted) -> Iterator[list[_Noted]]:
    """Each run of drops that ends with a correction to make, or at the optimum."""
    negative = state.possible_drops()
    for i in sorted(negative, key=negative.__getitem__):
        yield from ([state, *rest] for rest in _drops(state.without(i)))
    if not negative:
        yield [state]


def _misled(run: list[_Noted], pen: Pen) -> _Noted | None:
    """Note the multipliers. Gives where a drop leads that only a wrong one calls for."""
    first = run[0]
    if any(first.correction):
        return None
    # Writers number the constraints in their own ways, and give an equality either sign.
    others = [
        way * value
        for state in run
        for i, value in state.multipliers.items()
        for way in ((1, -1) if first.program.rows[i - 1].relation == "=" else (1,))
    ]
    noted = {i: pen.note(f"lambda{i}", value, *others) for i, value in first.multipliers.items()}
    wrong = (i for i, value in noted.items() if value < 0 <= first.multipliers[i])
    return next((first.without(i) for i in wrong if noted[i] not in others), None)
