"""Optimality conditions and the Lagrange dual."""

from exactopt.document.message import Message

KKT = Message("The K-T conditions", "K-T 条件")
STATIONARY = Message("Stationary points", "驻点与极值")
LAGRANGE_DUAL = Message("The Lagrange dual", "Lagrange 对偶")

DEFINED_WHERE = Message(
    "Only points with $@conditions$ are in the domain.", "函数的定义域要求 $@conditions$。"
)
GRADIENTS = Message("The gradients are", "各函数的梯度为")
LAGRANGIAN = Message("The Lagrangian is", "Lagrange 函数为")
SYSTEM = Message("So the K-T conditions are", "于是 K-T 条件为")

CASES = Message("Cases", "分情形求解")
BY_CASES = Message(
    "Take each set $I$ of inequalities in turn as the active ones: put $g_i = 0$ within $I$ and $w_i = 0$ outside it, solve the equations, and check the signs.",
    "依次取不等式约束的各个子集 $I$ 为起作用约束：在 $I$ 内令 $g_i = 0$，在 $I$ 外令 $w_i = 0$，解方程组，再检验各不等式。",
)
SMALL_SETS = Message(
    "A set of more than @n is not needed, since the multipliers of a K-T point can always be put on independent gradients.",
    "K-T 点的乘子总可以取在线性无关的梯度上，故不必考虑多于 @n 个约束的子集。",
)
CASE = Message("Case $@set$.", "情形 $@set$：")
NO_SOLUTION = Message("The equations have no real solution.", "方程组无实数解。")
UNSOLVED = Message("The equations were not solved.", "方程组未能解出。")
OUTCOMES = {
    "infeasible": Message(
        "The solution $@solution$ is infeasible, as $@why < 0$.",
        "解得 $@solution$，因 $@why < 0$，不是可行点。",
    ),
    "negative-multiplier": Message(
        "The solution $@solution$ fails, as $@why < 0$.",
        "解得 $@solution$，因 $@why < 0$，舍去。",
    ),
    "conditional": Message(
        "The solution $@solution$ is a K-T point when $@why$.",
        "解得 $@solution$，当 $@why$ 时是 K-T 点。",
    ),
}
PASSES = Message("The solution $@solution$ is a K-T point.", "解得 $@solution$，是 K-T 点。")
FAMILY = Message("The equations hold wherever $@equations$.", "只要 $@equations$，方程组即成立。")
EVERYWHERE = Message("The equations hold everywhere.", "方程组处处成立。")
FAMILY_POINTS = {
    "none": Message(
        "No real point of this family meets all the conditions.", "其中没有满足全部条件的实数解。"
    ),
    "finite": Message(
        "Only finitely many points of this family meet all the conditions.",
        "其中只有有限个点满足全部条件。",
    ),
    "infinite": Message(
        "Infinitely many points of this family meet all the conditions. They form a continuum, on each connected part of which the objective is constant, so one stands for the rest.",
        "其中有无穷多个点满足全部条件，它们连成一片，目标函数在每个连通部分上取常值，故各取一点为代表。",
    ),
}
NO_KT_POINT = Message("So there is no K-T point.", "因此没有 K-T 点。")

POINT = Message("The point $@point$", "点 $@point$")
OUTSIDE_DOMAIN = Message("The functions are not defined here.", "函数在该点没有定义。")
NOT_FEASIBLE = Message(
    "Here $@broken$, so the point is not feasible, and cannot be optimal.",
    "在该点 $@broken$，故它不是可行点，也就不是最优解。",
)
FEASIBLE = Message("The point is feasible, with $@value$.", "该点是可行点，$@value$。")
ACTIVE = Message(
    "The active inequalities are $@set$; any other has the multiplier 0.",
    "起作用的不等式约束为 $@set$，其余不等式约束的乘子为 0。",
)
NONE_ACTIVE = Message(
    "No inequality is active, so $@w = 0$.", "不等式约束均不起作用，故 $@w = 0$。"
)
NOT_DIFFERENTIABLE = Message(
    "The point is on the edge of the domain, or some function has no derivative at it, so the K-T conditions do not apply.",
    "该点位于定义域的边界上，或有函数在该点不可微，K-T 条件不适用。",
)
GRADIENTS_HERE = Message("The gradients here are", "在该点，梯度为")
MULTIPLIER_SYSTEM = Message("So the multipliers must satisfy", "因此乘子应满足")
NO_MULTIPLIERS = Message(
    "Stationarity cannot hold, so this is not a K-T point.", "梯度条件不能成立，故该点不是 K-T 点。"
)
NO_SIGNED_MULTIPLIERS = Message(
    r"No solution has $@w \ge 0$, so this is not a K-T point.",
    r"方程组没有满足 $@w \ge 0$ 的解，故该点不是 K-T 点。",
)
NEGATIVE_MULTIPLIER = Message(
    "This gives $@multipliers$. An inequality has a negative multiplier, so this is not a K-T point.",
    "解得 $@multipliers$。不等式约束的乘子出现负值，故该点不是 K-T 点。",
)
IS_KT = Message("It is a K-T point, with $@multipliers$.", "该点是 K-T 点，$@multipliers$。")
IS_STATIONARY = Message(
    "The gradient is zero, so it is a K-T point.", "梯度为零，故该点是 K-T 点。"
)
MANY_MULTIPLIERS = Message(
    "The active gradients are dependent, and other multipliers would serve too.",
    "起作用约束的梯度线性相关，乘子不唯一。",
)
NECESSARY = Message(
    "A constraint qualification holds, so the conditions are necessary, and the point is not a local optimum.",
    "约束规格成立，K-T 条件是必要条件，故该点不是局部最优解。",
)
NOT_NECESSARY = Message(
    "But the constraint qualification fails, as the active gradients are dependent, so the point may still be optimal.",
    "但起作用约束的梯度线性相关，约束规格不成立，该点仍可能是最优解。",
)

