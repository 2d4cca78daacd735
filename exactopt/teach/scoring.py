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
    "arithmetic": "arithmetic",
    "label": "arithmetic",
}


def score(findings: Findings, rubric: Rubric) -> dict[str, Fraction]:
    """The marks for each part, to two places, so that those shown add up to the score shown."""
    slips = Counter(
        part for part, _ in {(_PART_OF.get(m.kind), _slip(m)) for m in findings.mistakes}
    )
    earned: dict[str, Fraction | bool] = {
        "setup": bool(findings.tables),
        "pivots": findings.progress,
        "arithmetic": findings.progress,
        "conclusion": findings.concluded,
    }
    return {
        part: round(max(ZERO, marks * earned[part] - rubric.slip * slips[part]), 2)
        for part, marks in rubric.parts.items()
    }


def _slip(mistake: Mistake) -> object:
    """What tells one slip from another. Leaving a row undivided spoils many cells, and is one."""
    return (mistake.step, mistake.row) if mistake.cause == "not-divided" else id(mistake)
