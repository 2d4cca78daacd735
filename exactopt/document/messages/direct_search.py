"""What the searches without derivatives say."""

from exactopt.document.message import Message

HOOKE_JEEVES = Message("Pattern search (Hooke and Jeeves)", "模式搜索法")
ROSENBROCK = Message("Rosenbrock's method", "Rosenbrock 方法")
NELDER_MEAD = Message("Simplex search (Nelder and Mead)", "单纯形搜索法")
POWELL = Message("Powell's method", "Powell 方法")
MODIFIED_POWELL = Message("The modified Powell method", "改进的 Powell 方法")

FIRST_STEP = Message("The first step length is $@step$.", "初始步长 $@step$。")
FACTORS = Message("The factors are $@factors$.", "取因子 $@factors$。")
FIRST_SIMPLEX = Message(
    "The first simplex has the vertices $@points$.", "初始单纯形的顶点为 $@points$。"
)
FIRST_DIRECTIONS = Message(
    "The first directions are $@directions$.", "初始搜索方向为 $@directions$。"
)

ALONG_AXES = Message("The first directions are the axes.", "初始搜索方向取各坐标方向。")

TRIED = Message("$@trials$, so $@point$.", "$@trials$，故令 $@point$。")

PATTERN_RULE = Message(
    r"An exploration tries a step of $\delta$ each way along each axis $e_j$, and takes it only if $f$ falls. The first base is $@base$.",
    r"探测移动依次沿各坐标方向 $e_j$ 的正、反向试探步长 $\delta$，函数值下降时才移动。第一个基点为 $@base$。",
)
EXPLORE = Message(
    "Explore with $@step$ from $@point$, where $@value$.",
    "取 $@step$，从 $@point$ 出发进行探测移动，这时 $@value$。",
)
NEW_BASE = Message(
    "As $@comparison$, the new base is $@base$.", "由于 $@comparison$，取新的基点 $@base$。"
)
PATTERN_MOVE = Message("The pattern move leads to $@point$.", "进行模式移动，令 $@point$。")
BASE = Message("base", "基点")
NO_GAIN = Message(
    "As $@comparison$, the exploration has failed.", "由于 $@comparison$，本轮探测失败。"
)
SHORT_ENOUGH = Message(
    r"It failed with $\delta \le \varepsilon$, so the run ends.",
    r"探测失败时已有 $\delta \le \varepsilon$，停止迭代。",
)
SHORTEN = Message(
    r"Go back to the base $@base$, and multiply $\delta$ by $\beta$.",
    r"退回基点 $@base$，并把步长 $\delta$ 乘以 $\beta$。",
)

ROSENBROCK_RULE = Message(
    r"A round tries one step along each direction; $\delta_{j,r}$ is that along $d^{(j)}$ in round $r$. A step that lowers $f$ is taken and multiplied by $\alpha$, and any other is multiplied by $\beta$. Once the point has moved, a round with no success ends the iteration.",
    r"每轮探测沿各方向试探一步，$\delta_{j,r}$ 表示第 $r$ 轮沿 $d^{(j)}$ 的步长。函数值下降则移动，并把步长乘以 $\alpha$；否则不动，把步长乘以 $\beta$。点移动以后，若某一轮探测全部失败，则本次迭代结束。",
)
SET_OUT = Message(
    "Start from $@point$, where $@value$, along", "从 $@point$ 出发，这时 $@value$，探测方向为"
)
ROUND = Message("Round @number", "第 @number 轮探测")
ROUNDS_OMITTED = Message(
    "Rounds @first to @last go the same way, and are left out here.",
    "第 @first 轮至第 @last 轮探测的做法相同，此处从略。",
)
STAGE_END = Message(
    "The rounds end at $@point$, with $@value$.", "探测结束，得 $@point$，$@value$。"
)
ROTATE = Message(
    r"The moves along the directions add up to $@moves$. Let $p^{(j)}$ be the sum of $\lambda_i d^{(i)}$ over $i \ge j$, or $d^{(j)}$ if $\lambda_j = 0$:",
    r"沿各方向移动步长的代数和为 $@moves$。令 $p^{(j)}$ 为 $i \ge j$ 的各项 $\lambda_i d^{(i)}$ 之和（$\lambda_j = 0$ 时取 $d^{(j)}$）：",
)
ORTHOGONALISE = Message("Gram-Schmidt makes them orthogonal:", "用施密特方法正交化：")
NORMALISE = Message(
    "Scaled to length 1, these are the new directions:", "再单位化，得新的探测方向："
)

