"""Mistakes in ranges, shadow prices and the pieces of a parametric solution."""

from exactopt.document.message import Message

WRONG_RANGE = {
    "c": Message(
        "The basis stays optimal for $@expected$, not for $@found$. "
        "Every non-basic column of the objective row gives a condition.",
        "最优基不变的范围是 $@expected$，而不是 $@found$。每个非基变量的判别数都给出一个条件。",
    ),
    "b": Message(
        "The basis stays feasible for $@expected$, not for $@found$. "
        "Every basic variable gives a condition.",
        "基保持可行的范围是 $@expected$，而不是 $@found$。每个基变量都给出一个条件。",
    ),
}
RANGES_GUIDE = Message(
    "Give the shadow prices and the ranges, with oo for an infinite end.",
    "写出影子价格和各个范围；无穷写作 oo。",
)
CHANGES_GUIDE = Message(
    "Give the optimum after each change. Its tables may go under a line of its own: change 1",
    "写出每项变化后的最优解；相应的表可写在单独一行“变化 1”之下。",
)

CLAIM = {
    "optimal": Message("This solution is optimal", "此解为最优解"),
    "infeasible": Message("The problem is infeasible", "问题无可行解"),
    "unbounded": Message("The problem is unbounded", "问题无界"),
}
WRONG_PIECE = Message(
    "@claim for $@expected$, but not everywhere in $@found$.",
    "当 $@expected$ 时@claim，但并非在整个 $@found$ 上都如此。",
)
NOWHERE = {
    "optimal": Message(
        "This point is not optimal on any stretch of the parameter's values.",
        "此点在参数的任何一段范围上都不是最优解。",
    ),
    "infeasible": Message(
        "The problem is not infeasible here: it has a feasible point.", "此时问题有可行解。"
    ),
    "unbounded": Message("The problem is not unbounded here.", "此时问题并非无界。"),
}
WRONG_OBJECTIVE = Message(
    "At this point the objective is $@expected$, not $@found$.",
    "此点处的目标函数值是 $@expected$，而不是 $@found$。",
)
WRONG_OPTIMUM = Message("$@found$ is not the optimal value here.", "此时的最优值不是 $@found$。")
PIECES_GUIDE = Message(
    "Copy the line for each piece. After the colon may stand infeasible or unbounded instead.",
    "每一段复制一行；冒号后也可以写 无可行解 或 无界。",
)
INFINITE_END = Message("Write oo for an infinite end.", "无穷写作 oo。")
REGIONS_GUIDE = Message(
    "Before the colon, list the inequalities in the parameters that bound the region.",
    "冒号前列出参数应满足的各个不等式。",
)
