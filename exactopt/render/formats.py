"""The formats by name. A renderer is loaded when it is first used."""

from __future__ import annotations

from importlib import import_module

from exactopt.document.blocks import Document
from exactopt.render.base import Renderer

EXTENSIONS = {
    ".txt": "text",
    ".tex": "latex",
    ".pdf": "pdf",
    ".md": "markdown",
    ".html": "html",
    ".htm": "html",
    ".json": "json",
    ".xml": "moodle",
}


def render(document: Document, format: str, fragment: bool = False) -> str:
    module = import_module(f"exactopt.render.{format}")
    renderer: Renderer = getattr(module, f"{format.title()}Renderer")(document.language)
    if fragment:
        return renderer.fragment(document.blocks)
    return renderer.page(document.blocks, document.preamble)
