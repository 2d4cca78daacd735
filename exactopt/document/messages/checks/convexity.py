"""Checking verdicts on matrices, sets, functions and sequences."""

from exactopt.document.message import Message


def _term(en: str, zh: str) -> tuple[Message, Message]:
    """The verdict and its denial."""
    return Message(en, f"是{zh}"), Message(f"not {en}", f"不是{zh}")


DEFINITENESS = {
    "positive-definite": _term("positive definite", "正定矩阵"),
    "negative-definite": _term("negative definite", "负定矩阵"),
    "positive-semidefinite": _term("positive semidefinite", "半正定矩阵"),
    "negative-semidefinite": _term("negative semidefinite", "半负定矩阵"),
    "indefinite": _term("indefinite", "不定矩阵"),
}
CONVEX_SET = _term("convex", "凸集")
CONVEX = _term("convex", "凸函数")
CONCAVE = _term("concave", "凹函数")
CONVERGENT = Message("convergent", "收敛"), Message("divergent", "发散")
RATE = {
    "superlinear": _term("superlinear", "超线性收敛"),
    "linear": _term("linear", "线性收敛"),
    "sublinear": _term("sublinear", "次线性收敛"),
}

SET_GUIDE = Message("Say: convex, or not convex.", "写明：是凸集，或不是凸集。")
FUNCTION_GUIDE = Message(
    "Say: convex, or not convex; and then: concave, or not concave.",
    "写明是凸函数或不是凸函数；再写明是凹函数或不是凹函数。",
)
SEQUENCE_GUIDE = Message(
    "Say: convergent, or divergent. The rate is superlinear, linear or sublinear.",
    "写明收敛或发散；收敛速度写超线性收敛、线性收敛或次线性收敛。",
)
HESSIAN_IS = Message("The Hessian there is $@matrix$.", "该点的 Hesse 矩阵为 $@matrix$。")
