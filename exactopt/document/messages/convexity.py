"""Convex sets and functions, theorems of the alternative, and orders of convergence."""

from exactopt.document.message import Message

CONVEXITY = Message("Convexity", "凸性的判别")
ASK_SET = Message(
    "Is the set $S$ of the points that meet these conditions convex?",
    "判断满足下列条件的点组成的集合 $S$ 是否为凸集：",
)
ASK_FUNCTION = Message("Is this function convex, or concave?", "判断下列函数是否为凸函数或凹函数：")
ON_SET = Message("It is taken on the set $S$ given by:", "它定义在由下列条件确定的集合 $S$ 上：")
IMPLICIT = Message(
    "The expressions are defined only where $@relations$, so that is asked of every point of $S$.",
    "各表达式仅当 $@relations$ 时有意义，因此集合 $S$ 中的点须满足这一条件。",
)

NAME_CONDITIONS = Message("Write the conditions as:", "将各条件写成：")
TAKE_MEMBERS = Message(
    r"Take any two points $@first$ and $@second$ of $S$ and any $\lambda \in [0, 1]$, and put",
    r"任取 $S$ 中两点 $@first$，$@second$ 及数 $\lambda \in [0, 1]$，令",
)
LINEAR_CONDITION = Message("$@name$ is linear, so", "$@name$ 是线性函数，因此")
CONCAVE_BY_HESSIAN = Message(
    "The Hessian of $@name$ is $@hessian$, which is negative semidefinite. So $@name$ is concave, and",
    "$@name$ 的 Hesse 矩阵 $@hessian$ 半负定，故 $@name$ 是凹函数，从而",
)
CONCAVE_BY_TRIANGLE = Message(
    r"By the triangle inequality, $|\lambda a + (1 - \lambda) b| \le \lambda |a| + (1 - \lambda) |b|$."
    " So $@name$ is concave, and",
    r"由三角不等式，$|\lambda a + (1 - \lambda) b| \le \lambda |a| + (1 - \lambda) |b|$，"
    "故 $@name$ 是凹函数，从而",
)
CONCAVE_CONDITION = Message(
    "$@name$ is concave where the conditions before it hold, so",
    "在前面各条件成立的范围内，$@name$ 是凹函数，因此",
)
RESTATED = Message(
    "Given the conditions before it, the one on $@name$ says that $@restated$."
    " This function is concave, so",
    "在前面各条件下，关于 $@name$ 的条件等价于 $@restated$，而这个函数是凹函数，因此",
)
IMPLIED = Message(
    "The condition on $@name$ holds wherever those before it do.",
    "只要前面各条件成立，关于 $@name$ 的条件就自然成立。",
)
IS_MEMBER = Message(r"Hence $@point \in S$.", r"由此可知 $@point \in S$。")
MIDPOINT_OUTSIDE = Message(
    "The points $@first$ and $@second$ are in $S$. Their midpoint $@middle$ is not,"
    " since it breaks $@condition$.",
    "点 $@first$ 和 $@second$ 都属于 $S$，但它们的中点 $@middle$ 不满足 $@condition$，不属于 $S$。",
)
SET_ANSWER = {
    True: Message("Answer: $S$ is a convex set.", "答：$S$ 是凸集。"),
    False: Message("Answer: $S$ is not a convex set.", "答：$S$ 不是凸集。"),
}

