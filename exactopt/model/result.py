"""What a method returns: frozen records, from which the JSON and the page are derived."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, ClassVar, Literal, TypeAlias

Status: TypeAlias = Literal["optimal", "infeasible", "unbounded", "stopped", "done", "undecided"]


def internal(**arguments: Any) -> Any:
    """A field for the explainer or the certifier, which is no part of the published result."""
    return field(repr=False, metadata={"internal": True}, **arguments)


@dataclass(frozen=True, kw_only=True)
class Record:
    """Publishes its fields, and the properties named in `derived`.

    One that is None is left out, unless it is named in `nullable`.
    """

    derived: ClassVar[tuple[str, ...]] = ()
    nullable: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def public_names(cls) -> list[str]:
        return [*(f.name for f in fields(cls) if "internal" not in f.metadata), *cls.derived]

    def published(self) -> dict[str, Any]:
        values = {name: getattr(self, name) for name in self.public_names()}
        # A field that is a Python keyword, such as `from_`, is published without its underscore.
        return {
            name.rstrip("_"): value
            for name, value in values.items()
            if value is not None or name in self.nullable
        }


@dataclass(frozen=True, kw_only=True)
class Step(Record):
    kind: ClassVar[str]

    def published(self) -> dict[str, Any]:
        return {"kind": self.kind, **super().published()}


@dataclass(frozen=True, kw_only=True)
class Certificate(Step):
    """Evidence for a status, which `certify` checks by substitution alone."""


@dataclass(frozen=True, kw_only=True)
class Result(Record):
    """`x` holds the user's own variables, and `objective` is in the user's own sense."""

    status: Status
    scope: Literal["global", "local"] | None = None
    objective: Any = None
    x: Mapping[str, Any] | None = None
    certificate: Certificate | None = None
    steps: tuple[Step, ...] = ()

    def parts(self) -> Iterable[Result]:
        """The results within this one, each of which is certified too."""
        return ()
