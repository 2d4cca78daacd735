"""Each reader with some inputs to start from. It may give a result or an `InputError`, no more.

    python -m tests.fuzz.readers READER CORPUS -max_total_time=600

runs atheris on one, with the limits of 1 GB and 5 s an input.
"""

import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

WORDS = [
    *[
        "max",
        "min",
        "s.t.",
        "<=",
        ">=",
        "=",
        "^",
        "(",
        ")",
        "[",
        "]",
        ",",
        ";",
        ":",
        "...",
        "/",
        "*",
        "sqrt(",
        "exp(",
        "ln(",
        "1e999",
        "0",
        "9999",
        "x1",
        "x_j",
        "λ",
        "½",
        "²",
    ],
    *[
        "\\frac{",
        "}",
        "\\\\",
        "&",
        "|",
        "_",
        "M",
        "oo",
        "answer:",
        "integer",
        "free",
        "->",
        "Bounds",
        "General",
        "End",
        "-inf",
        "RANGES",
    ],
    "\n",
    "'MARKER'",
]
TYPED = [
    "最大化 z ＝ ３x₁ ＋ ½x₂\n约束条件：x₁ ≤ 4，x_j ≥ 0，j = 1, …, 2，且为整数",
    r"$$\begin{aligned} \min \quad & \frac{1}{2} x_1^{2} + e^{x_2} \\ \text{s. t.} & x_1 \geq \sqrt{2} \end{aligned}$$",
    ",B1,B2,supply\nA1,1,2,5\nA2,3,M,5\ndemand,4,6,",
]
MODEL = "max 3x + 2/3 y - z + 1; 1 <= x + y <= 4; x - z = 1; -2 <= y <= 3; z <= 0; x integer"


@cache
def examiners():
    import exactopt
    from exactopt.examples import example_names
    from tests.support.workings import examiner_of

    return [examiner_of(exactopt.example(name)) for name in example_names()]


def seeds(reader):
    import exactopt
    from exactopt.examples import example_names

    if reader == "exercise":
        return [text.encode() for text in (*map(exactopt.example, example_names()), *TYPED)]
    if reader == "working":
        filled = (examiner.template(is_filled=True)[:1200] for examiner in examiners())
        return [bytes([k]) + text.encode() for k, text in enumerate(filled)]
    return [getattr(exactopt.Problem(MODEL), f"to_{reader}")().encode()]


def read(reader, content):
    """A working's first byte picks its exercise."""
    from exactopt import InputError
    from exactopt.api.posing import pose
    from exactopt.api.report import Report
    from exactopt.read.files import File

    with suppress(InputError):
        if reader != "working":
            return pose(File(content, None if reader == "exercise" else f"model.{reader}"), {})
        examiner = examiners()[content[0] % len(examiners())] if content else examiners()[0]
        return Report(examiner.findings(File(content[1:])), examiner.page.options, False).to_dict()
    return None


if __name__ == "__main__":
    import atheris

    _, name, corpus, *flags = sys.argv
    with atheris.instrument_imports(include=["exactopt"]):
        Path(corpus).mkdir(parents=True, exist_ok=True)
        for number, seed in enumerate(seeds(name)):
            Path(corpus, f"seed-{number}").write_bytes(seed)
            read(name, seed)
    entries = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in WORDS)
    (words := Path(f"{corpus}.words")).write_text("".join(f'"{entry}"\n' for entry in entries))
    limits = ["-rss_limit_mb=1024", "-timeout=5", f"-dict={words}", f"-artifact_prefix={corpus}-"]
    atheris.Setup([name, corpus, *limits, *flags], lambda content: read(name, content))
    atheris.Fuzz()
