"""LaTeX, rewritten as what it prints. An unknown command is left for the grammar to refuse."""

from __future__ import annotations

import re
from collections.abc import Iterator

from exactopt.model.expression import FUNCTIONS
from exactopt.model.names import GREEK
from exactopt.read.passage import Passage

_WORDS = {
    "le leq leqslant leqq": "<=",
    "ge geq geqslant geqq": ">=",
    "lt": "<",
    "gt": ">",
    "cdot times ast": "*",
    "div": "/",
    "in": "∈",
    "dots ldots cdots dotsc": "...",
    "to rightarrow": "->",
    "approx": "≈",
    "infty": " oo ",
    "quad qquad nonumber notag displaystyle textstyle limits hline noindent": " ",
    "left right big Big bigl bigr Bigl Bigr allowbreak": "",
}
_COMMANDS = {
    **{command: text for commands, text in _WORDS.items() for command in commands.split()},
    **{word: f" {word} " for word in ("min", "max", *FUNCTIONS, *GREEK)},
    "varepsilon": " epsilon ",
    "varphi": " phi ",
    "\\": ";",
    # Kept apart from the braces that group, until those are gone.
    "{": "⦃",
    "}": "⦄",
    **dict.fromkeys(",;:> []()", " "),
    "!": "",
}
_WRAPPERS = "text|textrm|textbf|textit|mathrm|mbox|mathbf|mathit|mathbb|boldsymbol|operatorname"

_ARGUMENT = r"\{(?:[^{}\n]|\{[^{}\n]*\})*\}"
_ENVIRONMENT = re.compile(
    rf"\\begin\{{(?:array|tabular|alignat\*?|alignedat)\}}(?:\[\w\])?\s*{_ARGUMENT}"
    r"|\\(?:begin|end)\{[A-Za-z]+\*?\}|\\\\\[[^]\n]{0,12}\]"
)
_SILENT = re.compile(
    rf"\\(?:tag\*?|label|phantom|hspace){_ARGUMENT}|\\left\s*(?:\\\{{|\.)|\\right\s*\.|\$|&|~"
    rf"|\\multicolumn\{{\d+\}}{_ARGUMENT}(?=\{{)"
    rf"|(?<=\\m(?:in|ax))(?:\\limits)?_(?:{_ARGUMENT}|\w)"
)
_DEFINED_AS = re.compile(rf"\\(?:stackrel|overset){_ARGUMENT}\{{=\}}|\\triangleq")
_SHORT_FRACTION = re.compile(r"\\[dt]?frac *([0-9]) *([0-9])")
_MIXED_NUMBER = re.compile(r"(?<![\w.^}])([0-9]+) *\\[dt]?frac\{([0-9]+)\}\{([0-9]+)\}")
_BRACE = re.compile(rf"\\[\\{{}}]|(?:\\([dt]?frac|{_WRAPPERS}) *|(_))?\{{|\}}")
_COMMAND = re.compile(r"\\([A-Za-z]+|[^A-Za-z\n])")
_SUBSCRIPT = re.compile(r"(?<=[A-Za-z]) ?_ *([0-9]+|[A-Za-z]{1,3}(?![A-Za-z]))")
_SET_BRACE = re.compile("[⦃⦄]")


def plain_latex(passage: Passage) -> Passage:
    """`\\\\` and the ends of an environment become `;`, and `x_{1}` becomes `x1`."""
    if re.search(r"[\\${&~]", passage.text):
        if mixed := _MIXED_NUMBER.search(passage.text):
            whole, part = mixed[1], f"{mixed[2]}/{mixed[3]}"
            cause = f"this may mean {whole} + {part} or {whole} * {part}"
            raise passage.error(cause, "Write the one that you mean.", mixed.start())
        passage = passage.sub(_ENVIRONMENT, ";").sub(_SILENT, " ").sub(_DEFINED_AS, "=")
        passage = passage.sub(_SHORT_FRACTION, lambda found: f"({found[1]}/{found[2]})")
        passage = passage.edit(_braces(passage.text))
        passage = passage.sub(_COMMAND, lambda found: _COMMANDS.get(found[1], found[0]))
        passage = passage.sub(_SET_BRACE, lambda found: "{" if found[0] == "⦃" else "}")
    return passage.sub(_SUBSCRIPT, lambda found: found[1])


def _braces(text: str) -> Iterator[tuple[int, int, str]]:
    """What stands in the place of each brace, and of the command that opens it."""
    closers: list[str] = []
    denominator_at = None
    for found in _BRACE.finditer(text):
        command, is_subscript = found[1], found[2]
        if found[0] == "}":
            new = closers.pop() if closers else "}"
            denominator_at = found.end() if new == ")/" else None
        elif not found[0].endswith("{") or found[0] == "\\{":
            continue
        else:
            if denominator_at is not None and not text[denominator_at : found.start()].strip():
                new, closer = "(", "))"
            elif command and command.endswith("frac"):
                new, closer = "((", ")/"
            elif command or is_subscript:
                new, closer = is_subscript or "", ""
            elif re.search(
                r"(\^|\\[A-Za-z]+) *$", text[max(0, found.start() - 16) : found.start()]
            ):
                new, closer = "(", ")"
            else:
                new, closer = "{", "}"
            denominator_at = None
            closers.append(closer)
        yield *found.span(), new
