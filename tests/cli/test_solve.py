import json
import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

import exactopt
from exactopt.cli.main import main

SMALL = "max 3x1 + 5x2\nx1 + x2 <= 4\nx >= 0\n"


def run(*arguments, stdin=None):
    return CliRunner().invoke(main, [str(argument) for argument in arguments], input=stdin)


def test_the_readme_command():
    page = run("solve", "--example", "big-m").stdout
    assert "3M - 1" in page
    assert page.endswith("x = (4, 1, 9), with z = 2.\n")


def test_standard_input_and_a_methods_own_flag():
    done = run("solve", "--rule", "bland", "-", "--json", stdin=SMALL)
    assert json.loads(done.stdout)["pivots"][0] == ["x1", "x3"]


@pytest.mark.parametrize(
    ("name", "start"),
    [("a.tex", "\\documentclass"), ("a.md", "# "), ("a.HTML", "<!DOCTYPE"), ("a.json", "{")],
)
def test_the_extension_gives_the_format(name, start, tmp_path):
    assert run("solve", "-", "-o", tmp_path / name, stdin=SMALL).exit_code == 0
    assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)
    assert os.listdir(tmp_path) == [name]


def test_the_input_is_never_overwritten(tmp_path):
    path = tmp_path / "exercise.txt"
    path.write_text(SMALL)
    assert run("solve", path, "-o", path).exit_code == 2
    assert path.read_text() == SMALL


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["solve", "missing.txt"], "cannot read missing.txt"),
        (["solve"], "either a FILE or --example"),
        (["solve", "--example", "bigm"], "Did you mean 'big-m'"),
        (["solve", "--example", "big-m", "--rul", "bland"], "Did you mean 'rule'"),
        (["solve", "--example", "big-m", "--lang", "fr"], "en, zh"),
        (["solve", "--example", "big-m", "-o", "key.docx"], "format"),
        (["solve", "--example", "big-m", "-o", "no/such/key.tex"], "cannot write"),
        (["methods", "simplx"], "Did you mean 'simplex'"),
    ],
)
def test_bad_input_exits_2_with_its_cause(arguments, words):
    done = run(*arguments)
    assert (done.exit_code, done.stdout) == (2, "")
    assert words in done.stderr


def test_the_catalogue():
    assert "revised-big-m" in run("methods").stdout
    assert "dantzig | bland" in " ".join(run("methods", "simplex").stdout.split())
    assert "affine-scaling" in run("example").stdout
    assert run("example", "bases").stdout == exactopt.example("bases")
    assert run("--version").stdout == f"exactopt {exactopt.__version__}\n"


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_colour_is_for_a_terminal_only():
    command = [sys.executable, "-m", "exactopt", "solve", "--example", "simplex", "--brief"]
    assert b"\x1b[" not in subprocess.check_output(command)
    ours, theirs = os.openpty()
    subprocess.run(command, stdout=theirs, check=True, env=os.environ | {"NO_COLOR": ""})
    assert b"\x1b[1m" in os.read(ours, 100)
    os.close(ours)
    os.close(theirs)
