"""Duality: the dual problem, complementary slackness, and the primal-dual method."""

from exactopt.document.message import Message

DUAL = Message("The dual problem", "对偶问题")
SLACKNESS = Message("Complementary slackness", "互补松弛性质")
PRIMAL_DUAL = Message("Primal-dual method", "原始-对偶算法")

PAIRING = Message(
    "Each row gets a dual variable, and each variable a dual constraint, made of its column and its cost. "
    "The right-hand sides become the costs, and @old becomes @new.",
    "原问题的每个约束对应一个对偶变量，每个变量对应一个对偶约束，其系数是该变量的列，右端是该变量的目标系数。"
    "原问题的右端成为对偶问题的目标系数，@old 改为 @new。",
)
ROW_GIVES = Message(
    "Row @row has the relation $@relation$, so @sign.", "第 @row 个约束取 $@relation$，故 @sign。"
)
VARIABLE_GIVES = Message(
    "As @sign, dual constraint @row has the relation $@relation$.",
    "由于 @sign，第 @row 个对偶约束取 $@relation$。",
)
IS_FREE = Message("$@name$ is free", "$@name$ 无符号限制")
DUAL_ANSWER = Message("Answer: the dual is", "答：对偶问题为")
DUAL_IS = Message("The dual is:", "对偶问题为：")

PRIMAL_SIDE = Message("the primal", "原问题")
DUAL_SIDE = Message("the dual", "对偶问题")
GIVEN_POINT = Message("The point $@point$ is feasible for @known.", "$@point$ 是@known的可行解。")
DUAL_SOLVED = Message(
    "Solving the dual gives its optimal point $@point$.", "解对偶问题，得最优解 $@point$。"
)
DUAL_UNBOUNDED = Message(
    "The dual is unbounded, so by weak duality the primal has no feasible point.",
    "对偶问题无界，由弱对偶性，原问题无可行解。",
)
DUAL_INFEASIBLE = Message(
    "The dual has no feasible point, so the primal has no optimum: it is unbounded or infeasible.",
    "对偶问题无可行解，故原问题没有最优解：或者无界，或者无可行解。",
)
NON_ZERO = Message(
    "As $@value$ is not 0, constraint @row of @other is tight.",
    "由于 $@value$ 不为零，@other的第 @row 个约束是紧约束。",
)
ALREADY_EQUATION = Message(
    "Constraint @row of @other is an equation anyway.", "@other的第 @row 个约束本来就是等式。"
)
HAS_SLACK = Message(
    "Constraint @row of @known has slack, since $@comparison$, so $@name = 0$.",
    "@known的第 @row 个约束是松约束（$@comparison$），故 $@name = 0$。",
)
PASSED_OVER = Message(
    "Whether constraint @row of @known has slack depends on a parameter, so it is left for later.",
    "@known的第 @row 个约束是否为紧约束与参数有关，暂不考虑。",
)
EQUATIONS = Message(
    "By complementary slackness, the point is optimal just when @other has a feasible point with:",
    "根据互补松弛性质，该点是最优解，当且仅当@other有满足下列方程组的可行解：",
)
NO_EQUATIONS = Message(
    "Complementary slackness gives no equation here, so any feasible point of @other will do.",
    "此时互补松弛性质不给出任何方程，只需求@other的一个可行解。",
)
ONE_SOLUTION = Message("The only solution is $@point$.", "方程组有唯一解 $@point$。")
SOME_SOLUTION = Message(
    "The equations do not fix the point; one choice is $@point$.",
    "方程组的解不唯一，可取 $@point$。",
)
BOTH_OPTIMAL = Message(
    "This solution is feasible for @other, so both points are optimal, with the same value $@value$.",
    "所得的解是@other的可行解，因此两者都是最优解，最优值同为 $@value$。",
)
NO_SOLUTION = Message("These equations have no solution.", "方程组无解。")
BREAKS_SIGN = Message("It breaks the sign $@sign$.", "它不满足符号限制 $@sign$。")
BREAKS_ROW = Message(
    "It breaks constraint @row of @other, which would read $@reading$.",
    "它不满足@other的第 @row 个约束：$@reading$ 不成立。",
)
NONE_FEASIBLE = Message(
    "They have many solutions, but none is feasible for @other.",
    "方程组有无穷多个解，但都不是@other的可行解。",
)
NO_VALUES = Message(
    "No allowed value of the parameters makes tight all the rows that would have to be.",
    "参数的任何容许值都不能使应为紧约束的各约束同时取等号。",
)
ROW_IS_TIGHT = Message(
    "As $@value$ is not 0, constraint @row of @known is tight: $@equation$.",
    "由于 $@value$ 不为零，@known的第 @row 个约束是紧约束：$@equation$。",
)
NOT_OPTIMAL = Message(
    "Answer: the point $@point$ is not optimal for @known.", "答：$@point$ 不是@known的最优解。"
)
DUAL_OPTIMUM = Message("The dual's optimal point is $@point$.", "对偶问题的最优解为 $@point$。")
PARAMETERS_ARE = Message("This needs $@conditions$.", "参数须满足 $@conditions$。")

START = Message(
    "Start from $@point$, which is feasible for the dual.", "取对偶问题的可行解 $@point$。"
)
ACTIVE_SET = Message(
    "The columns with $w p_j - c_j = 0$ are active; their set is $Q = @set$.",
    "使 $w p_j - c_j = 0$ 的起作用约束指标集为 $Q = @set$。",
)
ARTIFICIAL_PROBLEM = Message(
    "Give every row an artificial variable, and minimise their sum:",
    "每个约束引入一个人工变量，得一阶段问题：",
)
READING_THE_TABLE = Message(
    r"The last row of each table holds $w p_j - c_j$ and the dual's value. "
    r"A $\triangle$ marks the variables of the restricted primal problem, which alone may enter.",
    r"表的最后一行是 $w p_j - c_j$ 及对偶目标函数值。"
    r"标有 $\triangle$ 的是限定原始问题的变量，只有它们可以进基。",
)
OF_THE_MARKED = Message("Of the marked variables, @why", "在限定原始问题的变量中，@why")
RESTRICTED_SOLVED = Message(
    "No marked variable can enter, so the restricted problem is solved, with the value $@value > 0$.",
    "限定原始问题已达到最优，最优值 $@value > 0$。",
)
MOVE_THE_DUAL = Message(
    "Its multipliers are $v = @v$. Move $w$ along $v$ as far as it stays feasible, "
    "which the columns with $v p_j > 0$ decide:",
    "其单纯形乘子为 $v = @v$。在保持对偶可行的前提下沿 $v$ 修改 $w$，步长由 $v p_j > 0$ 的各列确定：",
)
NEW_DUAL_POINT = Message(
    r"Add $\theta$ times the objective row to the last row. Now $w = @w$ and $Q = @set$.",
    r"把判别数行的 $\theta$ 倍加到最后一行，得 $w = @w$，$Q = @set$。",
)
NOTHING_LIMITS = Message(
    "No column has $v p_j > 0$, so the dual improves without end, and the primal has no feasible point.",
    "所有 $v p_j$ 都不大于零，对偶问题无界，原问题无可行解。",
)
COMPLEMENTARY = Message(
    "The artificial variables are all 0, so this point is feasible. "
    "It uses active columns only, so it and $w$ are both optimal.",
    "人工变量全为 0，得到原问题的可行解。它与 $w$ 满足互补松弛条件，因此两者都是最优解。",
)
