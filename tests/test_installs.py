"""Each way of installing, into a new environment with no extras. Run with `bin/test --installs`."""

import configparser
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from tests.support.tools import required

ROOT = Path(__file__).parents[1]
STORED = ROOT / "tests" / "stored" / "1"
EVERY_EXAMPLE = """
import importlib.resources, importlib.util, exactopt
from exactopt.examples import example_names
assert "site-packages" in exactopt.__file__ and not importlib.util.find_spec("numpy")
assert importlib.resources.files("exactopt").joinpath("py.typed").is_file()
for text in map(exactopt.example, example_names()):
    solution = exactopt.solve(text)
    assert solution.to_html() and solution.to_latex(lang="zh")
    assert exactopt.check(text, exactopt.template(text, filled=True)).verdict == "correct", text
    print(solution.status, solution.objective)
"""


def run(*command, folder):
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def built(request, tmp_path_factory):
    """A folder with the sdist, and the wheel that is built from it."""
    if not request.config.getoption("--installs"):
        pytest.skip("it downloads packages, and so needs --installs")
    folder = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--outdir", folder, ROOT, folder=folder)
    return folder


def lower_bounds():
    settings = configparser.ConfigParser()
    settings.read(ROOT / "setup.cfg")
    return settings["options"]["install_requires"].replace(">=", "==").split()


SOURCES = {
    "wheel": lambda built: [*built.glob("*.whl")],
    "sdist": lambda built: [*built.glob("*.tar.gz")],
    "git": lambda built: required("git") and [f"git+{ROOT.as_uri()}"],
    "lower bounds": lambda built: [*built.glob("*.whl"), *lower_bounds()],
}


@pytest.mark.parametrize("source", SOURCES)
def test_it_solves_checks_and_writes_a_key(source, built, tmp_path):
    venv.create(tmp_path / "env", with_pip=True)
    python, command = (tmp_path / "env" / "bin" / name for name in ("python", "exactopt"))
    run(python, "-m", "pip", "install", *SOURCES[source](built), folder=tmp_path)

    assert "z = 2." in run(command, "solve", "--example", "big-m", folder=tmp_path)
    run(command, "check", STORED / "sheet.txt", STORED / "class" / "right.txt", folder=tmp_path)
    run(command, "key", STORED / "sheet.txt", "-o", "key.tex", folder=tmp_path)
    assert "A workshop" in (tmp_path / "key.tex").read_text(encoding="utf-8")
    assert run(python, "-c", EVERY_EXAMPLE, folder=tmp_path).count("optimal") > 30
