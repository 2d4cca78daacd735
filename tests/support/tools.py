"""Programs outside Python that some tests need."""

import os
import re
import shutil
import subprocess

import pytest


def required(program):
    """Its path. A user without it skips the test; CI must have it."""
    path = shutil.which(program)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{program} is not installed")
    return path


def compile_tex(source, folder, engine="xelatex"):
    """The text of the PDF, once it is sure that no glyph is missing and no box overflows."""
    (folder / "page.tex").write_text(source, encoding="utf-8")
    command = [required(engine), "-interaction=nonstopmode", "-halt-on-error", "page.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    log = (folder / "page.log").read_text(encoding="utf-8", errors="replace")
    assert done.returncode == 0, log[-2000:]
    assert "Missing character" not in log
    overflows = re.findall(r"Overfull \\[hv]box \(([\d.]+)pt", log)
    assert [points for points in overflows if float(points) > 5] == []
    reader = [required("pdftotext"), "page.pdf", "-"]
    return subprocess.run(reader, cwd=folder, capture_output=True, check=True).stdout.decode()
