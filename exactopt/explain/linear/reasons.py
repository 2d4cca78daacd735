"""Why a pivot is made, why the method stops, and why a pivot is refused."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from exactopt.document.formulas import Math, Quotient, braces, equals, listing, related, tex
from exactopt.document.message import Sentence, Words
from exactopt.document.messages import bounded
from exactopt.document.messages import simplex as text
from exactopt.explain.linear.tables import Layout, passes_ratio_test
from exactopt.methods.linear.dual_pivots import dual_ratios
from exactopt.methods.linear.pivoting import Move, Objection, PivotStep, Stop
from exactopt.methods.linear.primal import artificials_above_zero
from exactopt.methods.linear.tableau import Tableau, least
from exactopt.model.linear import Pivot
from exactopt.numbers.polynomial import ONE


def primal_reason(step: PivotStep, layout: Layout) -> list[Words]:
    cycled: list[Words] = [text.CYCLED] if step.cycled else []
    match step.decision:
        case Stop() as stop:
            return [*cycled, _why_it_stops(step, stop, layout)]
        case Move() as move if move.by != "drive-out" and passes_ratio_test(step):
            tableau = step.tableau
            return [
                *cycled,
                _why_it_enters(tableau, move, layout),
                _why_it_leaves(tableau, move, layout),
            ]
        case Move(pivot=pivot):
            return [driving_out(step.tableau, pivot, layout)]
    return []


def driving_out(tableau: Tableau, pivot: Pivot, layout: Layout) -> Sentence:
    entering, leaving = pivot
    entry = tableau.row(leaving)[entering]
    return text.DRIVE_OUT(leaving=leaving, entering=layout.name(entering), entry=entry)


def dual_reason(step: PivotStep, layout: Layout) -> list[Words]:
    tableau, decision = step.tableau, step.decision
    if isinstance(decision, Stop):
        if decision.variable:
            value = equals(layout.name(decision.variable), tableau.solution[decision.variable])
            return [text.IMPOSSIBLE_ROW(value=value)]
        return [text.NOW_FEASIBLE if decision.status == "optimal" else text.VALUE_HOLDS_M]
    if decision is None:
        return []
    entering, leaving = decision.pivot
    if decision.by == "extension":
        price = price_of(tableau, entering, layout)
        return [text.OPEN_EXTENSION(entering=layout.name(entering), leaving=leaving, price=price)]
    leaves = text.LEAVES_FIRST if decision.by == "dual-bland" else text.LEAVES_LEAST
    if decision.forced:
        leaves = text.LEAVES_AS_ASKED
    return [
        *([text.DUAL_CYCLED] if step.cycled else []),
        leaves(name=layout.name(leaving), value=tableau.solution[leaving]),
        dual_ratio_test(tableau, decision, layout),
    ]


def ratio_test(tableau: Tableau, pivot: Pivot) -> Math:
    rows = zip(tableau.rhs, tableau.column(pivot.entering), strict=True)
    quotients = [Quotient(b, entry) for b, entry in rows if entry > 0]
    return least_of(quotients, tableau.ratios(pivot.entering)[pivot.leaving])


def dual_ratio_test(tableau: Tableau, move: Move, layout: Layout) -> Sentence:
    entering, leaving = move.pivot
    ratios, row = dual_ratios(tableau, leaving), tableau.row(leaving)
    quotients = [Quotient(ratio * -row[name], -row[name]) for name, ratio in ratios.items()]
    tie = (text.TIE["forced"] if move.forced else text.LEFTMOST)() if least(ratios)[1:] else ""
    return text.DUAL_ENTERS(
        test=least_of(quotients, ratios[entering]), name=layout.name(entering), tie=tie
    )


def price_of(tableau: Tableau, name: str, layout: Layout) -> Math:
    return equals(layout.price_name, layout.price(tableau, tableau.reduced_cost(name)))


def optimality_test(tableau: Tableau, layout: Layout) -> Math:
    improving = layout.price(tableau, ONE if tableau.sense == "min" else -ONE)
    return related(layout.price_name, "<=" if improving > 0 else ">=", 0)


def least_of(quotients: Sequence[Math], value: Math) -> Math:
    """`min{11/1, 3/2} = 3/2`, or the one quotient and its value."""
    if quotients[1:]:
        return equals(tex(r"\min@all", all=braces(quotients)), value)
    if isinstance(value, Fraction) and quotients[0] == Quotient(*value.as_integer_ratio()):
        return value
    return equals(quotients[0], value)


def _why_it_enters(tableau: Tableau, move: Move, layout: Layout) -> Sentence:
    name = move.pivot.entering
    if move.forced:
        message = text.ENTERS_AS_ASKED
    elif move.wary:
        message = text.ENTERS_WARILY
    elif move.by == "bland":
        message = text.ENTERS_FIRST
    else:
        is_positive = layout.price(tableau, tableau.reduced_cost(name)) > 0
        message = text.ENTERS_LARGEST if is_positive else text.ENTERS_LEAST
    return message(name=layout.name(name), price=price_of(tableau, name, layout))


def _why_it_leaves(tableau: Tableau, move: Move, layout: Layout) -> Sentence:
    entering, leaving = move.pivot
    ratios, test = tableau.ratios(entering), ratio_test(tableau, move.pivot)
    if layout.style == "dictionary":
        test = related(layout.name(entering), "<=", test)
    tie = text.TIE["forced" if move.forced else move.by]() if least(ratios)[1:] else ""
    leaves = text.BOUNDED if layout.style == "dictionary" else text.LEAVES
    return leaves(test=test, name=layout.name(leaving), tie=tie)


def _why_it_stops(step: PivotStep, stop: Stop, layout: Layout) -> Words:
    tableau = step.tableau
    if stop.status == "infeasible":
        name = artificials_above_zero(tableau)[0]
        return text.STILL_ARTIFICIAL(
            value=tex("@name = @value > 0", name=name, value=tableau.solution[name])
        )
    if stop.variable:
        return text.OPEN_COLUMN(
            name=layout.name(stop.variable), price=price_of(tableau, stop.variable, layout)
        )
    return (
        text.PHASE_ONE_DONE
        if step.phase == 1
        else text.NO_IMPROVEMENT(test=optimality_test(tableau, layout))
    )


def refusal(objection: Objection, layout: Layout) -> list[Words]:
    entering, leaving = layout.names(objection.pivot)
    return [
        text.ILLEGAL(entering=entering, leaving=leaving, why=grounds(objection, layout)),
        *advice(objection, layout),
    ]


def advice(objection: Objection, layout: Layout) -> list[Words]:
    could = text.COULD_ENTER if objection.fault == "entering" else text.COULD_LEAVE
    return [could(name=layout.name(objection.better))] if objection.better else []


def grounds(objection: Objection, layout: Layout) -> Sentence:
    tableau, (entering, leaving) = objection.tableau, objection.pivot
    name = layout.name(entering if objection.fault == "entering" else leaving)
    match objection.reason:
        case "unknown":
            return text.UNKNOWN(name=name, names=listing(layout.names(tableau.columns)))
        case "basic":
            return text.ALREADY_BASIC(name=name)
        case "not-basic":
            return text.NOT_BASIC(name=name, names=listing(layout.names(tableau.basis)))
        case "ended":
            return text.ENDED()
        case "direction":
            return text.NOT_IMPROVING(name=name, price=price_of(tableau, entering, layout))
        case "entry":
            return text.NOT_POSITIVE(name=name, entry=tableau.row(leaving)[entering])
        case "row":
            return text.NOT_NEGATIVE_ROW(name=name, value=tableau.solution[leaving])
        case "dual-entry":
            return text.NOT_NEGATIVE(name=name, entry=tableau.row(leaving)[entering])
        case "extension":
            return text.NOT_OPENING()
        case "held":
            return bounded.HELD(name=name, price=price_of(tableau, entering, layout))
        case "short":
            if not (better := objection.better):
                return bounded.NO_LIMIT()
            return bounded.SHORT(name=name, better=better, step=tableau.ratios(entering)[better])
        case "inactive":
            return text.NOT_ACTIVE(name=name)
        case "partner":
            return text.NOT_PARTNER(name=name)
        case "first-row":
            return text.NOT_MOST_NEGATIVE(name=name, value=tableau.solution[leaving])
        case "dual-ratio":
            ratios, better = dual_ratios(tableau, leaving), objection.better or entering
            return text.NOT_LEAST_DUAL(
                name=name, ratio=ratios[entering], better=layout.name(better), least=ratios[better]
            )
        case "ratio":
            ratios, better = tableau.ratios(entering), objection.better or leaving
            return text.NOT_LEAST(
                name=name, ratio=ratios[leaving], better=layout.name(better), least=ratios[better]
            )
