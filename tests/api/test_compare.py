import subprocess
import sys

import pytest

import exactopt

EXERCISE = "min x1^2 + x1 x2 + 2x2^2\nstart: (4, -3)\niterations: 12"


def test_each_method_runs_as_it_does_alone_with_the_options_that_it_has():
    matrix = "[2 0; 0 1]"
    found = exactopt.compare(EXERCISE, ["steepest-descent", "dfp"], matrix=matrix)
    alone = {
        "steepest-descent": exactopt.solve(EXERCISE, method="steepest-descent"),
        "dfp": exactopt.solve(EXERCISE, method="dfp", matrix=matrix),
    }
    assert {name: s.to_dict() for name, s in found.solutions.items()} == {
        name: s.to_dict() for name, s in alone.items()
    }
    paths = [method["path"] for method in found.to_dict()["methods"]]
    assert [len(path) for path in paths] == [13, 3]
    assert paths[1][0] == {"x": ["4", "-3"], "value": "22"}


def test_the_page_has_one_table_and_one_figure():
    found = exactopt.compare(f"method: bfgs\n{EXERCISE}", ["newton", "steepest-descent"])
    assert found.to_html().count("<svg") == 1
    rows = [" ".join(line.split()) for line in found.to_text(lang="zh").splitlines()]
    assert {"k | 牛顿法 最速下降法", "1 x | (4, -3) (4, -3)", "迭代次数 | 1 12"} <= set(rows)


@pytest.mark.parametrize(
    ("methods", "options", "words"),
    [
        ([], {}, "in a list"),
        (["newton", "bfsg"], {}, "Did you mean 'bfgs'"),
        (["newton", "stationary"], {}, "no path"),
        (["newton", "bfgs"], {"tolerence": 1}, "Did you mean 'tolerance'"),
    ],
)
def test_refusals(methods, options, words):
    with pytest.raises(exactopt.InputError, match=words):
        exactopt.compare(EXERCISE, methods, **options)


def test_it_loads_sympy_only_when_it_is_called():
    code = "import sys; from exactopt import compare; sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
