"""Transport: first plans, the method of potentials, and testing a basis."""

from exactopt.document.message import Message

FIRST_PLAN_BY = {
    "northwest": Message("Northwest-corner method", "西北角法"),
    "least-cost": Message("Least-cost method", "最小元素法"),
    "vogel": Message("Vogel's method", "伏格尔法"),
}
POTENTIALS_METHOD = Message("Method of potentials", "表上作业法")
BASIS_TEST = Message("A basis of a transport table", "运输问题的基变量")

DATA = {
    "min": Message(
        "The table gives each source's supply $a_i$, each destination's demand $b_j$, "
        "and the cost $c_{ij}$ of sending one unit.",
        "运输问题的产量 $a_i$、销量 $b_j$ 及单位运价 $c_{ij}$ 如下表。",
    ),
    "max": Message(
        "The table gives each source's supply $a_i$, each destination's demand $b_j$, "
        "and the profit on sending one unit.",
        "运输问题的产量 $a_i$、销量 $b_j$ 及单位利润如下表。",
    ),
}
FORBIDDEN = Message("A cell marked $M$ must not be used.", "标有 $M$ 的格禁止使用。")
FIND_FIRST = {
    "northwest": Message(
        "Find a first plan by the northwest-corner method.", "用西北角法求初始基本可行解。"
    ),
    "least-cost": Message(
        "Find a first plan by the least-cost method.", "用最小元素法求初始基本可行解。"
    ),
    "vogel": Message("Find a first plan by Vogel's method.", "用伏格尔法求初始基本可行解。"),
}
FIND_BEST = {
    "min": Message("Improve it until the total cost is least.", "由此出发求总运费最小的方案。"),
    "max": Message(
        "Improve it until the total profit is greatest.", "由此出发求总利润最大的方案。"
    ),
}

TO_MINIMUM = Message(
    "To turn the maximum into a minimum, take each entry from the largest, $@largest$, "
    "and treat the differences as costs.",
    "为把求最大化为求最小，用最大元素 $@largest$ 减去各元素，所得的差作为费用。",
)
BIG_M = Message(
    "A forbidden cell is given the cost $M$, which is larger than any number.",
    "禁止使用的格，其费用取为 $M$，它大于任何给定的数。",
)
BALANCED = Message(
    "Supply and demand both total $@total$, so the problem is balanced.",
    "总产量与总销量都是 $@total$，产销平衡。",
)
ADD_DUMMY = {
    "source": Message(
        "Supply totals $@supply$ and demand $@demand$. To balance them, add a dummy source, @line, "
        "with supply $@amount$ and costs of 0. What it sends is demand that goes unmet.",
        "总产量为 $@supply$，总销量为 $@demand$，销大于产。引进虚拟产地 @line，其产量为 $@amount$，"
        "单位运价为 0，化为产销平衡问题。它的运量就是各销地的缺量。",
    ),
    "destination": Message(
        "Supply totals $@supply$ and demand $@demand$. To balance them, add a dummy destination, "
        "@line, with demand $@amount$ and costs of 0. What it receives stays at the sources.",
        "总产量为 $@supply$，总销量为 $@demand$，产大于销。引进虚拟销地 @line，其销量为 $@amount$，"
        "单位运价为 0，化为产销平衡问题。运往它的货物实际留在产地。",
    ),
}
TOO_LARGE = Message(
    "The table is too large to print the working; the result's steps hold all of it.",
    "表格过大，不再列出计算过程；结果的各步骤中有完整的数据。",
)

