"""Integer programs: branch and bound, cutting planes and implicit enumeration."""

from exactopt.document.message import Message

BRANCH_AND_BOUND = Message("Branch and bound", "分支定界法")
GOMORY = Message("Gomory's cutting planes", "割平面法")
ENUMERATION = Message("Implicit enumeration", "隐数法")

GIVEN_POINT = Message("Start from the feasible point $@point$.", "已知可行点 $@point$。")
GIVEN_BOUND = Message(
    "The optimal value is known to be better than $@bound$.", "已知最优值优于 $@bound$。"
)
BRANCH_FIRST = Message("Branch first on $@names$.", "先依次对 $@names$ 分支。")
SOURCES_FIRST = Message(
    "Take the first cuts from the rows of $@names$.", "先依次取 $@names$ 所在的行为源约束。"
)
CLEAR_CUTS = Message(
    "Clear each cut of fractions before it is given a slack variable.",
    "每个切割条件先化为整系数，再引入松弛变量。",
)

FIRST_POINT = Message(
    "The feasible point $@point$ gives the first bound, $@bound$.",
    "由可行点 $@point$ 得到最优值的一个界 $@bound$。",
)
FIRST_BOUND = Message(
    "No feasible point is known yet, and the first bound is $@bound$.",
    "尚无已知的可行点，取最优值的界 $@bound$。",
)
WHOLE_OBJECTIVE = Message(
    "The objective is whole at every feasible point, so a relaxation's value may be rounded.",
    "目标函数在可行点处只取整数值，因此松弛问题的最优值可以取整。",
)
ROOT = Message("Problem $(@name)$", "问题 $(@name)$")
SUBPROBLEM = Message("Subproblem $(@name)$", "子问题 $(@name)$")
RELAX = Message(
    "Without the integer restrictions, the relaxation $(@name)$ is:",
    "去掉整数限制，得到松弛问题 $(@name)$：",
)
RELAXED_OPTIMUM = Message(
    "The relaxation $(@name)$ has the optimum $@point$, with $@value$.",
    "松弛问题 $(@name)$ 的最优解为 $@point$，最优值 $@value$。",
)
RELAXED_POINT = Message(
    "The relaxation $(@name)$ has the point $@point$.", "松弛问题 $(@name)$ 有可行解 $@point$。"
)
RELAXED_EMPTY = Message(
    "The relaxation $(@name)$ has no feasible point, so there is no integer point here.",
    "松弛问题 $(@name)$ 无可行解，因此没有整数可行解，不再分解。",
)
ROUNDED = Message(
    "So no integer point here does better than $@bound$.", "其整数可行解的目标值不会优于 $@bound$。"
)
RANGE = Message(
    r"So the optimal value $F^*$ lies in $@range$.", r"由此知整数规划的最优值 $F^* \in @range$。"
)
NEW_INCUMBENT = Message(
    "This point meets the integer restrictions and is the best so far: now $@bound$, and the node is closed.",
    "该点满足整数要求，且是目前最好的可行点，置 $@bound$，不再分解。",
)
ANY_POINT = Message("This point meets the integer restrictions.", "该点满足整数要求。")
NO_BETTER_POINT = Message(
    "This point meets the integer restrictions but does not beat $@bound$, so the node is closed.",
    "该点满足整数要求，但不优于 $@bound$，不再分解。",
)
PRUNED = Message(
    "That is no better than $@bound$, so the node is closed.", "它不优于 $@bound$，不再分解。"
)
SPLIT = Message(
    "As $@value$ is not whole, branch: $(@left)$ has $@below$, and $(@right)$ has $@above$.",
    "$@value$ 不是整数，分别引进条件 $@below$ 和 $@above$，分解成子问题 $(@left)$ 和 $(@right)$。",
)
OPEN_RELAXATION = Message(
    "The relaxation is unbounded. As the data are rational, the problem is unbounded too if it has a feasible point at all.",
    "松弛问题无界。由于系数都是有理数，只要整数规划有可行点，它也无界。",
)
SEARCH_FOR_POINT = Message(
    "So search for one by branch and bound, with the objective 0.",
    "为此取目标函数为 0，用分支定界法寻找可行点。",
)
INTEGER_RAY = Message(
    "From the feasible point $@x = @start$, any number of steps of $@step$ leads to a feasible point, and each step changes the objective by $@slope$.",
    "从可行点 $@x = @start$ 出发，每次加上 $@step$，所得的点都可行，且目标函数值每次改变 $@slope$。",
)
SUMMARY = Message("The search in brief", "分支过程小结")
ALL_CLOSED = Message("Every node is now closed.", "所有子问题均已探明。")
LEFT_OUT = Message(
    "The search goes on in the same way. Of its @count subproblems, the first @shown are shown here, and the JSON result has them all.",
    "以下依此类推。共考察 @count 个子问题，这里只列出前 @shown 个。",
)
HEADS = {
    "node": Message("node", "问题"),
    "branch": Message("new bound", "新增条件"),
    "value": Message("value", "松弛问题最优值"),
    "outcome": Message("outcome", "结果"),
}
OUTCOME = {
    "infeasible": Message("infeasible", "无可行解"),
    "integer": Message("integer", "整数解"),
    "pruned": Message("pruned", "剪支"),
    "branch": Message("branch", "分支"),
}
TREE = Message("The tree of subproblems", "分支树")
UNDECIDED = Message(
    "Answer: undecided; the search was given up after @count subproblems.",
    "答：考察 @count 个子问题后搜索仍未结束，未能判定。",
)
BEST_SO_FAR = Message(
    "The best feasible point found is $@point$, with $@value$.",
    "已找到的最好的可行点为 $@point$，目标函数值 $@value$。",
)
BOUND_THEM = Message(
    "If every integer variable is given bounds, the search cannot go on for ever.",
    "若每个整数变量都有上下界，分支过程必在有限步内结束。",
)

