"""A method's model working, as it is and with one value spoilt.

As a program, it tries every exercise under the given paths, and prints what goes wrong.
"""

import random
import sys
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import exactopt
from exactopt.api.examiner import Examiner
from exactopt.api.posing import pose
from exactopt.checking.model_working import Free, ModelLine, Word, filled
from exactopt.checking.scheme import model_working
from exactopt.model.figures import Figure, is_infinite, letters_in


def examiner_of(exercise):
    return Examiner(pose(exercise, {}))


def faults(exercise, work, fields=("kind", "step", "column")):
    mistakes = exactopt.check(exercise, work + "\n").mistakes
    return [tuple(getattr(mistake, name) for name in fields) for mistake in mistakes]


def assert_wholly_right(exercise, work):
    report = exactopt.check(exercise, work + "\n")
    assert (report.mistakes, report.unjudged) == ((), ())
    assert (report.verdict, report.answer_correct) == ("correct", True)


def wrong_values(value):
    """The value with each of its entries in turn made wrong, and that wrong entry."""
    if isinstance(value, Word):
        yield from ((Word(wrong), wrong) for wrong in value.wrong)
    elif isinstance(value, tuple | list) and not isinstance(value, Free):
        for i, entry in enumerate(value):
            for spoilt, wrong in wrong_values(entry):
                yield (*value[:i], spoilt, *value[i + 1 :]), wrong
    elif not isinstance(value, Free | str):
        number = Fraction(97) if is_infinite(value) else value
        number = Fraction(number) if isinstance(number, Decimal | int) else number
        # With the other sign and another size, so that no convention or scaling makes it right.
        is_negative = not letters_in(number) and number < 0
        wrong = -number + Fraction(13 if is_negative else -13, 7)
        yield wrong, wrong


def spoilt_workings(model, most):
    """Some of the workings with one wrong value, each with the number of its line and the value."""
    lines = [entry for entry in model if isinstance(entry, ModelLine)]
    changes = [(i, *pair) for i, line in enumerate(lines) for pair in wrong_values(line.values)]
    right = [text.replace(" ", "") for text in filled(lines).splitlines()]
    for i, values, wrong in random.Random(0).sample(changes, min(most, len(changes))):
        text = filled([*lines[:i], replace(lines[i], values=values), *lines[i + 1 :]])
        pairs = enumerate(zip(right, text.replace(" ", "").splitlines(), strict=True), 1)
        yield text, next(number for number, (old, new) in pairs if old != new), wrong


def holds(found, wrong):
    """Whether what a mistake has `found` is the wrong value, or has it within it."""
    if isinstance(found, tuple | list):
        return any(holds(part, wrong) for part in found)
    if hasattr(found, "lo"):
        return holds((found.lo, found.hi), wrong)
    if isinstance(found, str) or isinstance(wrong, str):
        return found == wrong
    return found is not None and not hasattr(found, "relation") and Figure(wrong).agrees(found)


def trial(exercise, most):
    """Counts of what was tried, and a description of each failure."""
    examiner, counts, failures = examiner_of(exercise), Counter(), []
    model = model_working(examiner.scheme)
    if not any(isinstance(entry, ModelLine) and entry.values for entry in model):
        return Counter(["nothing to write"]), []
    findings = examiner.findings(text := filled(model))
    counts[f"right working {findings.verdict}"] += 1
    if findings.verdict != "correct" or findings.unjudged or findings.answer_correct is False:
        failures.append(f"the right working is not wholly correct: {findings}\n{text}")
    for text, line, wrong in spoilt_workings(model, most):
        mistakes = examiner.findings(text).mistakes
        counts["spoilt"] += 1
        if [mistake.line for mistake in mistakes[:1]] != [line]:
            failures.append(f"{wrong} on line {line} gave {mistakes}\n{text}")
            continue
        counts["found on its line"] += 1
        counts["as the only mistake"] += len(mistakes) == 1
        counts["with the value as `found`"] += holds(mistakes[0].found, wrong)
    return counts, failures


if __name__ == "__main__":
    total = Counter()
    for given in map(Path, sys.argv[1:]):
        for path in sorted(given.rglob("*.txt")) if given.is_dir() else [given]:
            if path.name.endswith(".work.txt"):
                continue
            try:
                exactopt.solve(path)
            except exactopt.InputError:
                continue
            try:
                counts, failures = trial(path, most=12)
            except Exception as error:
                counts, failures = Counter(), [repr(error)]
            total += counts + Counter(exercises=1, failures=len(failures))
            for failure in failures[:1]:
                print(f"{path} ({len(failures)}): {failure[:1500]}")
    print(dict(total))
