"""A tableau that somebody is working by hand."""

from __future__ import annotations

from exactopt.document.blocks import Block, Heading, say
from exactopt.document.messages import simplex as text
from exactopt.explain.linear.reasons import dual_reason, primal_reason
from exactopt.explain.linear.tables import Layout, sense_notice, table
from exactopt.methods.linear.dual_pivots import Dual
from exactopt.methods.linear.position import Position


def position_blocks(position: Position, layout: Layout) -> list[Block]:
    """It says when the method is over, and never gives the next pivot away."""
    step = position.step
    blocks: list[Block] = [Heading(text.PHASE[step.phase], 3)] if step.phase else []
    blocks += [*sense_notice(step.tableau, layout), table(step, layout)]
    if step.decision:
        reason = dual_reason if isinstance(position.rules, Dual) else primal_reason
        blocks.append(say(*reason(step, layout)))
    return blocks
