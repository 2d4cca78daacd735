"""The simplex method for bounded variables, and decomposition."""

from exactopt.document.message import Message

BOUNDED = Message("Simplex method for bounded variables", "变量有界情形的单纯形法")
START_UPPER = Message("Start with $@names$ at the upper bound.", "开始时 $@names$ 取上界。")
CROSSED = Message(
    "The lower bound $@lower$ of $@name$ is above its upper bound $@upper$.",
    "$@name$ 的下界 $@lower$ 大于它的上界 $@upper$。",
)
NEGATED = Message(
    "Multiply row @row by $-1$, as its left side is above its right at the starting point.",
    "在初始点处第 @row 个约束的左端大于右端，将它两端乘以 $-1$。",
)
KEPT_APART = Message("The bounds are kept apart from the rows:", "变量的上下界不作为约束行：")
BASIC_START = Message("The basic variables start at $@values$.", "初始基变量 $@values$。")
RESTING = {
    "lower": Message(
        "Non-basic at the lower bound (the set $R_1$, marked $l$): $@values$.",
        "取下界的非基变量（下标集 $R_1$，表中记作 $l$）：$@values$。",
    ),
    "upper": Message(
        "Non-basic at the upper bound (the set $R_2$, marked $u$): $@values$.",
        "取上界的非基变量（下标集 $R_2$，表中记作 $u$）：$@values$。",
    ),
}
MOVES = {
    "lower": Message(
        "$@name$ is at its lower bound with $@price$, so raising it improves the objective@why. Put $@moved$.",
        "$@name$ 取下界，判别数 $@price$，增大它可以改进目标函数值@why。令 $@moved$。",
    ),
    "upper": Message(
        "$@name$ is at its upper bound with $@price$, so lowering it improves the objective@why. Put $@moved$.",
        "$@name$ 取上界，判别数 $@price$，减小它可以改进目标函数值@why。令 $@moved$。",
    ),
}
PICKED = {
    "dantzig": Message(", and no variable does so faster", "，且改进最快"),
    "bland": Message(", and it is the first variable that does", "，且它在可选的变量中排在最前"),
    "forced": Message(", and it is the variable asked for", "，按题目指定选取它"),
}
BETAS = Message(
    r"The step is limited by $\beta_1$ (a basic variable falls to its lower bound), $\beta_2$ (one rises to its upper bound) and $\beta_3$ (the moving variable reaches its other bound).",
    r"增量受三方面限制：$\beta_1$（基变量降至下界），$\beta_2$（基变量升至上界），$\beta_3$（该变量到达它的另一个界）。",
)
SIDE = {"lower": Message("lower bound", "下界"), "upper": Message("upper bound", "上界")}
CROSSES = Message(
    "So $@step$: $@name$ goes to its @side and stays non-basic, and only the right-hand column changes.",
    "因此 $@step$，$@name$ 改取@side，仍为非基变量，只需修改右端列。",
)
EXCHANGES = Message(
    "So $@step$: $@name$ enters, and $@leaving$ leaves at its @side.",
    "因此 $@step$，$@name$ 进基，$@leaving$ 离基并取@side。",
)
UNLIMITED = Message("Nothing limits the step.", "增量不受任何限制。")
NO_MOVE = Message(
    "No non-basic variable can improve the objective by leaving its bound, so this tableau is optimal.",
    "任何非基变量离开所取的界都不能改进目标函数值，已达到最优。",
)
HELD = Message(
    "$@name$ has $@price$, and cannot improve the objective by leaving the bound where it is.",
    "$@name$ 的判别数 $@price$，它离开所取的界不能改进目标函数值。",
)
SHORT = Message(
    "the step ends at $@step$, where $@better$ reaches a bound and $@name$ does not.",
    "增量为 $@step$，此时到达界的是 $@better$，而不是 $@name$。",
)
NO_LIMIT = Message("no variable reaches a bound on this move.", "此时没有变量会到达它的界。")

