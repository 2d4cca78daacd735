"""Exam papers and their keys."""

from exactopt.document.message import Message

TITLE = {
    "key": Message("Answer key", "参考解答"),
    "questions": Message("Exercises", "习题"),
    "answers": Message("Answers", "参考答案"),
}
TITLED = Message("@title: @part", "@title：@part")
PART = {"key": Message("answer key", "参考解答"), "answers": Message("answers", "参考答案")}
EXERCISE = Message("Exercise @number@title@points", "第 @number 题@title@points")
NAMED = Message(". @title", "　@title")
POINTS = Message(" (@marks)", "（@marks）")
MARKS = Message("@count marks", "@count 分")
ONE_MARK = Message("1 mark", "1 分")
IN_ALL = Message("In all there are @marks.", "满分 @marks。")
USE = Message("Method: @method.", "解法：@method。")
SOLVED_BY = Message("Solution: @method", "解（@method）")

VARIANT = Message("Variant @number", "试卷 @number")

GIVE_VALUE = Message("Give the optimal value, to two decimal places.", "求最优值，保留两位小数。")
GIVE_STATUS = Message("How does the method end?", "求解的结果是哪一种？")
STATUS = {
    "optimal": Message("There is an optimum.", "有最优解。"),
    "infeasible": Message("The problem is infeasible.", "无可行解。"),
    "unbounded": Message("The problem is unbounded.", "问题无界。"),
}
