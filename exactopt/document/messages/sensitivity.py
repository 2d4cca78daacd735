"""Sensitivity analysis: ranges, shadow prices, and what a change does to the final tableau."""

from exactopt.document.message import Message

SENSITIVITY = Message("Sensitivity analysis", "灵敏度分析")

FIND_RANGES = Message(
    "Find the optimum, the shadow prices, and the range of each cost and right-hand side.",
    "求最优解、影子价格，以及各目标系数和右端项的变化范围。",
)
AND_CHANGES = Message(
    "Then solve it again after each of these changes alone.", "再分别求下列各项变化后的最优解。"
)
NUMBERED = Message("(@k)", "（@k）")
WHICH_CHANGE = Message("change", "变化")

COST_RANGES = Message("Ranges of the costs", "目标系数的变化范围")
RHS_RANGES = Message("Ranges of the right-hand sides", "右端项的变化范围")
COST_RULE = Message(
    r"Let one cost move, and work out the objective row again. "
    r"The basis stays optimal while every $z_j - c_j @relation 0$.",
    r"让一个目标系数变动，重新计算判别数。只要所有 $z_j - c_j @relation 0$，最优基就不变。",
)
RHS_RULE = Message(
    r"Let one right-hand side move. The objective row does not change, "
    r"so the basis stays optimal while $B^{-1}b' \ge 0$.",
    r"让一个右端项变动。判别数不受影响，只要 $B^{-1}b' \ge 0$，最优基就不变。",
)
FREE_LIMITS_NOTHING = Message(
    "A free variable may change its sign, so its row sets no limit.",
    "自由变量可以变号，它所在的行不构成限制。",
)
MUST_AGREE = Message(
    "A dropped row must still agree with the others, which gives an equation.",
    "去掉的多余约束仍须与其余约束相容，由此得到一个等式。",
)
COST_NEEDS = Message(
    "With the cost $@unknown$ for $@variable$, this needs:",
    "设 $@variable$ 的目标系数为 $@unknown$，则须有：",
)
RHS_NEEDS = Message(
    "With $@unknown$ on the right of row @row, this needs:",
    "设第 @row 个约束的右端为 $@unknown$，则须有：",
)
HENCE = Message("So $@range$.", "解得 $@range$。")
NO_LIMIT = Message("Nothing limits $@unknown$.", "$@unknown$ 可取任意值。")
DEGENERATE = Message(
    "The optimum is degenerate: a basic variable is 0. "
    "The shadow prices and ranges belong to this basis only, and another may give others.",
    "最优解是退化的：有基变量取值为 0。影子价格和变化范围只对当前的基成立，换一个最优基可能不同。",
)
DEPENDENT_ROWS = Message(
    "Some rows depend on each other. Their shadow prices are not unique, "
    "and the right-hand side of one of them cannot move alone.",
    "有些约束线性相关，它们的影子价格不唯一，其中任何一个的右端都不能单独变动。",
)
NO_RANGES = Message(
    "With no optimum, there are no shadow prices and no ranges.",
    "问题没有最优解，因而没有影子价格和变化范围。",
)

SUMMARY = Message("The problem as posed", "原问题的结论")
VARIABLE = Message("variable", "变量")
COST = Message("cost", "目标系数")
ROW = Message("row", "约束")
RHS = Message("right-hand side", "右端项")
PRICE = Message("shadow price", "影子价格")
RANGE = Message("range", "最优基不变的范围")

CHANGE = Message("Change @k", "变化 @k")
NEW_COST = Message(
    "The cost of $@variable$ becomes $@cost$.", "$@variable$ 的目标系数改为 $@cost$。"
)
NEW_COSTS = Message("The costs become $c' = @costs$.", "目标系数改为 $c' = @costs$。")
NEW_RHS = Message(
    "The right-hand side of row @row becomes $@rhs$.", "第 @row 个约束的右端改为 $@rhs$。"
)
NEW_RHS_VECTOR = Message("The right-hand side becomes $b' = @rhs$.", "右端向量改为 $b' = @rhs$。")
NEW_COLUMN = Message(
    "The column of $@variable$ becomes $@column$.", "$@variable$ 的系数列改为 $@column$。"
)
NEW_VARIABLE = Message(
    r"A variable $@variable \ge 0$ is added, with the cost $@cost$ and the column $@column$.",
    r"增加变量 $@variable \ge 0$，其目标系数为 $@cost$，系数列为 $@column$。",
)
NEW_CONSTRAINT = Message("The constraint $@constraint$ is added.", "增加约束条件 $@constraint$。")

NEW_VALUES = Message("The basic variables now take the values:", "基变量的取值变为：")
AS_TYPED = Message(
    "Here $B$ is taken from the rows as they were posed.", "这里 $B$ 按各约束的原有写法选取。"
)
ONE_PRICE = Message(
    "As $@variable$ is not basic, $w$ stays as it is, and only this reduced cost is new:",
    "$@variable$ 是非基变量，$w$ 不变，只需计算它的判别数：",
)
ALL_PRICES = Message(
    "The data of a basic variable have changed, so the whole objective row is worked out again:",
    "基变量的数据有变化，须重新计算全部判别数：",
)
TWO_ROWS = Message("An equation goes in as two inequalities.", "等式约束拆成两个不等式约束。")
WRITE_UNDER = Message(
    r"Write what is added in the form $\le$, with the slack $@names$, under the old final tableau:",
    r"把新增约束写成 $\le$ 的形式，引入松弛变量 $@names$，添在原最优表的下面：",
)
SLACK_VALUES = Message(
    "For the old basis, the new slack is $@values$.", "对于原来的基，新增松弛变量 $@values$。"
)
CLEARED = Message(
    "Clear the basic columns out of what was added.", "把新增行中基变量的系数消为零。"
)
GO_ON = {
    "none": Message(
        "No right-hand side is negative and no reduced cost has the wrong sign, so the basis is still optimal.",
        "右端项均非负，判别数仍满足最优性条件，最优基不变。",
    ),
    "simplex": Message(
        "The basis is still feasible, but no longer optimal. Go on by the simplex method.",
        "原来的基仍可行，但不再是最优基，用单纯形法继续迭代。",
    ),
    "dual-simplex": Message(
        "The basis is still dual feasible, but a right-hand side is negative. Go on by the dual simplex method.",
        "原来的基仍对偶可行，但右端出现负数，用对偶单纯形法继续迭代。",
    ),
    "restart": Message(
        "The old basis is now neither feasible nor dual feasible, so the changed problem is solved afresh.",
        "原来的基既不可行，也不对偶可行，重新求解改变后的问题。",
    ),
}
NO_LONGER_BASIS = Message(
    "The old basic columns no longer make a basis of the rows, so the changed problem is solved afresh.",
    "原来的基列不再构成约束方程组的基，重新求解改变后的问题。",
)
NOTHING_TO_KEEP = Message(
    "There is no optimal tableau to go on from, so the changed problem is solved afresh.",
    "原问题没有最优表可用，重新求解改变后的问题。",
)
FINAL_TABLEAU = Message("Before any change, the optimal tableau is:", "改变之前的最优表为：")
