"""Tableaux: why a pivot is made, why one is refused, and why the method stops."""

from exactopt.document.message import Message

SIMPLEX = Message("Simplex method", "单纯形法")
TWO_PHASE = Message("Two-phase method", "两阶段法")
BIG_M = Message("Big-M method", "大 M 法")
REVISED = Message("Revised simplex method", "修正单纯形法")
REVISED_TWO_PHASE = Message("Revised simplex method, in two phases", "修正单纯形法（两阶段法）")
REVISED_BIG_M = Message("Revised simplex method, with Big M", "修正单纯形法（大 M 法）")

DUAL_SIMPLEX = Message("Dual simplex method", "对偶单纯形法")

PHASE = {1: Message("Phase 1", "第一阶段"), 2: Message("Phase 2", "第二阶段")}
STEP = Message("Step @k", "第 @k 步")
IN_TABLE = Message("Table @k:", "表 @k：")
PIVOT_AT = Message("$v = @basis$, pivot $@place$", "$v = @basis$，主元位置 $@place$")

PHASE_ONE_PROBLEM = Message(
    "To find a first basic feasible solution, bring in the artificial @names and solve:",
    "先求一个基本可行解。为此引入人工@names，解下列线性规划：",
)
BIG_M_PROBLEM = Message(
    "Bring in the artificial @names, with $M$ larger than any number, and solve:",
    "引入人工@names，取 $M$ 为充分大的正数，解下列线性规划：",
)
VARIABLE = Message("variable $@names$", "变量 $@names$")
VARIABLES = Message("variables $@names$", "变量 $@names$")
FIRST_BASIS = Message("The first basis is $@names$.", "取 $@names$ 为初始基变量。")
PRINTED_AS = {
    "max": Message(
        "This layout prints a maximum, so the objective is negated below.",
        "此格式按求极大书写，以下各表中目标函数已乘以 $-1$。",
    ),
    "min": Message(
        "This layout prints a minimum, so the objective is negated below.",
        "此格式按求极小书写，以下各表中目标函数已乘以 $-1$。",
    ),
}
FEASIBLE_FOUND = Message(
    "This gives the basic feasible solution $@point$.", "得到原问题的一个基本可行解 $@point$。"
)
REDUNDANT = Message(
    "The row of $@name$ is zero outside the artificial columns, so constraint @row is redundant, and that row is dropped.",
    "$@name$ 所在行除人工变量列外全为零，第 @row 个约束是多余的，去掉该行。",
)
PHASE_TWO = Message(
    "Drop the artificial columns, and work out the objective row from the original costs.",
    "去掉人工变量列，按原目标函数重新计算判别数。",
)

ENTERS_LARGEST = Message(
    "$@name$ enters: its $@price$ is the largest.", "$@name$ 的判别数 $@price$ 最大，$@name$ 进基。"
)
ENTERS_LEAST = Message(
    "$@name$ enters: its $@price$ is the most negative.",
    "$@name$ 的判别数 $@price$ 最小，$@name$ 进基。",
)
ENTERS_FIRST = Message(
    "$@name$ enters: with $@price$ it is the first column that improves.",
    "$@name$ 的判别数 $@price$，是最左边能改进目标值的列，$@name$ 进基。",
)
ENTERS_AS_ASKED = Message(
    "$@name$ enters, as asked, with $@price$.", "按题目指定，$@name$ 进基，其判别数 $@price$。"
)
ENTERS_WARILY = Message(
    "An improving column has had no positive entry while an artificial variable is above 0, "
    "so only the $M$ parts count for now: $@name$ enters, with $@price$.",
    "人工变量尚未化为 0 时出现了没有正元素的可进基列，故暂时只看判别数中含 $M$ 的部分：$@name$ 进基，其判别数 $@price$。",
)
LEAVES = Message(
    "The least ratio is $@test$, so $@name$ leaves@tie.", "最小比值 $@test$，$@name$ 离基@tie。"
)
TIE = {
    "dantzig": Message(" (the top row of those tied)", "（比值相同，取最上面一行）"),
    "bland": Message(" (the first variable of those tied)", "（比值相同，取排在最前的变量）"),
    "lexicographic": Message(
        " (the lexicographically least row of those tied)", "（比值相同，按字典序选取）"
    ),
    "forced": Message(" (of those tied, the one asked for)", "（比值相同，按题目指定选取）"),
}
BOUNDED = Message(
    "The rows keep $@test$, so $@name$ leaves@tie.", "由各约束得 $@test$，$@name$ 离基@tie。"
)
DRIVE_OUT = Message(
    "The artificial variable $@leaving$ is still basic, at 0. It is driven out by a pivot on $@entry$, and $@entering$ enters.",
    "人工变量 $@leaving$ 取值为 0，但仍是基变量。以 $@entry$ 为主元把它换出，$@entering$ 进基。",
)
CYCLED = Message(
    "This basis has come round again, so the method is cycling. Bland's rule picks the pivots from here on.",
    "这个基已经出现过，迭代发生了循环。以下改用 Bland 规则。",
)

