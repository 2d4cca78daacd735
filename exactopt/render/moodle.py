"""Moodle's XML format for questions."""

from __future__ import annotations

import html
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from xml.etree import ElementTree as Xml

from exactopt.document.blocks import Block
from exactopt.document.message import Words
from exactopt.model.options import Language
from exactopt.render.html import HtmlRenderer
from exactopt.render.text import TextRenderer

TOLERANCE = Decimal("0.01")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


@dataclass(frozen=True)
class Question:
    """Numerical if it has a `value`, multiple choice if it has `choices`, and else an essay."""

    name: Words
    text: Sequence[Block]
    feedback: Sequence[Block]
    grade: Decimal
    value: Decimal | None = None
    choices: Mapping[Words, bool] = field(default_factory=dict)


class _MoodleHtml(HtmlRenderer):
    """With TeX for Moodle's own MathJax filter, since its editors drop MathML."""

    classes = "exactopt"

    def inline(self, written: str) -> str:
        return rf"\({html.escape(written)}\)" if written else ""

    def escape(self, text: str) -> str:
        # A word joiner keeps the user's own \( or $$ from opening mathematics.
        return re.sub(r"[\\$]", "\\g<0>\u2060", super().escape(text))


def moodle(category: str | None, questions: Sequence[Question], language: Language) -> str:
    page, plain = _MoodleHtml(language), TextRenderer(language)
    quiz = Xml.Element("quiz")
    if category:
        heading = Xml.SubElement(quiz, "question", type="category")
        _text(heading, "category", "$course$/top/" + category.replace("/", "//"))
    for question in questions:
        kind = (
            "numerical"
            if question.value is not None
            else "multichoice"
            if question.choices
            else "essay"
        )
        element = Xml.SubElement(quiz, "question", type=kind)
        _text(element, "name", plain.words(question.name))
        _text(element, "questiontext", page.fragment(question.text), format="html")
        _text(element, "generalfeedback", page.fragment(question.feedback), format="html")
        Xml.SubElement(element, "defaultgrade").text = str(question.grade)
        if question.value is not None:
            answer = _text(element, "answer", format(question.value, "f"), fraction="100")
            Xml.SubElement(answer, "tolerance").text = str(TOLERANCE)
        if question.choices:
            Xml.SubElement(element, "single").text = "true"
        for choice, is_right in question.choices.items():
            _text(
                element,
                "answer",
                page.words(choice),
                fraction="100" if is_right else "0",
                format="html",
            )
    Xml.indent(quiz)
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n' + Xml.tostring(quiz, encoding="unicode") + "\n"
    )


def _text(parent: Xml.Element, tag: str, content: str, **attributes: str) -> Xml.Element:
    element = Xml.SubElement(parent, tag, attributes)
    Xml.SubElement(element, "text").text = _NOT_XML.sub(" ", content)
    return element
