"""Linear programs: the standard form, vertices and bases, and how a solution ends."""

from exactopt.document.message import Message

STANDARD_FORM = Message("Standard form", "标准形式")
GRAPHICAL = Message("Graphical method", "图解法")
BASES = Message("Basic solutions", "基本解枚举法")
AFFINE_SCALING = Message("Affine scaling", "仿射尺度法")

FREE_ONE = Message(
    "$@names$ is free: it has no sign constraint.", "$@names$ 是自由变量，没有符号限制。"
)
FREE_MANY = Message(
    "$@names$ are free: they have no sign constraint.", "$@names$ 是自由变量，没有符号限制。"
)

ALREADY_STANDARD = Message("The problem is already in standard form.", "问题已是标准形式。")
TURNED = Message(
    r"As $@name \le 0$, put $@name = -@new$.", r"由于 $@name \le 0$，令 $@name = -@new$。"
)
SPLIT = Message(
    "As $@name$ is free, put $@name = @pair$.", "由于 $@name$ 是自由变量，令 $@name = @pair$。"
)
SLACK = Message(
    "Add the slack variable $@name$ to row @row.", "第 @row 个约束加上松弛变量 $@name$。"
)
SURPLUS = Message(
    "Subtract the surplus variable $@name$ from row @row.", "第 @row 个约束减去剩余变量 $@name$。"
)
SLACKS = Message(
    "Bring in the slack and surplus variables $@names$.", "引入松弛变量 $@names$，化为标准形式。"
)
ONLY_SLACKS = Message("Bring in the slack variables $@names$.", SLACKS.zh)
NEGATED_ROW = Message(
    "Multiply row @row by $-1$, to make its right-hand side positive.",
    "第 @row 个约束两端乘以 $-1$，使右端为正。",
)
NEGATED_OBJECTIVE = Message(
    "Negate the objective, which turns @old into @new.", "目标函数乘以 $-1$，把 @old 化为 @new。"
)
IN_SENSE = Message("The standard form is to be a @sense problem.", "标准形式取 @sense 型。")
STANDARD_IS = Message("Answer: the standard form is", "答：标准形式为")

WITH_SLACKS = Message("In all the variables, $@point$.", "连同引入的变量，$@point$。")
DUALS = Message(
    "The dual values, one for each row, are $w = @duals$.", "各约束的对偶变量值为 $w = @duals$。"
)
UNIQUE = Message("No other point is optimal.", "最优解唯一。")
ALSO_OPTIMAL = Message(
    "The optimum is not unique: $@point$ is optimal too, and so is every point between the two.",
    "问题有无穷多个最优解：$@point$ 也是最优解，这两点连线上的点都是最优解。",
)
OPTIMAL_RAY = Message(
    r"The optimum is not unique: $@ray$ is optimal for every $@t \ge 0$.",
    r"问题有无穷多个最优解：对任意 $@t \ge 0$，$@ray$ 都是最优解。",
)
RAY = Message(
    r"The point $@ray$ is feasible for every $@t \ge 0$, and there $@value \to @limit$.",
    r"对任意 $@t \ge 0$，$@ray$ 都是可行解，且 $@value \to @limit$。",
)
FARKAS = Message(
    "As a check, multiply the rows by $@multipliers$ and add them: this gives $@sum$, "
    "which no point with the stated signs can meet.",
    "验证：各约束分别乘以 $@multipliers$ 后相加，得 $@sum$，满足符号限制的点都不能使它成立。",
)


