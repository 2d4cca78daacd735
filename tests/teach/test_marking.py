import csv
import json
from concurrent.futures import ProcessPoolExecutor

import openpyxl
import pytest
from click.testing import CliRunner

import exactopt
from exactopt.cli.main import main
from tests.checking.test_mistakes import EXERCISE, FIRST, RIGHT, SECOND
from tests.support.tools import compile_tex

WORKINGS = {
    "=1+1.txt": RIGHT,
    "answer.txt": "answer: x = (3, 4)",
    "half.txt": FIRST + SECOND,
    "photo.png": "\x00\x00\x00",
    "sign.txt": RIGHT.replace("1/2 -1/2 1 2", "1/2 1/2 1 2"),
    "undivided.txt": FIRST + SECOND.replace("1 1/2 1/2 0 5", "1 1 1 0 10"),
    "李雷 <i>.txt": RIGHT.replace("1/2 -1/2 1 2", "1/2 1/2 1 2") + "answer: x = (4, 3)",
    ".DS_Store": "",
}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "exercise.txt").write_text(EXERCISE)
    for name, working in WORKINGS.items():
        (tmp_path / name).write_text(working, encoding="utf-8")
    return tmp_path


def run(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments])


def test_the_default_rubric(folder):
    marks = exactopt.mark(folder / "exercise.txt", folder)
    assert {row.student: row.score for row in marks.rows} == {
        "=1+1": 10,
        "answer": 2,
        "half": 5,
        "photo": None,
        "sign": 9,
        "undivided": 4,
        "李雷 <i>": 7,
    }
    assert "not text" in marks.rows[3].note
    assert marks.commonest[0] == ("arithmetic", "sign", 2)


def test_a_rubric_can_be_changed(folder):
    for rubric in ("arithmetic = 14, slip: 0.5", {"arithmetic": 14, "slip": 0.5}):
        marks = exactopt.mark(folder / "exercise.txt", folder, rubric=rubric)
        assert (marks.total, marks.rows[4].score) == (20, 19.5)
    with pytest.raises(exactopt.InputError, match="Did you mean 'pivots'"):
        exactopt.mark(EXERCISE, folder, rubric="pivot: 3")


def test_a_name_stays_text_in_every_file(folder):
    for name in ("marks.xlsx", "marks.csv", "marks.html"):
        assert (
            run("mark", folder / "exercise.txt", folder, "-o", folder / ".." / name).exit_code == 0
        )
    out = folder.parent
    first, score, *_ = next(openpyxl.load_workbook(out / "marks.xlsx").active.iter_rows(2))
    assert (first.value, first.data_type, score.value) == ("=1+1", "s", 10)
    rows = list(csv.reader((out / "marks.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert rows[1][:2] == ["'=1+1", "10"]
    for page in (out / "marks.html", out / "marks-feedback" / "李雷 <i>.html"):
        assert "李雷 &lt;i&gt;" in page.read_text(encoding="utf-8")


def test_marking_again_passes_over_its_own_output(folder):
    for _ in range(2):
        done = run("mark", folder / "exercise.txt", folder, "-o", folder / "marks.csv", "--json")
    assert len(json.loads(done.stdout)["students"]) == 7


def test_a_fault_on_one_file_is_one_row(folder, monkeypatch):
    monkeypatch.setattr("exactopt.checking.tableaux.follow_through.likely_cause", None)
    rows = {row.student: row for row in exactopt.mark(folder / "exercise.txt", folder).rows}
    assert (rows["=1+1"].score, rows["sign"].score) == (10, None)
    assert "exactopt failed on it" in rows["sign"].note


def test_a_link_is_not_followed(folder):
    (folder / "copy.txt").symlink_to(folder / "=1+1.txt")
    row = next(row for row in exactopt.mark(EXERCISE, folder).rows if row.student == "copy")
    assert row.verdict == "unreadable"


def test_other_processes_give_the_same_marks(folder):
    for k in range(60):
        (folder / f"s{k}.txt").write_text(RIGHT)
    seen = []
    with ProcessPoolExecutor(2) as executor:
        marks = exactopt.mark(
            EXERCISE, folder, executor=executor, progress=lambda *n: seen.append(n)
        )
    assert marks.rows == exactopt.mark(EXERCISE, folder).rows
    assert seen == [(50, 68), (68, 68)]


@pytest.mark.parametrize(
    ("name", "status"), [("=1+1.txt", 0), ("half.txt", 1), ("sign.txt", 1), ("photo.png", 2)]
)
def test_the_exit_status_of_check(folder, name, status):
    assert run("check", folder / "exercise.txt", folder / name).exit_code == status


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_a_report_compiles(folder, lang):
    report = exactopt.check(EXERCISE, folder / "李雷 <i>.txt", lang=lang)
    assert ("should be" if lang == "en" else "应为") in compile_tex(report.to_latex(), folder)
