"""The descent methods, their directions, and the comparison of methods."""

from exactopt.document.message import Message

STEEPEST_DESCENT = Message("Steepest descent", "最速下降法")
NEWTON = Message("Newton's method", "牛顿法")
DAMPED_NEWTON = Message("Damped Newton method", "阻尼牛顿法")
CONJUGATE_GRADIENT = Message("Conjugate gradients", "共轭梯度法")
DFP = Message("DFP method", "DFP 方法")
BFGS = Message("BFGS method", "BFGS 方法")
DIRECTIONS = Message("Steepest descent and Newton directions", "最速下降方向与牛顿方向")
CONJUGACY = Message("Conjugate directions", "共轭方向")

FIRST_MATRIX = Message("Take $@matrix$.", "取 $@matrix$。")
STEEPEST_RULE = Message(
    r"Each iteration makes an exact search along $d^{(k)} = -g_k$, where $g_k = \nabla f(x^{(k)})$.",
    r"记 $g_k = \nabla f(x^{(k)})$，每次迭代沿 $d^{(k)} = -g_k$ 作精确一维搜索。",
)
NEWTON_RULE = Message(
    "With the gradient $g_k$ and the Hessian $G_k$ at $x^{(k)}$, each iteration takes the whole step $d^{(k)} = -G_k^{-1} g_k$.",
    "记 $x^{(k)}$ 处的梯度为 $g_k$，Hesse 矩阵为 $G_k$，每次迭代沿牛顿方向 $d^{(k)} = -G_k^{-1} g_k$ 取步长 1。",
)
TANGENT_RULE = Message(
    "Each iteration takes $x^{(k+1)} = x^{(k)} - f'(x^{(k)})/f''(x^{(k)})$.",
    "迭代公式为 $x^{(k+1)} = x^{(k)} - f'(x^{(k)})/f''(x^{(k)})$。",
)
DAMPED_RULE = Message(
    "With the gradient $g_k$ and the Hessian $G_k$ at $x^{(k)}$, each iteration makes an exact search, both ways, along $d^{(k)} = -G_k^{-1} g_k$.",
    "记 $x^{(k)}$ 处的梯度为 $g_k$，Hesse 矩阵为 $G_k$，每次迭代沿牛顿方向 $d^{(k)} = -G_k^{-1} g_k$ 作精确一维搜索，步长可正可负。",
)
CONJUGATE_RULE = Message(
    r"With $g_k = \nabla f(x^{(k)})$, the first exact search is along $-g_1$, and the later ones follow Fletcher and Reeves:",
    r"记 $g_k = \nabla f(x^{(k)})$。先沿 $-g_1$ 作精确一维搜索，以后的搜索方向按 FR 公式构造：",
)
QUASI_NEWTON_RULE = Message(
    r"With $g_k = \nabla f(x^{(k)})$, each iteration makes an exact search along $d^{(k)} = -H_k g_k$. The change $p$ in the point and the change $q$ in the gradient then correct the matrix:",
    r"记 $g_k = \nabla f(x^{(k)})$，每次迭代沿 $d^{(k)} = -H_k g_k$ 作精确一维搜索，再用点的改变量 $p$ 和梯度的改变量 $q$ 校正矩阵：",
)
RESTART = Message(
    "The method begins afresh from this point, as in the first iteration.",
    "以该点为新的初始点，按第 1 次迭代的做法重新开始。",
)
SEARCH = Message("Minimise $@phi$:", "作一维搜索，求 $@phi$ 的极小点：")
LAST_GRADIENT = Message("At the last point, $@gradient$.", "在最后得到的点处，$@gradient$。")
WITHIN_TOLERANCE = Message(
    r"Since $@norm \le \varepsilon$, the run ends.", r"由于 $@norm \le \varepsilon$，停止迭代。"
)
REASONS = {
    "singular": Message(
        "The Hessian is singular here, so there is no Newton direction, and the method cannot go on.",
        "该点处 Hesse 矩阵奇异，牛顿方向不存在，迭代无法继续。",
    ),
    "nearly-singular": Message(
        "To the precision of the work the Hessian is singular here, so the method cannot go on.",
        "在计算精度内该点处 Hesse 矩阵奇异，迭代无法继续。",
    ),
    "stalled": Message(
        "The step is 0 although the gradient is not, so the method cannot leave this point.",
        "梯度不为零而步长为 0，迭代无法离开该点。",
    ),
    "precision": Message(
        "No better point can be told from this one at the precision of the work, so the run ends.",
        "在计算精度内已无法找到更好的点，停止迭代。",
    ),
}
NO_TANGENT_STEP = Message(
    "Here $f'' = 0$, so the formula would divide by zero, and the method cannot go on.",
    "该点处 $f'' = 0$，迭代公式的分母为零，迭代无法继续。",
)
ROUNDED_TO_ZERO = Message(
    "To the places kept the derivatives vanish, so the run ends.",
    "在所取的小数位数内导数为零，停止迭代。",
)