BINARY_ROWS = Message(
    r"Each binary variable brings a row $x_j \le 1$.", r"对每个 0-1 变量，增加约束 $x_j \le 1$。"
)
CLEARED_ROWS = Message(
    "A row with fractions is multiplied by their common denominator, so that its slack is whole too.",
    "含分数的约束两端乘以公分母，使松弛变量也取整数值。",
)
NO_RELAXED_POINT = Message(
    "The relaxation has no feasible point, and so the problem has none.",
    "松弛问题无可行解，因此整数规划也无可行解。",
)
OPTIMAL_TABLEAU = Message(
    "Without the integer restrictions, the simplex method ends at this tableau:",
    "去掉整数限制，用单纯形法解松弛问题，得最优表：",
)
CUT = Message("Cut @k", "第 @k 次切割")
SOURCE = Message(
    "As $@value$ is not whole, take its row as the source:",
    "$@value$ 不是整数，取它所在的行为源约束：",
)
SPLITS = Message(
    "Split each number into its floor and a fraction: $@splits$.",
    "把各系数及右端分解为整数部分与非负真分数之和：$@splits$。",
)
THE_CUT = Message("The fractions give the cut", "由此得切割条件")
ADD_CUT = Message(
    "Add it as a last row, with the slack variable $@slack$, and go on by the dual simplex method.",
    "引入松弛变量 $@slack$，把它置于表的最后一行，用对偶单纯形法继续求解。",
)
MORE_CUTS = Message(
    "The cuts go on in the same way. Of the @count in all, the first @shown are shown here, and the JSON result has them all.",
    "以下依此类推。共切割 @count 次，这里只列出前 @shown 次。",
)
ALL_WHOLE = Message(
    "Every right-hand side is whole, so this point is optimal for the integer program.",
    "右端项均为整数，已得到整数规划的最优解。",
)
TOO_MANY_CUTS = Message(
    "Answer: undecided; @count cuts have not led to a whole point.",
    "答：切割 @count 次后仍未得到整数解，未能判定。",
)
TRY_INSTEAD = {
    "integer": Message(
        "Clearing a cut of fractions weakens the later ones. Try cut-form: fractional.",
        "把切割条件化为整系数会削弱以后的切割，可改用 cut-form: fractional。",
    ),
    "fractional": Message("Try branch and bound.", "可改用分支定界法。"),
}