VERTEX = Message("Vertex", "顶点")
REGION_EMPTY = Message(
    "The half-planes have no point in common, so the feasible region is empty.",
    "各半平面没有公共点，可行域是空集。",
)
REGION_BOUNDED = Message("The feasible region is bounded.", "可行域有界。")
REGION_OPEN = Message("The feasible region is not bounded.", "可行域无界。")
VERTICES_ARE = Message(
    "Its vertices, with the objective's value at each, are:", "各顶点及其目标函数值如下："
)
NO_VERTEX = Message("It has no vertex.", "它没有顶点。")
LEVEL_LINE = Message(
    "Move the level line in the direction $@direction$.", "沿方向 $@direction$ 平移等值线。"
)
LEAVES_AT = {
    "point": Message(
        "It last touches the region at $@first$.", "等值线最后与可行域交于点 $@first$。"
    ),
    "segment": Message(
        "It last touches the region along the edge from $@first$ to $@second$.",
        "等值线最后与可行域交于连接 $@first$ 和 $@second$ 的线段。",
    ),
    "ray": Message(
        "It last touches the region along the ray from $@first$ in the direction $@direction$.",
        "等值线最后与可行域交于从 $@first$ 出发、方向为 $@direction$ 的射线。",
    ),
    "line": Message(
        "It last touches the region along the whole line through $@first$ in the direction $@direction$.",
        "等值线最后与可行域交于过 $@first$、方向为 $@direction$ 的整条直线。",
    ),
}
CONSTANT = Message(
    "The objective is constant, so every feasible point is optimal.",
    "目标函数是常数，每个可行点都是最优解。",
)
NEVER_LEAVES = Message("It never leaves the region.", "无论平移多远，等值线总与可行域相交。")

DEPENDENT_ROW = Message(
    "Row @row is a combination of the rows above it, and is dropped.",
    "第 @row 个约束是前面各约束的线性组合，将它去掉。",
)
BASIS = Message("Basis $@basis$", "基 $@basis$")
SINGULAR = Message("$B$ is singular, so this is no basis.", "$B$ 是奇异矩阵，不构成基。")
NOT_FEASIBLE = Message(
    "An entry is negative, so this basic solution is not feasible.", "有负分量，不是基本可行解。"
)
FEASIBLE = Message("This gives the basic feasible solution $@point$.", "得到基本可行解 $@point$。")
DEGENERATE = Message("It is degenerate.", "它是退化的。")
VALUE_THERE = Message("There $@value$.", "目标函数值 $@value$。")
COMPARISON = Message("Conclusion", "结论")
NONE_FEASIBLE = Message("No basic solution is feasible.", "不存在基本可行解。")
EXTREME_POINTS = Message(
    "Answer: the basic feasible solutions are $@points$.", "答：基本可行解为 $@points$。"
)

SCALING_RULE = Message(
    r"At each point let $D = \mathrm{diag}(x)$, let $P$ project onto the null space of $AD$, "
    r"and move along $d = @d$ by $\alpha = @alpha$ times the longest step that keeps $x \ge 0$.",
    r"在每个点处令 $D = \mathrm{diag}(x)$，$P$ 为到 $AD$ 的零空间的正交投影算子，"
    r"沿方向 $d = @d$ 移动，步长取保持 $x \ge 0$ 的最大步长的 $\alpha = @alpha$ 倍。",
)
START_AT = Message(
    r"Start from $@point$, with $\alpha = @alpha$.", r"取初始点 $@point$，$\alpha = @alpha$。"
)
MOST_MOVES = Message("Stop after move @count at the latest.", "至多迭代 @count 次。")
STOP_WITHIN = Message(
    "Stop once the objective's relative change is below $@tolerance$.",
    "目标函数值的相对改变量小于 $@tolerance$ 时停止。",
)
STEP = Message("step", "步长")
NO_DIRECTION = Message(
    "Here $d = 0$: the objective is constant on the feasible set.",
    "此时 $d = 0$，目标函数在可行域上是常数。",
)
OPEN_DIRECTION = Message(
    "Here no entry of $d$ is negative, so nothing limits the step.",
    "此时 $d$ 没有负分量，步长不受限制。",
)
MOVES_MADE = Message("The method stops after move @count.", "迭代 @count 次后停止。")
