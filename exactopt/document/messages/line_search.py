"""What the searches in one variable say."""

from exactopt.document.message import Message

GOLDEN_SECTION = Message("Golden section search", "0.618 法（黄金分割法）")
FIBONACCI = Message("Fibonacci search", "Fibonacci 法")
SECANT = Message("The secant method", "割线法")
PARABOLIC = Message("The parabolic method", "抛物线法")
CUBIC = Message("Cubic interpolation", "三次插值法")
QUADRATIC_INTERPOLATION = Message("Quadratic interpolation", "二次插值")

FIRST_INTERVAL = Message("The first interval is $@interval$.", "取初始区间 $@interval$。")
FIRST_POINTS = Message("Start from $@points$.", "取初点 $@points$。")
RATIO = Message("The ratio is $@ratio$.", "区间缩短比例取 $@ratio$。")
EVALUATIONS = Message("Use $n = @n$ trial points.", "计算函数值的次数取 $n = @n$。")
SEPARATION = Message("The last two trial points are $@delta$ apart.", "取分辨常数 $@delta$。")

CUTTING = Message(
    "Each iteration compares $f$ at two trial points of $[a_k, b_k]$, and cuts off the part beyond the worse one. The better one serves again, so only one point is new each time.",
    "每次迭代比较 $[a_k, b_k]$ 内两个试探点处的函数值，去掉较差的点外侧的一段；较好的点留作下一次的试探点，因此每次只需计算一个新点。",
)
CHOOSE_N = Message(
    r"With $F_0 = F_1 = 1$, the least $n \ge 3$ for which $@demand$ is $n = @n$, where $@number$.",
    r"记 $F_0 = F_1 = 1$。先求计算函数值的次数：满足 $@demand$ 且 $n \ge 3$ 的最小整数为 $n = @n$，这时 $@number$。",
)
GIVEN_N = Message(
    "With $F_0 = F_1 = 1$, the $n = @n$ trial points call for $@number$.",
    "记 $F_0 = F_1 = 1$。计算函数值的次数 $n = @n$，这时 $@number$。",
)
FIBONACCI_RATIOS = Message(
    "Here $t_1 = @first$, and both indices fall by one in each iteration.",
    "其中 $t_1 = @first$，以后每迭代一次，两个下标各减 1。",
)
LAST_PAIR = Message(
    "Both trial points would now be the midpoint, so they are set $@delta$ apart.",
    "这时两个试探点将重合于区间中点，故取分辨常数 $@delta$ 把它们分开。",
)
CROSSED = Message(
    "The new point falls on the other side of the old one, so the two swap names.",
    "新点落在保留点的另一侧，故交换两点的记号。",
)
CUT = Message("As $@comparison$, put $@ends$.", "由于 $@comparison$，令 $@ends$。")
LENGTH = Message("The length is now $@length$.", "这时区间长度 $@length$。")
ROUNDED_TIE = Message(
    "Two rounded values were equal, which hides the lower one, so that cut may have lost the minimiser.",
    "有两个函数值舍入后相等，无法分辨大小，该次缩短区间有可能丢掉极小点。",
)
HOLDS_MINIMISER = Message(
    "If $f$ is unimodal on the first interval, its minimiser there lies in $@interval$.",
    "若 $f$ 在初始区间上是单峰函数，则它在该区间上的极小点位于 $@interval$ 内。",
)
LAST_INTERVAL = Message(
    "Answer: the last interval is $@interval$. Its midpoint is $@point$, with $@value$.",
    "答：最终区间为 $@interval$，取其中点为近似解 $@point$，目标函数值 $@value$。",
)

CHORD = Message(
    "The next point is where the chord of $f'$ through the last two points meets zero:",
    "用过最近两点的割线逼近 $f'$，取割线的零点为后继点：",
)
FLAT_ENOUGH = Message(
    r"At the last point $|f'| \le \varepsilon$, so the run ends.",
    r"在最后得到的点处 $|f'| \le \varepsilon$，停止迭代。",
)
NEXT_POINT = Message("The formula gives $@point$.", "代入迭代公式，得 $@point$。")