AS_IT_STANDS = Message(
    r"The problem has the form $\min cx$, $Ax \ge b$, with $0 \le c_1 \le c_2 \le \dots$, where",
    r"问题已具有 $\min cx$，$Ax \ge b$ 的形式，且 $0 \le c_1 \le c_2 \le \dots$，其中",
)
REWRITTEN = Message(
    r"In the variables $@variables$, and with any constant left out, the problem becomes $\min c@y$, $A@y \ge b$, with $0 \le c_1 \le c_2 \le \dots$, where",
    r"令 $@variables$，略去常数项，问题化为 $\min c@y$，$A@y \ge b$，且 $0 \le c_1 \le c_2 \le \dots$，其中",
)
NUMBERED = Message("Subproblem @k", "子问题 @k")
PROBE = Message(
    r"(1) $\{\sigma\} = @fixed$, and its probe is $\sigma_0 = @probe$.",
    r"（1）置子问题 $\{\sigma\} = @fixed$，探测点 $\sigma_0 = @probe$。",
)
COST = Message(r"(2) $c\sigma_0 = @cost < @bound$.", r"（2）$c\sigma_0 = @cost < @bound$。")
TOO_DEAR = Message(
    r"(2) $c\sigma_0 = @cost \ge @bound$, so there is no better point here.",
    r"（2）$c\sigma_0 = @cost \ge @bound$，子问题没有更好的可行解。",
)
VIOLATED = Message(
    r"(3) The slacks are $s = A\sigma_0 - b = @slacks$, so the violated rows are $I = @rows$.",
    r"（3）松弛变量 $s = A\sigma_0 - b = @slacks$，违背约束集 $I = @rows$。",
)
FEASIBLE = Message(
    r"(3) The slacks are $s = A\sigma_0 - b = @slacks$. No slack is negative, so the probe is the best point so far, and $@bound$.",
    r"（3）松弛变量 $s = A\sigma_0 - b = @slacks$ 均非负，探测点是目前最好的可行点，置 $@bound$。",
)
CANDIDATES = Message(
    r"(4) The free variables with $c\sigma_0 + c_j < \bar{f}$ are the candidates, $J = @candidates$.",
    r"（4）满足 $c\sigma_0 + c_j < \bar{f}$ 的自由变量构成可选集 $J = @candidates$。",
)
NO_CANDIDATE = Message(
    r"(4) No free variable has $c\sigma_0 + c_j < \bar{f}$, so there is no better point here.",
    r"（4）没有满足 $c\sigma_0 + c_j < \bar{f}$ 的自由变量，子问题没有更好的可行解。",
)
REACH = Message(
    "(5) The candidates can raise a violated row by $q_i$ at most: $@sums$.",
    "（5）违背约束的函数值至多可增加 $q_i$：$@sums$。",
)
OUT_OF_REACH = Message(
    "A row stays violated, so there is no better point here.",
    "有违背约束无法满足，子问题没有更好的可行解。",
)
DROPPED = Message(
    "(6) As $s_i + q_i + a_{ij} < 0$ in a violated row, drop $j = @dropped$, which leaves $J = @kept$.",
    "（6）对 $j = @dropped$，有违背约束使 $s_i + q_i + a_{ij} < 0$，将其去掉，得 $J = @kept$。",
)
ALL_KEPT = Message(
    "(6) No candidate puts a violated row out of reach.", "（6）检验 $J$ 中各指标，均可保留。"
)
NONE_KEPT = Message("So there is no better point here.", "子问题没有更好的可行解。")
CHOSEN = Message(
    r"Fix variable $l = \min J = @l$ at 1.", r"令 $l = \min J = @l$，把该变量固定为 1。"
)
GO_BACK = Message(
    "Go back: variable @j, the last one fixed at 1, is now fixed at 0.",
    "回溯：把最后一个固定为 1 的变量（第 @j 个）改为 0。",
)
EXHAUSTED = Message(
    "No variable is fixed at 1, so the search is over.", "固定变量中没有取 1 的，探测完毕。"
)
