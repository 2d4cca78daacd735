"""Marking a class against solving its exercise as often."""

import tempfile
import time
from itertools import count, islice
from pathlib import Path

import exactopt
from tests.support.programs import Program
from tests.support.student import LAYOUTS, SEPARATORS, Student

PROGRAM = Program(
    "max",
    [3, 2, 4],
    [([1, 1, 2], "<=", 8), ([2, 0, 1], "<=", 10), ([1, 3, 1], "<=", 15)],
    [">= 0"] * 3,
)


def workings(size):
    """Of four tables each, in every layout; every other one has a slip."""
    students = (Student(PROGRAM, seed, slips=seed % 2 == 1) for seed in count())
    for student in islice((s for s in students if len(s.tables) == 4), size):
        yield student.written(LAYOUTS[student.seed % 3], SEPARATORS[student.seed % 5])[0]


def cpu_seconds(job):
    start = time.process_time()
    job()
    return time.process_time() - start


def marking_time(size):
    """In one process, from reading the files to writing the marks and a feedback page each."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name, "class")
        folder.mkdir()
        for number, working in enumerate(workings(size)):
            (folder / f"{number}.txt").write_text(working, encoding="utf-8")
        return cpu_seconds(
            lambda: exactopt.mark(PROGRAM.text, folder).save(Path(name, "marks.csv"))
        )


def main():
    text = "max 3x1 + 2x2 + 4x3\nx1 + x2 + 2x3 <= 8\n2x1 + x3 <= 10\nx1 + 3x2 + x3 <= 15\nx >= 0"
    marking_time(20)  # so that imports are not timed
    solving = cpu_seconds(lambda: [exactopt.solve(text) for _ in range(1000)])
    thousand, ten_thousand = marking_time(1000), marking_time(10_000)
    print(f"solve 1,000 times {solving:6.2f} s")
    print(f"mark 1,000        {thousand:6.2f} s  {thousand / solving:4.1f} x solving")
    print(
        f"mark 10,000       {ten_thousand:6.2f} s  {ten_thousand / thousand:4.1f} x marking 1,000"
    )


if __name__ == "__main__":
    main()
