"""A learner's way through the questions of one story."""

from typing import Any

from ..core.errors import GameError
from ..scenes.kit.question import Question
from ..scenes.kit.scene import Control, Scene
from ..scenes.kit.story import Story
from ..scenes.stories import question_before


class Quiz:
    ACTIONS = ("choose", "answer", "hint", "solution")

    def __init__(self, story: Story) -> None:
        self.story = story
        self.results: dict[int, bool] = {}  # By step: was the first try right?
        self.question: Question | None = None
        self.feedback, self.ahead = "", 0

    @property
    def concerns(self) -> tuple[int, ...]:
        """The steps on which the open question, or the verdict on the last one, is shown."""
        return (self.ahead - 1,) if self.question else (self.ahead,)

    def drop(self) -> None:
        """Leave the question unanswered; it comes up again the next time."""
        self.question, self.feedback = None, ""

    @property
    def score(self) -> tuple[int, int]:
        return sum(self.results.values()), len(self.results)

    def advance(self, step: int, goal: int) -> int:
        """The furthest step towards `goal` that needs no answer; a question there is left open."""
        for ahead in range(step + 1, min(goal + 1, len(self.story.frames))):
            if ahead not in self.results and (question := question_before(self.story, ahead)):
                self.question, self.ahead, self.feedback = question, ahead, ""
                self.chosen: list[Any] = []
                self.misses = 0
                return ahead - 1
        return goal

    def act(self, question: Question, action: str, value: Any) -> bool:
        """Take a choice or an answer, and return whether the question is settled."""
        if action == "choose":
            toggled = [c for c in self.chosen if c != value] + [value] * (value not in self.chosen)
            self.chosen = toggled if question.kind == "some" else [value]
        if action == "hint":
            self.feedback = f"Hint: {question.hint}"
        elif action == "solution":
            return self._settle(False, "This step shows the solution.")
        elif action == "answer" or (action == "choose" and question.kind == "one"):
            return self._judge(question, value if question.kind == "number" else self.chosen)
        elif action == "move":
            self.feedback = "Answer first, or press Show solution."
        return False

    def _judge(self, question: Question, answer: Any) -> bool:
        try:
            why = question.judge(answer) if answer else None
        except GameError as error:  # A slip of the keys is no wrong answer.
            self.feedback = str(error)
            return False
        if not answer:
            self.feedback = "Give an answer first."
        elif why is None:
            return self._settle(not self.misses, "✓ Right.")
        else:
            self.misses += 1
            self.feedback = f"✗ {why}" + f"\nHint: {question.hint}" * (self.misses > 1)
        return False

    def _settle(self, right: bool, feedback: str) -> bool:
        self.results[self.ahead], self.question, self.feedback = right, None, feedback
        return True

    def scene(self, question: Question) -> Scene:
        """The question in place of the step. The pseudocode is left out, as it would tell."""
        controls = {
            "number": [Control("answer", "answer", "Answer")],
            "one": [],
            "some": [Control("button", "answer", "Check")],
        }[question.kind]
        controls += [
            Control("button", "hint", "Hint"),
            Control("button", "solution", "Show solution"),
        ]
        return Scene(
            self.story.title, question.draw(self.chosen), question.prompt, controls=controls
        )
