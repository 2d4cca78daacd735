"""Sensitivity analysis of a solution that has been found already."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields, replace

from exactopt.api.posing import Posed
from exactopt.explain.page import Page
from exactopt.methods.linear.endings import LinearResult
from exactopt.methods.linear.resuming import resumed
from exactopt.methods.linear.sensitivity import SensitivityOptions, analyse
from exactopt.methods.linear.simplex import SimplexResult
from exactopt.methods.linear.what_if import WhatIfResult, what_if
from exactopt.methods.registry import method_named
from exactopt.model.errors import InputError
from exactopt.model.linear import linear_program
from exactopt.model.options import Options
from exactopt.model.result import Result
from exactopt.read.options import keyword_settings, read_option


def with_ranges(result: Result, page: Page) -> tuple[Result, Page]:
    return analyse(_final(result, page)), _sensitivity_page(page)


def with_changes(result: Result, page: Page, lines: Sequence[str]) -> tuple[Result, Page]:
    if not lines:
        raise InputError("there is no change to try", hint='Write it like: what_if("cost x1 = 3")')
    settings = keyword_settings({"changes": "\n".join(map(str, lines))})
    changes = read_option(SensitivityOptions, "changes", settings)
    new = _sensitivity_page(page)
    # This page has the changes alone, with no first solve and no ranges.
    method = replace(new.method, module="linear.what_if")
    return what_if(_final(result, page), changes), replace(new, method=method)


def _final(result: Result, page: Page) -> SimplexResult:
    if isinstance(result, WhatIfResult) and len(result.changes) != 1:
        return result.solved
    with Posed(page, {}).located_errors():
        program = linear_program(page.problem)
    # After a change, the result's own program is no longer the one that was posed.
    return resumed(result.program if isinstance(result, LinearResult) else program, result)


def _sensitivity_page(page: Page) -> Page:
    kept = {field.name: getattr(page.options, field.name) for field in fields(Options)}
    return Page(method_named("sensitivity"), page.problem, SensitivityOptions(**kept))
