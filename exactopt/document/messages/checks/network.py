"""Checking transport plans and assignments."""

from exactopt.document.message import Message

WRONG_TOTAL = {
    "A": Message(
        "The amounts sent from @line add up to $@found$, but its supply is $@expected$.",
        "从 @line 运出的总量为 $@found$，而它的产量是 $@expected$。",
    ),
    "B": Message(
        "The amounts sent to @line add up to $@found$, but its demand is $@expected$.",
        "运到 @line 的总量为 $@found$，而它的销量是 $@expected$。",
    ),
}
NEGATIVE = Message(
    "An amount may not be negative, but $@cell = @found$.", "运量不能为负，而 $@cell = @found$。"
)
WRONG_SUM = Message(
    "As $@cell$ is basic, $w_{@i} + v_{@j}$ must be its cost, $@expected$, but it is $@found$.",
    "$@cell$ 是基变量，$w_{@i} + v_{@j}$ 应等于其运价 $@expected$，而现在是 $@found$。",
)
WRONG_REDUCED = {
    1: Message(
        "The reduced cost of $@cell$ is $w_{@i} + v_{@j}$ less its cost of $@cost$:"
        " that is $@expected$, not $@found$.",
        "$@cell$ 的判别数是 $w_{@i} + v_{@j}$ 减去运价 $@cost$，应为 $@expected$，而不是 $@found$。",
    ),
    -1: Message(
        "The reduced cost of $@cell$ is its cost of $@cost$ less $w_{@i} + v_{@j}$:"
        " that is $@expected$, not $@found$.",
        "$@cell$ 的检验数是运价 $@cost$ 减去 $w_{@i} + v_{@j}$，应为 $@expected$，而不是 $@found$。",
    ),
}
NO_GAIN = Message(
    "$@cell$ may not enter: its reduced cost is $@value$, so using it does not improve the plan.",
    "$@cell$ 不能进基：它的判别数为 $@value$，使用该格不能改进方案。",
)

WRONG_AMOUNT = Message(
    "Its row has $@supply$ left and its column $@demand$, so $@cell$ gets $@expected$,"
    " not $@found$.",
    "所在行还剩 $@supply$，所在列还差 $@demand$，故 $@cell$ 应为 $@expected$，而不是 $@found$。",
)
WRONG_CELL = {
    "northwest": Message(
        "$@found$ may not be filled at this point: the top left open cell is $@expected$.",
        "此时不能填 $@found$：剩余表格的西北角是 $@expected$。",
    ),
    "least-cost": Message(
        "$@found$ may not be filled at this point: the best open cell is $@expected$.",
        "此时不能填 $@found$：按最小元素法应先填 $@expected$。",
    ),
    "vogel": Message(
        "$@found$ may not be filled at this point:"
        " the best cell of the line with the largest penalty is $@expected$.",
        "此时不能填 $@found$：罚数最大的行或列中，应填的格是 $@expected$。",
    ),
}
USED_UP = Message(
    "$@found$ may not be filled: its row or its column is already used up.",
    "不能再填 $@found$：它所在的行或列已经分配完毕。",
)
WRONG_PENALTY = Message(
    "The penalty of @line is the gap between its two best open cells: $@expected$, not $@found$.",
    "@line 的罚数是其剩余各格中最优两个之差，应为 $@expected$，而不是 $@found$。",
)

WRONG_ENTRY = Message(
    "In row @row, column @column, $@found$ should be $@expected$."
    " Whatever is taken from a row or a column must be taken from all its entries.",
    "第 @row 行第 @column 列的 $@found$ 应为 $@expected$：同一行（列）的各元素必须减去同一个数。",
)
WRONG_ASSIGNMENT = {
    "infeasible": Message(
        "The answer is no assignment: it must pair rows with columns one to one,"
        " and use no forbidden cell.",
        "答案不是可行的指派：行与列必须一一对应，且不能使用禁用的格。",
    ),
    "fractional": Message(
        "The answer is no assignment: each $x_{ij}$ must be 0 or 1.",
        "答案不是指派：每个 $x_{ij}$ 只能取 0 或 1。",
    ),
    "not-optimal": Message(
        "The answer is an assignment, but not the best one.", "答案是可行的指派，但不是最优的。"
    ),
}

BASIS = Message("a basis", "能构成基")
NO_BASIS = Message("not a basis", "不能构成基")
WHY_BASIS = {
    None: Message(
        "There are @count cells, as many as are needed, and they hold no closed loop.",
        "共有 @count 个格，个数正确，且不含闭回路。",
    ),
    "count": Message(
        "There are @count cells, and a basis has @needed.",
        "共有 @count 个格，而基应有 @needed 个。",
    ),
    "loop": Message("They hold the closed loop $@loop$.", "其中含有闭回路 $@loop$。"),
}
NOT_GIVEN = Message("$@cell$ is not one of the cells that are given.", "$@cell$ 不在所给的格之中。")
NOT_A_LOOP = Message(
    "These cells are no closed loop: a row or a column that a loop meets has two of its corners.",
    "这些格不构成闭回路：闭回路经过的每一行、每一列都应恰有两个顶点。",
)

PLAN_GUIDE = Message(
    "Copy this for each plan, with - in the non-basic cells. After each σ put its row and column.",
    "每个方案复制一份，非基变量的格填 -；σ 后面写行号和列号。",
)
DUMMY_GUIDE = Message(
    "If supply and demand differ, the last row or column is the dummy's.",
    "产销不平衡时，最后一行或最后一列是虚拟的。",
)
ALLOCATION_GUIDE = Message(
    "Write a line for each cell that you fill, in order. After each x put its row and column.",
    "按填数的顺序每格写一行；x 后面写行号和列号。",
)
MATRIX_GUIDE = Message(
    "Copy the matrix for each step. In the answer, give each row and the column that it gets.",
    "每一步复制一个矩阵；答案中写出每一行所指派的列。",
)
BASIS_GUIDE = Message(
    "List the corners of a closed loop, or write none. Then answer yes or no.",
    "写出一个闭回路的各顶点（没有则写“无”），再回答“是”或“否”。",
)
