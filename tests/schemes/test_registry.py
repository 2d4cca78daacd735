"""Every method checks workings in its own notation, and has a template."""

import random
import re
from contextlib import suppress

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


@pytest.mark.parametrize("name", example_names())
def test_a_garbled_working_gets_a_report_or_a_refusal(name, request):
    examiner, rng = examiner_of(exactopt.example(name)), random.Random(name)
    lines = examiner.template(is_filled=True).splitlines()[:40]
    junk = ["0", "0", "-1", "1", "0.33", "oo", "sqrt(2)", "_", "99999", "(1, 2)", "y", "M", "1/0"]
    verdicts = []
    for _ in range(100 if request.config.getoption("--full") else 3):
        work = "\n".join(line for line in lines if rng.random() < 0.9)
        figure = r"(?<![\w^])-?[0-9][0-9./]*"
        work = re.sub(figure, lambda found: rng.choice([found[0]] * 60 + junk), work)
        with suppress(exactopt.InputError):
            report = exactopt.check(exactopt.example(name), work + "\n", lang="zh")
            verdicts.append(report.to_dict()["verdict"])
            assert report.to_latex()
    assert set(verdicts) <= {"correct", "incorrect", "incomplete"}