NEXT_DIRECTION_QUESTION = Message(
    "The first direction of the conjugate gradient method is $@direction$. An exact search along it ends where the gradient is $@gradient$. Find the second direction.",
    "用共轭梯度法求解时，第 1 次迭代的搜索方向为 $@direction$，沿它作精确一维搜索后，所得点处的梯度为 $@gradient$。求第 2 次迭代的搜索方向。",
)
ORTHOGONAL = Message(
    r"After an exact search $g_2^\top d^{(1)} = 0$, which gives $@value$.",
    r"由精确一维搜索知 $g_2^\top d^{(1)} = 0$，由此得 $@value$。",
)
NOT_ORTHOGONAL = Message(
    r"These figures have $g_2^\top d^{(1)} \ne 0$, so they cannot come from an exact search.",
    r"所给数据中 $g_2^\top d^{(1)} \ne 0$，不可能由精确一维搜索得到。",
)
FIRST_IS_STEEPEST = Message(
    "The first direction is $-g_1$, so", "由于第 1 次迭代的搜索方向为 $-g_1$，因此"
)
NEXT_DIRECTION = Message(
    "Answer: the second direction is $@direction$.", "答：第 2 次迭代的搜索方向为 $@direction$。"
)

NEXT_MATRIX_QUESTION = Message(
    "An iteration with the matrix $H_k$ changes the point by $p$ and the gradient by $q$. Decide whether that is possible, and if so find $H_{k+1}$.",
    "某次迭代使用矩阵 $H_k$，点的改变量为 $p$，梯度的改变量为 $q$。判断这些数据是否合理；若合理，求 $H_{k+1}$。",
)
CURVATURE = {
    True: Message(
        "$@product > 0$, so the corrected matrix is positive definite too.",
        "$@product > 0$，因此校正后的矩阵仍然正定。",
    ),
    False: Message(
        r"An exact search along a direction of descent makes $p^\top q$ positive, but here $@product$.",
        r"沿下降方向作精确一维搜索必有 $p^\top q > 0$，而这里 $@product$。",
    ),
}
NEXT_MATRIX = Message("Answer: $@matrix$.", "答：$@matrix$。")
NO_NEXT_MATRIX = Message(
    r"Answer: the figures are not valid, since $@product \le 0$.",
    r"答：由于 $@product \le 0$，所给数据不合理。",
)

DIRECTIONS_QUESTION = Message(
    "Find the direction of steepest descent and the Newton direction at $@point$.",
    "求点 $@point$ 处的最速下降方向和牛顿方向。",
)
AT_THE_POINT = Message("At the given point they are", "在给定点处")
STEEPEST_IS = Message(
    "The direction of steepest descent is the negative gradient:", "最速下降方向是负梯度方向："
)
NEWTON_IS = Message(
    "The Hessian has an inverse, which gives the Newton direction:",
    "Hesse 矩阵可逆，由此得牛顿方向：",
)
NO_NEWTON = Message(
    "The Hessian is singular, so there is no Newton direction.",
    "Hesse 矩阵奇异，牛顿方向不存在。",
)
NEWTON_DESCENDS = {
    True: Message(
        "$@slope < 0$, so it is a direction of descent.", "$@slope < 0$，因此它是下降方向。"
    ),
    False: Message(
        "$@slope$, which is not negative, so to first order the function does not fall along it.",
        "$@slope$，不是负数，因此它不满足下降条件。",
    ),
}
AT_REST = Message(
    "The gradient is zero: the point is stationary, and the formulas give no direction to move in.",
    "梯度为零，该点是驻点，由公式得不到可供移动的方向。",
)
BOTH_DIRECTIONS = Message(
    "Answer: the direction of steepest descent is $@steepest$, and the Newton direction is $@newton$.",
    "答：最速下降方向为 $@steepest$，牛顿方向为 $@newton$。",
)
ONE_DIRECTION = Message(
    "Answer: the direction of steepest descent is $@steepest$, and there is no Newton direction.",
    "答：最速下降方向为 $@steepest$，牛顿方向不存在。",
)

TEST_QUESTION = Message(
    "Decide whether these directions are conjugate with respect to $A$.",
    "判断下列方向是否关于 $A$ 共轭。",
)
BUILD_QUESTION = Message(
    "From these vectors, build directions that are conjugate with respect to $A$.",
    "由下列向量构造一组关于 $A$ 共轭的方向。",
)
BUILD_RULE = Message(
    "From each vector, take away its parts along the directions already found:",
    "从每个向量中依次减去它在已得方向上的分量：",
)
PRODUCTS = Message(
    r"With the directions as the columns of $D$, the entries of $D^\top A D$ are all the products $(d^{(i)})^\top A d^{(j)}$:",
    r"以各方向为列构成矩阵 $D$，则 $D^\top A D$ 的元素就是各乘积 $(d^{(i)})^\top A d^{(j)}$：",
)
DIAGONAL = Message(
    "Every product of two different directions is 0.", "任意两个不同方向的乘积均为 0。"
)
ZERO_DIRECTION = Message(
    "$@direction$ is zero, so the directions are not independent.",
    "$@direction$ 是零向量，因此这组方向线性相关。",
)
CONJUGATE = Message(
    "Answer: the directions $@directions$ are conjugate with respect to $A$.",
    "答：方向 $@directions$ 关于 $A$ 共轭。",
)
NOT_CONJUGATE = Message(
    r"Answer: the directions are not conjugate, since $@product \ne 0$.",
    r"答：由于 $@product \ne 0$，这组方向不共轭。",
)

COMPARISON = Message("Comparison of methods", "方法比较")
ITERATIONS = Message("iterations", "迭代次数")
STATUS = Message("ending", "结果")
STATUSES = {
    "optimal": Message("optimal", "最优解"),
    "local": Message("local optimum", "局部最优解"),
    "stopped": Message("stopped", "近似解"),
    "undecided": Message("undecided", "无法判定"),
    "unbounded": Message("unbounded", "无界"),
}
PATHS = Message(
    "The paths of the methods on the contours of the objective.",
    "目标函数的等值线与各方法的迭代路径。",
)
