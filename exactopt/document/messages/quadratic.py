"""Quadratic programs: Lagrange's method, the active-set method and Lemke's method."""

from exactopt.document.message import Message

LAGRANGE = Message("Lagrange's method", "Lagrange 方法")
ACTIVE_SET = Message("Active-set method", "起作用集方法")
LEMKE = Message("Lemke's method", "Lemke 方法")

CONTRADICTION = Message(
    "Multiply the constraints, in the order given, by $@multipliers$ and add them: this gives $@sum$, which is false.",
    "各约束依次乘以 $@multipliers$ 后相加，得 $@sum$，矛盾。",
)

DEFINE_LAGRANGIAN = Message("Define the Lagrangian:", "定义 Lagrange 函数：")
SET_TO_ZERO = Message("Set each of its partial derivatives to 0:", "令它的各个偏导数等于 0：")
NO_SOLUTION = Message("These equations have no solution.", "该方程组无解。")
SOLUTION_IS = Message("Solving these linear equations gives:", "解此线性方程组，得：")
CURVATURE_TEST = Message(
    r"Whether this is a minimum depends on the Hessian $H$ of $f$, along the directions $d$ that keep the constraints.",
    r"该点是否为极小点，取决于 $f$ 的 Hesse 矩阵 $H$ 沿可行方向 $d$ 的性质。",
)
ONLY_POINT = Message(
    "The constraints allow no other point, so this one is optimal.",
    "满足约束的点只有这一个，它就是最优解。",
)
CONJUGATE = Message(
    r"Each such $d$ has the form $@direction$, and then $@curvature$.",
    r"可行方向都可写成 $@direction$ 的形式，这时 $@curvature$。",
)
CURVES_UP = Message(
    r"This is positive for $d \ne 0$, so the point is the only optimum.",
    r"当 $d \ne 0$ 时该值为正，因此所得的点是唯一的最优解。",
)
HAS_FLAT_DIRECTION = Message(
    "This is never negative, so the point is optimal. It is not the only optimum: $f$ is constant along $d = @direction$.",
    "该值非负，因此所得的点是最优解。沿方向 $d = @direction$，$f$ 的值不变，故最优解不唯一。",
)
CURVES_DOWN = Message(
    r"For $d = @direction$, $d^{\top} H d = @curvature < 0$, so the point is no minimum.",
    r"取 $d = @direction$，有 $d^{\top} H d = @curvature < 0$，因此该点不是极小点。",
)

