"""All that a program can rely on, a line each. `python -m tests.api.surface` prints it."""

import inspect
from collections import defaultdict
from pathlib import Path

import click

import exactopt
from exactopt.cli.main import main
from exactopt.examples import example_names
from exactopt.methods.registry import MODULES, method_named
from exactopt.model.options import Options, declarations

STORED = Path(__file__).parents[1] / "stored" / "1"
SHEET, CLASS = STORED / "sheet.txt", STORED / "class"


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    bare = [p.replace(annotation=p.empty) for p in parameters if p.name != "self"]
    return str(inspect.Signature(bare))


def members(kind):
    own = [base for base in kind.__mro__ if base.__module__.startswith("exactopt")]
    names = {name for base in own for name in (*vars(base), *inspect.get_annotations(base))}
    for name in sorted(name for name in names if not name.startswith("_")):
        member = getattr(kind, name, None)
        yield f"{kind.__name__}.{name}{signature(member) if callable(member) else ''}"


def python_names():
    for name in exactopt.__all__:
        value = getattr(exactopt, name)
        yield name + (signature(value) if inspect.isfunction(value) else "")
        yield from members(value) if inspect.isclass(value) else ()
    for name in exactopt.matlab.__all__:
        yield f"matlab.{name}{signature(getattr(exactopt.matlab, name))}"


def attributes():
    """Those that are set on an object, and so are not seen on its class."""
    marks = exactopt.mark(SHEET, CLASS)
    comparison = exactopt.compare("min x1^2 + x2^2\nstart: (1, 1)", ["newton", "dfp"])
    for value in (exactopt.InputError(""), exactopt.key(SHEET), marks, comparison):
        names = sorted(name for name in vars(value) if not name.startswith("_"))
        yield f"attributes of {type(value).__name__}: {' '.join(names)}"
    yield f"attributes of a row of marks: {' '.join(sorted(vars(marks.rows[0])))}"


def flags():
    context = click.Context(main)
    for name in main.list_commands(context):
        parameters = main.get_command(context, name).params
        yield f"exactopt {name}: {' '.join(flag for p in parameters for flag in p.opts)}"


def options():
    common = declarations(Options)
    yield f"options: {' '.join(common)}"
    for name in MODULES:
        own = (key for key in declarations(method_named(name).options) if key not in common)
        yield " ".join([f"options of {name}:", *own])


def json_fields():
    """Those that the shipped examples show."""
    found = defaultdict(set)
    for name in example_names():
        result = exactopt.solve(exactopt.example(name)).to_dict()
        found[f"fields of {result['method']}"] |= result.keys()
        for step in result["steps"]:
            found[f"fields of the step {step['kind']}"] |= step.keys()
    report = exactopt.check(SHEET, CLASS / "slip.txt").to_dict()
    marks = exactopt.mark(SHEET, CLASS).to_dict()
    found["fields of marks"] |= marks.keys()
    found["fields of a student's marks"] |= marks["students"][0].keys()
    found["fields of a report"] |= report.keys()
    found["fields of a mistake"] |= report["mistakes"][0].keys()
    found["fields of a key"] |= exactopt.key(SHEET).to_dict().keys()
    found["fields of linprog"] |= exactopt.linprog([1]).keys()
    return [f"{what}: {' '.join(sorted(names))}" for what, names in sorted(found.items())]


def surface():
    return [*python_names(), *attributes(), *flags(), *options(), *json_fields()]


if __name__ == "__main__":
    print(*surface(), sep="\n")
