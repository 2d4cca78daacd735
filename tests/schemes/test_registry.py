"""Every method checks workings in its own notation, and has a template."""

import re

import pytest

import exactopt
from exactopt.examples import example_names
from exactopt.methods.registry import MODULES
from tests.support.workings import examiner_of, trial


def test_every_method_has_an_example():
    assert set(MODULES) <= set(example_names())


@pytest.mark.parametrize("name", example_names())
def test_the_right_working_is_correct_and_any_wrong_value_is_found(name, request):
    most = 1000 if request.config.getoption("--full") else 8
    counts, failures = trial(exactopt.example(name), most)
    assert not failures, failures[0]
    assert counts["right working correct"] == 1
    assert counts["found on its line"] == counts["spoilt"] > 0


@pytest.mark.parametrize("name", example_names())
def test_an_empty_template_has_nothing_to_check(name):
    examiner = examiner_of(exactopt.example(name) + "\nlang: zh")
    template = examiner.template(is_filled=False)
    assert "_" in re.sub("#.*", "", template)
    with pytest.raises(exactopt.InputError, match="nothing to check"):
        examiner.findings(template)