FIRST_PLAN = Message("A first plan", "初始基本可行解")
RULE = {
    "northwest": Message("Each time, take the top left open cell.", "每次取未划去部分左上角的格。"),
    "least-cost": Message(
        "Each time, take the cheapest open cell.", "每次取未划去部分运价最小的格。"
    ),
    "vogel": Message(
        "The penalty of a row or column is the gap between its two cheapest open cells. Each time, "
        "take the cheapest cell of the line with the largest penalty, or of the only line left.",
        "一行或一列中未划去的次小运价与最小运价之差称为罚数。"
        "每次在罚数最大的行或列中取运价最小的格；只剩一行或一列时，直接取其中运价最小的格。",
    ),
}
FILL = Message(
    "Send as much as its row and its column allow, and close the one that is used up.",
    "在该格填入产量与销量所允许的最大运量，并划去已满足的行或列。",
)
DUMMY_WAITS = Message("The dummy's cells come last.", "虚拟的格留到最后再填。")
ROUND = Message("round", "次序")
CHEAPEST = Message("The lowest cost left is $@cost$.", "剩余的最小运价为 $@cost$。")
PENALTY = Message(
    "The largest penalty is $@penalty$, at @line, whose lowest cost is $@cost$.",
    "最大罚数 $@penalty$ 在 @line，其中最小运价为 $@cost$。",
)
SEND = Message(
    r"Put $@cell = \min\{@supply, @demand\} = @amount$, and close @line.",
    r"令 $@cell = \min\{@supply, @demand\} = @amount$，划去 @line。",
)
BOTH_USED = Message(
    "Both lines are used up, but only one closes; the other will get a basic 0.",
    "此时行与列同时满足，但只划去其一，另一个以后填入取值为 0 的基变量。",
)
PLAN_TABLE = Message(
    "In the table a cell's cost is at its top right, and the margins count down what is left.",
    "结果如下表，每格右上角是单位运价，表的边上依次记下剩余的产量和销量。",
)
GIVEN_BASIS = Message(
    "The supplies and demands fix the amounts in the given basic cells.",
    "由产量和销量可以确定给定的各基变量的值。",
)
PLAN_COSTS = Message("This plan costs $@value$.", "此方案的总运费为 $@value$。")

IMPROVING = Message("Improving the plan", "方案的改进")
POTENTIALS = Message(
    "Put $w_1 = 0$, and find the other potentials from $w_i + v_j = c_{ij}$ on the basic cells. "
    "Every other cell has its reduced cost $z_{ij} - c_{ij} = w_i + v_j - c_{ij}$ at the bottom "
    "left: the saving on each unit sent that way.",
    "令 $w_1 = 0$，由基变量所在格的 $w_i + v_j = c_{ij}$ 求出其余对偶变量。"
    "再计算非基变量的判别数 $z_{ij} - c_{ij} = w_i + v_j - c_{ij}$，记在各格的左下角，"
    "它是该格每增加一个单位运量所节省的运费。",
)
LARGEST_ENTERS = Message(
    "The largest reduced cost is $@reduced$, so $@cell$ enters.",
    "最大判别数为 $@reduced$，取 $@cell$ 为进基变量。",
)
ASKED_ENTERS = Message(
    "As asked, $@cell$ enters; its reduced cost $@reduced$ is positive.",
    "按题目要求取 $@cell$ 为进基变量，其判别数 $@reduced$ 为正。",
)
FIRST_ENTERS = Message(
    "A basis has come round again, so the first cell with a positive reduced cost enters: "
    "$@cell$, with $@reduced$.",
    "由于基已重复出现，取第一个判别数为正的 $@cell$ 为进基变量，其判别数为 $@reduced$。",
)
LOOP = Message(
    r"Its closed loop is $@cells$. Add and subtract $\theta$ by turns round it:",
    r"它与基变量构成闭回路 $@cells$。沿闭回路交替加、减 $\theta$：",
)
LOOP_FIGURE = Message("The closed loop $@cells$", "闭回路 $@cells$")
THETA = Message(
    r"The most that these allow is $\theta = @theta$, and $@cell$ leaves.",
    r"调整量最大可取 $\theta = @theta$，$@cell$ 离基。",
)
STAY_BASIC = Message("Kept in the basis at 0: $@cells$.", "$@cells$ 取值为 0，但仍是基变量。")
NO_MOVE = Message("Only the basis changes, not the amounts.", "这一步只改变基，运量不变。")
NEW_COST = Message("The cost falls to $@value$.", "总运费降为 $@value$。")
SKIPPED = Message(
    "The next @count exchanges go the same way, and lead to this table.",
    "照此再作 @count 次调整，得到下表。",
)
NONE_POSITIVE = Message(
    "No reduced cost is positive, so no plan costs less.", "所有判别数均非正，总运费已不能再降低。"
)
ONLY_PLAN = {
    True: Message("It is the only optimal plan.", "最优方案是唯一的。"),
    False: Message(
        "Other plans are as good: goods can move round a loop whose reduced costs are all 0.",
        "沿判别数全为 0 的闭回路还可以调整运量，因此最优方案不唯一。",
    ),
}
STILL_FORBIDDEN = Message(
    "Yet it uses $@cells$, at the cost $M$. Any plan that did not would be cheaper, so there is none.",
    "但它用到了费用为 $M$ 的 $@cells$。不用禁止的格的方案必然更省，可见这样的方案不存在。",
)

