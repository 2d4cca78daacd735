"""What the pages of dynamic programming say."""

from exactopt.document.message import Message

DYNAMIC = Message("Dynamic programming", "动态规划")

FIND_ROUTE = {
    "min": Message(
        "Find the shortest route from $@start$ to $@end$.", "求从 $@start$ 到 $@end$ 的最短路线。"
    ),
    "max": Message(
        "Find the longest route from $@start$ to $@end$.", "求从 $@start$ 到 $@end$ 的最长路线。"
    ),
}
FROM = Message("from", "起点")
ARCS = Message("to (length)", "终点（长度）")
NETWORK = Message("The network, with the length of each arc", "网络及各弧的长度")
BEST_ROUTES = Message("The network, with its best routes marked", "网络及其最优路线")
SHARE_OUT = {
    "=": Message(
        "Share out all of $@total$ units among the activities.",
        "把 $@total$ 个单位的资源全部分配给各项活动。",
    ),
    "<=": Message(
        "Share out at most $@total$ units among the activities.",
        "把至多 $@total$ 个单位的资源分配给各项活动。",
    ),
}
RETURNS = Message(
    "Activity $k$ returns $v_k(x)$ from $x$ units, as in the table.",
    "第 $k$ 项活动得到 $x$ 个单位时的指标值 $v_k(x)$ 如下表。",
)
AIM = {
    "max": Message("Maximise the @whole of the returns.", "求使各指标值之@whole最大的方案。"),
    "min": Message("Minimise the @whole of the returns.", "求使各指标值之@whole最小的方案。"),
}
SUM = Message("sum", "和")
PRODUCT = Message("product", "积")
PLAN = Message(
    "Plan production to meet each period's demand at the least total cost. The opening stock is $@opening$. The set-up cost is paid in a period that produces, and the holding cost on each unit in stock as a period closes.",
    "制订生产计划，满足各期需求并使总费用最小。初始库存为 $@opening$。某期生产时须付生产准备费，存储费按各期期末库存量计算。",
)
CLOSING = Message("A stock of $@closing$ must remain at the end.", "最终须留有库存 $@closing$。")
PERIOD = Message("period $k$", "时期 $k$")
FIGURES = {
    "requirements": Message("demand $d_k$", "需求量 $d_k$"),
    "setup": Message("set-up cost $K_k$", "生产准备费 $K_k$"),
    "unit_cost": Message("unit cost $c_k$", "单位成本 $c_k$"),
    "holding": Message("holding cost $h_k$", "单位存储费 $h_k$"),
    "capacity": Message("capacity", "生产能力"),
    "storage": Message("storage limit", "库存容量"),
}
PROCESS = Message(
    "A process runs from stage 1 to stage @count, starting in the state $@start$. In the state $s$, the decision $x$ leads to the state $@following$. Optimise the sum over the stages of what one stage earns:",
    "某过程共有 @count 个阶段，初始状态 $@start$。在状态 $s$ 下作出决策 $x$ 后，状态变为 $@following$。每个阶段的指标及约束如下，求使各阶段指标之和最优的策略：",
)
WHOLE = Message("Every variable is a whole number.", "各变量均取整数。")
USE = {
    "backward": Message("Use backward recursion.", "用逆推解法。"),
    "forward": Message("Use forward recursion.", "用顺推解法。"),
}

STAGES = Message("The number of stages is $n = @count$.", "划分为 $n = @count$ 个阶段。")
ROUTE_STATE = {
    "backward": Message(
        "The state $s_k$ is the node where stage $k$ begins, and the decision $u_k$ is the next node, at the distance $v_k$. The value $f_k(s_k)$ is the best distance from $s_k$ to the end.",
        "状态变量 $s_k$ 为第 $k$ 阶段的起点，决策变量 $u_k$ 为下一个节点，阶段指标 $v_k$ 为两点间的距离。最优值函数 $f_k(s_k)$ 表示从 $s_k$ 到终点的最优路程。",
    ),
    "forward": Message(
        "The state $@state$ is the node where stage $k$ ends, and the decision $u_k$ is the node before, at the distance $v_k$. The value $f_k(@state)$ is the best distance to it from the start.",
        "状态变量 $@state$ 为第 $k$ 阶段的终点，决策变量 $u_k$ 为前一个节点，阶段指标 $v_k$ 为两点间的距离。最优值函数 $f_k(@state)$ 表示从起点到该点的最优路程。",
    ),
}
DROPPED = Message(
    "Leave out what lies on no route: $@nodes$.", "$@nodes$ 不在任何一条路线上，不予考虑。"
)
ON_OFFER = {
    "backward": Message(
        "The state $@state$ is the amount on offer to stages $k$ to $n$.",
        "状态变量 $@state$ 表示可供第 $k$ 至第 $n$ 阶段使用的数量。",
    ),
    "forward": Message(
        "The state $@state$ is the amount on offer to stages $1$ to $k$.",
        "状态变量 $@state$ 表示可供第 $1$ 至第 $k$ 阶段使用的数量。",
    ),
}
USED_UP = Message("It must be used up, so $@last$.", "该数量须恰好用完，故 $@last$。")
EACH_STAGE = Message(
    "The returns, transitions and decisions are:", "各阶段的指标、状态转移方程和决策范围如下："
)
STAGE = Message("stage", "阶段")
STATE = Message("state", "状态")
NEXT_STATE = Message("leads to", "转移到")
STAGE_RETURN = Message("return", "阶段指标")
TRANSITION = Message("transition", "状态转移方程")
DECISION = Message("decision", "决策")
STOCK_STATE = Message(
    "The state $s_k$ is the stock as period $k$ opens, and the decision $x_k$ is what it produces. With $\\delta(x) = 1$ for $x > 0$ and $\\delta(0) = 0$, the transition and a period's cost are:",
    "状态变量 $s_k$ 为第 $k$ 期期初的库存量，决策变量 $x_k$ 为该期的产量。记 $x > 0$ 时 $\\delta(x) = 1$，$\\delta(0) = 0$，则状态转移方程和阶段指标为：",
)
LOTS = Message(
    "Every quantity is a multiple of $@lot$, and so are those of some best plan; only such plans are compared.",
    "各数量都是 $@lot$ 的整数倍，必有最优计划也是如此，故只比较这样的计划。",
)
PROCESS_STATE = Message(
    "Stage $k$ takes the decision $x_k$ in the state $s_k$. With $s = s_k$ and $x = x_k$, its return and transition are:",
    "第 $k$ 阶段的状态变量为 $s_k$，决策变量为 $x_k$。记 $s = s_k$，$x = x_k$，则阶段指标和状态转移方程为：",
)
RECURSION = Message("The recursion is:", "基本方程：")
TURNED = Message(
    "Since $v_1$ is negative, the stages after the first take $@sense$ instead.",
    "由于 $v_1$ 为负，第 1 阶段以后的各阶段改取 $@sense$。",
)
NEEDED = Message(
    "Expanding from $@root$ shows which states are needed:",
    "从 $@root$ 逐级展开，得到需要计算的状态：",
)
ONLY_NEEDED = Message(
    "Only the states that can be reached from $@root$ are needed.",
    "只需计算从 $@root$ 出发能够到达的状态。",
)
DEAD_ENDS = Message(
    "A decision that cannot be completed is left out, and so is a state that has no other.",
    "无法完成全过程的决策不予列出，没有可行决策的状态也不列出。",
)

