"""The chain formula, which solves a game with no LP."""