CONVEX_DOMAIN = Message("$S$ is a convex set.", "$S$ 是凸集。")
DERIVATIVES = Message("The first and second partial derivatives are:", "求一阶和二阶偏导数：")
HESSIAN = Message("The Hessian is", "Hesse 矩阵为")
CORNERS = Message(
    "An absolute value has no derivative at 0, so the Hessian cannot settle the question.",
    "绝对值在零点处不可微，因此不能用 Hesse 矩阵判别。",
)
CONGRUENCE = Message(
    "Make it diagonal by congruence, doing each row operation to the columns as well:",
    "作合同变换，即对行和列施行相同的初等变换，将它化为对角矩阵：",
)
KINDS = {
    "positive-definite": Message("positive definite", "正定"),
    "negative-definite": Message("negative definite", "负定"),
    "positive-semidefinite": Message("positive semidefinite", "半正定"),
    "negative-semidefinite": Message("negative semidefinite", "半负定"),
    "indefinite": Message("indefinite", "不定"),
}
DETERMINANT = Message(
    "Its diagonal entries are $@diagonal$, and its determinant is $@determinant$.",
    "它的对角元为 $@diagonal$，行列式为 $@determinant$。",
)
CONSTANT_KIND = Message("So the Hessian is @kind at every point.", "因此 Hesse 矩阵处处@kind。")
HESSIAN_AT = Message(
    "At $@point$ the Hessian is $@hessian$, which is @kind.",
    "在点 $@point$ 处，Hesse 矩阵为 $@hessian$，是@kind矩阵。",
)
RESTRICTED = Message(
    "$S$ has no interior, since $@solved$ all over it. There the function and its Hessian are",
    "在 $S$ 上恒有 $@solved$，故 $S$ 没有内点。代入后，函数及其 Hesse 矩阵为",
)
SINGLE_POINT = Message("$S$ is the single point $@solved$.", "$S$ 只含一个点 $@solved$。")
MINORS = {
    "convex": Message(
        "The principal minors of the Hessian are never negative@where:",
        "Hesse 矩阵的各阶主子式@where均非负：",
    ),
    "concave": Message(
        "The principal minors of minus the Hessian are never negative@where:",
        "Hesse 矩阵的负矩阵的各阶主子式@where均非负：",
    ),
}
COMPOSED = {
    "convex": Message(
        "The function is built from convex ones by sums, positive multiples and compositions"
        " that keep convexity.",
        "该函数由凸函数经过相加、乘以正数以及保持凸性的复合得到。",
    ),
    "concave": Message(
        "The function is built from concave ones by sums, positive multiples and compositions"
        " that keep concavity.",
        "该函数由凹函数经过相加、乘以正数以及保持凹性的复合得到。",
    ),
}
CHORD = Message(
    "Midway between $@first$ and $@second$ the function is $@middle$, while the mean of its"
    " values at the two is $@mean$.",
    "函数在 $@first$ 与 $@second$ 的中点处的值为 $@middle$，而在这两点处的平均值为 $@mean$。",
)
HENCE = Message("So the function is @verdict@where.", "因此该函数@where@verdict。")
VERDICTS = {
    ("convex", True): Message("convex", "是凸函数"),
    ("convex", False): Message("not convex", "不是凸函数"),
    ("concave", True): Message("concave", "是凹函数"),
    ("concave", False): Message("not concave", "不是凹函数"),
}
ON_S = Message(" on $S$", "在 $S$ 上")
EVERYWHERE = Message("", "")
FUNCTION_ANSWER = {
    (True, True): Message(
        "Answer: the function is both convex and concave@where.",
        "答：该函数@where既是凸函数，又是凹函数。",
    ),
    (True, False): Message(
        "Answer: the function is convex@where, and not concave.",
        "答：该函数@where是凸函数，不是凹函数。",
    ),
    (False, True): Message(
        "Answer: the function is concave@where, and not convex.",
        "答：该函数@where是凹函数，不是凸函数。",
    ),
    (False, False): Message(
        "Answer: the function is neither convex nor concave@where.",
        "答：该函数@where既不是凸函数，也不是凹函数。",
    ),
}
PARTIAL_ANSWER = Message(
    "Answer: the function is @verdict@where; the rest is undecided.",
    "答：该函数@where@verdict，其余无法判定。",
)
UNSETTLED = {
    "set": Message(
        "No proof was found that the set is convex, and no two points that show it is not.",
        "既未能证明该集合是凸集，也未找到反例。",
    ),
    "function": Message(
        "For what remains, neither a proof nor a counterexample was found.",
        "对于尚未判定的性质，既未能给出证明，也未找到反例。",
    ),
    "limit": Message(
        "The next limit could not be found with certainty, and may not exist.",
        "下一个极限无法确切求出，也可能不存在。",
    ),
}

