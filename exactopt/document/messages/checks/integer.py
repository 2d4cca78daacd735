"""Mistakes in a search tree, in Gomory's cuts and in an implicit enumeration."""

from exactopt.document.message import Message

HAS = {
    "optimal": Message("has an optimum", "有最优解"),
    "infeasible": Message("has no feasible point", "无可行解"),
    "unbounded": Message("is unbounded", "无界"),
}
WRONG_STATUS = Message(
    "This says that the relaxation @found, but with the constraints so far it @expected.",
    "这里称松弛问题@found，但在现有约束下它@expected。",
)
WRONG_POINT = {
    "infeasible": Message(
        "This point breaks a constraint of the relaxation, whose optimal value is $@value$.",
        "该点不满足松弛问题的约束；松弛问题的最优值为 $@value$。",
    ),
    "not-optimal": Message(
        "This point is feasible for the relaxation, but not optimal: the best value is $@value$.",
        "该点是松弛问题的可行解，但不是最优解：最优值为 $@value$。",
    ),
}
WRONG_VALUE = Message(
    "The relaxation's optimal value is $@expected$, not $@found$.",
    "松弛问题的最优值是 $@expected$，不是 $@found$。",
)

NODES = Message(
    "One line for each node, with all its bounds and the newest last."
    " If it has no point, write infeasible after the bounds.",
    "每个节点写一行，列出全部分支约束，最新的写在最后。没有可行解时，在约束后写“无可行解”。",
)
BRANCH_CONTINUOUS = Message(
    "$@name$ need not be whole, so there is no branching on it.",
    "$@name$ 没有整数要求，不能对它分支。",
)
BRANCH_WITHOUT_POINT = Message(
    "The parent node has no point with a fractional value that gives this bound.",
    "父节点没有能给出这个分支约束的非整数解。",
)
BRANCH_WHOLE = Message(
    "At the parent node $@name = @value$ is whole already. Branch on a fractional variable.",
    "父节点中 $@name = @value$ 已是整数，应对取非整数值的变量分支。",
)
BRANCH_ELSEWHERE = Message(
    "At the parent node $@name = @value$, so the two branches are $@sides$, and not $@found$.",
    "父节点中 $@name = @value$，两个分支应为 $@sides$，而不是 $@found$。",
)

ROUNDS = Message(
    "The relaxation's optimum, and then three lines for each cut. Each slack is the next variable.",
    "先写松弛问题的最优解，再为每个割平面写三行。松弛变量依次编号。",
)
SOURCE_ENTRY = Message(
    "In the optimal tableau's row of $@row$, the coefficient of $@column$ is $@expected$,"
    " not $@found$.",
    "最优表中 $@row$ 所在行里，$@column$ 的系数是 $@expected$，不是 $@found$。",
)
SOURCE_RHS = Message(
    "In the optimal tableau's row of $@row$, the right-hand side is $@expected$, not $@found$.",
    "最优表中 $@row$ 所在行的右端是 $@expected$，不是 $@found$。",
)
WRONG_CUT = Message(
    "The row of $@row$ gives the cut $@cut$. Each fraction is what a number exceeds its floor by,"
    " also when the number is negative.",
    "由 $@row$ 所在行得到的切割条件是 $@cut$。小数部分是一个数减去它向下取整的值，负数也是如此。",
)
WRONG_CUT_OF_ANY = Message(
    "No fractional row of the optimal tableau gives this cut. That of $@row$ gives $@cut$.",
    "最优表中任何非整数行都得不到这个切割条件。由 $@row$ 所在行得到的是 $@cut$。",
)
NOTHING_TO_CUT = Message(
    "The relaxation's optimum is whole already, so no row gives a cut.",
    "松弛问题的最优解已是整数，不需要再切割。",
)

SUBPROBLEMS = Message(
    "One line for each subproblem of the working problem, whose costs are nonnegative and ascend."
    " A minus sign fixes a variable at 0. Leave out the items that are not reached.",
    "先化为价值系数非负且递增的极小化问题，每个子问题写一行。负号表示变量固定为 0。用不到的项不必写。",
)
WRONG_SUBPROBLEM = Message(
    "This subproblem does not follow from the one before. The next is $@expected$.",
    "这个子问题不能由上一个得到，下一个应为 $@expected$。",
)
BACK_TOO_SOON = Message(
    "The subproblem before may still hold a better point, so go on to $@expected$ first.",
    "上一个子问题中还可能有更好的可行解，不能回溯，应先探测 $@expected$。",
)
SEARCH_OVER = Message(
    "No variable of the subproblem before is fixed at 1, so the search was over.",
    "上一个子问题中没有固定为 1 的变量，探测已经结束。",
)
