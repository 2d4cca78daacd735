"""Libraries that only some uses need."""

from __future__ import annotations

from importlib.util import find_spec

from exactopt.model.errors import InputError


class MissingExtraError(InputError, ImportError):
    """The command reports it as it does bad input; in Python it is also an `ImportError`."""


def require_extra(extra: str, module: str, purpose: str) -> None:
    if find_spec(module) is None:
        hint = f'In the exactopt folder, run: pip install ".[{extra}]"'
        raise MissingExtraError(
            f"{purpose} needs {module}, which is in the extra exactopt[{extra}]", hint=hint
        )
