"""Checking K-T points, stationary points and Lagrange duals."""

from exactopt.document.message import Message

BREAKS = {
    "g": Message(
        "The point is not feasible: there $@name = @value$, and it may not be negative.",
        "该点不可行：在该点 $@name = @value$，而它不能为负。",
    ),
    "h": Message(
        "The point is not feasible: there $@name = @value$, and it must be 0.",
        "该点不可行：在该点 $@name = @value$，而它必须为 0。",
    ),
}
UNDEFINED = Message(
    "The point is not feasible: a function of the problem is not defined there.",
    "该点不可行：问题中有函数在该点没有定义。",
)
NEGATIVE = Message(
    "The multiplier of an inequality may not be negative, but $@name = @found$.",
    "不等式约束的乘子不能为负，而 $@name = @found$。",
)
SLACK = Message(
    "The constraint is not active here, as $@constraint = @value$, so $@name$ must be 0, not $@found$.",
    "在该点 $@constraint = @value$，此约束不起作用，故 $@name$ 必须为 0，而不是 $@found$。",
)
NOT_STATIONARY = Message(
    r"With these figures $\partial L/\partial @name = @value$, and it must be 0.",
    r"代入这些数值得 $\partial L/\partial @name = @value$，而它必须为 0。",
)
NO_MULTIPLIERS_FIT = Message(
    r"No choice of the multipliers that are left out, with those of the inequalities not negative,"
    r" makes the gradient of $L$ vanish here: it fails at $\partial L/\partial @name$.",
    r"无论未写出的乘子如何取值（不等式约束的乘子须非负），$L$ 在该点的梯度都不为零："
    r"$\partial L/\partial @name = 0$ 不能同时成立。",
)
ONLY_A_CANDIDATE = Message(
    "The point in the answer is feasible, but another has a better value:"
    " the necessary conditions alone do not make a point optimal.",
    "答案中的点可行，但不是全局最优解：仅满足必要条件的点未必最优。",
)
WRONG_RANGE = Message(
    "This holds for $@name$ in @expected, not in @found.",
    "使之成立的 $@name$ 的范围是 @expected，而不是 @found。",
)
NOWHERE = Message("the empty set", "空集")

KT_GUIDE = Message(
    "Give the K-T point with its multipliers. Start each other trial with the word: case",
    "写出 K-T 点及其乘子；分情形讨论时，每种情形以“情形”开头。",
)
TEST_GUIDE = Message(
    "For each point say: a K-T point, or not a K-T point; a local optimum, or not a local optimum.",
    "对每个点写明：是 K-T 点，或不是 K-T 点；是局部最优解，或不是局部最优解。",
)
RANGE_GUIDE = Message(
    "Give the values of the parameter for which each holds, as intervals.",
    "用区间写出使各结论成立的参数范围。",
)
KT_POINT = Message("a K-T point", "是 K-T 点"), Message("not a K-T point", "不是 K-T 点")
FEASIBLE = Message("feasible", "是可行点"), Message("not feasible", "不是可行点")
LOCAL = Message("a local optimum", "是局部最优解"), Message("not a local optimum", "不是局部最优解")

SLOPE_NOT_ZERO = Message(
    r"This is not a stationary point: there $\partial f/\partial @name = @value$.",
    r"该点不是驻点：在该点 $\partial f/\partial @name = @value$。",
)
STATIONARY_GUIDE = Message(
    "Copy the last line for each stationary point. Each is a minimum, a maximum or a saddle point.",
    "每个驻点写一行（复制最后一行），并写明它是极小点、极大点还是鞍点。",
)
TYPE = {
    "minimum": (Message("a minimum", "是极小点"), Message("not a minimum", "不是极小点")),
    "maximum": (Message("a maximum", "是极大点"), Message("not a maximum", "不是极大点")),
    "saddle": (Message("a saddle point", "是鞍点"), Message("not a saddle point", "不是鞍点")),
}
THERE_IS_ONE = Message("There is a stationary point: $@point$.", "驻点是存在的：$@point$。")

DUAL_GUIDE = Message(
    "Write the Lagrangian and the dual function, then the dual's solution and its value.",
    "写出 Lagrange 函数和对偶函数，再写出对偶问题的最优解和最优值。",
)
NOT_DUAL_OPTIMAL = Message(
    "These multipliers do not solve the dual: $@name$ should be $@expected$, not $@found$.",
    "这组乘子不是对偶问题的最优解：$@name$ 应为 $@expected$，而不是 $@found$。",
)