DERIVATIVES = Message(
    "The gradient of $f$, its Hessian (which is positive definite) and the inverse of that are:",
    "$f$ 的梯度、Hesse 矩阵（正定）及其逆矩阵为：",
)
CONSTRAINT_MATRIX = Message(
    "Numbered in the order given, the constraints have the matrix and the right-hand side:",
    "各约束按给出的次序编号，约束系数矩阵和右端向量为：",
)
FOUND_START = Message(
    "No start is given, so take the feasible point $@point$.",
    "题目未给出初始可行点，取可行点 $@point$。",
)
NO_START = Message("There is no feasible point to start from.", "不存在初始可行点。")
PASSED_OVER = Message(
    "Constraint @row is tight too, but its row depends on those taken, so it stays out.",
    "第 @row 个约束也起作用，但它的系数向量是已取各行的线性组合，故不列入。",
)
POINT_AND_SET = Message(
    "The point, the gradient there and the active set are:", "当前点、该点的梯度及起作用约束集为："
)
FIND_CORRECTION = Message(r"Find the correction $\delta$ from:", r"求校正量 $\delta$，解下列问题：")
THAT_IS = Message("That is:", "即：")
CORRECTION_IS = Message(r"Its solution is $\delta = @delta$.", r"解得 $\delta = @delta$。")
NO_CORRECTION = Message(
    "So $@x$ is the best point that keeps these constraints tight, and the multipliers tell whether it is optimal:",
    "可见在这些约束取等式时 $@x$ 已是最优的。计算 Lagrange 乘子，判别它是否为原问题的最优解：",
)
AFTER_WHOLE_STEP = Message(
    "The last step was 1, so no correction is left to make. Work out the multipliers:",
    "上一次的步长为 1，校正量必为 0，直接计算 Lagrange 乘子：",
)
UNCONSTRAINED_MINIMUM = Message(
    "No constraint is active and the gradient is 0, so $@x$ is optimal.",
    "没有起作用约束，且梯度为 0，因此 $@x$ 是最优解。",
)
NONE_NEGATIVE = Message(
    "No inequality has a negative multiplier, so $@x$ is a K-T point. As $f$ is strictly convex, it is the only optimum.",
    "不等式约束的乘子均非负，$@x$ 是 K-T 点。由于 $f$ 是严格凸函数，它是唯一的最优解。",
)
DROP_LEAST = Message(
    "Among the inequalities $@multiplier$ is the most negative@tie, so drop constraint @row:",
    "不等式约束的乘子中 $@multiplier$ 最小且为负@tie，去掉第 @row 个约束：",
)
DROP_FIRST = Message(
    "An active set has come round again at one point, so the first negative multiplier of an inequality now decides. It is $@multiplier$, so drop constraint @row:",
    "起作用约束集曾在同一点重复出现，为避免循环，改取不等式约束中编号最小的负乘子 $@multiplier$，去掉第 @row 个约束：",
)
LOWEST_NUMBER = Message(" (the lowest number of those tied)", "（数值相同，取编号最小者）")
SEARCH = Message(
    r"Move along $@direction$. The longest step that stays feasible is:",
    r"令 $@direction$，沿此方向搜索。保持可行的最大步长为：",
)
NOTHING_BLOCKS = Message(
    r"Move along $@direction$. No constraint has $@slope < 0$, so $@longest$.",
    r"令 $@direction$，沿此方向搜索。没有约束满足 $@slope < 0$，故 $@longest$。",
)
NEXT_POINT = Message("The step and the next point are:", "步长和后继点为：")
JOINS = Message(
    "Constraint @row is tight there@tie, and joins the active set: $@set$.",
    "第 @row 个约束在该点起作用@tie，将它加入起作用约束集，得 $@set$。",
)
ALL_MULTIPLIERS = Message(
    r"With 0 for each constraint outside the set, the multipliers are $\lambda = @values$.",
    r"其余约束的乘子取 0，全部乘子为 $\lambda = @values$。",
)

