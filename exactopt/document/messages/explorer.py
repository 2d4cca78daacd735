"""The controls of the notebook's explorer."""

from exactopt.document.message import Message

SLIDERS = Message("Move a figure", "调整参数")
PIVOTS = Message("Pivot by hand", "手动换基")
VARY = Message("Vary", "变动")
COST = Message("the cost of $@name$", "$@name$ 的价值系数")
RHS = Message("the right-hand side of row @row", "第 @row 个约束的右端")
UNDO = Message("Undo", "撤销")
RESTART = Message("Start again", "重新开始")
CLICK = Message("Click an entry to pivot on it.", "点击表中的元素，以它为主元换基。")
NOW_AT = Message(
    "The basic solution is $@point$, with $@value$.", "当前基本解为 $@point$，目标函数值 $@value$。"
)
AT_BREAKPOINT = Message("This is a breakpoint.", "这是一个分界点。")
OUTSIDE = Message("At $@values$ the assumptions do not hold.", "$@values$ 不在给定的范围内。")