HESSIAN_OF_L = Message(
    "For the second-order test, the Hessian of $L$ here is",
    "再检验二阶条件。$L$ 在该点的 Hesse 矩阵为",
)
CONE = Message(
    r"The set $G$ holds the directions $d \ne 0$ with",
    r"方向集 $G$ 由满足下列条件的 $d \ne 0$ 组成：",
)
WHOLE_CONE = Message(
    r"The set $G$ holds every direction $d \ne 0$.", r"方向集 $G$ 包含一切 $d \ne 0$。"
)
EMPTY_CONE = Message(
    "Only $d = 0$ meets these, so $G$ is empty.", "只有 $d = 0$ 满足这些条件，故 $G$ 为空集。"
)
GENERAL_DIRECTION = Message("That is, $@d$.", "即 $@d$。")
FORM = Message("On $G$, $@form$.", "在 $G$ 上，$@form$。")
POSITIVE_FORM = Message("This is positive all over $G$.", "它在 $G$ 上恒为正。")
WITNESS = Message("At $@d$ in $G$, it is $@value$.", "在 $G$ 中取 $@d$，其值为 $@value$。")
SECOND_ORDER = {
    "sufficient": Message(
        "The second-order sufficient conditions hold: the point is a strict local optimum.",
        "二阶充分条件成立，该点是严格局部最优解。",
    ),
    "violated": Message(
        "The second-order necessary conditions fail: the point is not a local optimum.",
        "二阶必要条件不成立，该点不是局部最优解。",
    ),
    "inconclusive": Message("The second-order test does not decide.", "二阶条件不能判定。"),
}
HIGHER_ORDER = Message(
    "Along the curve that the constraints leave, the first derivative of $f$ that is not zero has order @order.",
    "沿约束所确定的曲线，$f$ 的第一个非零导数是 @order 阶导数。",
)
LOCAL = {
    True: Message("The point is a local optimum.", "该点是局部最优解。"),
    False: Message("The point is not a local optimum.", "该点不是局部最优解。"),
}

IN_TERMS = Message("In terms of the parameter, $@multipliers$.", "用参数表示，$@multipliers$。")
BY_PIECES = Message(
    "The signs that matter change only at the ends of these ranges, and each end is tested on its own.",
    "有关各量的符号只在下列区间的端点处改变，各端点另行代入检验。",
)
COLUMNS = {
    "feasible": Message("feasible", "可行点"),
    "kt": Message("K-T point", "K-T 点"),
    "sufficient": Message("second-order sufficient", "二阶充分条件"),
    "local": Message("local optimum", "局部最优解"),
}
TRUTH = {True: Message("yes", "是"), False: Message("no", "否"), None: Message("unknown", "未定")}
RANGES = Message(
    "Answer: the point is a K-T point for @kt, and a local optimum for @local.",
    "答：使该点为 K-T 点的参数范围：@kt；使该点为局部最优解的参数范围：@local。",
)
OPEN_RANGES = Message("It is left open for @ranges.", "未能判定的范围：@ranges。")
NO_VALUE = Message("no value", "无")
EITHER = Message("@first or @second", "@first 或 @second")

