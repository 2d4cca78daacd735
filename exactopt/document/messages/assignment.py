"""Assignment, by the Hungarian method."""

from exactopt.document.message import Message

HUNGARIAN = Message("Hungarian method", "匈牙利法")

ASSIGN = {
    "min": Message(
        "Each row is a person, each column a task, and each entry a cost. Assign tasks to people, "
        "one to one, at the least total cost.",
        "下表每行对应一个人，每列对应一项任务，元素是相应的费用。求一人一项、总费用最小的指派。",
    ),
    "max": Message(
        "Each row is a person, each column a task, and each entry a profit. Assign tasks to people, "
        "one to one, for the greatest total profit.",
        "下表每行对应一个人，每列对应一项任务，元素是相应的收益。求一人一项、总收益最大的指派。",
    ),
}
COVER_FIRST = Message(
    "In round @k, draw the lines through @lines.", "第 @k 次覆盖时，用直线划去@lines。"
)
ROWS = Message("rows $@rows$", "第 $@rows$ 行")
ROW = Message("row $@rows$", "第 $@rows$ 行")
COLUMNS = Message("columns $@columns$", "第 $@columns$ 列")
COLUMN = Message("column $@columns$", "第 $@columns$ 列")
BOTH = Message("@rows and @columns", "@rows和@columns")

ADD_ROWS = Message(
    "There are more tasks than people, so make the matrix square with rows of zeros.",
    "任务多于人数，添加元素全为 0 的行，使矩阵成为方阵。",
)
ADD_COLUMNS = Message(
    "There are more people than tasks, so make the matrix square with columns of zeros.",
    "人数多于任务，添加元素全为 0 的列，使矩阵成为方阵。",
)
WHY_REDUCE = Message(
    "Taking a constant from a row or a column changes the cost of every assignment alike, "
    "so the best stays the best.",
    "从一行或一列中减去同一个数，各种指派的费用改变相同，最优指派不变。",
)
REDUCE_ROWS = Message(
    "Take from each row its least entry: $@minima$.", "各行分别减去本行的最小元素 $@minima$。"
)
REDUCE_COLUMNS = Message(
    "Then take from each column its least entry: $@minima$.",
    "各列再分别减去本列的最小元素 $@minima$，得到约化矩阵。",
)
COVERED = Message(
    "Lines through @lines cover all the zeros. The fewest that will do is $@count < @order$, "
    "so there are not yet @order independent zeros.",
    "用直线划去@lines即可覆盖全部零元素。最少直线数 $@count < @order$，还没有 @order 个独立的零元素。",
)
ADJUST = Message(
    "The least uncovered entry is $l = @least$. Take it from every uncovered entry, "
    "and add it wherever two lines cross.",
    "未被覆盖的最小元素 $l = @least$。未被覆盖的元素都减去它，两条直线交叉处的元素都加上它。",
)
SKIPPED = Message(
    "The next @count rounds go the same way, and lead to this matrix.",
    "照此再作 @count 次变换，得到下面的矩阵。",
)
COMPLETE = Message(
    "Covering the zeros now takes as many lines as there are rows, so a zero can be chosen in each "
    "row and column. As no entry is negative, no assignment costs less.",
    "此时覆盖全部零元素所需的直线数等于矩阵的阶数，可在每行每列各选一个零元素。"
    "由于所有元素均非负，这样的指派费用最小。",
)
ONLY_ASSIGNMENT = {
    True: Message("It is the only optimal assignment.", "最优指派是唯一的。"),
    False: Message(
        "The zeros can be chosen in another way, which is as good.",
        "独立的零元素还有其他选法，因此最优指派不唯一。",
    ),
}

ASSIGNMENT_IS = Message("Answer: an optimal assignment is", "答：最优指派为")
LEFT_OUT = Message("@name is left unassigned.", "@name 未被指派。")
NO_ASSIGNMENT = Message(
    "Answer: the problem is infeasible; every assignment uses a forbidden cell.",
    "答：问题无可行解，任何指派都要用到禁止使用的格。",
)
PERSON = Message("person", "人员")
TASK = Message("task", "任务")