NUMBERED = Message("Number the vertices", "记各顶点为")
VALUES = Message("The values are $@values$.", "各顶点处的函数值为 $@values$。")
RANKED = Message(
    "The worst vertex is $@worst$, the second worst $@second$ and the best $@best$. The centroid of all but the worst is $@centroid$. Reflect the worst through it:",
    "最高点 $@worst$，次高点 $@second$，最低点 $@best$。除最高点外各顶点的形心为 $@centroid$。求最高点经过形心的反射点：",
)
EXPAND = Message("As $@comparison$, try to expand:", "由于 $@comparison$，进行扩展：")
CONTRACT = Message(
    "As $@comparison$, contract on the side of $@point$, the lower of the worst vertex and its reflection:",
    "由于 $@comparison$，在最高点与反射点中取较低的 $@point$ 进行压缩：",
)
REPLACE = Message(
    "As $@comparison$, the point $@point$ replaces the worst vertex.",
    "由于 $@comparison$，用 $@point$ 取代最高点。",
)
SHRINK = Message(
    "As $@comparison$, the simplex shrinks: each vertex moves halfway to the best.",
    "由于 $@comparison$，进行收缩：各顶点向最低点移动一半距离。",
)
NEW_VERTICES = Message("The vertices are now", "新单纯形的顶点为")
SPREAD = Message(
    r"Over these vertices, the root mean square of $f - f(\bar{x})$ is $@spread$.",
    r"各顶点处 $f - f(\bar{x})$ 的均方根 $@spread$。",
)
ACTION = Message("move", "操作")
BEST_AFTER = Message("best vertex after it", "迭代后的最低点")
ACTIONS = {
    "reflect": Message("reflect", "反射"),
    "expand": Message("expand", "扩展"),
    "contract": Message("contract", "压缩"),
    "shrink": Message("shrink", "收缩"),
}
SIMPLICES = Message(
    "The simplices on the contours of the objective.", "目标函数的等值线与各次迭代的单纯形。"
)

POWELL_RULE = Message(
    "An iteration makes an exact search along each direction in turn, and then along the whole move that they made.",
    "每次迭代先依次沿各方向作精确一维搜索，再沿这些搜索的总位移方向搜索一次。",
)
SEARCH = Message(
    "Search from $@point$ along $@direction$:", "从 $@point$ 出发，沿 $@direction$ 搜索："
)
WHOLE_MOVE = Message("The whole move is $@direction$.", "总位移方向为 $@direction$。")
DROP_FIRST = Message(
    "The first direction is dropped, and $@new$ goes last.", "去掉第一个方向，把 $@new$ 添在最后。"
)
DROPS = Message(
    "The searches along the old directions lowered $f$ by $@drops$, and the largest drop is that of search @m. The threshold is",
    "沿原有各方向搜索时 $f$ 的下降量依次为 $@drops$，第 @m 次搜索下降最多。判别值为",
)
EXCHANGE = Message(
    "As $@step$ is above it, $@old$ is dropped and $@new$ goes last.",
    "由于 $@step$ 大于判别值，去掉 $@old$，把 $@new$ 添在最后。",
)
KEEP = Message(
    "As $@step$ is not above it, the directions stay.",
    "由于 $@step$ 不大于判别值，搜索方向保持不变。",
)

REASONS = {
    "tolerance": Message(
        r"This iteration moved the point by no more than $\varepsilon$, so the run ends.",
        r"本次迭代中点移动的距离不超过 $\varepsilon$，停止迭代。",
    ),
    "short-steps": Message(
        "No trial has succeeded, and every step has become negligible, so the run ends.",
        "各次探测均告失败，且步长都已足够小，停止迭代。",
    ),
    "rounds": Message(
        "This iteration has used all the rounds allowed, so the run ends.",
        "本次迭代的探测轮数已达上限，停止迭代。",
    ),
    "no-move": Message(
        "No search has moved the point, so there is no new direction and the method cannot go on.",
        "各次搜索都没有使点移动，得不到新的方向，迭代无法继续。",
    ),
    "digits": Message(
        "No search lowers $f$ within the precision of the work, so the run ends.",
        "在计算精度内各次搜索都不能使 $f$ 下降，停止迭代。",
    ),
}