CONCLUSION = Message("Conclusion", "结论")
FRITZ_JOHN = Message(
    "The constraint qualification fails at $@point$, where the active gradients cancel. It is a Fritz John point, so it is a candidate too, with $@value$.",
    "在 $@point$ 处起作用约束的梯度可以相互抵消，约束规格不成立。该点是 Fritz John 点，也是候选点，$@value$。",
)
CORNER = Message(
    "The test by derivatives does not reach $@point$, so it is a candidate too, with $@value$.",
    "在 $@point$ 处不能用导数检验，故它也是候选点，$@value$。",
)
PROOFS = {
    "convex": Message(
        "This is a convex program, so a K-T point is a global optimum.",
        "该问题是凸规划，故 K-T 点就是全局最优解。",
    ),
    "convex-region": Message(
        "The feasible set is convex and $f$ is convex on it, so a K-T point is a global optimum.",
        "可行域是凸集，$f$ 在其上是凸函数，故 K-T 点就是全局最优解。",
    ),
    "lagrangian": Message(
        "With the multipliers of the best point, $L$ is convex on a convex set that holds the feasible set. The point therefore minimises $L$ there, and is a global optimum.",
        "取最好的点处的乘子，$L$ 在包含可行域的一个凸集上是凸函数，故该点是 $L$ 在其上的极小点，从而是全局最优解。",
    ),
    "corner": Message(
        "The problem is convex, and the best point meets the K-T conditions on every side of its corner, so it is a global optimum.",
        "该问题是凸规划，且去掉绝对值后，最好的点在每一侧都满足 K-T 条件，故它是全局最优解。",
    ),
    "bound": Message(
        "The difference between $f$ and its value at the best point is never negative on the feasible set, so that point is a global optimum.",
        "在可行域上，$f$ 与它在最好的点处的值之差恒非负，故该点是全局最优解。",
    ),
    "bounded": Message(
        "The feasible set is closed and bounded, so there is an optimum if any point is feasible, and it is the best candidate.",
        "可行域是有界闭集，故只要有可行点就有最优解，且最优解就是最好的候选点。",
    ),
    "coercive": Message(
        r"At feasible points, $f \to \infty$ as $\|x\| \to \infty$. So there is an optimum if any point is feasible, and it is the best candidate.",
        r"在可行域内，当 $\|x\| \to \infty$ 时 $f \to \infty$，故只要有可行点就有最优解，且最优解就是最好的候选点。",
    ),
}
NO_CANDIDATE = Message("But there is no candidate.", "但候选点不存在。")
CONTRADICTORY = Message(
    "The constraints have no real solution in common.", "各约束没有公共的实数解。"
)
ESCAPE = Message(
    r"For all large $@t$, the point $@point$ is feasible, and there the objective is $@value \to @limit$.",
    r"当 $@t$ 充分大时，$@point$ 是可行点，目标函数值 $@value \to @limit$。",
)
NOT_ATTAINED = Message(
    "An optimum would be the best candidate, and a local optimum. There is no such point.",
    "最优解若存在，必是最好的候选点，且是局部最优解，而这样的点不存在。",
)
INCOMPLETE = Message("So the list of candidates may be incomplete.", "因此候选点可能不全。")
NO_OPTIMUM = Message("Answer: the problem has no optimal solution.", "答：问题不存在最优解。")
BEST_CANDIDATE = Message(
    "Answer: the best candidate is $@point$, with $@value$. It is not proved to be a global optimum.",
    "答：最好的候选点为 $@point$，$@value$，但未证明它是全局最优解。",
)
BEST_LOCAL = Message(
    "Answer: $@point$ is a local optimum, with $@value$. It is not proved to be a global one.",
    "答：$@point$ 是局部最优解，$@value$，但未证明它是全局最优解。",
)
LOCAL_ONLY = Message(
    "There is a local optimum at $@point$, with $@value$.", "$@point$ 是局部最优解，$@value$。"
)
OTHER_OPTIMA = Message("It is not the only optimal point.", "最优解不唯一。")
DEPENDS = Message(
    "Answer: the best point depends on the parameters.", "答：最好的点与参数的取值有关。"
)
WHEN = Message("When $@conditions$:", "当 $@conditions$ 时，")
KT_AT = Message("$@point$ is a K-T point, with $@value$.", "$@point$ 是 K-T 点，$@value$。")
OPTIMAL_AT = Message("$@point$ is optimal, with $@value$.", "$@point$ 是最优解，$@value$。")
ANSWER = Message("Answer:", "答：")
VERDICTS = {
    True: Message("$@point$ is a local optimum.", "$@point$ 是局部最优解。"),
    False: Message("$@point$ is not a local optimum.", "$@point$ 不是局部最优解。"),
    None: Message(
        "Whether $@point$ is a local optimum is left open.", "$@point$ 是否为局部最优解未能判定。"
    ),
}
ROOT = Message(
    "The rounded figures are known exactly, as polynomials in the root $@root$ of $@equation$.",
    "以上近似值均可精确表示为方程 $@equation$ 的根 $@root$ 的多项式。",
)

