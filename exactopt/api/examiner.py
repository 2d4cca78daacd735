"""An exercise, solved once, against which any number of workings are checked."""

from __future__ import annotations

from functools import cached_property
from importlib import import_module

from exactopt.api.posing import Posed
from exactopt.certify import certify
from exactopt.checking.findings import Findings
from exactopt.checking.model_working import emptied, filled
from exactopt.checking.scheme import Scheme, check_working, model_working
from exactopt.document.blocks import Block
from exactopt.document.messages import checking as text
from exactopt.explain.page import explainer_of, statement
from exactopt.model import limits
from exactopt.model.errors import InputError
from exactopt.numbers.budget import UndecidedError, time_budget
from exactopt.read.files import Readable, load, read_text
from exactopt.read.passage import Passage
from exactopt.read.spreadsheet import as_text
from exactopt.render.text import TextRenderer


class Examiner:
    def __init__(self, posed: Posed) -> None:
        self.page = page = posed.page
        with posed.located_errors():
            self._result = page.method.run(page.problem, page.options)
            certify(self._result)
            module = import_module(f"exactopt.schemes.{page.method.module}")
            self.scheme: Scheme = module.scheme(self._result, page)

    @cached_property
    def question(self) -> list[Block]:
        page = self.page
        return [*statement(page.options), *explainer_of(page.method).question(self._result, page)]

    def findings(self, work: Readable) -> Findings:
        return read_text(as_text(load(work)), lambda source: self.findings_in(source.whole()))

    def findings_in(self, work: Passage) -> Findings:
        try:
            with time_budget(limits.CHECKING_SECONDS):
                return check_working(self.scheme, self.page.problem, work)
        except UndecidedError:
            cause = (
                f"the working could not be checked within the limit of {limits.CHECKING_SECONDS} s"
            )
            raise InputError(cause, hint="Look for a formula that is far too large.") from None
        except OverflowError:
            cause = f"what follows from the working passes the limit of 10^{limits.EXPONENT}"
            raise InputError(cause, hint="Look for a figure that is far too large.") from None

    def template(self, is_filled: bool) -> str:
        model = model_working(self.scheme)
        if is_filled:
            return filled(model)
        return emptied([text.TEMPLATE, *model], TextRenderer(self.page.options.lang).words)
