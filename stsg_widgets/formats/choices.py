"""The error for a file that can be read in several ways."""

from collections.abc import Iterable

from ..core.errors import GameError

MINUTES = [(f"{n} minute{'s' * (n > 1)}", str(n)) for n in (1, 2, 3, 5, 10, 15, 20, 30, 60)]


class OpenChoiceError(GameError):
    """The keyword `option` would settle it. A widget asks `question`, and offers the `choices`,
    each a label and a value."""

    def __init__(
        self, message: str, option: str, question: str, choices: Iterable[tuple[str, str]]
    ) -> None:
        super().__init__(message)
        self.option, self.question, self.choices = option, question, list(choices)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return type(self), (str(self), self.option, self.question, self.choices)