ALTERNATIVE = Message("Theorems of the alternative", "择一定理")
ASK_SYSTEM = Message("Has this system a solution?", "判断下列系统是否有解：")
MATRIX_FORM = Message("The system is $@system$, where", "该系统可写成 $@system$，其中")
ROW_FORM = Message(
    r"Write each row as $a_i x \le b_i$, $a_i x < b_i$ or $a_i x = b_i$, and let $A$ have the rows $a_i$:",
    r"将各式写成 $a_i x \le b_i$，$a_i x < b_i$ 或 $a_i x = b_i$ 的形式，并以 $a_i$ 为行组成矩阵 $A$：",
)
THEOREMS = {
    "gordan": Message(
        r"By Gordan's theorem it has no solution just when $A^{\top} y = 0$ for some $y \ge 0$,"
        r" $y \ne 0$. Reduce $A^{\top}$ by row operations:",
        r"根据 Gordan 定理，它无解的充要条件是存在 $y \ge 0$，$y \ne 0$，使 $A^{\top} y = 0$。"
        r"对 $A^{\top}$ 作初等行变换：",
    ),
    "farkas": Message(
        r"By Farkas' theorem it has no solution just when $B^{\top} y = c$ for some $y \ge 0$."
        " Reduce the augmented matrix by row operations:",
        r"根据 Farkas 定理，它无解的充要条件是存在 $y \ge 0$，使 $B^{\top} y = c$。"
        "对增广矩阵作初等行变换：",
    ),
    "motzkin": Message(
        r"By Motzkin's theorem it has no solution just when some $y$ meets the conditions below,"
        r" with either $b^{\top} y < 0$ or a positive entry for a strict row:",
        r"根据 Motzkin 定理，它无解的充要条件是存在满足下列条件的 $y$，"
        r"并且 $b^{\top} y < 0$，或者某个严格不等式对应的分量为正：",
    ),
}
UNEQUAL_RANKS = Message(
    "The matrix has rank @rank and the augmented matrix has rank @augmented, so there is no such $y$.",
    "系数矩阵的秩为 @rank，增广矩阵的秩为 @augmented，两者不等，故这样的 $y$ 不存在。",
)
GENERAL_SOLUTION = Message("The equations give:", "由方程组得：")
NO_MULTIPLIERS = {
    "gordan": Message(
        r"No solution but $y = 0$ has $y \ge 0$.", r"除 $y = 0$ 外，方程组没有非负解。"
    ),
    "farkas": Message(r"No solution has $y \ge 0$.", "方程组没有非负解。"),
    "motzkin": Message("There is no such $y$.", "这样的 $y$ 不存在。"),
}
SOLVES = Message(
    "Indeed, $@point$ meets every row of the given system.", "事实上，$@point$ 满足原系统的各式。"
)
MULTIPLIERS = Message("One such $y$ is $@y$.", "可取 $y = @y$。")
ADD_UP = Message(
    "Indeed, the rows, each turned to point the same way, add up with the multipliers"
    " $@multipliers$ to $@absurdity$, which is false.",
    "事实上，将各式化为同向后分别乘以 $@multipliers$ 再相加，得 $@absurdity$，矛盾。",
)
SOLVABLE = Message(
    "Answer: the system has a solution, such as $@point$.", "答：系统有解，例如 $@point$。"
)
NOT_SOLVABLE = Message("Answer: the system has no solution.", "答：系统无解。")

CONVERGENCE = Message("Order of convergence", "收敛级")
ASK_SEQUENCE = Message(
    "Does this sequence converge, and how fast?", "判断下列序列是否收敛，并求其收敛级："
)
LIMIT = Message("First find the limit:", "先求极限：")
TWO_LIMITS = Message(
    "The terms tend to $@even$ for even $k$, and to $@odd$ for odd $k$.",
    "$k$ 取偶数时各项趋于 $@even$，取奇数时趋于 $@odd$。",
)
ERROR = Message("The error is $@error$, and the order is", "误差为 $@error$，收敛级为")
QUOTIENT = Message("With this power, the quotient of successive errors is", "相邻两项误差之比为")
DIVERGES = Message("Answer: the sequence has no finite limit.", "答：序列不收敛。")
CONSTANT = Message(
    "Answer: every term is $@limit$, so the sequence converges and has no order.",
    "答：各项恒为 $@limit$，序列收敛，收敛级没有意义。",
)
CONVERGES = Message(
    "Answer: the sequence converges @rate to $@limit$, with order $@order$@ratio.",
    "答：序列@rate收敛于 $@limit$，收敛级为 $@order$@ratio。",
)
WITH_RATIO = Message(" and ratio $@ratio$", "，收敛比为 $@ratio$")
NO_RATIO = Message("", "")
RATES = {
    "superlinear": Message("superlinearly", "超线性"),
    "linear": Message("linearly", "线性"),
    "sublinear": Message("sublinearly", "次线性"),
}
ONLY_LIMIT = Message(
    "Answer: the sequence converges to $@limit$; its rate is undecided.",
    "答：序列收敛于 $@limit$，收敛速率无法判定。",
)
