"""Warnings, notation with two readings, and limits."""

import pytest

import exactopt


@pytest.mark.parametrize(
    ("exercise", "warnings"),
    [
        ("max x1 + x2\nx1 + x2 <= 4\nx1 >= 0", ["line 1: x2 is free, although other variables"]),
        ("max x1 + x2\nx1 + x2 <= 4\nx1 + x22 <= 3\nx >= 0", ["line 3: x22 appears only once"]),
        ("max a + b\na + b <= 4\na, b, c >= 0", ["line 3: c appears only once"]),
        ("min x1^2 + x2^2\nx1 = βx2", ["line 1: beta is read as a variable"]),
        ("max x1 + x2\nx1 + x2 <= 4\nx1 >= 0, x2 free", []),
        ("max x1 + x2\nx1 + x2 <= 4\nx1 >= 0, x2 >= -1", []),
        ("max x1\nx1 + x2 + x3 = 4\nx_j >= 0", []),
        ("min x1^2 + x2^2\nx1 >= 0", []),
    ],
)
def test_a_likely_slip_gets_a_warning(exercise, warnings):
    found = exactopt.Problem(exercise).warnings
    assert [own[: len(start)] for own, start in zip(found, warnings, strict=True)] == warnings


def test_a_warning_is_in_the_json_and_not_on_the_page():
    solution = exactopt.solve("max x1 + x2; x1 + x2 <= 4; x1 >= 0")
    assert solution.to_dict()["warnings"] == list(solution.warnings) != []
    assert "although" not in solution.to_latex()


@pytest.mark.parametrize(
    ("exercise", "cause"),
    [
        (r"\min \frac{1}{2} x^T A x", "may be a transpose, or a power"),
        ("min f(x); x >= 0", "may be a function, or a product"),
        (r"\min x^{(1)} + d", "may be iterate 1 of x, or a power"),
        (r"(1) \min x_1^2 \quad (2) \min (x_1 - 2)^2", "second objective"),
        ("min ((x + 1)^999)^999", "exponent beyond the limit of 1000"),
        ("min " + "(" * 20 + "x - x + 9" + ")^8" * 20, "exponent beyond the limit of 1000"),
        ("min exp(exp(exp(x)))", "beyond the limit of 10"),
        ("min 9^(x - x + 9^30)", "limit of 1,000,000 digits"),
        ("min exp(9^30 ln(9)) + x", "limit of 1,000,000 digits"),
        ("min sin(x^999)", "beyond the limit of 10"),
        ("min " + " + ".join(f"1/{10**999 + k}" for k in range(9)), "limit of 4000 digits"),
        ("min x1\nx1, ..., x1999 >= 0\n" + "x <= 1\n" * 99, "limit of 50,000"),
    ],
    ids=range(12),
)
def test_refusals(exercise, cause):
    with pytest.raises(exactopt.InputError, match=cause) as refusal:
        exactopt.Problem(exercise + "\n")
    assert refusal.value.line


@pytest.mark.parametrize(
    ("typed", "clean"),
    [
        ("min x1 x2; g(x) = x1 - 2 >= 0", "min x1 x2; x1 - 2 >= 0"),
        (r"\min f(x) \stackrel{\text{def}}{=} x_1^2, x \in \mathbb{R}^2", "min f = x1^2"),
        ("max x1; x1 + x2 <= 1; x_j 取 0 或 1, j = 1, 2", "max x1; x1 + x2 <= 1; x1, x2 binary"),
        ("max x1; x1 <= 3/2\ninteger: x1", "max x1; x1 <= 3/2; x1 integer"),
        ("max g(x + 1) + g; x <= 1", "max g * (x + 1) + g; x <= 1"),
    ],
)
def test_the_books_notation(typed, clean):
    assert exactopt.Problem(typed).to_text() == exactopt.Problem(clean).to_text()


@pytest.mark.parametrize(
    ("encoding", "work"), [("cp1252", "x = 3×(1/3), w = 2×2"), ("gb18030", "答：x ＝ 1，w ＝ 4")]
)
def test_a_working_is_decoded_as_it_was_saved(encoding, work):
    report = exactopt.check("min (x - 3)^2; x <= 1", work.encode(encoding))
    assert (report.verdict, report.unjudged) == ("correct", ())


def test_a_table_with_no_file_name():
    assert exactopt.solve(",a,b\nc,1,2\nd,3,5\n").objective == 5
