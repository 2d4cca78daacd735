"""docs/methods.md, from the registry. `python -m tests.docs.methods_page` writes it."""

from itertools import groupby
from pathlib import Path

from exactopt.methods.registry import MODULES, method_named
from exactopt.model.options import Options, declarations

DOCS = Path(__file__).parents[2] / "docs"
OPENING = """\
<!-- Written from the registry by `python -m tests.docs.methods_page`. -->

# Methods

Each heading leads to the rules, tie-breaks and result fields of its methods. The options are those
beyond [the common ones](input.md#options). `exactopt methods NAME` explains them, and
`exactopt solve --example NAME` works an exercise by that method.
"""
# A page covers the registry from its own first method to the next page's.
PAGES = {
    "standard-form": "linear",
    "dual": "duality",
    "sensitivity": "sensitivity",
    "parametric": "parametric",
    "bounded": "bounded",
    "convexity": "convexity",
    "stationary": "kkt",
    "exterior-penalty": "penalty",
    "lagrange": "quadratic",
    "golden-section": "searches",
    "directions": "descent",
    "feasible-direction": "feasible-directions",
    "northwest": "transport",
    "branch-and-bound": "integer",
    "dynamic": "dynamic",
}


def pages_of_methods():
    page = None
    for name in MODULES:
        yield (page := PAGES.get(name, page)), name


def methods_page():
    lines = [OPENING]
    for page, pairs in groupby(pages_of_methods(), key=lambda pair: pair[0]):
        title = (DOCS / f"{page}.md").read_text(encoding="utf-8").partition("\n")[0]
        lines += [f"## [{title.removeprefix('# ')}]({page}.md)\n"]
        lines += ["| method | what it does | options |", "| --- | --- | --- |"]
        for _, name in pairs:
            method = method_named(name)
            own = (key for key in declarations(method.options) if key not in declarations(Options))
            lines.append(f"| `{name}` | {method.summary} | {', '.join(f'`{k}`' for k in own)} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    (DOCS / "methods.md").write_text(methods_page(), encoding="utf-8")