VERTEX = Message(
    "With $x_1 < x_2 < x_3$ and $f_i = f(x_i)$, the parabola through the three points has its vertex at",
    "设 $x_1 < x_2 < x_3$，记 $f_i = f(x_i)$，过这三点的抛物线的极小点为",
)
NEW_MIDDLE = Message(
    r"As $f(\bar{x}) < f_2$, the middle point is now $\bar{x}$. With its two neighbours it makes $@points$.",
    r"由于 $f(\bar{x}) < f_2$，取 $\bar{x}$ 为中间点，连同它左右相邻的两点，得 $@points$。",
)
SAME_MIDDLE = Message(
    r"As $f(\bar{x}) \ge f_2$, the middle point stays. With its two neighbours it makes $@points$.",
    r"由于 $f(\bar{x}) \ge f_2$，中间点不变，连同它左右相邻的两点，得 $@points$。",
)

CLOSE_VERTEX = Message(
    r"The vertex is within $\varepsilon$ of the old middle point, so the run ends.",
    r"抛物线的极小点与原中间点的距离不超过 $\varepsilon$，停止迭代。",
)

CUBIC_FIT = Message(
    r"The cubic that agrees with $f$ and $f'$ at both ends of $[a, b]$ has its minimiser at $\bar{x}$, where $w > 0$ and",
    r"在 $[a, b]$ 的两端与 $f$ 有相同函数值和导数的三次多项式，其极小点 $\bar{x}$ 由下列公式确定（取 $w > 0$）：",
)
FALLING = Message(
    r"$f$ is falling at $\bar{x}$, so $\bar{x}$ replaces $a$.",
    r"由于 $f'(\bar{x}) < 0$，用 $\bar{x}$ 取代 $a$。",
)
RISING = Message(
    r"$f$ is rising at $\bar{x}$, so $\bar{x}$ replaces $b$.",
    r"由于 $f'(\bar{x}) > 0$，用 $\bar{x}$ 取代 $b$。",
)

FIT_ASKED = Message(
    "Estimate the optimum by the parabola that agrees with the objective at $@first$ and $@second$, and with its derivative at the first.",
    "作二次函数，使它在 $@first$ 和 $@second$ 处与目标函数取值相同，且在前一点处导数也相同，由此估计最优解。",
)
FIT = Message(
    "The parabola $@parabola$ must meet three conditions:", "设 $@parabola$，它应满足三个条件："
)
COEFFICIENTS = Message("They give $@coefficients$.", "解得 $@coefficients$。")
OPENS_UP = Message(
    "As $c > 0$, the parabola is least at its vertex, $@vertex$.",
    "由于 $c > 0$，该二次函数的极小点为 $@vertex$。",
)
ESTIMATE = Message(
    "Answer: the estimate is $@point$, with $@value$.", "答：近似解 $@point$，目标函数值 $@value$。"
)
NO_VERTEX = Message(
    r"Answer: undecided. As $c \le 0$, the parabola has no single lowest point to give an estimate.",
    r"答：无法判定。由于 $c \le 0$，插值函数没有唯一的极小点，得不到近似解。",
)

REASONS = {
    "stationary": Message(
        "The derivative is zero to the precision of the work, so the run ends.",
        "在计算精度内导数为零，停止迭代。",
    ),
    "crowded": Message(
        "The next trial point cannot be placed apart from the others within the interval, so the run ends.",
        "区间内已无法取到与已有各点不同的新试探点，停止迭代。",
    ),
    "zero-divisor": Message(
        "The formula would now divide by zero, so the method cannot go on.",
        "这时迭代公式的分母为零，迭代无法继续。",
    ),
    "repeated": Message(
        "The vertex is the middle point itself, so a further fit would change nothing.",
        "抛物线的极小点就是中间点，继续迭代不会得到新点，停止迭代。",
    ),
}
