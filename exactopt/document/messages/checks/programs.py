"""Mistakes in a linear program that was written down."""

from exactopt.document.message import Message

WRONG_SENSE = Message(
    "This should be a @expected problem, not a @found problem.",
    "应为 @expected 问题，而不是 @found 问题。",
)
WRONG_OBJECTIVE = Message(
    "The objective should be $@expected$, not $@found$.",
    "目标函数应为 $@expected$，而不是 $@found$。",
)
CONSTRAINT = Message("A constraint", "有一个约束")
CONSTRAINT_OF = Message("The constraint from the column of $@name$", "由 $@name$ 的列得到的约束")
WRONG_CONSTRAINT = Message(
    "@what should be $@expected$, not $@found$.", "@what应为 $@expected$，而不是 $@found$。"
)
MISSING_CONSTRAINT = Message("@what is missing: $@expected$.", "@what漏写了：$@expected$。")
EXTRA_CONSTRAINT = Message("The constraint $@found$ is one too many.", "多写了约束 $@found$。")
SIGN = {
    "nonnegative": Message("non-negative", "非负"),
    "nonpositive": Message("non-positive", "非正"),
    "free": Message("free", "无符号限制"),
}
WRONG_SIGN = Message(
    "$@name$ should be @expected, but here it is @found.", "$@name$ 应@expected，这里却是@found。"
)
GUIDE = Message(
    "Write max or min and the objective, each constraint, and each variable's sign or the word free.",
    "依次写出 max 或 min 与目标函数、各个约束、各变量的符号（或 free）。",
)
STANDARD_FORM = Message(
    "Write the standard form as you would an exercise. Added variables may have any names.",
    "按题目的写法写出标准形式，新增变量的名称不限。",
)
VERTICES = Message("Copy this line for each vertex.", "每个顶点复制下面一行。")
NO_VERTEX = Message(
    "The point $@point$ is no vertex of the feasible region.", "点 $@point$ 不是可行域的顶点。"
)
BASES = Message(
    "Copy this line for each basis, with its variables in the brackets. Write singular if it is.",
    "每个基复制下面一行，括号内写基变量；若矩阵奇异，写“奇异”。",
)
NOT_BASIC = Message("The point $@point$ is no basic solution.", "$@point$ 不是基本解。")
SINGULAR_BASIS = Message(
    "These columns are dependent, so $@point$ is not their basic solution.",
    "这几列线性相关，不构成基，$@point$ 不是它们的基本解。",
)
FEASIBLE = Message("feasible", "可行"), Message("not feasible", "不可行")
