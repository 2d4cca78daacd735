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
