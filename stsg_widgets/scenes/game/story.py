"""The picture of the game itself."""

from itertools import islice

from ...core.game.rules import Game, attacks
from ..kit.diagram import Diagram
from ..kit.picture import Picture
from ..kit.scene import Scene
from ..kit.story import Frame, Picks, Story
from ..kit.words import clip, count, listing, num

RULES = (
    "the defender draws a day's routes",
    "the attacker knows only the odds,",
    "  and picks a target and a round",
    "if a patrol is within R: gain 0",
    "otherwise: gain the weight w",
)


def rules_of(game: Game) -> list[tuple[str, str]]:
    return [
        ("patrols K", f"{game.patrols:,}"),
        ("line", f"0 to {num(game.length)}" + ", continuous" * game.continuous),
        ("speed Δ", num(game.speed)),
        ("radius R", num(game.radius)),
    ]


def game_picture(game: Game) -> Diagram:
    diagram = Diagram(Picture(), game)
    diagram.axes()
    diagram.targets(loud=True)
    return diagram


class GameStory(Story):
    title = "The game"
    code = RULES
    frames = (Frame("game", "The game"),)

    def draw_game(self, frame: Frame, picks: Picks) -> Scene:
        game = self.game
        diagram = game_picture(game)
        diagram.names(weights=True)
        weights = sorted({attack.weight for attack in islice(attacks(game), 1000)}) or [0]
        if len(weights) > 1 and game.rounds > 1:
            diagram.picture.notes.append("A thicker track is a heavier target.")
        stakes = listing(map(num, weights)) if len(weights) < 5 else "of many sizes"
        who = listing((clip(t.name) for t in game.targets[:3]), 3)
        if len(game.targets) > 3 or len(who) > 24:
            who = count(len(game.targets), "target")
        sentence = (
            f"{count(game.patrols, 'patrol')} must guard {who} for {count(game.rounds, 'round')}, "
            f"moving at most {num(game.speed)} a round and protecting what is within "
            f"{num(game.radius)}. How low can the attacker's expected gain be held?"
        )
        return self.make(diagram.picture, sentence, facts=[*rules_of(game), ("weights w", stakes)])
