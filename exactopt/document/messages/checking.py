"""Reports on a working, and the marks of a class."""

from exactopt.document.message import Message

REPORT = Message("Check of the working", "解答检查报告")
TABLE = Message("Table @step", "表 @step")
LINE = Message("Line @line", "第 @line 行")
VERDICT = {
    "correct": Message("Correct: there is no mistake.", "正确：没有发现错误。"),
    "incomplete": Message(
        "Incomplete: right so far, but not finished.", "未完成：已写的部分没有错误，但还没有做完。"
    ),
}
ONE_MISTAKE = Message("Incorrect: there is one mistake.", "有误：共 1 处错误。")
MISTAKES = Message("Incorrect: there are @count mistakes.", "有误：共 @count 处错误。")
NOT_RIGHT = Message("Incorrect.", "有误。")
ANSWER_IS = {
    True: Message("The final answer is right.", "最终答案正确。"),
    False: Message("The final answer is not right.", "最终答案不正确。"),
}
FOLLOWED = Message(
    "What follows rightly from a slip is not counted again.", "由错误正确推出的结果不再重复计错。"
)
CORRECT_WHERE_CHECKED = Message("Correct, in all that was checked.", "已检查的部分全部正确。")
UNJUDGED = Message("Not checked", "未检查的行")
WHY_UNJUDGED = Message(
    "These lines, or parts of them, are not in the notation that is checked for this method.",
    "以下各行（或其中一部分）不属于本方法可检查的写法，未作检查。",
)
ONE_UNJUDGED = Message("One line was not checked: @lines.", "第 @lines 行未作检查。")
SOME_UNJUDGED = Message(
    "@count lines were not checked: @lines.", "共 @count 行未作检查：第 @lines 行。"
)
QUOTED = Message("Line @line: @text", "第 @line 行：@text")
SCORE = Message("Score: @score out of @total.", "得分：@score（满分 @total）。")

AT_LINE = Message("Line @line:", "第 @line 行：")
ROW = Message("the row of $@name$", "$@name$ 所在行")
OBJECTIVE_ROW = Message("the objective row", "判别数行")
COLUMN = Message("under $@name$", "的 $@name$ 列")
RHS_COLUMN = Message("on the right-hand side", "的右端")
WRONG_CELL = Message(
    "In @row, @column, $@found$ should be $@expected$.",
    "@row@column写成了 $@found$，应为 $@expected$。",
)
WRONG_FIGURE = Message(
    "$@name$ should be $@expected$, not $@found$.", "$@name$ 应为 $@expected$，而不是 $@found$。"
)
WRONG_WORD = Message(
    "It should say “@expected”, not “@found”.", "应为“@expected”，而不是“@found”。"
)
WRONG_COST = Message(
    "The cost of $@name$ is $@expected$, not $@found$.",
    "$@name$ 的价值系数是 $@expected$，不是 $@found$。",
)
WRONG_LABEL = Message(
    "The row labelled $@found$ belongs to $@expected$, which has its unit column there.",
    "标为 $@found$ 的行，基变量应是 $@expected$（它的单位列在这一行）。",
)
WRONG_PIVOT = {
    "entering": Message("$@found$ may not enter: @why", "$@found$ 不能进基：@why"),
    "leaving": Message("$@found$ may not leave: @why", "$@found$ 不能离基：@why"),
}
STATUS = {
    "optimal": Message("has this optimum", "已求得最优解"),
    "infeasible": Message("is infeasible", "无可行解"),
    "unbounded": Message("is unbounded", "无界"),
}
SHOWN = STATUS | {"optimal": Message("has an optimum", "有最优解")}
CONCLUSION = Message(
    "The answer says that the problem @found, but the last table shows that it @expected.",
    "答案称问题@found，但最后一张表表明问题@expected。",
)
CONCLUSION_ALONE = Message(
    "The answer says that the problem @found, but it @expected.",
    "答案称问题@found，实际上问题@expected。",
)
CONCLUSION_EARLY = Message(
    "The answer says that the problem @found, but the last table still calls for a pivot.",
    "答案称问题@found，但最后一张表还需要继续迭代。",
)
WORKING_SHOWS = Message(
    "The answer says that the problem @found, but the working shows that it @expected.",
    "答案称问题@found，但解答过程表明问题@expected。",
)
UNFINISHED = Message(
    "The answer is not right, and the working stops before the method ends.",
    "答案不正确，且解答过程尚未做完。",
)
NOT_REACHED = Message(
    "The point in the answer is not the one that the method reaches.",
    "答案中的点不是本方法得到的点。",
)
WRONG_POINT = {
    "fractional": Message(
        "The point in the answer is not whole where it must be.", "答案中的点不满足整数要求。"
    ),
    "infeasible": Message("The point in the answer is not feasible.", "答案中的点不是可行解。"),
    "not-optimal": Message(
        "The point in the answer is feasible, but not optimal.", "答案中的点可行，但不是最优解。"
    ),
}
WRONG_VALUE = Message(
    "The value in the answer, $@found$, should be $@expected$.",
    "答案中的目标函数值 $@found$ 应为 $@expected$。",
)

