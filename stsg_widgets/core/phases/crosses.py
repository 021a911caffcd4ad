"""Phase 4, ResolveCrosses: rearrange each flow until no two of its edges cross."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from .. import lemmas
from ..game.numbers import Number, short_text
from ..graphs.flow import Cross, Flow, as_flows, crosses_in, from_floats
from ..lemmas.witness import require
from ..tables import Tabled
from .record import Phase


@dataclass(frozen=True)
class CrossStep(Tabled):
    """One ResolveCross: `amount` moves off the two crossing edges and onto the uncrossed pair."""

    round: int
    cross: Cross
    amount: Number
    before: Flow = field(repr=False)
    after: Flow = field(repr=False)

    @property
    def column(self) -> int:
        return self.cross.outer.column

    @property
    def edges(self) -> tuple[tuple[int, int], ...]:
        """The crossing edges as (tail, head), the outer one first."""
        return tuple(edge[1:] for edge in self.cross)

    def _columns(self) -> dict[str, object]:
        edges = " crosses ".join(map(str, self.cross))
        return {"round": self.round, "column": self.column, "edges": edges, "amount": self.amount}

    def __str__(self) -> str:
        return (
            f"round {self.round}, column {self.column}: {self.cross.outer} crosses "
            f"{self.cross.inner}, move {short_text(self.amount)}"
        )


def resolve_round(t: int, flow: Flow) -> Iterator[CrossStep]:
    """Algorithm 2 for one round: uncross the smallest cross until none is left."""
    while cross := next(crosses_in(flow), None):
        amount = min(flow[cross.outer], flow[cross.inner])
        after = flow.move(amount, off=cross, onto=cross.uncrossed)
        yield CrossStep(t, cross, amount, before=flow, after=after)
        flow = after


def resolve_crosses(flows: Any) -> Phase[CrossStep, tuple[Flow, ...]]:
    """Uncross one exact unit flow for each round."""
    flows = as_flows(flows)
    broken = lemmas.edges_exist(flows) or lemmas.unit_flow(flows) or lemmas.conservation(flows)
    if broken and from_floats(flows):
        broken = replace(broken, message=f"{broken} snap_flows(game, flows) makes floats exact.")
    require(broken)
    steps = [step for t, flow in enumerate(flows, 1) for step in resolve_round(t, flow)]
    last = {step.round: step.after for step in steps}
    return Phase(tuple(steps), tuple(last.get(t, flow) for t, flow in enumerate(flows, 1)))
