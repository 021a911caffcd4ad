"""What every phase returns."""

from dataclasses import dataclass
from typing import Generic, TypeVar

Step = TypeVar("Step")
Result = TypeVar("Result")


@dataclass(frozen=True, repr=False)
class Phase(Generic[Step, Result]):
    """The record of one phase: every step that it took, and what it made."""

    steps: tuple[Step, ...]
    result: Result

    def __repr__(self) -> str:
        return f"<Phase: {len(self.steps)} steps; see .steps and .result>"
