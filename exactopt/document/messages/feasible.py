"""What the pages of the methods of feasible directions say."""

from exactopt.document.message import Message

FEASIBLE_DIRECTION = Message("Feasible descent directions", "下降可行方向")
ZOUTENDIJK = Message("Zoutendijk's method", "Zoutendijk 可行方向法")
GRADIENT_PROJECTION = Message("Rosen's gradient projection method", "Rosen 梯度投影法")
REDUCED_GRADIENT = Message("Wolfe's reduced gradient method", "Wolfe 既约梯度法")
FRANK_WOLFE = Message("The Frank-Wolfe method", "Frank-Wolfe 方法")

START = Message("Start from the feasible point $@point$.", "取初始可行点 $@point$。")
REWRITTEN = Message(
    r"Write each inequality with $\ge$, and number the inequalities in this order:",
    r"把不等式约束都写成 $\ge$ 的形式，并按下列顺序编号：",
)
AT_POINT = Message("The point and its gradient are", "当前点及该点处的梯度为")
ACTIVE = Message(
    "The active inequalities are those in $@rows$. They give $A_1$ and $b_1$, and any others give $A_2$ and $b_2$:",
    "起作用约束的下标集为 $@rows$。起作用约束的系数矩阵和右端记为 $A_1$，$b_1$，其余不等式约束的记为 $A_2$，$b_2$：",
)
ALL_INACTIVE = Message(
    "No inequality is active here, so they all go into $A_2$ and $b_2$:",
    "该点处没有起作用的不等式约束，全部不等式约束的系数矩阵和右端记为 $A_2$，$b_2$：",
)

STEEPEST = Message(
    "Every direction is feasible, so take the negative gradient:",
    "任何方向都是可行方向，取负梯度方向：",
)
DIRECTION_PROBLEM = Message(
    "To find a feasible descent direction, solve the linear program",
    "为求下降可行方向，解线性规划",
)
SIMPLEX_GIVES = Message("The simplex method gives", "用单纯形方法求得")
SLOPE = Message("The slope of $f$ along it is $@slope$.", "沿该方向有 $@slope$。")

WITH_EQUALITIES = Message(
    "$M$ holds the rows of $A_1$, if any, above the rows $E$ of the equalities:",
    "等式约束的系数矩阵记为 $E$，它与起作用约束的各行组成矩阵 $M$：",
)
PROJECT = Message(
    "Project the negative gradient on the null space of $@matrix$:",
    "把负梯度投影到 $@matrix$ 的零空间上：",
)
NOTHING_TO_PROJECT = Message(
    "No row restricts the direction, so the projection matrix is $I$:",
    "方向不受任何约束的限制，投影矩阵为 $I$：",
)
MULTIPLIERS = Message("The projection is zero, so find the multipliers:", "投影为零，计算乘子：")
NONE_NEGATIVE = Message("No inequality has a negative multiplier.", "不等式约束的乘子均非负。")
DROP = Message(
    "Inequality @row has the most negative multiplier, $@value$, so its row is dropped.",
    "第 @row 个不等式约束的乘子 $@value$ 为负且最小，去掉它所对应的行。",
)
TAKEN = Message("From here on, $@d$ is this direction.", "以下取该方向为 $@d$。")
DEPENDENT = Message(
    "The rows of the active constraints are linearly dependent, so the formula for $P$ does not apply.",
    "起作用约束的各行线性相关，不能用投影矩阵 $P$ 的公式。",
)

SLACK_FORM = Message(
    "Bring in $@names$, so that every constraint but the signs is an equation:",
    "引入松弛变量 $@names$，把约束化为等式：",
)
EQUATIONS = Message(
    r"The problem has the form $A x = b$, $x \ge 0$:", r"问题具有 $A x = b$，$x \ge 0$ 的形式："
)
REDUNDANT = Message(
    "An equation that follows from the others has been left out.", "多余的等式约束已经去掉。"
)
BASIS = Message(
    "The largest entries with independent columns are basic: $@names$.",
    "在对应的列线性无关的前提下，取最大的分量 $@names$ 为基变量。",
)
NO_BASIS = Message(
    "There is no equation, so no variable is basic.", "没有等式约束，所有变量都是非基变量。"
)
NO_FREEDOM = Message(
    "Every variable is basic, so the equations allow no move.",
    "所有变量都是基变量，可行点只有这一个。",
)
REDUCED = Message("The reduced gradient is", "既约梯度为")
AGAINST_REDUCED = Message(
    "A non-basic variable stays put if $x_j = 0$ and $r_j > 0$, and otherwise has $d_j = -r_j$:",
    "对非基变量，当 $x_j = 0$ 且 $r_j > 0$ 时取 $d_j = 0$，否则取 $d_j = -r_j$：",
)

