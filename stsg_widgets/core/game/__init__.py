"""The game, its numbers, and the ways to play it."""
