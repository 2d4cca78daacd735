"""The user's own prose, in which mathematics is only what stands between dollar signs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from exactopt.model.names import GREEK

# As in Pandoc, so that "from $5 to $10" is text.
_MATHEMATICS = re.compile(r"\\\$|\$\$([^$]+)\$\$|\$(?=\S)([^$]*?[^\s$\\])\$(?![0-9])")
_COMMANDS = frozenset(
    """frac dfrac tfrac sqrt sum prod int lim min max inf sup ln log exp sin cos tan det left right
    le leq leqslant ge geq geqslant ne neq approx equiv sim in notin subset subseteq cup cap
    to rightarrow Rightarrow leftarrow Leftrightarrow infty partial nabla pm mp cdot times div top
    dots ldots cdots vdots forall exists mid lfloor rfloor lceil rceil langle rangle prime ast star
    bar hat tilde vec overline mathbf mathbb mathcal mathit mathrm boldsymbol text operatorname
    quad qquad varepsilon varphi binom circ perp ell emptyset""".split()  # noqa: SIM905
).union(GREEK)
_MATRIX = re.compile(r"\\begin\{([pbv]?matrix|cases)\}((?:(?!\\begin|\\end).)*)\\end\{\1\}", re.S)
_DANGLING = re.compile(r"[_^]\s*(?:[_^}]|$)|([_^])(?:\w|\{[^{}]*\})\1|\\$|\^\^")
_SIGNS = {"≤": "le", "≥": "ge", "≠": "ne", "∞": "infty", "∈": "in", "×": "times", "·": "cdot"}
_IN_TEX = str.maketrans(
    {sign: f"\\{name} " for sign, name in _SIGNS.items()}
    | {letter: f"\\{name} " for name, letter in GREEK.items()}
    | {"−": "-", "\n": " "}
)


class Run(NamedTuple):
    text: str
    is_math: bool = False


class UserProse(NamedTuple):
    """A value for a sentence. Mathematics that could break a page, or leave it, stays text."""

    source: str

    def runs(self) -> Iterator[Run]:
        done = 0
        for found in _MATHEMATICS.finditer(self.source):
            yield Run(self.source[done : found.start()])
            math = (found[1] or found[2] or "").translate(_IN_TEX)
            yield Run(math, True) if _is_harmless(math) else Run(found[0].replace("\\$", "$"))
            done = found.end()
        yield Run(self.source[done:])


def _is_harmless(tex: str) -> bool:
    """Whether it has only well-known commands, in balanced braces."""
    bare = _MATRIX.sub(lambda found: re.sub(r"&|\\\\", " ", found[2]), tex)
    bare = re.sub(r"\\[{}|,;:! %&#_]", "0", bare)
    commands = re.findall(r"\\([A-Za-z]+|.)", bare)
    depth = 0
    for brace in re.findall("[{}]", bare):
        if (depth := depth + (1 if brace == "{" else -1)) < 0:
            return False
    return (
        bool(bare.strip())
        and bare.isascii()
        and depth == 0
        and _COMMANDS.issuperset(commands)
        and commands.count("left") == commands.count("right")
        and not re.search("[%#&]", bare)
        and not _DANGLING.search(bare)
    )
