"""The captions of figures, and the words in them."""

from exactopt.document.message import Message

REGION_FIGURE = Message(
    "The feasible region, with level lines of the objective", "可行域及目标函数的等值线"
)
VALUE_FIGURE = Message("The optimal value against the parameter", "最优值随参数的变化")
MAP_FIGURE = Message("The regions of the two parameters", "两个参数的分区")
STATUS = {
    "infeasible": Message("infeasible", "无可行解"),
    "unbounded": Message("unbounded", "无界"),
}
