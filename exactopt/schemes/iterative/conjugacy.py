"""Workings that test directions for conjugacy, or build a conjugate set."""

from __future__ import annotations

from functools import partial

from exactopt.checking.facts import Equals, Facts, Says, Term
from exactopt.checking.notation import Quantity
from exactopt.checking.rounds import Noted
from exactopt.checking.scheme import Scheme
from exactopt.document.messages.checks import iterative as text
from exactopt.explain.page import Page
from exactopt.methods.iterative.conjugacy import Conjugacy, ConjugacyOptions, conjugate_set
from exactopt.schemes.iterative.derived import Derived

_CONJUGATE = Term(*text.CONJUGATE, "conjugate|共轭")


def scheme(result: Conjugacy, page: Page) -> Scheme:
    assert isinstance(page.options, ConjugacyOptions)
    if not result.steps:
        products = Equals(Quantity("products", "DAD", "D^T A D"), result.products, asked=False)
        verdict = Says("conjugate", {_CONJUGATE: result.conjugate}, "The directions are {}")
        return Facts([products, verdict])
    built = [Noted(f"d{s.k}", f"d{s.k}", f"d^{{({s.k})}}", rank=1) for s in result.steps]
    return Facts(
        [
            Derived(
                partial(conjugate_set, page.options), built, built, page, not page.options.vectors
            )
        ]
    )
