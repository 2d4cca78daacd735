"""The exterior penalty method, the barrier method and the method of multipliers."""

from exactopt.document.message import Message

EXTERIOR = Message("The exterior penalty method", "外点法")
BARRIER = Message("The barrier method", "内点法")
MULTIPLIER = Message("The method of multipliers", "乘子法")

PENALTY_FUNCTION = Message("Define the penalty function", "定义罚函数")
BY_CASES = Message(
    "Its form depends on which inequalities are violated, so take each case in turn.",
    "罚函数的形式取决于哪些不等式约束被违反，下面分情形讨论。",
)
CASE = Message("Case @k: $@signs$", "情形 @k：$@signs$")
BARRIER_FUNCTION = Message("Define the barrier function", "定义障碍函数")
INTERIOR = Message(
    "Minimise it over the interior of the feasible set, where $@interior$.",
    "在可行域的内部，即 $@interior$ 的范围内求它的极小点。",
)
EQUATION = Message("Eliminating the other variables leaves", "消去其余变量，得")
DOMINANT = Message(
    "As $@tending$, each finite limit of its roots satisfies $@equation$.",
    "当 $@tending$ 时，该方程的根若有有限极限，则极限满足 $@equation$。",
)
FAMILY = Message(
    "The solutions are not all isolated; one member stands for each family of them.",
    "方程组有非孤立的解，每族解取一个为代表。",
)
NO_BRANCH = Message(
    "No real solution has a finite limit as $@tending$.",
    "当 $@tending$ 时，没有实数解趋于有限极限。",
)
NO_INNER_BRANCH = Message(
    "No solution in the interior has a finite limit as $@tending$.",
    "当 $@tending$ 时，没有位于可行域内部且趋于有限极限的解。",
)
SOLUTION = Message(
    "This is the solution, with its limit as $@tending$:", "解方程组，并令 $@tending$："
)
SOLUTIONS = Message(
    "These solutions have finite limits as $@tending$:", "当 $@tending$ 时，下列各解有有限极限："
)
OUTCOMES = {
    "infeasible": Message("The limit is not feasible.", "该极限点不是可行点。"),
    "not-kt": Message(
        "The limit is feasible, but is not a K-T point.", "该极限点是可行点，但不是 K-T 点。"
    ),
}
KT_LIMIT = Message("The limit is a K-T point, with $@values$.", "该极限点是 K-T 点，$@values$。")
NOT_LOCAL = Message(
    "But the conditions of higher order show that it is no local optimum.",
    "但由高阶条件可知，它不是局部最优解。",
)
UNBOUNDED_BELOW = Message(
    r"Along $x = t\,@ray$, $F \to -\infty$ as $t \to \infty$, however large $@sigma$ is."
    " So $F$ has no least value, and its stationary points are local minima at best.",
    r"无论 $@sigma$ 多大，沿射线 $x = t\,@ray$，当 $t \to \infty$ 时都有 $F \to -\infty$。"
    "因此 $F$ 没有最小值，它的驻点至多是局部极小点。",
)
LEAST = Message(
    "Of the K-T limits that may be local optima, take the one with the least $f$.",
    "在可能是局部最优解的各 K-T 极限点中，取 $f$ 最小者。",
)
ENOUGH = Message("What has been found is enough, though.", "已求得的结果足以得出结论。")
NO_BETTER = Message(
    "The K-T conditions give no better candidate than this point.",
    "由 K-T 条件得到的候选点中，没有比该点更好的。",
)
NO_LIMIT_LEFT = Message(
    "This leaves no K-T point that may be a local optimum, so the method gives no answer.",
    "没有得到可能是局部最优解的 K-T 点，故此方法不能给出答案。",
)
TRY_TABLE = Message(
    "For a table of iterates in numbers, list values of the factor, such as $@line$.",
    "若要得到数值迭代表，可在题目中列出罚因子的取值，例如 $@line$。",
)
TRY_ROUNDS = Message(
    "For rounds in numbers, give the options sigma and iterations.",
    "若要作数值迭代，可在题目中给定罚因子和迭代次数。",
)

