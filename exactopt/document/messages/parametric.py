"""Linear programs with parameters."""

from exactopt.document.message import Message

PARAMETRIC = Message("Parametric linear programming", "含参数线性规划")

ANY_VALUE = Message("Solve it for every value of $@names$.", "对参数 $@names$ 的一切取值求解。")
ASSUMED = Message("Solve it for $@range$.", "在 $@range$ 的范围内求解。")

START = Message("The problem at $@values$", "$@values$ 时的问题")
OTHER_START = Message(
    "There is an optimum at $@values$, so start again from there.",
    "$@values$ 时存在最优解，改从这里出发。",
)
WITH_PARAMETERS = Message("The problem with $@names$ in it", "含参数 $@names$ 的问题")
TABLE = Message("Table @k", "表 @k")
BACK_TO_FIRST = Message("Table 1 again, for smaller $@name$", "回到表 1，考察较小的 $@name$")
SAME_BASIS = Message(
    "Keep the optimal basis $B$, and work out $B^{-1}b$ and the objective row again with $@name$ in them.",
    "保持最优基 $B$ 不变，用含 $@name$ 的数据重新计算 $B^{-1}b$ 和判别数。",
)
ONLY_REDUNDANT_IF = Message(
    "A row was dropped as redundant, but it agrees with the others only if $@conditions$.",
    "前面去掉的多余约束仅当 $@conditions$ 时才与其余约束相容。",
)
STAYS_OPTIMAL = Message(
    "The table is optimal as long as no right-hand side is negative and no reduced cost has the wrong sign:",
    "只要右端非负，且判别数满足最优性条件，此表就是最优表，即要求",
)

OUTCOME = {
    "infeasible": Message("For $@range$ there is no feasible point.", "当 $@range$ 时，无可行解。"),
    "unbounded": Message("For $@range$ the problem is unbounded.", "当 $@range$ 时，问题无界。"),
}
OPTIMAL_FOR = Message(
    "For $@range$ the optimal point is $@point$, with $@value$.",
    "当 $@range$ 时，最优解 $@point$，最优值 $@value$。",
)
ONE_VALUE_ONLY = Message(
    "This table is optimal at $@range$ only.", "此表仅当 $@range$ 时是最优表。"
)
NOWHERE_IN_RANGE = Message(
    "This table is optimal nowhere in the assumed range.", "在给定范围内，此表不是最优表。"
)

TURNS_NEGATIVE = Message("For $@range$, $@value < 0$.", "当 $@range$ 时，$@value < 0$。")
DUAL_PIVOT = Message(
    "By the dual simplex method $@leaving$ leaves; at $@end$ the least ratio is $@test$, so $@entering$ enters.",
    "用对偶单纯形法，$@leaving$ 离基；$@end$ 时最小比值 $@test$，$@entering$ 进基。",
)
NO_NEGATIVE_ENTRY = Message(
    "Its row has no negative entry, so there is no feasible point.", "该行没有负元素，无可行解。"
)
TURNS_WRONG = Message(
    "For $@range$, $@name$ has $@price$.", "当 $@range$ 时，$@name$ 的判别数 $@price$。"
)
PRIMAL_PIVOT = Message(
    "So $@entering$ enters, and the least ratio just beyond $@end$ makes $@leaving$ leave.",
    "$@entering$ 进基；按刚越过 $@end$ 时的最小比值，$@leaving$ 离基。",
)
NO_POSITIVE_ENTRY = Message(
    "Its column has no positive entry, so the problem is unbounded wherever it is feasible.",
    "该列没有正元素，因此只要有可行解，问题就无界。",
)
NEVER_OPTIMAL = Message(
    "No value of $@name$ in the range gives an optimum. The problem is unbounded wherever it is feasible.",
    "$@name$ 在给定范围内取任何值都没有最优解：只要有可行解，问题就无界。",
)

BY_ROOTS = Message(
    r"As $@name$ stands in the matrix, the entries of a tableau are rational functions of it. "
    r"Their signs change only where one of them is $0$ or $\det B = 0$, "
    r"so the problem is solved at each such value and between them.",
    r"$@name$ 出现在约束矩阵中，单纯形表的元素是它的有理函数。"
    r"只有在某个元素为 $0$ 或 $\det B = 0$ 处，符号才可能改变，因此在这些点上及它们之间分别求解。",
)
OPTIMAL_BASIS = Message("An optimal basis is $@names$.", "可取最优基 $@names$。")
ROOT = Message("Here $@value$ is a root of $@equation$.", "其中 $@value$ 是方程 $@equation$ 的根。")

BY_REGIONS = Message(
    "A basis is optimal where no right-hand side is negative and no reduced cost has the wrong sign. "
    "Solving again at a point outside the regions found so far gives the next one, until none is left.",
    "右端非负且判别数满足最优性条件的参数值，构成一个基的最优区域。"
    "在已得区域之外取一点重新求解，得到下一个区域，直到覆盖全部范围。",
)
REGION = Message("Region @k", "区域 @k")

ANSWER = Message(
    "Answer: the solution depends on $@names$ as follows.", "答：问题的解随 $@names$ 的变化如下。"
)
RANGE = Message("range", "参数范围")
POINT = Message("optimal point", "最优解")
STATUS = {
    "infeasible": Message("infeasible", "无可行解"),
    "unbounded": Message("unbounded", "无界"),
}
