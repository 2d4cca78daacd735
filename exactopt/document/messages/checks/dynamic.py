"""Mistakes in a recursion."""

from exactopt.document.message import Message

VALUES = Message(
    "One line for each state of each stage: its value, and a best decision.",
    "每个阶段的每个状态写一行：最优值和一个最优决策。",
)
FORMULAS = Message(
    "One line for each piece of each stage: its value and its decision as formulas in the state,"
    " and the range in which they hold.",
    "每个阶段的每一段写一行：用状态表示的最优值和决策，以及它们成立的范围。",
)
ROUTE_ANSWER = Message(
    "Name every node of the route. If there is no route, answer: infeasible.",
    "写出路线经过的所有节点。没有路线时，答：无可行解。",
)
WRONG_VALUE = {
    "min": Message(
        r"By the values before it, $@name = \min\{@totals\} = @expected$, not $@found$.",
        r"由前面的值，$@name = \min\{@totals\} = @expected$，而不是 $@found$。",
    ),
    "max": Message(
        r"By the values before it, $@name = \max\{@totals\} = @expected$, not $@found$.",
        r"由前面的值，$@name = \max\{@totals\} = @expected$，而不是 $@found$。",
    ),
}
WRONG_START = Message(
    "The recursion starts from $@name = @expected$.", "递推的边界条件是 $@name = @expected$。"
)
NO_VALUE = Message(
    "No decision can be completed from this state, so $@name$ has no finite value.",
    "从这个状态出发没有可行的决策，所以 $@name$ 没有有限值。",
)
WRONG_DECISION = Message(
    "The decision $@found$ comes to $@total$. It is $@expected$ that gives $@name = @value$.",
    "决策 $@found$ 得到的是 $@total$；使 $@name = @value$ 的决策是 $@expected$。",
)
NOT_OPEN = Message(
    "The decision $@found$ is not open in this state. It is $@expected$ that gives"
    " $@name = @value$.",
    "在这个状态下不能取决策 $@found$；使 $@name = @value$ 的决策是 $@expected$。",
)
WRONG_RULE = Message(
    "The decision that gives this value is $@expected$, not $@found$.",
    "取得这个值的决策是 $@expected$，不是 $@found$。",
)
WRONG_RANGE = Message(
    "This is $@name$ only for $@state$ from $@lo$ to $@hi$. Elsewhere another decision is best.",
    "只有当 $@state$ 在 $@lo$ 与 $@hi$ 之间时，$@name$ 才是这个式子；在其他范围内最优决策不同。",
)
NO_ROUTE = Message(
    "The answer is not a route along the arcs from $@start$ to $@end$.",
    "答案不是沿各弧从 $@start$ 到 $@end$ 的路线。",
)
NOT_BEST_ROUTE = Message(
    "The route in the answer is not a best one, whose length is $@length$.",
    "答案中的路线不是最优路线，最优路线的长度为 $@length$。",
)