NO_IMPROVEMENT = Message(
    "Every $@test$, so this tableau is optimal.", "所有判别数 $@test$，已达到最优。"
)
PHASE_ONE_DONE = Message(
    "The artificial variables are all 0, so phase 1 is over.", "人工变量全为 0，第一阶段结束。"
)
STILL_ARTIFICIAL = Message(
    "No column can lower the sum of the artificial variables, and yet $@value$.",
    "人工变量之和已不能再减小，而 $@value$。",
)
OPEN_COLUMN = Message(
    "$@name$ would improve the objective, with $@price$, and its column has no positive entry, so nothing limits it.",
    "$@name$ 的判别数 $@price$，而该列没有正元素，$@name$ 可以无限增大。",
)

WITH_SLACKS = Message(
    "Bring in $@names$ to make every row an equation.", "引入松弛变量 $@names$，把约束化为等式。"
)
DEPENDENT = Message(
    "Constraint @row follows from the others, and is dropped.", "第 @row 个约束是多余的，将它去掉。"
)
SOLVED_FOR = Message(
    "Solved for the basis $@names$, the problem is:", "取 $@names$ 为基变量，问题化为："
)
NO_ROWS = Message("There is no row to solve for:", "问题没有需要取基变量的约束：")
CONTRADICTORY = Message(
    "The equations contradict each other, so there is no basis.", "各等式约束相互矛盾，不存在基。"
)
EXTEND = Message(
    "This basis is not dual feasible. Extend the problem by one row, with $M$ larger than any number:",
    "这个基本解不是对偶可行的。取 $M$ 为充分大的正数，增加一个约束，构成扩充问题：",
)
OPEN_EXTENSION = Message(
    "$@entering$, with $@price$, is furthest wrong. It enters in the row of $@leaving$, which makes the tableau dual feasible.",
    "$@entering$ 的判别数 $@price$ 偏离最优性条件最远，让它进基、$@leaving$ 离基，即得对偶可行的基本解。",
)
LEAVES_LEAST = Message(
    "$@name$ leaves: its value $@value$ is the most negative.",
    "$@name = @value$ 最小，$@name$ 离基。",
)
LEAVES_FIRST = Message(
    "$@name$ leaves: at $@value$ it is the first negative variable.",
    "$@name = @value$ 是下标最小的负值变量，$@name$ 离基。",
)
LEAVES_AS_ASKED = Message(
    "$@name$ leaves, as asked, with the value $@value$.",
    "按题目指定，$@name$ 离基，其值为 $@value$。",
)
DUAL_ENTERS = Message(
    "Over the negative entries of its row, the least ratio in size is $@test$, so $@name$ enters@tie.",
    "该行负元素对应的比值中，绝对值最小的是 $@test$，$@name$ 进基@tie。",
)
LEFTMOST = Message(" (the leftmost of those tied)", "（比值相同，取最左边一列）")
DUAL_CYCLED = Message(
    "This basis has come round again, so from here on the first negative variable leaves.",
    "这个基已经出现过，以下改取下标最小的负值变量离基。",
)
NOW_FEASIBLE = Message(
    "No right-hand side is negative, so this tableau is optimal.", "右端项均非负，已达到最优。"
)
VALUE_HOLDS_M = Message(
    "No right-hand side is negative, but the value improves without end as $M$ grows.",
    "右端项均非负，但目标函数值随 $M$ 增大而无限改进。",
)
IMPOSSIBLE_ROW = Message(
    "$@value$ is negative, and its row has no negative entry to raise it.",
    "$@value$ 为负，而该行没有负元素。",
)
LEAST_M = Message(
    "The value does not depend on $M$, so take the least $M$ that leaves no right-hand side negative.",
    "目标函数值与 $M$ 无关，取使右端项均非负的最小的 $M$。",
)

