"""A linear program that is solved with no tables."""

from exactopt.document.message import Message

EXACT = Message("Exact solution", "精确求解")
SIZE = {
    "min": Message(
        "A linear program to minimise, with @variables variables, @rows constraints and @entries nonzero coefficients.",
        "极小化线性规划，有 @variables 个变量、@rows 个约束、@entries 个非零系数。",
    ),
    "max": Message(
        "A linear program to maximise, with @variables variables, @rows constraints and @entries nonzero coefficients.",
        "极大化线性规划，有 @variables 个变量、@rows 个约束、@entries 个非零系数。",
    ),
}
GUESSED = {
    "highs": Message("HiGHS found a basis in floating point.", "先由 HiGHS 用浮点运算求得一个基。"),
    "python": Message("A basis was found in floating point.", "先用浮点运算求得一个基。"),
}
CONFIRMED = Message("In exact arithmetic it is the final one.", "经精确运算验证，它就是最终的基。")
REPAIRED = Message(
    "In exact arithmetic it was not the final one. Exact pivots from it: @count.",
    "经精确运算验证，它还不是最终的基，又作了 @count 次精确的主元消去。",
)
PROOF = {
    "optimal": Message(
        "The point meets every constraint, and a feasible point of the dual has the same value.",
        "所得的点满足全部约束，且对偶问题有一个目标函数值与它相同的可行解。",
    ),
    "infeasible": Message(
        "A combination of the constraints is a contradiction.", "各约束的一个线性组合导出矛盾。"
    ),
    "unbounded": Message(
        "The objective improves without limit along a feasible ray.",
        "沿可行域内的一条射线，目标函数值可以无限改进。",
    ),
}
SLOWER = Message(
    "This was done in plain Python. With the extra exactopt[fast] it is much faster.",
    "以上由纯 Python 完成；安装 exactopt[fast] 后会快得多。",
)
NONZERO = Message(
    "Variables that are not 0: @count, of which @shown are listed. The JSON has every value exactly, and the certificate.",
    "非零变量共 @count 个，列出其中 @shown 个。各变量的精确值和最优性证明见 JSON。",
)
HEADS = Message("Variable", "变量"), Message("Value", "取值")
VALUE = Message("Answer: the optimal value is $@value$.", "答：最优值 $@value$。")
