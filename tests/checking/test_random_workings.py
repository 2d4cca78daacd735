import random
import re
from collections import Counter
from itertools import count, islice, product

import pytest

import exactopt
from tests.support.programs import random_program
from tests.support.student import LAYOUTS, SEPARATORS, Student

FORMS = list(product(LAYOUTS, SEPARATORS))


def test_a_legal_path_is_never_accused(sample):
    methods = Counter()
    for seed in sample(2000):
        student = Student(random_program(seed), seed)
        working, _ = student.written(*FORMS[seed % len(FORMS)])
        report = exactopt.check(student.program.text, working).to_dict()
        assert report["mistakes"] == [], seed
        if student.status:
            assert (report["verdict"], report["answer_correct"]) == ("correct", True), seed
        methods[report["method"]] += 1
    assert len(methods) == 4


def test_a_carried_slip_is_one_mistake_in_its_own_cell(sample):
    students = (Student(random_program(seed), seed, slips=True) for seed in count())
    size, missed = len(sample(2000)), []
    for student in islice((student for student in students if student.slip), size):
        working, slip = student.written(*FORMS[student.seed % len(FORMS)])
        if slip[1:] == ("z", "b") and "CB" in working:
            size -= 1  # this layout does not show the value
            continue
        report = exactopt.check(student.program.text, working)
        if [(m.step, m.row, m.column) for m in report.mistakes] != [slip]:
            missed.append(student.seed)
    print(f"{len(missed)} of {size} slips were not named exactly: seeds {missed}")
    assert len(missed) <= size / 100


@pytest.mark.parametrize("method", ["two-phase", "big-m", "dual-simplex"])
def test_our_own_pages_are_found_correct(method, sample):
    for seed in sample(900):
        exercise = random_program(seed).text
        options = {
            "style": LAYOUTS[seed % 3],
            "lang": ("en", "zh")[seed % 2],
            "brief": seed % 5 == 0,
        }
        solution = exactopt.solve(exercise, method=method, **options)
        page = (solution.to_text, solution.to_markdown, solution.to_latex)[seed // 3 % 3]()
        report = exactopt.check(exercise, page)
        assert (report.verdict, report.answer_correct) == ("correct", True), seed
        assert len(report._findings.tables) == sum(
            step.kind == "tableau" for step in solution.steps
        )


def test_a_mangled_working_gets_a_report_or_a_refusal(sample):
    outcomes = Counter()
    pieces = ["0", "1", "-", "M", "x1", "x3", "z", "[2]", "0.33", "\n", "", "cj", "3M", "|"]
    for seed in sample(3000):
        rng, student = random.Random(seed), Student(random_program(seed), seed)
        words = re.split(r"([\s,&|]+)", student.written(*FORMS[seed % len(FORMS)])[0])
        for _ in range(rng.randint(1, 4)):
            words[rng.randrange(0, len(words), 2)] = rng.choice(pieces)
        try:
            report = exactopt.check(student.program.text, "".join(words) + "\n")
        except exactopt.InputError:
            outcomes["refused"] += 1
        else:
            assert report.to_text().startswith("Check")
            outcomes[report.to_dict()["verdict"]] += 1
    assert len(outcomes) == 4
