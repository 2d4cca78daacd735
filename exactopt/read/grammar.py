"""The one parser of mathematics, which `grammar.lark` defines."""

from __future__ import annotations

import re
from fractions import Fraction
from functools import cache, reduce
from pathlib import Path
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedInput, UnexpectedToken, v_args

from exactopt.model import limits
from exactopt.model.expression import FUNCTIONS, Call, Expression, Power, Product, Sum
from exactopt.model.magnitude import TooLargeError, magnitude
from exactopt.numbers.polynomial import ONE
from exactopt.read.passage import Passage

_BRACKET = re.compile(r"[][(){}]")
_BARE_ARGUMENT = re.compile(rf"\b({'|'.join(FUNCTIONS)}) +([A-Za-z][0-9]*|[0-9.]+)(?! *[\w.^(/])")
_START = Token("NUMBER", "", start_pos=0)
_GROWING = re.compile(r"[\^(]")
_MOST_BITS = limits.DIGITS * 10 // 3


def parse(passage: Passage) -> list[Any]:
    """Expressions, with the token of a relation sign between each two."""
    _check_brackets(passage)
    passage = passage.sub(_BARE_ARGUMENT, lambda found: f"{found[1]}({found[2]})")
    try:
        parts: Any = _parser().parse(passage.text)
    except _RefusalError as refusal:
        cause, hint, token = refusal.args
        raise passage.error(cause, hint, token.start_pos) from None
    except UnexpectedInput as error:
        at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
        index = len(passage.text) if at_end else error.pos_in_stream or 0
        raise passage.error(*_syntax_error(passage.text[index:]), index) from None
    if _GROWING.search(passage.text):
        try:
            for part in parts[::2]:
                magnitude(part)
        except TooLargeError as error:
            raise passage.error(str(error), "Write it in a simpler form.") from None
    return list(parts)


def _syntax_error(rest: str) -> tuple[str, str]:
    found = re.match(r"\\?[A-Za-z]+|[0-9.]+|[<>]=|.", rest)
    if not found:
        return "syntax error: something is missing at the end", "Finish the expression."
    word = found[0]
    if word.startswith("\\"):
        hint = "This LaTeX command is not read; write out what it stands for."
    elif word[0].isdigit():
        hint = "Put a sign (+, -, *) before this number, or take out the space."
    else:
        hint = "Write terms such as 2x1, 3/2 x2 or x1^2, with one of <=, >=, = between the sides."
    return f"syntax error at {word[:20]!r}".replace("\\\\", "\\"), hint


def _check_brackets(passage: Passage) -> None:
    opened: list[re.Match[str]] = []
    for found in _BRACKET.finditer(passage.text):
        if found[0] in "([{":
            opened.append(found)
            if len(opened) > limits.NESTING:
                cause = f"brackets are nested past the limit of {limits.NESTING}"
                raise passage.error(cause, index=found.start())
        elif not opened or opened.pop()[0] + found[0] not in ("()", "[]", "{}"):
            hint = "Open it, or take it out."
            raise passage.error(f"the bracket '{found[0]}' was not opened", hint, found.start())
    if opened:
        hint = "Close it on the same line."
        raise passage.error(
            f"the bracket '{opened[-1][0]}' is not closed", hint, opened[-1].start()
        )


@cache
def _parser() -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, start="chain", parser="lalr", lexer="basic", transformer=_Builder())


class _RefusalError(Exception):
    """Carries a cause, a hint and a token out of the parser."""


class _Terms(list[Expression]):
    """A sum that is still being read, so that a long one takes linear time."""


class _Factors(list[Expression]):
    """Likewise, a product."""


def _closed(node: Any) -> Expression:
    """Finish a sum or product. Its numbers are combined, so that `1/(2 - 2)` is caught here."""
    if isinstance(node, _Terms):
        numbers = [term for term in node if isinstance(term, Fraction)]
        if len(numbers) < len(node):
            return Sum(tuple(node))
        return reduce(lambda a, b: _within_limit(a + b, _START), numbers)
    if isinstance(node, _Factors):
        return Product(tuple(node))
    finished: Expression = node
    return finished


def _within_limit(number: Fraction, token: Token) -> Fraction:
    if max(number.numerator.bit_length(), number.denominator.bit_length()) > _MOST_BITS:
        raise _too_long(token)
    return number


def _too_long(token: Token) -> _RefusalError:
    return _RefusalError(f"this number is over the limit of {limits.DIGITS} digits", "", token)


def _too_high(token: Token) -> _RefusalError:
    return _RefusalError(f"this exponent is beyond the limit of {limits.EXPONENT}", "", token)


@v_args(inline=True)
class _Builder(Transformer[Token, Any]):
    def chain(self, *parts: Any) -> list[Any]:
        return [_closed(part) for part in parts]

    def group(self, inner: Any) -> Expression:
        return _closed(inner)

    def plus(self, left: Any, right: Any) -> _Terms:
        terms = left if isinstance(left, _Terms) else _Terms([_closed(left)])
        terms.append(_closed(right))
        return terms

    def minus(self, left: Any, right: Any) -> _Terms:
        return self.plus(left, self.negative(right))

    def negative(self, operand: Any) -> Any:
        first, *rest = operand if isinstance(operand, _Factors) else [operand]
        factors = [-first, *rest] if isinstance(first, Fraction) else [-ONE, first, *rest]
        return _Factors(factors) if len(factors) > 1 else factors[0]

    def times(self, left: Any, right: Any) -> Any:
        if isinstance(left, Fraction) and isinstance(right, Fraction):
            return _within_limit(left * right, _START)
        factors = left if isinstance(left, _Factors) else _Factors([left])
        factors.append(_closed(right))
        return factors

    def over(self, left: Any, slash: Token, right: Any) -> Any:
        return self.times(left, self.raised(_closed(right), slash, -ONE))

    def raised(self, base: Expression, caret: Token, exponent: Any) -> Expression:
        exponent = _closed(exponent)
        if isinstance(exponent, Fraction):
            if abs(exponent) > limits.EXPONENT:
                raise _too_high(caret)
            if base == 0 and exponent < 0:
                raise _RefusalError("division by zero", "Correct the divisor.", caret)
            if isinstance(base, Fraction) and exponent.denominator == 1:
                size = max(base.numerator.bit_length(), base.denominator.bit_length()) - 1
                if size * abs(exponent) > _MOST_BITS:
                    raise _too_long(caret)
                return _within_limit(base**exponent.numerator, caret)
        elif _height(exponent) > limits.NESTING:
            raise _RefusalError(
                f"exponents are nested past the limit of {limits.NESTING}", "", caret
            )
        return Call("exp", (exponent,)) if base == "e" and caret == "^" else Power(base, exponent)

    def call(self, function: Token, argument: Expression) -> Expression:
        return Call(str(function), (argument,))

    def name(self, token: Token) -> Expression:
        if len(token) > 40:
            raise _RefusalError("this name is over the limit of 40 characters", "", token)
        return Call("pi", ()) if token == "pi" else str(token)

    def number(self, token: Token) -> Fraction:
        if len(token) > limits.DIGITS:
            raise _too_long(token)
        if token.isdigit():
            return Fraction(int(token))
        if abs(int(token.lower().partition("e")[2] or 0)) > limits.EXPONENT:
            raise _too_high(token)
        return Fraction(str(token))


def _height(exponent: Expression) -> int:
    """How tall a tower of exponents is; it needs no brackets, so their limit does not bound it."""
    match exponent:
        case Power(_, upper) | Call("exp", (upper,)) | Product((_, upper)):
            return 1 + _height(upper)
    return 0
