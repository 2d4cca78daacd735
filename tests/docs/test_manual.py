"""The manual's shell examples run, its links lead somewhere, and its figures are the code's.

Its Python examples are doctests. A block `text NAME` is a file for the page's later commands, and a
block `text output` holds lines that the commands before it print.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from exactopt.model import limits
from tests.docs.methods_page import DOCS, methods_page, pages_of_methods
from tests.support.tools import required

PAGES = pytest.mark.parametrize(
    "page", sorted([*DOCS.glob("*.md"), *DOCS.parent.glob("README*.md")]), ids=lambda p: p.name
)
BLOCK = re.compile(r"^```(.*)\n((?:.*\n)*?)```$", re.M)
SETS_UP = re.compile(r"bin/(test|benchmark)")


def text_of(page):
    return page.read_text(encoding="utf-8")


def printed_by(command, folder):
    """A command must succeed, unless its comment names another exit status."""
    if ".pdf" in command:
        required("xelatex")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    done = subprocess.run(
        command.removeprefix("bin/"),
        shell=True,
        cwd=folder,
        env=os.environ | {"PATH": path},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )
    status = re.search(r"#.*(?:exits|退出码为) (\d)", command)
    assert done.returncode == (int(status[1]) if status else 0), done.stdout
    return [line.strip() for line in done.stdout.splitlines()]


@PAGES
def test_the_examples_run(page, tmp_path):
    text, printed = text_of(page), []
    for block in BLOCK.finditer(text):
        match block[1].split():
            case ["sh"]:
                commands = [line for line in block[2].splitlines() if not SETS_UP.match(line)]
                printed = [line for command in commands for line in printed_by(command, tmp_path)]
            case ["text", "output"]:
                assert {line.strip() for line in block[2].splitlines()} - {"", *printed} == set()
            case ["text", "diagram"] | ["python"]:
                assert block[1] != "python" or block[2].startswith(">>> ")
            case ["text", name]:
                assert re.search(rf"^exactopt .*{name}", text[block.end() :], re.M)
                (tmp_path / name).parent.mkdir(exist_ok=True)
                (tmp_path / name).write_text(block[2], encoding="utf-8")
            case _:
                pytest.fail(f"no test runs this block:\n{block[0]}")


@PAGES
def test_the_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", text_of(page)):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(target), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_list_of_methods_is_current():
    assert text_of(DOCS / "methods.md") == methods_page()


def test_each_method_is_described_on_its_page():
    pages = [(name, text_of(DOCS / f"{page}.md")) for page, name in pages_of_methods()]
    assert [name for name, text in pages if not re.search(f"`(method: )?{name}`", text)] == []


def test_each_limit_is_stated():
    stated = re.findall(r"\d[\d,]*\d", text_of(DOCS / "limits.md"))
    values = {name: f"{value:,}" for name, value in vars(limits).items() if name.isupper()}
    assert {name: value for name, value in values.items() if value not in stated} == {}


def test_both_readmes_have_the_same_parts():
    def parts(name):
        text = text_of(DOCS.parent / name)
        links = [link for link in re.findall(r"\]\(([^)#]+)", text) if "README" not in link]
        return links, [block[1] for block in BLOCK.finditer(text)], text.count("\n## ")

    assert parts("README.zh.md") == parts("README.md")