READ_MATRICES = Message(
    r"Write $f$ with its Hessian $H$ and its linear part $c$, and the constraints other than $x \ge 0$ as $Ax \ge b$.",
    r"记 $f$ 的 Hesse 矩阵为 $H$，一次项系数向量为 $c$，把非负限制以外的约束写成 $Ax \ge b$。",
)
SIGNS_ONLY = Message(
    r"Write $f$ with its Hessian $H$ and its linear part $c$. The only constraints are $x \ge 0$.",
    r"记 $f$ 的 Hesse 矩阵为 $H$，一次项系数向量为 $c$。除非负限制外没有其他约束。",
)
SPLIT_EQUALITIES = Message(
    "An equality gives two opposite inequalities.", "每个等式约束写成两个方向相反的不等式。"
)
WITH_MULTIPLIERS = Message(
    "With $y$ for the multipliers of these rows, put:", "记这些约束的乘子为 $y$，取："
)
WITHOUT_MULTIPLIERS = Message("So put:", "取：")
COMPLEMENTARITY = Message(
    "The K-T conditions are then the linear complementarity problem:",
    "K-T 条件即为下列线性互补问题：",
)
BRING_IN_ARTIFICIAL = Message(
    "Bring in the artificial variable $z_0$, and pivot until it has left the basis again.",
    "引入人工变量 $z_0$，列表作主元消去，直到 $z_0$ 离基。",
)
FIRST_TABLE = Message(
    "With the artificial variable $z_0$, the first table is:", "引入人工变量 $z_0$，列出初始表："
)
ARTIFICIAL_ENTERS = Message(
    "$z_0$ enters in the row with the most negative $q$, which is $@value$, so $@name$ leaves@tie.",
    "$q$ 的最小分量是 $@value$，$z_0$ 在该行进基，$@name$ 离基@tie。",
)
PARTNER_ENTERS = Message(
    "$@left$ has left, so its partner $@name$ enters.", "$@left$ 已离基，其互补变量 $@name$ 进基。"
)
TIE = {
    "dantzig": Message(" (the top row of those tied)", "（数值相同，取最上面一行）"),
    "lexicographic": Message(
        " (the lexicographically least row of those tied)", "（数值相同，按字典序选取）"
    ),
    "forced": Message(" (of those tied, the one asked for)", "（数值相同，按题目指定选取）"),
    "artificial": Message(" (in a tie, $z_0$ goes first)", "（比值相同，优先让 $z_0$ 离基）"),
}
SOLVED_AT_ONCE = Message(
    r"As $q \ge 0$, no pivot is needed: take $w = q$ and $z = 0$.",
    r"由于 $q \ge 0$，不必作主元消去，取 $w = q$，$z = 0$ 即可。",
)
ARTIFICIAL_HAS_LEFT = Message("$z_0$ has left, so the method stops.", "$z_0$ 已离基，迭代结束。")
OPEN_COLUMN = Message(
    "$@name$ is to enter, but its column has no positive entry.",
    "应由 $@name$ 进基，但该列没有正元素。",
)
ARTIFICIAL_AT_ZERO = Message(
    "However, $z_0 = 0$ already, so this table solves the problem.",
    "不过此时已有 $z_0 = 0$，该表已给出线性互补问题的解。",
)
ON_A_RAY = Message("The method ends on a ray.", "迭代终止于一条射线。")
CYCLING = Message("A basis has come round again.", "已有基重复出现，迭代发生了循环。")
AFRESH = Message(
    "Start afresh, and settle ties lexicographically, which cannot cycle.",
    "从初始表重新开始，数值相同时按字典序选取主元，这样不会发生循环。",
)
COMPLEMENTARY_SOLUTION = Message("This gives the complementary solution:", "得互补基本可行解：")
KT_POINT = Message("So $@point$ is a K-T point.", "由此得 K-T 点 $@point$。")
ITS_MULTIPLIERS = Message("It goes with $@values$.", "相应的乘子为 $@values$。")
CONVEX = Message(
    "As $H$ is positive semidefinite, the problem is convex, and a K-T point is optimal.",
    "$H$ 半正定，问题是凸规划，K-T 点就是最优解。",
)
NOT_CONVEX = Message(
    "As $H$ is not positive semidefinite, a K-T point need not be optimal.",
    "$H$ 不是半正定矩阵，K-T 点未必是最优解。",
)
AFTER_A_RAY = {
    "infeasible": Message(
        "The constraints themselves have no solution.", "事实上，约束条件本身无解。"
    ),
    "unbounded": Message(
        "As $H$ is positive semidefinite, this shows that there is no K-T point, although there are feasible points.",
        "$H$ 半正定，这说明问题虽有可行解，却没有 K-T 点。",
    ),
    "undecided": Message(
        "There are feasible points, and $H$ is not positive semidefinite, so the ray does not tell whether there is an optimum.",
        "问题有可行解，而 $H$ 不是半正定矩阵，不能由这条射线判断最优解是否存在。",
    ),
}
ONLY_KT_POINT = Message(
    "Answer: $@point$ is a K-T point, with $@value$; it is not proved optimal.",
    "答：$@point$ 是 K-T 点，目标函数值 $@value$，但未证明它是最优解。",
)