FIRST_INVERSE = Message(
    "The table holds $w = c_B B^{-1}$ and the objective's value, with $B^{-1}$ and $B^{-1}b$ below them.",
    "表的第一行是单纯形乘子 $w = c_B B^{-1}$ 和目标函数值，下面是 $B^{-1}$ 和 $B^{-1}b$。",
)
PRICING = Message(
    "Price the non-basic columns by $z_j - c_j = w p_j - c_j$: $@prices$.",
    "按 $z_j - c_j = w p_j - c_j$ 计算非基变量的判别数：$@prices$。",
)

ILLEGAL = Message(
    "The pivot $@entering/@leaving$ is not legal: @why", "主元 $@entering/@leaving$ 不合法：@why"
)
UNKNOWN = Message(
    "$@name$ is not a column; the columns are $@names$.",
    "表中没有 $@name$ 这一列，各列是 $@names$。",
)
ALREADY_BASIC = Message(
    "$@name$ is basic already, so it cannot enter.", "$@name$ 已是基变量，不能进基。"
)
NOT_BASIC = Message(
    "$@name$ is not basic, so it cannot leave; the basis is $@names$.",
    "$@name$ 不是基变量，不能离基；基变量是 $@names$。",
)
ENDED = Message("the method has already stopped.", "迭代已经结束。")
NOT_IMPROVING = Message(
    "$@name$ has $@price$, so bringing it in does not improve the objective.",
    "$@name$ 的判别数 $@price$，它进基不能改进目标函数值。",
)
NOT_POSITIVE = Message(
    "the entry in the row of $@name$ is $@entry$, and a pivot must be positive.",
    "$@name$ 所在行的元素是 $@entry$，而主元必须为正。",
)
NOT_LEAST = Message(
    "the ratio of $@name$ is $@ratio$, but that of $@better$ is only $@least$, so $@better$ would go negative.",
    "$@name$ 的比值是 $@ratio$，而 $@better$ 的比值只有 $@least$，这样 $@better$ 会变成负数。",
)
NOT_NEGATIVE_ROW = Message(
    "$@name = @value$ is not negative, so it need not leave.",
    "$@name = @value$ 不是负数，不应离基。",
)
NOT_NEGATIVE = Message(
    "the entry under $@name$ is $@entry$, and a dual pivot must be negative.",
    "$@name$ 列的元素是 $@entry$，而对偶单纯形法的主元必须为负。",
)
NOT_LEAST_DUAL = Message(
    "the ratio of $@name$ is $@ratio$, but that of $@better$ is only $@least$, so the tableau would not stay dual feasible.",
    "$@name$ 的比值是 $@ratio$，而 $@better$ 的比值只有 $@least$，这样会失去对偶可行性。",
)
NOT_OPENING = Message(
    "an extended problem opens with a pivot in the added row, on the column that is furthest wrong.",
    "扩充问题的第一个主元应取在新增的行、判别数偏离最远的列。",
)
NOT_ACTIVE = Message(
    "$@name$ is not active, and only a column with 0 in the dual row may enter.",
    "$@name$ 不属于限定原始问题，只有对偶行中元素为 0 的列才能进基。",
)
NOT_PARTNER = Message(
    "$@name$ cannot enter: $z_0$ enters first, and then always the partner of the variable that has just left.",
    "$@name$ 不能进基：第一次由 $z_0$ 进基，以后每次由刚离基变量的互补变量进基。",
)
NOT_MOST_NEGATIVE = Message(
    "$z_0$ must enter in the row with the most negative $q$, and the row of $@name$ has $@value$.",
    "$z_0$ 应在 $q$ 的最小分量所在的行进基，而 $@name$ 所在行的右端是 $@value$。",
)
COULD_ENTER = Message("$@name$ could enter.", "可以让 $@name$ 进基。")
COULD_LEAVE = Message("$@name$ could leave.", "可以让 $@name$ 离基。")
