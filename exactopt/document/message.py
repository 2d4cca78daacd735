"""Sentences in both languages. The renderer picks one."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from exactopt.document.formulas import Math
from exactopt.document.prose import UserProse
from exactopt.model.options import Language


@dataclass(frozen=True, slots=True)
class Message:
    """Wording with `@name` for each value, and mathematics between dollar signs.

    Between dollar signs a value is `Math`. Outside them it is another sentence, or text that is
    escaped and otherwise left alone.
    """

    en: str
    zh: str

    def __call__(self, **values: Math | Sentence | UserProse) -> Sentence:
        return Sentence(self, values)

    def wording(self, language: Language) -> str:
        return self.zh if language == "zh" else self.en


@dataclass(frozen=True, slots=True)
class Sentence:
    message: Message
    values: Mapping[str, Math | Sentence | UserProse]


Words: TypeAlias = Sentence | Message

verbatim = Message("@text", "@text")
"""The user's own text, which stays text in every format."""


def prose(text: str) -> Sentence:
    """The user's own text, with any mathematics in it between dollar signs."""
    return verbatim(text=UserProse(text))


inline = Message("$@math$", "$@math$")
