"""A PDF, from the TeX that is on this machine."""

from __future__ import annotations

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from exactopt.model.errors import InputError

_SECONDS = 600
_NEEDS_UNICODE = re.compile("% !TeX program = xelatex|fontspec|xeCJK")


def pdf(latex: str) -> bytes:
    engines = (
        ("xelatex", "lualatex")
        if _NEEDS_UNICODE.search(latex)
        else ("pdflatex", "xelatex", "lualatex")
    )
    engine = next(filter(None, map(shutil.which, engines)), None)
    if engine is None:
        hint = "Install TeX Live or MiKTeX (with ctex for Chinese), or write .html and print that."
        raise InputError(f"a PDF needs {engines[0]}, which is not on this machine", hint=hint)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "page.tex").write_text(latex, encoding="utf-8")
        # It runs in the present folder, where a teacher's preamble may have a logo or a style.
        command = [engine, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
        command += [f"-output-directory={folder}", str(folder / "page.tex")]
        log = _run(command)
        if "Rerun to get" in log:
            _run(command)
        return (folder / "page.pdf").read_bytes()


def _run(command: list[str]) -> str:
    engine = Path(command[0]).stem
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_SECONDS, check=False
        )
    except subprocess.TimeoutExpired:
        raise InputError(f"{engine} did not finish in {_SECONDS} seconds") from None
    log = done.stdout.decode(errors="replace")
    if done.returncode:
        found = re.search(r"^! (.*)", log, re.M)
        raise InputError(f"{engine} stopped: {found[1].strip() if found else log[-200:]}")
    return log
