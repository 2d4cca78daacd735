"""Mistakes in the use of complementary slackness, and of the theorems of the alternative."""

from exactopt.document.message import Message

NOT_IMPLIED = Message(
    "$@found$ does not follow. A constraint is tight where its partner variable is not 0, "
    "and a variable is 0 where its partner constraint has slack.",
    "推不出 $@found$。变量不为 0 时，对应的约束才必为紧约束；约束为松约束时，对应的变量才必为 0。",
)
WRONG_POINT = {
    "infeasible": Message("$@point$ is not feasible.", "$@point$ 不是可行解。"),
    "not-optimal": Message(
        "$@point$ does not meet the conditions of complementary slackness.",
        "$@point$ 不满足互补松弛条件。",
    ),
}
OPTIMAL = Message("optimal", "是最优解")
NOT_OPTIMAL = Message("not optimal", "不是最优解")
SLACKNESS_GUIDE = Message(
    "You may write the dual first. Then give the equations, one to a line, and their solution.",
    "可以先写出对偶问题；再逐行写出由互补松弛性质得到的方程及其解。",
)
POINT_GUIDE = Message(
    "If the given point is no optimum, answer: not optimal.",
    "若给定的点不是最优解，写 答：不是最优解。",
)

SOLVABLE = Message("solvable", "有解")
NOT_SOLVABLE = Message("not solvable", "无解")
BREAKS = Message(
    "$@point$ breaks relation @row of the system.", "$@point$ 不满足第 @row 个关系式。"
)
NOT_CANCELLED = Message(
    "With the multipliers $@point$, the terms in $@name$ do not cancel.",
    "取乘子 $@point$ 时，$@name$ 的项不能消去。",
)
NEGATIVE = Message(
    "The multiplier of an inequality cannot be negative, as $@found$ is.",
    "不等式的乘子不能为负，而这里是 $@found$。",
)
NO_CONTRADICTION = Message(
    "With the multipliers $@point$, the relations add up to no contradiction.",
    "取乘子 $@point$ 时，各式相加得不出矛盾。",
)
ALTERNATIVE_GUIDE = Message(
    "Give a solution x, or multipliers y that rule one out. Answer: solvable, or not solvable.",
    "给出一个解 x，或给出证明无解的乘子 y；答：有解，或 答：无解。",
)
