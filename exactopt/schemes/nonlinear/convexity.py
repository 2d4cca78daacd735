"""Whether a set or a function is convex: the verdict, and any derivatives that lead to it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from exactopt.checking.facts import Facts, Says, Term, judge_by_any
from exactopt.checking.findings import Conclusion
from exactopt.checking.model_working import Model, line, typed
from exactopt.checking.paper import Paper
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import convexity as text
from exactopt.explain.page import Page
from exactopt.methods.nonlinear.convex_functions import (
    GradientStep,
    HessianAt,
    HessianStep,
    Restriction,
)
from exactopt.methods.nonlinear.convexity import ConvexityResult
from exactopt.model.figures import letters_in, unwrapped, values_of
from exactopt.model.problem import Problem
from exactopt.numbers.definiteness import Entries
from exactopt.numbers.polynomial import ONE, ZERO
from exactopt.read.coordinates import argument_of
from exactopt.schemes.nonlinear.definiteness import definiteness_verdict, shapes_of
from exactopt.schemes.nonlinear.derivatives import HESSIAN, Derivatives, has_shape

_CONVEX = r"(?<!quasi.)(?<!pseudo.)convex(?! (?:comb|hull|prog|sets|functions|{0}))"
_CONVEX += "|(?<![拟伪上下])凸(?![组包规性{1}]|[函集]数?的)"
_CONCAVE = "(?<!quasi.)concave(?! functions)|(?<![拟伪上下])凹(?!性|函数的)"
_SET = Term(*text.CONVEX_SET, _CONVEX.format("function", "函"), "nonconvex")
_FUNCTION = {
    "convex": Term(*text.CONVEX, _CONVEX.format("set|domain|region", "集"), "nonconvex"),
    "concave": Term(*text.CONCAVE, _CONCAVE, "nonconcave"),
}

# What shows that a clause is about something else.
_PART = (
    r"\b(?:each|every|all|any|terms?|sums?|parts?|constraints?|half-?\w+)\b"
    r"|每|各|任|之和|约束|半空间|(?<![A-Za-z])(?:[gh]|[fghS][0-9])(?![A-Za-z])"
)
_A_FORMULA = r"^(?![^=]*\bf\b[^=+^]*=).*[-+^=].*(?:\b(?:is|are)\b|[是为])"
_A_FUNCTION = r"(?<![A-Za-z])f(?![A-Za-z])|function|函数"
_THE_DOMAIN = r"^\W*(?:the +)?(?:S|set|domain|region|set S) +is\b|^\W*(?:集合|定义域|S)+ *[是为]"
_A_PLACE = r"\b(?:where|for|at|near|along|locally|in x[0-9]*)\b|[<>]|处|附近|局部|关于"
_NOT_THE_SET = "|".join((_PART, _A_FORMULA, _A_FUNCTION))
_NOT_THE_FUNCTION = "|".join((_PART, _A_FORMULA, _THE_DOMAIN, _A_PLACE))


@dataclass
class OfFunction(Scheme):
    """One verdict finishes it, unless that leaves out what the function is: convex, or concave."""

    result: ConvexityResult
    derivatives: Derivatives | None
    asked_at: HessianAt | None

    missing = "no derivative and no verdict"

    def names(self, problem: Problem) -> tuple[Sequence[str], Sequence[str]]:
        return [variable.name for variable in self.result.variables], ()

    def judge(self, paper: Paper) -> Conclusion:
        followed = self._judge_derivatives(paper, self.derivatives) if self.derivatives else []
        stated, is_right = False, True
        for name, verdict in self._verdicts().items():
            said = verdict.assertions_in(paper.lines)
            (term, holds), readings = next(iter(verdict.truths.items())), [verdict]
            if any(shape != holds for shape in _following(name, followed)):
                readings.append(replace(verdict, truths={term: not holds}))
            judge_by_any(paper, readings, said)
            is_right &= all(assertion.affirmed == holds for _, assertion in said)
            stated |= bool(said) and (name == "convex" or holds or not is_right)
        paper.mistakes.sort(key=lambda mistake: mistake.line)
        progress = ONE if stated else ONE / 2 if paper.taken else ZERO
        return Conclusion(
            finished=stated, answer_correct=is_right if stated else None, progress=progress
        )

    def model(self) -> Model:
        yield from self.derivatives.model() if self.derivatives else ()
        if at := self.asked_at:
            yield line(f"H{typed(at.x)} = {{}}", unwrapped(at.hessian))
        yield text.FUNCTION_GUIDE
        for verdict in self._verdicts().values():
            yield from verdict.model()

    def _verdicts(self) -> dict[str, Says]:
        truths = {"convex": self.result.convex, "concave": self.result.concave}
        return {
            name: Says(name, {_FUNCTION[name]: holds}, "The function is {}", _NOT_THE_FUNCTION)
            for name, holds in truths.items()
            if holds is not None
        }

    def _judge_derivatives(self, paper: Paper, true: Derivatives) -> list[Entries]:
        """The constant Hessians that follow from a slip, on which a verdict may rest."""
        derivatives = true.judged(paper)
        size = len(true.variables)
        for written in paper.open_lines:
            matrices = list(derivatives.hessians) if true.is_quadratic else []
            for item in filter(HESSIAN.names, written.items):
                point = argument_of(item, written, size)
                if point and not true.is_quadratic and has_shape(item, (size, size), written):
                    matrices = derivatives.hessians_at(values_of(point))
                    if item not in paper.taken and not paper.verify(
                        item, item.value, matrices, HESSIAN.name, column=HESSIAN.column
                    ):
                        own = values_of(item.value, unwrapped(matrices[0]))
                        matrices.insert(0, own if size > 1 else ((own,),))
            readings = [definiteness_verdict(*pair) for pair in shapes_of(matrices)]
            if readings and not self._is_restricted:
                judge_by_any(paper, readings, readings[0].assertions_in([written]))
        return list(derivatives.hessians[:-1])

    @property
    def _is_restricted(self) -> bool:
        return any(isinstance(step, Restriction) for step in self.result.steps)


def _following(name: str, matrices: Sequence[Entries]) -> Iterator[bool]:
    """Whether the function would have the property, with each of these for its Hessian."""
    constant = [m for m in matrices if not any(letters_in(e) for row in m for e in row)]
    side = "positive" if name == "convex" else "negative"
    return (shape.startswith(side) for _, shape in shapes_of(constant))


def scheme(result: ConvexityResult, page: Page) -> Scheme:
    if result.function is None:
        known = [] if result.convex is None else [result.convex]
        verdicts = [Says("convex", {_SET: holds}, "The set is {}", _NOT_THE_SET) for holds in known]
        return Facts(verdicts, text.SET_GUIDE)
    first = tuple(step.gradient for step in result.steps if isinstance(step, GradientStep))
    second = tuple(step.hessian for step in result.steps if isinstance(step, HessianStep))
    at = next((step for step in result.steps if isinstance(step, HessianAt)), None)
    return OfFunction(result, Derivatives(result.variables, first, second) if second else None, at)
