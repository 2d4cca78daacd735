"""What the pages of all iterative methods say."""

from exactopt.document.message import Message

TOLERANCE = Message(
    r"The tolerance is $\varepsilon = @epsilon$.", r"精度要求 $\varepsilon = @epsilon$。"
)
ONE_ITERATION = Message("Make one iteration.", "迭代一次。")
MOST_ITERATIONS = Message("Make at most @count iterations.", "至多迭代 @count 次。")
ROUND = Message("Work to @places decimal places.", "计算过程中保留 @places 位小数。")

NEGATED = Message(
    "To maximise the objective is to minimise its negative, $@function$.",
    "极大化目标函数等价于极小化它的相反数 $@function$。",
)
GRADIENT = Message("The gradient is", "目标函数的梯度为")
GRADIENT_AND_HESSIAN = Message("The gradient and the Hessian are", "目标函数的梯度和 Hesse 矩阵为")
DERIVATIVES = Message("Differentiating gives", "目标函数的导数为")
OMITTED = Message(
    "Iterations @first to @last go the same way, and are left out here.",
    "第 @first 次至第 @last 次迭代的做法相同，此处从略。",
)

SEARCH = Message("Search along this direction:", "沿该方向作一维搜索：")
LEAST_AT_TURN = Message(
    r"$\varphi'(@symbol) = 0$ gives the step $@step$.",
    r"令 $\varphi'(@symbol) = 0$，得步长 $@step$。",
)
LEAST = Message(
    r"Of the points where $\varphi$ turns or its range ends, it is least at $@step$.",
    r"比较 $\varphi$ 在各驻点及端点处的值，得步长 $@step$。",
)
LEAST_BY_SCAN = Message(
    r"A numerical scan of $\varphi$ finds its least value at $@step$.",
    r"对 $\varphi$ 作数值搜索，得步长 $@step$。",
)

REASONS = {
    "iterations": Message("That was the last iteration allowed.", "已达到规定的迭代次数。"),
    "tolerance": Message("The tolerance is met, so the run ends.", "已满足精度要求，停止迭代。"),
    "stationary": Message("The gradient vanishes, so the run ends.", "梯度为零，停止迭代。"),
    "domain": Message(
        "The method cannot go on: it needs a point outside the domain of the objective or of its derivatives.",
        "下一步要用到的点不在目标函数或其导数的定义域内，迭代无法继续。",
    ),
    "diverged": Message(
        "The values have grown too large to compute: the method diverges from this start.",
        "数值过大，无法继续计算：从该初始点出发迭代发散。",
    ),
    "timeout": Message(
        "The next iteration took too long, and was given up.", "下一次迭代耗时过长，已停止计算。"
    ),
    "no-minimum": Message(
        r"No least value of $\varphi$ was found: it goes on falling as far as it can be followed.",
        r"在所能考察的范围内 $\varphi$ 持续下降，未找到极小点，迭代无法继续。",
    ),
    "unbounded": Message(
        r"$\varphi$ has no lower bound, so the function minimised has none either.",
        r"$\varphi$ 无下界，因此被极小化的函数无下界。",
    ),
}
VERDICTS = {
    "convex": Message(
        "The last point is stationary and $f$ is convex, so it is a global minimiser of $f$.",
        "最后得到的点是驻点，且 $f$ 是凸函数，因此它是 $f$ 的全局极小点。",
    ),
    "definite": Message(
        "The last point is stationary and the Hessian is positive definite there, so it is a local minimiser of $f$.",
        "最后得到的点是驻点，且该点处 Hesse 矩阵正定，因此它是 $f$ 的局部极小点。",
    ),
    "saddle": Message(
        "The last point is stationary, but the Hessian is indefinite there: it is a saddle point, and no minimiser.",
        "最后得到的点是驻点，但该点处 Hesse 矩阵不定，因此它是鞍点，不是极小点。",
    ),
    "maximum": Message(
        "The last point is stationary, but the Hessian is negative definite there: it is a local maximiser of $f$.",
        "最后得到的点是驻点，但该点处 Hesse 矩阵负定，因此它是 $f$ 的局部极大点。",
    ),
    "no-minimiser": Message(
        "The last point is stationary, but the Hessian has a negative eigenvalue there, so it is no minimiser.",
        "最后得到的点是驻点，但该点处 Hesse 矩阵有负特征值，因此它不是极小点。",
    ),
    "inconclusive": Message(
        "The last point is stationary, but the second derivatives do not show whether it is a minimiser.",
        "最后得到的点是驻点，但由二阶导数无法判定它是否为极小点。",
    ),
    "precision": Message(
        "At the last point the gradient is zero to the precision of the work, which is no proof that it is optimal.",
        "在计算精度内，最后得到的点处梯度为零，但这不足以证明它是最优解。",
    ),
}
VERDICTS_IN_ONE_VARIABLE = {
    "convex": Message(
        "At the last point $f' = 0$, and $f$ is convex, so this local minimiser of $f$ is also global.",
        "最后得到的点处 $f' = 0$，且 $f$ 是凸函数，因此这个局部极小点也是 $f$ 的全局极小点。",
    ),
    "definite": Message(
        "At the last point $f' = 0$ and $f'' > 0$, so it is a local minimiser of $f$.",
        "最后得到的点处 $f' = 0$，$f'' > 0$，因此它是 $f$ 的局部极小点。",
    ),
    "maximum": Message(
        "At the last point $f' = 0$, but $f'' < 0$: it is a local maximiser of $f$.",
        "最后得到的点处 $f' = 0$，但 $f'' < 0$，因此它是 $f$ 的局部极大点。",
    ),
}

SUMMARY = Message("Summary", "迭代结果")
CONTOURS = Message("The iterates on the contours of the objective.", "目标函数的等值线与迭代点。")

LOCAL_OPTIMUM = Message(
    "Answer: $@point$ is a local optimum, with $@value$.",
    "答：局部最优解 $@point$，目标函数值 $@value$。",
)
UNDECIDED = Message(
    "Answer: undecided. The method ends at $@point$, with $@value$, which is not shown to be optimal.",
    "答：无法判定。迭代终止于 $@point$，目标函数值 $@value$，但未能证明它是最优解。",
)
NO_VALUE = Message(
    "Answer: undecided. The method ends at $@point$, where the objective cannot be computed.",
    "答：无法判定。迭代终止于 $@point$，该点处无法计算目标函数值。",
)
