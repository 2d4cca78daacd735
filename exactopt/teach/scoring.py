"""A rubric applied to what was found in a working."""

from __future__ import annotations

from collections import Counter
from fractions import Fraction

from exactopt.checking.findings import Findings, Mistake
from exactopt.model.rubric import Rubric
from exactopt.numbers.polynomial import ZERO

_PART_OF = {
    "setup": "setup",
    "entering": "pivots",
    "leaving": "pivots",
    "answer": "conclusion",
    "conclusion": "conclusion",
}


def score(findings: Findings, rubric: Rubric, has_tableaux: bool) -> dict[str, Fraction]:
    """The marks for each part, to two places, so that those shown add up to the score shown."""
    kinds = {(_PART_OF.get(m.kind, "arithmetic"), _slip(m)) for m in findings.mistakes}
    slips = Counter(part for part, _ in kinds if part != "conclusion")
    marks = (_for_tableaux if has_tableaux or findings.tables else _for_figures)(
        findings, rubric, slips
    )
    return {part: round(max(ZERO, earned), 2) for part, earned in marks.items()}


def _for_tableaux(findings: Findings, rubric: Rubric, slips: Counter[str]) -> dict[str, Fraction]:
    earned: dict[str, Fraction | bool] = {
        "setup": bool(findings.tables),
        "pivots": findings.progress,
        "arithmetic": findings.progress,
        "conclusion": findings.concluded,
    }
    return {
        part: marks * earned[part] - rubric.slip * slips[part]
        for part, marks in rubric.parts.items()
    }


def _for_figures(findings: Findings, rubric: Rubric, slips: Counter[str]) -> dict[str, Fraction]:
    """The working is one part. In a short one, a slip costs its share of the figures."""
    working = (rubric.total - rubric.conclusion) * findings.progress
    slip = max(rubric.slip, working / max(1, findings.figures)) if rubric.slip else ZERO
    is_mostly_right = 2 * slips.total() < max(1, findings.figures)
    has_concluded = findings.answer_correct or (findings.concluded and is_mostly_right)
    return {
        "arithmetic": working - slip * slips.total(),
        "conclusion": rubric.conclusion * bool(has_concluded),
    }


def _slip(mistake: Mistake) -> object:
    """What tells one slip from another. Leaving a row undivided spoils many cells, and is one."""
    return (mistake.step, mistake.row) if mistake.cause == "not-divided" else id(mistake)