PLAN_IS = {
    "done": Message("Answer: the first plan is", "答：初始基本可行解为"),
    "optimal": Message("Answer: an optimal plan is", "答：最优解为"),
}
AMOUNTS = Message("$@amounts$, with every other $x_{ij} = 0$.", " $@amounts$，其余 $x_{ij} = 0$。")
AS_LISTED = Message("as listed below.", "下表所列的方案。")
TOTAL = {
    "min": Message("The total cost is $@value$.", "总费用 $@value$。"),
    "max": Message("The total profit is $@value$.", "总收益 $@value$。"),
}
UNMET = Message("@line goes short by $@amount$.", "@line 的缺量为 $@amount$。")
UNUSED = Message("@line keeps $@amount$.", "@line 剩余 $@amount$。")
USES_FORBIDDEN = Message(
    "This plan uses a forbidden cell, so it is only a start for the method of potentials.",
    "此方案用到了禁止使用的格，只能作为表上作业法的出发点。",
)
NO_PLAN = Message(
    "Answer: the problem is infeasible; every plan uses a forbidden cell.",
    "答：问题无可行解，任何方案都要用到禁止使用的格。",
)
FROM = Message("from", "产地")
TO = Message("to", "销地")
AMOUNT = Message("amount", "运量")

CAN_BE_BASIS = Message(
    "A transport problem has @rows sources and @columns destinations. Can $@cells$ be its basic variables?",
    "设运输问题有 @rows 个产地、@columns 个销地，$@cells$ 能否作为一组基变量？",
)
BASIS_NEEDS = Message(
    "A basis is $m + n - 1 = @needed$ cells that hold no closed loop. Here there are @count.",
    "一组基变量由不含闭回路的 $m + n - 1 = @needed$ 个变量组成。这里有 @count 个变量。",
)
HOLDS_LOOP = Message("They hold the closed loop $@cells$.", "其中含闭回路 $@cells$。")
NO_LOOP = Message(
    "A cell that is alone in its row or column is no corner of a loop. Striking out such cells "
    "again and again leaves none, so there is no loop.",
    "独占一行或一列的格不可能是闭回路的顶点。反复划去这样的格，最后全部划去，故不含闭回路。",
)
VERDICT = {
    None: Message("Answer: yes, they are a basis.", "答：可以作为一组基变量。"),
    "too-few": Message("Answer: no, there are too few.", "答：变量个数不足，不能作为一组基变量。"),
    "too-many": Message(
        "Answer: no, there are too many.", "答：变量个数过多，不能作为一组基变量。"
    ),
    "loop": Message("Answer: no, they hold a closed loop.", "答：含闭回路，不能作为一组基变量。"),
}
