"""Reports and templates for the iterative methods."""

from exactopt.document.message import Message

WRONG_START = Message(
    "The exercise starts from $@name = @expected$, not from $@found$.",
    "题目给定的初始值是 $@name = @expected$，而不是 $@found$。",
)
WRONG_INTERVAL = Message(
    "The interval to keep is $@expected$, not $@found$: it is cut at the trial point that is worse.",
    "应保留的区间是 $@expected$，而不是 $@found$：应在较差的试探点处截去。",
)
REPEAT_ITERATION = Message("Copy these lines for each iteration.", "每迭代一次复制一遍下面几行。")
REPEAT_SEARCH = Message(
    "Copy these lines for each line search.", "每做一次一维搜索复制一遍下面几行。"
)
REPEAT_BASE = Message(
    "Copy these lines for each new base point.", "每得到一个新的基点复制一遍下面几行。"
)
SIMPLEX_KEYS = Message(
    "xc is the centroid; xr, xe and xk are the reflected, expanded and contracted points; S has a vertex in each row.",
    "xc 是形心；xr、xe、xk 分别是反射点、扩展点和压缩点；S 的每一行是一个顶点。",
)
TRIALS = Message(
    "The value at any trial point may be added, with the point in brackets after f.",
    "可以另写任一试探点的函数值，把该点写在 f 后的括号里。",
)

CONJUGATE = Message("conjugate", "共轭"), Message("not conjugate", "不共轭")
FEASIBLE = Message("feasible", "可行方向"), Message("not feasible", "不是可行方向")
DESCENT = (
    Message("a descent direction", "下降方向"),
    Message("not a descent direction", "不是下降方向"),
)
VALID = Message("valid", "合理"), Message("not valid", "不合理")
SINGULAR = Message("singular", "奇异"), Message("not singular", "非奇异")
NO_FEASIBLE_DESCENT = Message(
    "$@found$ is no feasible descent direction at this point; $@expected$ is one.",
    "$@found$ 不是该点的下降可行方向；$@expected$ 是一个。",
)
NONE_DESCENDS = Message(
    "$@found$ is no feasible descent direction. This point has none, and $d = @expected$ says so.",
    "$@found$ 不是下降可行方向。该点没有下降可行方向，应写 $d = @expected$。",
)
