"""What the pages of all nonlinear methods say."""

from exactopt.document.message import Message

PARAMETERS = Message("Here $@names$ is a parameter.", "其中 $@names$ 为参数。")
MANY_PARAMETERS = Message("Here $@names$ are parameters.", "其中 $@names$ 为参数。")
ASSUMED = Message("It is given that $@relations$.", "已知 $@relations$。")
STANDARD_FORM = Message("Write the problem in standard form:", "将问题写成标准形式：")
NEGATED = Message(
    "To maximise the objective is to minimise its negative.",
    "极大化目标函数等价于极小化它的相反数。",
)

UNDECIDED = {
    "timeout": Message(
        "The exact work ran out of time; the option timeout allows more.",
        "精确计算超过了时限，可放宽时限后重试。",
    ),
    "sign": Message(
        "The next step turns on a sign that could not be decided.",
        "下一步取决于某个量的符号，而该符号无法确定。",
    ),
    "equations": Message(
        "The equations could not be solved exactly with the certainty that no solution is lost.",
        "无法在保证不漏解的前提下精确求解方程组。",
    ),
    "cases": Message(
        "There are too many cases to go through.", "需要讨论的情形过多，无法逐一列出。"
    ),
}
NO_ANSWER = Message("Answer: undecided.", "答：无法判定。")
NUMERICAL_ANSWER = Message(
    "Answer: undecided. A numerical search gives $@point$, with $@value$, which is not proved optimal.",
    "答：无法判定。数值搜索得到 $@point$，$@value$，但未证明它是最优解。",
)
