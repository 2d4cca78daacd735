"""A verdict in words is judged only where it is plainly asserted."""

import pytest

from exactopt.checking.facts import Says, Term
from exactopt.checking.paper import Paper
from exactopt.document.message import Message
from exactopt.read.passage import Source
from exactopt.read.script import read_lines

CONCAVE = Term(Message("concave", "凹"), Message("not concave", "非凹"), "concave|凹", "nonconcave")


def judged(text, holds=True):
    paper = Paper(read_lines(Source(text).whole(), ["x"]))
    return Says("concave", {CONCAVE: holds}, elsewhere=r"\bg\b").judge(paper), paper


@pytest.mark.parametrize(
    "text",
    [
        "concave",
        "So f is strictly concave.",
        "f is not convex, but concave",
        "Concave? Yes.",
        "不难看出f是凹函数。",
        "f 不是凸函数，是凹函数",
        r"$f$ is \textbf{concave}",
    ],
)
def test_affirmed(text):
    assert judged(text)[0] is True
    assert judged(text, holds=False)[0] is False


@pytest.mark.parametrize(
    "text",
    [
        "f is not concave",
        "It isn't a concave function.",
        "f is neither convex nor concave",
        "neither concave nor convex",
        "non-concave",
        "nonconcave",
        "concave: no",
        "f 既不是凸函数也不是凹函数",
        "非凸非凹",
    ],
)
def test_denied(text):
    assert judged(text)[0] is False
    assert judged(text, holds=False)[0] is True


@pytest.mark.parametrize(
    "text",
    [
        "Is f concave?",
        "If H <= 0, then f is concave.",
        "f is not strictly concave",
        "f is quasiconcave",
        "g is concave",
        "Concave:",
        "concave: _",
        "# say concave",
        "f 是否为凹函数？",
        "若 H 半负定，则 f 是凹函数",
        "This does not show that f is concave.",
    ],
)
def test_nothing_is_asserted(text):
    verdict, paper = judged(text)
    assert verdict is None
    assert not paper.taken


def test_a_wrong_verdict_counts_once_and_leaves_figures_unchecked():
    _, paper = judged("H = 7, so f is not concave\nanswer: not concave")
    (mistake,) = paper.mistakes
    assert (mistake.kind, mistake.found, mistake.expected) == (
        "classification",
        "not concave",
        "concave",
    )
    assert [line.number for line in paper.unchecked] == [1]
