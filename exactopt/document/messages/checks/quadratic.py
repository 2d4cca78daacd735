"""Workings by penalties, barriers and multipliers, and those of quadratic programs."""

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
LAGRANGIAN = Message(
    "Call the multipliers @name, with the numbers of their constraints. Either sign will do.",
    "乘子记作 @name，编号与约束一致，取正号或负号均可。",
)
MULTIPLIERS = Message(
    "Type the penalty factor as sigma. Give x and the next multipliers in terms of this round's, "
    "and then their limits.",
    "罚因子写作 sigma。先用本轮的乘子表示 x 和下一轮的乘子，再写它们的极限。",
)
MULTIPLIER_ROUNDS = Message(
    "Copy these lines for each round: its multipliers, and the point that they give.",
    "每一轮复制以下各行：先写乘子，再写由它求得的极小点。",
)
ACTIVE_SET = Message(
    "Copy these lines for each point. Number a multiplier like its constraint, and give it only "
    "where the correction is 0. Then d is the correction after any constraint is dropped.",
    "每个迭代点复制以下各行。校正量为 0 时才写乘子，编号与约束一致；d 是去掉约束之后的校正量。",
)
LEMKE = Message(
    "Copy the table for each pivot, and relabel its rows.",
    "每次主元消去后复制一张表，并改写基变量。",
)
