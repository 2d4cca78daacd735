"""What every worked solution says."""

from exactopt.document.message import Message

PROBLEM = Message("Problem", "题目")
SOLUTION = Message("Solution", "解")
CHOSEN = Message(
    "No method is named, so the problem's shape picks this one: @method.",
    "题目未指定方法，根据问题的形式选用@method。",
)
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
