"""Each way of installing, into a new environment. Run with `bin/test --installs`."""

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
EVERY_EXTRA = """
import exactopt
solution = exactopt.solve(exactopt.example("big-m"), method="exact")
slider = exactopt.explore(exactopt.example("parametric")).sliders["lambda"]
slider.value = 1
print(solution.engine, solution.objective, slider.value)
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


def lower_bounds(*extras):
    settings = configparser.ConfigParser()
    settings.read(ROOT / "setup.cfg")
    needed = [settings["options.extras_require"][extra] for extra in extras]
    return " ".join([settings["options"]["install_requires"], *needed]).replace(">=", "==").split()


def installed(requirements, folder):
    """The new environment's Python, and its command."""
    venv.create(folder / "env", with_pip=True)
    python, command = (folder / "env" / "bin" / name for name in ("python", "exactopt"))
    run(python, "-m", "pip", "install", *requirements, folder=folder)
    return python, command


def repository(folder):
    """The files as they stand, committed elsewhere, since a checkout need not have its history."""
    git = [required("git"), "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run(*git, "init", folder, folder=folder.parent)
    for arguments in (["add", "--all"], ["commit", "--no-gpg-sign", "--message=All"]):
        run(*git, f"--git-dir={folder / '.git'}", "--work-tree=.", *arguments, folder=ROOT)
    return folder


SOURCES = {
    "wheel": lambda built: [*built.glob("*.whl")],
    "sdist": lambda built: [*built.glob("*.tar.gz")],
    "git": lambda built: [f"git+{repository(built / 'repository').as_uri()}"],
    "lower bounds": lambda built: [*built.glob("*.whl"), *lower_bounds()],
}


@pytest.mark.parametrize("source", SOURCES)
def test_it_solves_checks_and_writes_a_key_with_no_extras(source, built, tmp_path):
    python, command = installed(SOURCES[source](built), tmp_path)
    assert "z = 2." in run(command, "solve", "--example", "big-m", folder=tmp_path)
    run(command, "check", STORED / "sheet.txt", STORED / "class" / "right.txt", folder=tmp_path)
    run(command, "key", STORED / "sheet.txt", "-o", "key.tex", folder=tmp_path)
    assert "A workshop" in (tmp_path / "key.tex").read_text(encoding="utf-8")
    assert run(python, "-c", EVERY_EXAMPLE, folder=tmp_path).count("optimal") > 30


@pytest.mark.skipif(sys.version_info >= (3, 13), reason="the oldest extras have no wheels for it")
def test_the_extras_work_at_their_lower_bounds(built, tmp_path):
    oldest = [*built.glob("*.whl"), *lower_bounds("notebook", "fast", "sheets")]
    python, command = installed(oldest, tmp_path)
    run(command, "mark", STORED / "sheet.txt", STORED / "class", "-o", "m.xlsx", folder=tmp_path)
    assert run(python, "-c", EVERY_EXTRA, folder=tmp_path).split() == ["highs", "2", "1"]
