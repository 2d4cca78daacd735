"""One file with the workings for every exercise of a sheet."""

import csv
import json

import pytest

import exactopt
from tests.teach.test_marking import run

SHEET = """\
title: Midterm
---
title: A dual
method: dual
max x1 + 2x2; x1 + x2 <= 4; x >= 0
---
points: 20
min (x1 - 3)^2 + x2^2; x1 <= 1
---
costs: 4 2; 2 3
"""
DUAL, KT, JOBS = "min 4y\ny >= 1\ny >= 2\ny >= 0\n", "x = (1, 0), w = 4\n", "2 0\n0 1\n"


def scores(tmp_path, work):
    (tmp_path / "Li.txt").write_text(work, encoding="utf-8")
    (row,) = exactopt.mark(SHEET, tmp_path).rows
    return row.score, [mark.score for mark in row.exercises]


@pytest.mark.parametrize(
    "work",
    [
        f"Li Lei\n\nExercise 1\n{DUAL}## Exercise 2\n{KT}**Q3.**\n{JOBS}",
        f"第三题\n{JOBS}第 1 题\n{DUAL}二、\n{KT}",
        f"A dual\n{DUAL}\\section*{{Problem 2}}\n{KT}Question 3 (10 points)\n{JOBS}",
        f"Exercise 1\n{DUAL}Exercise 2: {KT}Exercise 3\n{JOBS}",
        f"{DUAL}---\n{KT}---\n{JOBS}",
        f"Li Lei\n---\n{DUAL}---\n{KT}---\n{JOBS}---\n",
        f"1.\n{DUAL}2.\n{KT}3.\n{JOBS}",
        exactopt.template(SHEET, filled=True),
    ],
)
def test_each_exercise_gets_a_score(tmp_path, work):
    assert scores(tmp_path, work) == (40, [10, 20, 10])


def test_an_exercise_left_out_or_left_blank_earns_nothing(tmp_path):
    assert scores(tmp_path, f"Exercise 2\n{KT}") == (20, [0, 20, 0])
    work = exactopt.template(SHEET).replace("x = (_, _), w = _", KT)
    assert scores(tmp_path, work) == (20, [0, 20, 0])


def test_a_point_that_fails_its_test_loses_half_the_working_and_the_conclusion(tmp_path):
    assert scores(tmp_path, "Exercise 2\nx = (3, 0), w = 0") == (8, [0, 8, 0])


def test_a_working_that_cannot_be_read_is_left_to_the_teacher(tmp_path):
    assert scores(tmp_path, f"Exercise 1\nsee the photo\nExercise 2\n{KT}") == (None, [None, 20, 0])


def test_the_mark_sheet_has_a_column_for_each_exercise(tmp_path):
    (tmp_path / "sheet.txt").write_text(SHEET)
    (tmp_path / "Li.txt").write_text(f"Exercise 1\n{DUAL}Exercise 2\n{KT}by luck, w > 3")
    assert run("mark", tmp_path / "sheet.txt", tmp_path, "-o", tmp_path / "m.csv").exit_code == 0
    head, row = csv.reader((tmp_path / "m.csv").read_text("utf-8-sig").splitlines())
    assert head[:5] == ["student", "score", "Exercise 1", "Exercise 2", "Exercise 3"]
    assert row[:6] == ["Li", "30", "10", "20", "0", "incomplete"]
    assert row[-1] == "(2) One line was not checked: 8."


def test_check_reports_on_each_exercise_with_the_lines_of_the_file():
    report = exactopt.check(SHEET, f"Exercise 1\n{DUAL}Exercise 2\nx = (1, 0), w = -4\n")
    assert [own and own.verdict for own in report.exercises] == ["correct", "incorrect", None]
    assert (report.verdict, [m.line for m in report.mistakes]) == ("incorrect", [7])
    assert json.loads(json.dumps(report.to_dict()))["exercises"][2]["verdict"] == "missing"
    assert "There is no working for this exercise." in report.to_text()


def test_a_heading_beyond_the_sheet_is_refused():
    with pytest.raises(exactopt.InputError, match="exercise 4, and the sheet has 3"):
        exactopt.check(SHEET, f"Exercise 1\n{DUAL}Exercise 4\n{KT}")


def test_a_template_is_not_written_over_a_working(tmp_path):
    (tmp_path / "sheet.txt").write_text(SHEET)
    arguments = "template", tmp_path / "sheet.txt", "-o", tmp_path / "work.txt"
    assert [run(*arguments).exit_code for _ in range(2)] == [0, 2]
    assert (tmp_path / "work.txt").read_text("utf-8") == run(*arguments[:2]).output
