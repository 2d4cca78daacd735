import os
import re
import shutil
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

import exactopt
from exactopt.cli.main import main
from exactopt.examples import example_names
from exactopt.methods.registry import MODULES
from tests.support.tools import compile_tex, required

SHEET = r"""title: Midterm, 50% & more
rule: bland
points: 10
---
title: Chairs_and #tables
statement: A chair earns $3 and a table $5.
  Maximise $3x_1 + 5x_2$, with $x_j \ge 0$.
max 3x1 + 5x2
s.t. x1 + x2 <= 4
     x1 + 3x2 <= 6
     x >= 0
---
method: graphical
points: 5
max x1; x1 - x2 <= 1; x >= 0
---
"""


def run(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments])


@pytest.fixture
def sheet(tmp_path):
    (tmp_path / "exam.txt").write_text(SHEET)
    return tmp_path / "exam.txt"


@pytest.mark.parametrize(("lang", "engine"), [("en", "pdflatex"), ("zh", "xelatex")])
def test_a_sheet_with_every_method_compiles(lang, engine, tmp_path):
    text = "\n---\n".join(["points: 12", *map(exactopt.example, MODULES)])
    page = compile_tex(exactopt.key(text, lang=lang).to_latex(), tmp_path, engine)
    last = f"Exercise {len(MODULES)}" if lang == "en" else f"第{len(MODULES)}题"
    assert last.replace(" ", "") in page.replace(" ", "")


def test_a_default_reaches_only_the_methods_that_have_it():
    first, second = exactopt.key(SHEET).solutions
    assert (first.pivots[0], second.method) == (("x1", "x3"), "graphical")
    assert exactopt.key(SHEET, rule="dantzig").solutions[0].pivots[0] == ("x2", "x4")


def test_the_paper_gives_nothing_away_and_the_answers_no_working():
    paper = exactopt.key(SHEET, questions=True).to_text()
    assert "Exercise 1. Chairs_and #tables (10 marks)" in paper
    assert "Bland" in paper
    assert "Method: Graphical method." in paper
    assert "In all there are 15 marks." in paper
    assert not re.search("Answer|enters|unbounded", paper)
    answers = exactopt.key(SHEET, answers=True).to_text()
    assert answers.count("Answer:") == 2
    assert not re.search(r"enters|s\.t\.", answers)


@pytest.mark.parametrize(
    ("name", "given", "answered"),
    [
        ("sensitivity", "(2) The right-hand side of row 2 becomes 23.", "x = (0, 10, 0)"),
        ("slackness", "w = (1, 2)", "x = (3, 2, 0, 0)"),
        ("affine-scaling", "x = (2, 3)", "33.999960"),
    ],
)
def test_the_paper_has_all_that_is_given_and_the_answers_all_that_is_asked(name, given, answered):
    assert given in exactopt.key(exactopt.example(name), questions=True).to_text()
    assert answered in exactopt.key(exactopt.example(name), answers=True).to_text()


@pytest.mark.parametrize("name", MODULES)
def test_the_marks_beside_the_steps_add_up(name):
    points = (1, 7, 10, Fraction(25, 2))[len(name) % 4]
    page = exactopt.key(exactopt.example(name), points=points).to_latex()
    assert sum(map(Fraction, re.findall(r"\\earns\{([\d.]+)\}", page))) == points


def test_the_marks_follow_the_rubric():
    page = exactopt.key(
        exactopt.example("simplex"), rubric="setup: 3, pivots: 1, conclusion: 5"
    ).to_text()
    assert re.findall(r"\[([\d.]+)\]$", page, re.M) == ["3", "0.5", "2", "0.5", "2", "5"]


def test_mathematics_is_only_what_stands_between_dollar_signs(tmp_path):
    key = exactopt.key(SHEET)
    assert r"A chair earns \$3 and a table \$5. Maximise $3x_1 + 5x_2$" in key.to_latex()
    assert "Midterm, 50% & more" in compile_tex(key.to_latex(), tmp_path, "pdflatex")
    assert "Midterm, 50% &amp; more" in key.to_html()