LINEARISED = Message(
    "Minimise the linearised objective over the feasible region:",
    "在可行域上极小化线性化的目标函数：",
)

BOUND = Message(
    "The next point must be feasible, which bounds the step:", "为使后继点可行，求步长上限："
)
NO_BOUND = Message(
    "No constraint limits a move along this direction, so $@bound$.",
    "沿该方向移动不会破坏任何约束，故 $@bound$。",
)
SEARCH = Message("Search along the direction:", "沿该方向作一维搜索：")
NEXT_POINT = Message("The next point is", "后继点为")

KT_POINT = Message(
    "No feasible direction descends, so $@point$ is a K-T point.",
    "不存在下降可行方向，$@point$ 是 K-T 点。",
)
ITS_MULTIPLIERS = Message(
    "The multipliers of the problem's constraints are $@values$.",
    "原问题各约束的乘子为 $@values$。",
)
REASONS = {
    "convex": Message(
        "$f$ is convex on the feasible region, so this is a convex program, and a K-T point is a global optimum.",
        "$f$ 在可行域上是凸函数，问题是凸规划，因此 K-T 点是全局最优解。",
    ),
    "second-order": Message(
        "The second-order sufficient condition holds there, so it is a strict local optimum.",
        "该点满足二阶充分条件，因此是严格局部最优解。",
    ),
    "no-minimiser": Message(
        "But $f$ curves down along a feasible direction of slope 0, so the point is not a local optimum.",
        "但该点不满足二阶必要条件，因此不是局部最优解。",
    ),
    "inconclusive": Message(
        "Neither convexity nor the second-order conditions show whether the last point is optimal.",
        "由凸性和二阶条件均无法判定最后得到的点是否为最优解。",
    ),
    "precision": Message(
        "To the precision of the work $f$ falls no further, which is no proof that the point is optimal.",
        "在计算精度内 $f$ 不再下降，但这不足以证明该点是最优解。",
    ),
    "tolerance": Message(
        r"The slope is within $\varepsilon$ of 0, so the run ends.",
        r"该值的绝对值不超过 $\varepsilon$，已满足精度要求，停止迭代。",
    ),
    "degenerate": Message(
        "A basic variable is 0 and would turn negative, so no step can be taken: the method fails at this degenerate point.",
        "有基变量取值为 0 且沿该方向减小，步长只能为 0：该点是退化的，迭代无法继续。",
    ),
    "no-vertex": Message(
        "This linear program is unbounded, so there is no vertex to head for, and the method does not apply.",
        "该线性规划无界，没有最优极点，因此本方法不适用。",
    ),
}

FIND_DIRECTIONS = Message(
    "Find a feasible descent direction at $@point$, or show that there is none.",
    "求点 $@point$ 处的一个下降可行方向，或说明它不存在。",
)
TEST_DIRECTION = Message(
    "At $@point$, is $@direction$ a feasible direction, and is it a descent direction?",
    "在点 $@point$ 处，$@direction$ 是否为可行方向？是否为下降方向？",
)
CONE = Message("A direction $d$ is feasible exactly when", "$d$ 为可行方向的充要条件是")
ALL_FEASIBLE = Message("Every direction is feasible.", "任何方向都是可行方向。")
DESCENT = Message("It descends if its slope is negative:", "满足下式的方向是下降方向：")
SUBSTITUTE = Message("Put in the given direction:", "代入给定的方向：")
FOUND = Message(
    "Answer: $@direction$ is a feasible descent direction, with $@slope$.",
    "答：$@direction$ 是一个下降可行方向，$@slope$。",
)
NONE_FOUND = Message(
    "Answer: no feasible direction has a negative slope, so $@point$ is a K-T point.",
    "答：不存在使方向导数为负的可行方向，$@point$ 是 K-T 点。",
)
TESTED = Message(
    "Answer: $@direction$ @feasible. With $@slope$, it @descent.",
    "答：$@direction$ @feasible；$@slope$，它@descent。",
)
IS_FEASIBLE = {
    True: Message("is a feasible direction", "是可行方向"),
    False: Message("is not a feasible direction", "不是可行方向"),
}
IS_DESCENT = Message("is a descent direction", "是下降方向")
IS_ASCENT = Message("is not a descent direction", "不是下降方向")
IS_LEVEL = Message("does not descend to first order", "不满足下降方向的一阶条件")
DIRECTION_FIGURE = Message(
    "The direction, on the feasible region and the contours of the objective.",
    "可行域、目标函数的等值线与所求方向。",
)
