import re

import pytest

import exactopt
from exactopt.document.formulas import tex
from exactopt.model.errors import display_width
from exactopt.render.notation import PlainNotation
from tests.support.tools import compile_tex

HOSTILE = r"50% & <b>_x_</b> #1 $5 \input{secret} ~^"
WIDE = (
    "method: big-m\nstyle: theta\nmin 17x1 + 23x2 + 31x3 + 43x4\n"
    "13x1 + 7x2 + 5x3 + 3x4 >= 101; 3x1 + 19x2 + 7x3 + 11x4 >= 103\n"
    "5x1 + 2x2 + 23x3 + 7x4 >= 107; 7x1 + 3x2 + 2x3 + 29x4 >= 109; x >= 0"
)


@pytest.mark.parametrize(
    ("lang", "engine"), [("en", "pdflatex"), ("en", "xelatex"), ("zh", "xelatex")]
)
def test_a_wide_table_fits_in_every_layout(lang, engine, tmp_path):
    solutions = [
        exactopt.solve(WIDE, style=s) for s in ("manual", "cb", "theta", "dictionary", "matrix")
    ]
    bodies = "\n".join(solution.to_latex(fragment=True, lang=lang) for solution in solutions)
    document = (
        solutions[0].to_latex(lang=lang).replace(r"\end{document}", bodies + r"\end{document}")
    )
    text = compile_tex(document, tmp_path, engine)
    assert text.count("Answer" if lang == "en" else "答") == len(solutions) + 1


def test_a_fragment_compiles_with_amsmath_alone(tmp_path):
    body = exactopt.solve(exactopt.example("simplex")).to_latex(fragment=True)
    assert r"\pivot{3}" in body
    preamble = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    document = f"{preamble}\n{body}\\end{{document}}"
    assert "Answer" in compile_tex(document, tmp_path, "pdflatex")


def test_a_title_stays_text(tmp_path):
    solution = exactopt.solve(f"title: {HOSTILE}\nmax x1; x1 <= 1")
    assert solution.to_text().startswith(HOSTILE)
    assert "<b>" not in solution.to_html()
    assert r"\<b\>\_x\_" in solution.to_markdown()
    assert HOSTILE in compile_tex(solution.to_latex(), tmp_path, "pdflatex")


def test_html_needs_no_network():
    page = exactopt.solve(exactopt.example("simplex")).to_html()
    assert '<span class="circle">' in page
    assert not re.search("http|<script|<link", page)


def test_a_matrix_in_html_shows_no_tex():
    assert not re.search(
        r"<mi>p</mi><mi>t</mi>|pt\]", exactopt.solve(exactopt.example("bases")).to_html()
    )


def test_chinese_tables_stay_aligned():
    page = exactopt.solve(exactopt.example("graphical"), lang="zh").to_text()
    rows = [line for line in page.splitlines() if "|" in line]
    assert "顶点" in rows[0]
    assert len({display_width(row[: row.rindex("|")]) for row in rows}) == 1


def test_plain_text_brackets_a_compound_subscript():
    assert "f_(k+1)(s_(k+1))" in exactopt.solve(exactopt.example("dynamic-continuous")).to_text()


@pytest.mark.parametrize(
    ("template", "plain"),
    [
        ("g_{@k + 1}", "g_(2 + 1)"),
        (r"\sum_{i<@k} x^{(i)}", "Σ_(i<2) x^(i)"),
        ("G_{@k}^{-1}", "G_2^-1"),
    ],
)
def test_a_compound_script_keeps_brackets_in_plain_text(template, plain):
    assert PlainNotation().write(tex(template, k=2)) == plain