@pytest.mark.parametrize(
    "math", [r"\input{secret}", "x^", "{a", "a & b", r"\left(x", "50%", r"\text{<script>}"]
)
def test_mathematics_that_would_break_a_page_cannot(math, tmp_path):
    key = exactopt.key(f"statement: see ${math}$ here\nmax x1; x1 <= 1", questions=True)
    assert "here" in compile_tex(key.to_latex(), tmp_path, "pdflatex")
    assert "<script>" not in key.to_html() + key.to_markdown()


def test_every_bad_exercise_is_told_with_its_line_in_the_sheet(sheet):
    sheet.write_text(
        "stile: cb\n---\nmax x1\nx1 <= <= 2\n---\nmax x1; x1 <= 1\n---\n"
        "\nx1 <= 2\n---\nbasis: x9\nmax x1; x1 <= 1"
    )
    (old := sheet.with_name("key.tex")).write_text("old")
    done = run("key", sheet, "-o", old)
    assert (done.exit_code, old.read_text()) == (2, "old")
    assert re.findall(r"exam.txt, line (\d+)", done.stderr) == ["1", "4", "9", "11"]


def test_a_sheet_need_not_have_options_of_its_own():
    assert len(exactopt.key("max x1; x1 <= 1\r\n----\r\nmin x1; x1 >= 1\r\n").solutions) == 2


@pytest.mark.parametrize("name", example_names())
def test_any_exercise_may_come_first_and_touch_the_rule(name):
    exercise = exactopt.example(name).strip()
    first, second = exactopt.key(f"{exercise}\n---\nmax x1; x1 <= 1").solutions
    assert first.to_dict() == exactopt.solve(exercise).to_dict()
    assert second.method == "simplex"


def test_exercises_may_share_the_data_at_the_top():
    found = exactopt.key("method: hungarian\ncosts: [1 2; 3 5]\n---\nsense: min\n---\nsense: max")
    assert [solution.objective for solution in found.solutions] == [5, 6]


def test_a_pdf_comes_from_the_tex_on_the_machine(sheet):
    required("xelatex")
    assert run("key", sheet, "--lang", "zh", "-o", sheet.with_name("key.pdf")).exit_code == 0
    assert sheet.with_name("key.pdf").read_bytes().startswith(b"%PDF")
    assert sorted(os.listdir(sheet.parent)) == ["exam.txt", "key.pdf"]


def test_with_no_tex_the_source_is_written_and_an_edited_one_is_kept(sheet, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name: None)
    done = run("key", sheet, "-o", sheet.with_name("key.pdf"))
    assert done.exit_code == 2
    assert re.search(r"TeX Live.*\.html.*key\.tex", done.stderr)
    sheet.with_name("key.tex").write_text("edited")
    run("key", sheet, "-o", sheet.with_name("key.pdf"))
    assert sheet.with_name("key.tex").read_text() == "edited"
    assert sheet.with_name("key-1.tex").read_text().startswith("\\documentclass")


@pytest.mark.parametrize("start", ["", r"\documentclass[12pt]{report}\raggedright"])
def test_a_teachers_preamble_is_used(start, tmp_path):
    latex = exactopt.key(
        SHEET, preamble=start + "\n" + r"\newcommand{\pivot}[1]{PIVOT#1}"
    ).to_latex()
    assert latex.count(r"\documentclass") == 1
    assert "PIVOT" in compile_tex(latex, tmp_path, "pdflatex").replace(" ", "")


def test_html_has_its_figures_within_it():
    page = exactopt.key(SHEET).to_html()
    assert page.count("<svg") == 2
    assert not re.search("http|<script|<link|<img", page)


def test_moodle_marks_the_value_or_the_status(sheet):
    quiz = ElementTree.fromstring(run("key", sheet, "--format", "moodle").stdout_bytes)
    category, number, choice = quiz
    assert [q.get("type") for q in quiz] == ["category", "numerical", "multichoice"]
    assert category.findtext("category/text").endswith("Midterm, 50% & more")
    assert (number.findtext("answer/text"), number.findtext("defaultgrade")) == ("14", "10")
    assert "enters" in number.findtext("generalfeedback/text")
    assert "enters" not in number.findtext("questiontext/text")
    assert "unbounded" in choice.findtext("answer[@fraction='100']/text")