AT_STAGE = Message("Stage $k = @k$", "当 $k = @k$ 时")
EITHER = Message("@one or @other", "@one 或 @other")
CHAIN = Message("$@chain$, with @decision.", "$@chain$，@decision。")
GRID = Message(
    "Each entry is $@total$ for the decision $@decision$ above it, and a star marks the best in its row.",
    "表中各数为决策 $@decision$ 取表头数值时的 $@total$，星号标出每行的最优值。",
)
SUMMARY = Message(
    "There are too many decisions to list, so only the best are shown.",
    "决策较多，只列出最优决策。",
)
SOME_STATES = Message(
    "Of the @count states, only those on the traced policy are shown.",
    "共有 @count 个状态，只列出回代时用到的状态。",
)
NO_STATE = Message("No state has a decision that can be completed.", "各状态均无可行决策。")
SKIPPED = Message(
    "The @count stages in between are worked in the same way.",
    "中间 @count 个阶段的计算方法相同，从略。",
)
BY_PIECE = Message(
    "With the transition put in, what stands in the braces is as follows, by the piece in which $@state$ lies:",
    "代入状态转移方程，按 $@state$ 所在的区间，花括号内的函数为：",
)
COMPARE = Message("Compare the decisions that can be best:", "比较可能成为最优的各个决策：")
ORIGIN = {
    "end": Message("end of the range", "区间端点"),
    "stationary": Message("stationary point", "驻点"),
    "junction": Message("junction of pieces", "分段点"),
}
VALUE = Message("value", "函数值")
RANGE = Message("range", "范围")
HENCE = Message("The best of them gives:", "取其中最优者，得：")
FORCED = Message("There is no choice, so:", "决策唯一确定，故：")

TRACE = Message("Tracing the decisions", "回代求最优策略")
BEST_TOTAL = Message(
    "The constraint allows $@allowed$, and there $@function$ is best at $@total$.",
    "约束条件要求 $@allowed$，在此范围内 $@function$ 于 $@total$ 处取得最优值。",
)
IN_TURN = Message(
    "From $@root$, where $@value$, read off each decision and the state that it leads to:",
    "由 $@root$ 得 $@value$，再依次由状态确定决策，由决策确定下一个状态：",
)
FOLLOW = Message(
    "Follow the best decisions from $@root$, where $@value$.",
    "$@value$，从 $@root$ 出发沿最优决策追踪，即得最优路线。",
)
NEGATIVE_TOTAL = Message(
    "The left-hand side of the constraint is never negative, so no total is allowed.",
    "约束条件的左端不可能为负，故没有允许的总量。",
)
NO_POLICY = Message(
    "No sequence of decisions can be completed from $@root$.", "从 $@root$ 出发不存在可行策略。"
)
NO_LIMIT = Message(
    "The total may be as large as we like, and $@function$ improves without limit as it grows.",
    "总量可以任意大，且随着总量增大，$@function$ 无限改善。",
)
NO_CLOSED_FORM = Message(
    "No closed form was found for the next stage.", "未能求出下一阶段最优值函数的解析式。"
)

ROUTE_ANSWER = {
    "min": Message(
        "Answer: the shortest route is @routes, of length $@length$.",
        "答：最短路线为 @routes，最短路程为 $@length$。",
    ),
    "max": Message(
        "Answer: the longest route is @routes, of length $@length$.",
        "答：最长路线为 @routes，最长路程为 $@length$。",
    ),
}
NO_ROUTE = Message(
    "Answer: the problem is infeasible; no route leads from $@start$ to $@end$.",
    "答：问题无可行解，从 $@start$ 到 $@end$ 没有路线。",
)
AS_GOOD = Message("Just as good: @policies.", "最优解还可以是 @policies。")
IN_ALL = Message(
    "There are @count optimal policies in all, of which @shown are shown.",
    "最优策略共有 @count 个，这里列出其中 @shown 个。",
)