SET_TO_ZERO = Message("Set the partial derivatives to zero:", "令各偏导数为零：")
STATIONARY_POINTS = Message("The stationary points are", "解得驻点")
ONE_STATIONARY_POINT = Message("There is one stationary point:", "解得唯一的驻点")
NO_STATIONARY_POINT = Message("There is no stationary point.", "函数没有驻点。")
HESSIAN = Message("The Hessian is", "Hesse 矩阵为")
DEFINITENESS = {
    "positive-definite": Message("It is positive definite.", "该矩阵正定。"),
    "negative-definite": Message("It is negative definite.", "该矩阵负定。"),
    "positive-semidefinite": Message(
        "It is only positive semidefinite, which does not decide.",
        "该矩阵仅为半正定，不能据此判定。",
    ),
    "negative-semidefinite": Message(
        "It is only negative semidefinite, which does not decide.",
        "该矩阵仅为半负定，不能据此判定。",
    ),
    "indefinite": Message("It is indefinite.", "该矩阵不定。"),
}
BOTH_SIDES = Message(
    "But along $@lines$, the function takes both greater and smaller values near the point.",
    "但沿方向 $@lines$，函数在该点附近既能取到更大的值，也能取到更小的值。",
)
ONE_SIDE = Message(
    "But near the point, the function keeps to one side of its value there.",
    "但在该点附近，函数值始终位于该点函数值的同一侧。",
)
KINDS = {
    "minimum": Message(
        "So $@point$ is a local minimum, with $@value$.", "故 $@point$ 是局部极小点，$@value$。"
    ),
    "maximum": Message(
        "So $@point$ is a local maximum, with $@value$.", "故 $@point$ 是局部极大点，$@value$。"
    ),
    "saddle": Message(
        "So $@point$ is a saddle point, with $@value$.", "故 $@point$ 是鞍点，$@value$。"
    ),
    "undecided": Message(
        "The type of $@point$, where $@value$, is left open.", "$@point$ 的类型未能判定，$@value$。"
    ),
}
CURVED = {
    "min": Message(
        "The function is convex, so a stationary point is a global minimum.",
        "该函数是凸函数，故驻点就是全局极小点。",
    ),
    "max": Message(
        "The function is concave, so a stationary point is a global maximum.",
        "该函数是凹函数，故驻点就是全局极大点。",
    ),
}
STANDS_FOR = Message("Here $f$ stands for minus the objective.", "以下 $f$ 表示目标函数的相反数。")

DOMAIN = Message("The set $D$ is given by", "集合 $D$ 由下列约束给出：")
THETA = Message("The dual function is", "Lagrange 对偶函数为")
MINIMIZER = Message(
    "Setting the partial derivatives of $L$ to zero gives $@point$.",
    "令 $L$ 的各偏导数为零，得 $@point$。",
)
FINITE_IF = Message(
    "The infimum is finite only if $@conditions$.", "只有当 $@conditions$ 时下确界才是有限值。"
)
WHERE_FINITE = Message("Where the infimum is finite, it is", "当下确界为有限值时，")
NEVER_FINITE = Message(
    r"Whatever the multipliers, $L$ curves downward in some direction, so $\theta = -\infty$.",
    r"无论乘子取何值，$L$ 总沿某个方向无下界，故 $\theta = -\infty$。",
)
DUAL = Message("The dual problem is", "对偶问题为")
DUAL_SYSTEM = Message("Its K-T conditions are", "它的 K-T 条件为")
PRIMAL_OPTIMUM = Message(
    "By the K-T conditions, the primal has the optimal point $@point$, with $@value$.",
    "由 K-T 条件求得原问题的最优解 $@point$，$@value$。",
)
SADDLE = Message(
    r"With its multipliers $@multipliers$, that point minimises $L$, so $@theta$. No value of $\theta$ can exceed a value of $f$ at a feasible point, so these multipliers solve the dual.",
    r"取其乘子 $@multipliers$，该点是 $L$ 的极小点，故 $@theta$。由弱对偶定理，$\theta$ 不超过 $f$ 在任一可行点的值，故这组乘子是对偶问题的最优解。",
)
DUAL_RISES = Message(
    r"The primal is convex and has no feasible point, and $\theta$ rises without end.",
    r"原问题是凸规划且无可行解，$\theta$ 无上界。",
)
DUAL_SOLVED = Message(
    "The dual has the solution $@multipliers$, with $@value$; there is no duality gap.",
    "对偶问题的最优解为 $@multipliers$，$@value$，不存在对偶间隙。",
)
DUAL_VALUE = Message("For the dual, $@value$.", "对偶问题的 $@value$。")
DUAL_OPEN = Message("The dual's optimal value is not determined.", "对偶问题的最优值未能确定。")