TABLE = Message(
    "For each $@factor$, Newton's method finds a local minimum, starting from the one before."
    " The figures are rounded.",
    "对每个 $@factor$，以前一个极小点为初点，用牛顿法求局部极小点。表中数值为近似值。",
)
NO_MINIMUM = Message(
    "No minimum was found for the next step; the function may have none.",
    "下一步未能求得极小点，该函数可能没有极小点。",
)

AUGMENTED = Message("Define the augmented Lagrangian", "定义增广 Lagrange 函数")
PIECEWISE = Message(
    "The term for each inequality has two pieces:", "每个不等式约束对应的项分为两段："
)
RULE = Message(
    r"Each round finds the $x$ that minimises $\Phi$, and then updates the multipliers. A prime marks the new value:",
    r"每次迭代先求 $\Phi$ 的极小点 $x$，再修正乘子（加撇表示修正后的值）：",
)
PIECE = Message("The piece on which $@signs$", "$@signs$ 的一段")
NO_FIXED_POINT = Message("The update has no fixed point here.", "在这一段上，修正公式没有不动点。")
FIXED_POINTS = {
    "infeasible": Message(
        "The update is at rest with $@point$, which is not feasible.",
        "修正公式的不动点对应 $@point$，不是可行点。",
    ),
    "negative-multiplier": Message(
        "The update is at rest with $@point$, but a multiplier there is negative.",
        "修正公式的不动点对应 $@point$，但有乘子为负。",
    ),
    "kt": Message(
        "The update is at rest with $@point$, which is no local optimum.",
        "修正公式的不动点对应 $@point$，不是局部最优解。",
    ),
}
ROUND_POINT = Message(
    "With the multipliers of round $k$, this gives", "代入第 $k$ 次迭代的乘子，解得"
)
UPDATE = Message("So the update is", "于是乘子的修正公式为")
NO_PATH = Message(
    "No single formula for $x$ was found. But the update is at rest just when the constraints of"
    " this piece hold with equality, and then the equations can be solved.",
    "未能得到 $x$ 的唯一表达式。但乘子不再改变当且仅当这一段上的各约束取等号，此时方程组可以解出。",
)
SLOPE = Message(
    "Near its fixed point, the update multiplies the error in the multipliers by $@slopes$.",
    "在不动点附近，每修正一次，乘子的误差就乘以 $@slopes$。",
)
CONVERGENCE = {
    "convex": Message(
        "The problem is convex, so the multipliers converge, whatever the positive factor.",
        "该问题是凸规划，故对任意正的罚因子，乘子序列都收敛。",
    ),
    "contraction": Message(
        "That shrinks it, so the multipliers converge if they start near enough.",
        "误差逐次缩小，故只要初值足够接近，乘子序列就收敛。",
    ),
    "large-sigma": Message(
        "The second-order sufficient conditions hold, so the multipliers converge if the factor is"
        " large enough and they start near enough.",
        "二阶充分条件成立，故只要罚因子足够大、初值足够接近，乘子序列就收敛。",
    ),
    "not-shown": Message(
        "It is not shown that the rounds converge to this fixed point.",
        "未能证明迭代收敛于该不动点。",
    ),
}
TOO_SMALL = Message(
    "The factor given is too small for that: the rounds are not drawn to this point.",
    "所给的罚因子不够大，迭代不会趋向该点。",
)
FIXED_POINT = Message(
    "The fixed point is $@values$, and there $@point$.", "不动点为 $@values$，此时 $@point$。"
)
LOCAL_ROUNDS = Message(
    r"The problem is not known to be convex, so each minimum of $\Phi$ may be a local one only.",
    r"未能确定该问题是凸规划，故所求的 $\Phi$ 的极小点可能只是局部极小点。",
)
ROUND = Message(
    r"With $@multipliers$, $\Phi$ is least at $@point$.",
    r"取 $@multipliers$，$\Phi$ 的极小点为 $@point$。",
)
PLAIN_ROUND = Message(r"$\Phi$ is least at $@point$.", r"$\Phi$ 的极小点为 $@point$。")
UPDATED = Message("The update gives $@multipliers$.", "修正乘子，得 $@multipliers$。")
UNCHANGED = Message(
    "The update changes nothing, so this is a K-T point.", "修正后乘子不变，故该点是 K-T 点。"
)
