"""Checking revised, bounded and primal-dual tables, and decomposition."""

from exactopt.document.message import Message

REVISED = Message(
    "A table has w and f on top, and below them each basic variable's row of the inverse and its "
    "value. Then price the columns, update the one that enters, and copy it all for the next basis.",
    "表的第一行写单纯形乘子 w 和目标函数值，以下各行写基变量、基的逆矩阵的一行和右端。"
    "然后写判别数和主列；每迭代一次复制一遍。",
)
WRONG_PRICE = Message(
    "The multipliers give $@name$ the price $@expected$, not $@found$.",
    "由单纯形乘子算得 $@name$ 的判别数为 $@expected$，而不是 $@found$。",
)
WRONG_ENTRY = Message(
    "$B^{-1}$ times the column of $@name$ has $@expected$ in the row of $@row$, not $@found$.",
    "$B^{-1}$ 乘 $@name$ 的列，在 $@row$ 所在行应得 $@expected$，而不是 $@found$。",
)

BOUNDED = Message(
    "The last column holds the values of the basic variables. Mark each other variable l or u for "
    "the bound that it is at, give the limits of the step, and copy it all for the next move.",
    "右端列写基变量的取值；非基变量取下界记 l，取上界记 u；再写步长的三个限制和步长。每迭代一次复制一遍。",
)
WRONG_MARK = {
    "lower": Message(
        "This table has $@name$ at its lower bound, so its mark should be $l$.",
        "本表中 $@name$ 取下界，应标 $l$。",
    ),
    "upper": Message(
        "This table has $@name$ at its upper bound, so its mark should be $u$.",
        "本表中 $@name$ 取上界，应标 $u$。",
    ),
}
OUT_OF_BOUNDS = Message(
    "The move has taken $@name$ to $@value$, which is outside its bounds.",
    "这一步使 $@name$ 变为 $@value$，超出了它的上下界。",
)

PRIMAL_DUAL = Message(
    "Start from any feasible w. The row marked dual has the gap in each dual constraint, and the "
    "dual's value. Copy the table for each pivot, and for each move of w.",
    "从对偶问题的任一可行解 w 出发。dual 行写各对偶约束函数值和对偶目标函数值。每次主元消去或修改 w 后复制一张表。",
)
DUAL_START = Message(
    "The first $w$ must be feasible for the dual, and it breaks the constraint of $@name$.",
    "初始的 $w$ 必须是对偶问题的可行解，但它不满足 $@name$ 对应的约束。",
)
DUAL_ENTRY = Message(
    "In the dual's row, the entry under $@name$ should be $@expected$, not $@found$.",
    "对偶约束行中 $@name$ 列应为 $@expected$，而不是 $@found$。",
)
DUAL_VALUE = Message(
    "The dual's value should be $@expected$, not $@found$.",
    "对偶目标函数值应为 $@expected$，而不是 $@found$。",
)
NOT_ACTIVE = Message(
    "$@name$ may not enter: its entry in the dual's row is $@entry$, and only a column with 0 may.",
    "$@name$ 不能进基：它在对偶约束行的值为 $@entry$，只有值为 0 的列才属于限定原始问题。",
)

DECOMPOSITION = Message(
    "Give each block's first point. A table has the multipliers and f on top, and below them each "
    "basic variable's row of the inverse and its value. After it, give the point x or the direction "
    "d that each subproblem finds, numbered like its weight λ or μ. Copy it all for the next basis.",
    "先写各子集的初始极点。表的第一行写单纯形乘子和目标函数值，以下各行写基变量、基的逆矩阵的一行和右端。"
    "表后写子规划求得的极点 x 或极方向 d，编号与 λ、μ 一致。每迭代一次复制一遍。",
)
NOT_IN_BLOCK = Message(
    "The point $@point$ does not meet the constraints of block @block.",
    "点 $@point$ 不满足第 @block 个子集的约束。",
)
NO_DIRECTION = Message(
    "Block @block does not go on for ever in the direction $@point$.",
    "$@point$ 不是第 @block 个子集的方向。",
)
NOT_BEST_POINT = Message(
    "The point $@point$ does not solve the subproblem of block @block.",
    "点 $@point$ 不是第 @block 个子规划的最优解。",
)
AFFINE_SCALING = Message(
    "Copy these lines for each move: the direction, the longest step r, the step that is taken, "
    "and the new point. The slacks come last in each vector, and may be left out.",
    "每次迭代复制以下各行：方向、最大步长 r、实际步长和新点。松弛变量排在向量末尾，可以不写。",
)