DIVIDE = Message("Divide the pivot row by the pivot: $@sum$.", "主元所在行除以主元：$@sum$。")
SUBTRACT = Message(
    "Take $@factor$ times the new row of $@entering$ from this row: $@sum$.",
    "本行减去 $@entering$ 新行的 $@factor$ 倍：$@sum$。",
)
UNCHANGED = Message(
    "This row has 0 under $@entering$, so the pivot leaves it as it was.",
    "本行在 $@entering$ 列的元素为 0，主元消去后不变。",
)
PRICE = Message(
    "Price the column with the costs of the basic variables: $@sum$.",
    "用基变量的价值系数计算：$@sum$。",
)
FROM_EXERCISE = Message("It comes from the exercise's own figures.", "此数由题目的数据得出。")
LIKELY = Message("Likely cause: @cause.", "可能的原因：@cause。")
CAUSE = {
    "sign": Message("a sign was lost", "符号弄错"),
    "not-divided": Message("the pivot row was not divided by the pivot", "主元所在行没有除以主元"),
    "added": Message(
        "the multiple of the pivot row was added, not subtracted", "主元行的倍数应减去，却加上了"
    ),
    "not-updated": Message("the figure was copied from the table before", "照抄了上一张表的数"),
    "m-dropped": Message("$M$ was dropped", "漏掉了 $M$"),
    "largest-ratio": Message(
        "the largest ratio was taken, not the least", "取了最大比值，而不是最小比值"
    ),
    "wrong-way": Message("the objective row was read with the wrong sign", "判别数的符号看反了"),
}

HINT = Message(
    "The first mistake is in table @step, on line @line: look again at @what.",
    "第一处错误在表 @step（第 @line 行）：请再检查@what。",
)
HINT_ANSWER = Message(
    "The first mistake is in the answer, on line @line.", "第一处错误在答案中（第 @line 行）。"
)
HINT_LINE = Message("The first mistake is on line @line.", "第一处错误在第 @line 行。")
HINT_CELL = Message("@row, @column", "@row@column")
HINT_COST = Message("the cost of $@name$", " $@name$ 的价值系数")
HINT_CHOICE = {
    "label": Message("this row's label", "这一行的基变量"),
    "entering": Message("the choice of the entering variable", "进基变量的选取"),
    "leaving": Message("the choice of the leaving variable", "离基变量的选取"),
}

TEMPLATE = Message(
    "Put your figure in the place of each _ mark. Leave out what you do not need.",
    "请在每个 _ 处填写；不需要的行可以删去。",
)
REPEAT_TABLE = Message(
    "Copy the table for each pivot. Name the columns as you like.",
    "每迭代一次复制一张表；列名可以自定。",
)
OTHER_ANSWERS = Message(
    "If there is no optimum, answer: infeasible, or answer: unbounded.",
    "若没有最优解，写 答：无可行解，或 答：无界。",
)

MARKS = Message("Marks", "成绩")
COMMONEST = Message("Commonest mistakes", "常见错误")
NO_MISTAKES = Message("No mistake was found in any working.", "所有解答中都没有发现错误。")
HEADS = {
    "student": Message("student", "学生"),
    "variant": Message("variant", "试卷"),
    "score": Message("score", "得分"),
    "setup": Message("setup", "建表"),
    "pivots": Message("pivots", "选主元"),
    "arithmetic": Message("arithmetic", "计算"),
    "conclusion": Message("conclusion", "结论"),
    "verdict": Message("verdict", "判定"),
    "mistakes": Message("mistakes", "错误数"),
    "note": Message("note", "备注"),
    "students": Message("students", "人数"),
    "mistake": Message("mistake", "错误"),
}
VERDICT_WORD = {
    "correct": Message("correct", "正确"),
    "incorrect": Message("incorrect", "有误"),
    "incomplete": Message("incomplete", "未完成"),
    "unreadable": Message("unreadable", "无法读取"),
    "missing": Message("not attempted", "未作答"),
}
KIND = {
    "setup": Message("setting up", "初始数据错误"),
    "arithmetic": Message("arithmetic", "计算错误"),
    "label": Message("a row's label", "基变量标错"),
    "entering": Message("the entering variable", "进基变量选错"),
    "leaving": Message("the leaving variable", "离基变量选错"),
    "conclusion": Message("the conclusion", "结论错误"),
    "answer": Message("the answer", "答案错误"),
    "choice": Message("a move that the method forbids", "步骤不合规则"),
    "classification": Message("a verdict", "判断错误"),
    "sense": Message("max or min", "极大、极小写反"),
    "objective": Message("the objective", "目标函数错误"),
    "constraint": Message("a constraint", "约束错误"),
    "sign": Message("a variable's sign", "变量的符号错误"),
    "infeasible": Message("feasibility", "不满足约束"),
    "slackness": Message("complementary slackness", "不满足互补松弛条件"),
    "stationarity": Message("stationarity", "不满足梯度条件"),
    "range": Message("a range", "范围错误"),
    "interval": Message("the interval kept", "保留的区间错误"),
    "potential": Message("a potential", "位势错误"),
    "branch": Message("a branch", "分枝错误"),
    "relaxation": Message("a relaxation", "松弛问题的解错误"),
    "cut": Message("a cut", "割平面错误"),
    "decision": Message("a decision", "决策错误"),
}
KIND_AND_CAUSE = Message("@kind: @cause", "@kind：@cause")
UNREADABLE = Message(
    "This working could not be read, so it has no score: @why", "此解答无法读取，未评分：@why"
)
NOT_ATTEMPTED = Message("There is no working for this exercise.", "本题未作答。")
EXERCISE = Message("Exercise @number", "第 @number 题")