DECOMPOSITION = Message("Dantzig-Wolfe decomposition", "分解算法")
LINKING_ROW = Message("Take the first constraint as the linking row.", "以第 1 个约束为耦合约束。")
LINKING_ROWS = Message(
    "Take the first @count constraints as the linking rows.", "以前 @count 个约束为耦合约束。"
)
ONE_BLOCK = Message("Treat the others as one block.", "其余约束作为一个整体。")
PRICE_ALL = Message(
    "Solve every subproblem in each iteration, and take the best column.",
    "每次迭代解出全部子规划，取改进最大的列。",
)
LINKS = Message(
    "The costs and the linking rows, block by block, are:", "目标函数和耦合约束的系数按块写出如下："
)
SET = Message(
    "The set $@name$ of the points $@x$ is given by:", "$@x$ 所在的集合 $@name$ 由下列约束确定："
)
EMPTY = Message("No point meets the rows of $@name$.", "集合 $@name$ 是空集。")
MASTER = Message(
    r"Write a point of each set as a convex combination of its extreme points, with weights $\lambda$, plus a non-negative combination of its extreme directions, with weights $\mu$. This gives the master program:",
    r"把各集合中的点表示为极点的凸组合（系数为 $\lambda$）与极方向的非负组合（系数为 $\mu$）之和，得到主规划：",
)
FIRST_POINTS = Message("Start from $@points$.", "取初始点 $@points$。")
SLACKS = Message("The linking rows gain the slack @names.", "耦合约束引入松弛@names。")
ARTIFICIALS = Message(
    "Not every linking row can start with a slack, so bring in the artificial @names, and first minimise the artificial part, with $c = 0$.",
    "并非每个耦合约束都能以松弛变量为基变量，故引入人工@names，先取 $c = 0$，极小化人工变量之和。",
)
MASTER_TABLE = Message(
    r"The master's table holds the multipliers $(w, \alpha) = c_B B^{-1}$ and the objective's value, with $B^{-1}$ and the basic values below them.",
    r"主规划的表中，第一行是单纯形乘子 $(w, \alpha) = c_B B^{-1}$ 和目标函数值，下面是 $B^{-1}$ 和基变量的值。",
)
REPRICED = Message(
    "Keep the basis, and work out the top row from the original costs.",
    "保留现行基，按原目标函数重新计算表的第一行。",
)
SLACK_IMPROVES = Message(
    "The slack $@name$ has $z - c = @price$ and improves the objective, so no subproblem is needed.",
    "松弛变量 $@name$ 的判别数为 $@price$，可以改进目标函数值，不必解子规划。",
)
SUBPROBLEM = Message(r"Solve the subproblem over $@name$:", "在 $@name$ 上解子规划：")
FOUND_POINT = Message(
    "Its optimum is $@point$, so $@name$ has $z - c = @price$@verdict.",
    "最优解为 $@point$，$@name$ 的判别数为 $@price$@verdict。",
)
FOUND_DIRECTION = Message(
    "It is unbounded along the extreme direction $@point$, so $@name$ has $z - c = @price$@verdict.",
    "子规划沿极方向 $@point$ 无界，$@name$ 的判别数为 $@price$@verdict。",
)
IMPROVES = {
    True: Message(", which improves the master", "，可以改进主规划"),
    False: Message(", which is no improvement", "，不能改进主规划"),
}
ENTERS = Message("$@name$ enters, with the column", "$@name$ 进基，主列为")
HELD_AT_ZERO = Message(
    "The artificial variable $@name$ must stay at 0 and its entry is not 0, so it leaves.",
    "人工变量 $@name$ 必须保持为 0，而主列中对应的元素不为 0，故 $@name$ 离基。",
)
AFTER_PIVOT = Message("The pivot gives:", "经主元消去，得：")
OPEN_COLUMN = Message(
    "The column has no positive entry, so nothing limits $@name$.",
    "主列没有正元素，$@name$ 可以无限增大。",
)
MASTER_OPTIMAL = Message(
    "No column improves, so the master is optimal. The weights give",
    "没有可以改进的列，主规划已达到最优。由各系数得",
)
STILL_ARTIFICIAL = Message(
    "No column can lower the sum of the artificial variables, which is still $@value$.",
    "人工变量之和为 $@value$，已不能再减小。",
)
MORE_ITERATIONS = Message(
    "Iterations @first to @last go the same way, and are left out here.",
    "第 @first 至 @last 次迭代与此类似，从略。",
)
