"""Workings by penalties, barriers and multipliers, and those of quadratic programmes."""

from exactopt.document.message import Message

WRONG_FUNCTION = Message(
    "This is not the function that the method defines. $@name$ should be $@expected$.",
    "这不是本方法所定义的函数。$@name$ 应为 $@expected$。",
)
FACTOR = Message(
    "Type the penalty factor as @factor, and the greater of 0 and u as max(0, u).",
    "罚因子写作 @factor；0 与 u 中的较大者写作 max(0, u)。",
)
REPEAT_FOR_CASES = Message(
    "Copy these lines for each choice of the violated inequalities.",
    "按不满足的不等式分情形讨论，每种情形复制以下各行。",
)
REPEAT_FOR_FACTORS = Message(
    "Copy this line for each value of the factor.", "罚因子每取一个值，复制下面一行。"
)
