"""What every worked solution says."""

from exactopt.document.message import Message

PROBLEM = Message("Problem", "题目")
SOLUTION = Message("Solution", "解")
CHOSEN = Message(
    "No method is named, so the problem's shape picks this one: @method.",
    "题目未指定方法，根据问题的形式选用@method。",
)
START_AT = Message("Start from the point $@point$.", "取初始点 $@point$。")
GIVEN_POINT = Message(
    "Decide whether the point $@point$ is optimal, and if so solve the dual.",
    "判断点 $@point$ 是否为最优解；若是，求对偶问题的最优解。",
)
GIVEN_DUAL_POINT = Message(
    "Solve it from the point $w = @point$ of the dual.",
    "已知对偶问题的解 $w = @point$，由此求解原问题。",
)
START_FROM = Message("Start from the basis $@names$.", "取 $@names$ 为初始基变量。")
PIVOT_FIRST = Message(
    "Make these pivots first (entering/leaving): $@pivots$.",
    "先依次作下列换基（进基/离基）：$@pivots$。",
)
USE_RULE = {
    "bland": Message("Use Bland's rule.", "按 Bland 规则选主元。"),
    "lexicographic": Message(
        "Break ties in the ratio test lexicographically.", "比值相同时按字典序选取。"
    ),
}
ITERATION = Message("Iteration @k", "第 @k 次迭代")

OPTIMUM = Message(
    "Answer: the optimal point is $@point$, with $@value$.",
    "答：最优解 $@point$，最优值 $@value$。",
)
STOPPED = Message(
    "Answer: the last point is $@point$, with $@value$.",
    "答：最后得到的点为 $@point$，目标函数值 $@value$。",
)
INFEASIBLE = Message(
    "Answer: the problem is infeasible; no point meets all the constraints.",
    "答：问题无可行解。",
)
UNBOUNDED = Message(
    "Answer: the problem is unbounded; it has no finite optimum.",
    "答：问题无界，不存在有限最优解。",
)
